package diff

import (
	"sort"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// phrase ties some words of the base text to the source. Unless it is one reference or element,
// the two answer to each other byte for byte.
type phrase struct {
	source     xmlscan.Span
	start, end int32 // in the text
	letters    int32 // how many stand before it
	verbatim   bool
}

// addWords is told whether the characters are written in the source just as they are.
func (e *edition) addWords(chars string, source xmlscan.Span, verbatim bool) {
	const longest = 200 // bytes, since a place inside a phrase is found by counting
	e.base.write(chars, func(offset, length int) {
		start := int32(e.base.text.Len())
		p := phrase{source, start, start + int32(length), int32(e.base.letters), verbatim}
		if verbatim {
			p.source.Start += xmlscan.Offset(offset)
			p.source.End = p.source.Start + xmlscan.Offset(length)
		}
		if verbatim && offset > 1 && len(e.phrases) > 0 {
			if last := &e.phrases[len(e.phrases)-1]; last.source.End+1 == p.source.Start && p.end-last.start < longest {
				last.source.End, last.end = p.source.End, p.end
				return
			}
		}
		e.phrases = append(e.phrases, p)
	})
}

// at returns how many letters, and how many bytes of the text, stand before a place in the source.
func (e *edition) at(pos xmlscan.Offset) (letters, index int) {
	i := sort.Search(len(e.phrases), func(i int) bool { return e.phrases[i].source.End > pos })
	if i == len(e.phrases) {
		return e.base.letters, len(e.text)
	}
	p := e.phrases[i]
	if index = int(p.start); p.verbatim {
		index += max(0, int(pos-p.source.Start))
	}
	return int(p.letters) + countLetters(e.text[p.start:index]), index
}

// placeOfLetter returns where the letter after so many others is written, or else the end of the last.
func (e *edition) placeOfLetter(letters int) diag.Place {
	i := sort.Search(len(e.phrases), func(i int) bool { return int(e.phrases[i].letters) > letters }) - 1
	if i < 0 {
		return e.place(xmlscan.Root)
	}
	p := e.phrases[i]
	index, ahead := int(p.start), letters-int(p.letters)
	for ; index < int(p.end) && (ahead > 0 || e.text[index] == ' '); index++ {
		if e.text[index] != ' ' {
			ahead--
		}
	}
	if !p.verbatim {
		return e.ed.Place(p.source.Start)
	}
	return e.ed.Place(p.source.Start + xmlscan.Offset(index-int(p.start)))
}

func (e *edition) place(n tei.Node) diag.Place { return e.ed.Place(e.doc.El(n).Start) }

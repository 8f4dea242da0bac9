package diff

import (
	"cmp"
	"slices"
	"sort"
	"strings"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/words"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// edition is what a file means, with nothing left of how its entries are tied to the text.
type edition struct {
	passage
	ed     *ir.Edition
	doc    *tei.Document
	ranges words.Ranges // of the base text
	spaces []int32      // where it has one
	base   prose
	breaks []int // where in the text its blocks begin or end
}

func read(ed *ir.Edition) *edition {
	ed.Join(nil)
	e := &edition{ed: ed, doc: ed.Doc, base: newProse()}
	e.readBaseText()
	for x := range ed.All() {
		switch {
		case x.Within() != nil: // it belongs to the passage of its reading
		case x.Unplaced():
			e.entries = append(e.entries, e.unplacedEntry(x))
		default:
			e.entries = append(e.entries, e.placedEntry(x))
		}
	}
	slices.SortStableFunc(e.entries, func(a, b *entry) int { return cmp.Or(cmp.Compare(a.from, b.from), cmp.Compare(b.to, a.to)) })
	slices.SortStableFunc(e.notes, func(a, b note) int { return cmp.Compare(a.at, b.at) })
	return e
}

// readBaseText takes the words that a lem supplies as part of the text, as a conversion does.
func (e *edition) readBaseText() {
	d := e.doc
	root := d.El(xmlscan.Root).Span()
	c := d.Walk(root, e.ed.Gaps())
	e.base.Ranges = &e.ranges
	for _, placed := range e.ed.Entries {
		if placed.Supplied {
			c.Limit(placed.From)
			e.readWords(&c)
			for supplied := d.WalkText(d.El(placed.Lemma).Content(), nil); supplied.Next(); {
				token := d.Wording().Token(supplied.Token)
				token.Source, token.Literal = xmlscan.At(placed.From), false
				e.base.Write(token)
			}
			c.Seek(placed.To)
		}
	}
	c.Limit(root.End)
	e.readWords(&c)
	e.text = string(e.base.Bytes)
	for i := range len(e.text) {
		if e.text[i] == ' ' {
			e.spaces = append(e.spaces, int32(i))
		}
	}
}

func (e *edition) readWords(c *xmlscan.Cursor) {
	d := e.doc
	for c.Next() {
		n := c.Node
		if n != tei.None && c.Kind != xmlscan.Close && (d.Tag(n) == tei.AppTag || d.IsSilent(n)) {
			e.addTextNote(n, e.base.count())
			c.Skip()
			continue
		}
		if e.base.Write(d.Wording().Token(c.Token)); d.IsBlock(n) {
			e.breaks = append(e.breaks, len(e.base.Bytes))
		}
	}
}

// addTextNote keeps all notes on the base text, for a note in a lemma is in the entry in one method
// and in the text in another.
func (e *edition) addTextNote(n tei.Node, at int) {
	d := e.doc
	if tag := d.Tag(n); tag != tei.Note && tag != tei.WitDetail || d.Value(n, "type") == "apparatus" {
		return
	}
	// A note that holds only an entry is left empty when the entry moves away.
	if found := e.readNote(n, e.ed.Gaps()); found.words != "" || d.Tag(n) == tei.WitDetail {
		found.at = at
		e.notes = append(e.notes, found)
	}
}

// lines returns the base text block by block. They add up to the whole.
func (e *edition) lines() (lines []string) {
	start := 0
	for _, end := range e.breaks {
		// The space after a block is written only with the next word.
		if end++; end > start+1 && end < len(e.text) {
			lines, start = append(lines, e.text[start:end]), end
		}
	}
	return append(lines, e.text[start:])
}

// lemmaOf returns the place and the words of an entry's lemma.
func (e *edition) lemmaOf(placed *ir.Entry) (from, to int, words string) {
	from, start := e.at(placed.From)
	to, end := e.at(placed.To)
	switch {
	case placed.Supplied:
		words = e.wordsIn(placed.Lemma)
		return max(0, from-countLetters(words)), from, words
	case from == to:
		// The lemma is empty, or else in a note or the header.
		return from, to, e.doc.Words(placed.Range(), e.ed.Gaps(), tei.ObjectChar)
	}
	return from, to, strings.Trim(e.text[start:end], " ")
}

// at returns how many letters, and how many bytes of the text, stand before a place in the source.
func (e *edition) at(pos xmlscan.Offset) (letters, index int) {
	index = e.ranges.Index(pos)
	spaces, _ := slices.BinarySearch(e.spaces, int32(index))
	return index - spaces, index
}

// placeOfLetter returns where the letter after so many others is written, or else the end of the last.
func (e *edition) placeOfLetter(letters int) diag.Place {
	index := letters + sort.Search(len(e.spaces), func(i int) bool { return int(e.spaces[i])-i > letters })
	pos, _ := e.ranges.Before(index)
	if index >= len(e.text) {
		pos, _ = e.ranges.After(index)
	}
	return e.ed.Place(pos)
}

func (e *edition) place(n tei.Node) diag.Place { return e.ed.Place(e.doc.El(n).Start) }

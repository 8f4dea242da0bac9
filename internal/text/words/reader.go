// Package words is the one reader of words. It is given the characters and the tags of a text in turn, and
// says where each word lies in the source and whether a space goes before it. What a tag means for
// the words round it is told by tei.Wording.
package words

import (
	"unicode/utf8"

	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// Token is what some characters, or one tag, add to a text.
type Token struct {
	Chars   string
	Source  xmlscan.Span
	Literal bool // Chars are the bytes of Source, and not what a reference or a glyph stands for
	Joint   Joint
	Sign    bool // it takes up room without letters, as a gap does
}

// Word is a run of characters without white space. Markup may divide what a reader takes for one word
// into several; only the first of them is Spaced.
type Word struct {
	Text    string
	Source  xmlscan.Span // of the whole token, if that is not Literal
	Literal bool
	Before  Between
	Spaced  bool // it does not continue the word before it
}

// Reader finds the words in the tokens of a text. Whether a space goes between two of them is known
// only when the second comes. The zero value stands at the start of a text.
type Reader struct {
	between Between // since the last word
	last    rune
}

// Read calls put for each word of a token.
func (r *Reader) Read(t Token, put func(Word)) {
	r.between.last |= t.Joint
	if t.Sign {
		r.between = r.between.Then(Between{signed: true})
	}
	for chars, end := t.Chars, 0; end < len(chars); {
		start := end
		for end < len(chars) && chars[end] > ' ' {
			end++
		}
		if end == start {
			r.between.last |= jointOf(chars[end])
			end++
			continue
		}
		word := r.Add(chars[start:end])
		word.Source, word.Literal = t.Source, t.Literal
		if t.Literal {
			word.Source = xmlscan.Span{Start: t.Source.Start + xmlscan.Offset(start), End: t.Source.Start + xmlscan.Offset(end)}
		}
		put(word)
	}
}

func jointOf(space byte) Joint {
	if space == '\n' || space == '\r' {
		return Wrapped
	}
	return Spaced
}

// Add takes a word that is not in the source, such as the sign of a lacuna.
func (r *Reader) Add(text string) Word {
	word := Word{Text: text, Before: r.Take()}
	if joint := word.Before.Joint(); joint != 0 {
		next, _ := utf8.DecodeRuneInString(text)
		word.Spaced = joint.Separates(r.last, next)
	}
	r.last, _ = utf8.DecodeLastRuneInString(text)
	return word
}

// Space keeps the last word apart from the next.
func (r *Reader) Space() { r.between.last |= Spaced }

// BeforeSign is for a caller that shows a sign, and reports whether a space goes before it.
func (r *Reader) BeforeSign() bool {
	spaced := r.between.Joint().Separates(r.last, r.last)
	if spaced {
		r.Take()
	}
	return spaced
}

// Take returns what has come since the last word, and forgets it.
func (r *Reader) Take() Between {
	since := r.between
	r.between = Between{}
	return since
}

// Text collects words as plain text.
type Text struct {
	Reader
	Bytes     []byte
	BlockEdge byte    // what is written between two lines or paragraphs
	Sign      string  // and for a gap or the like, if anything
	Ranges    *Ranges // if not nil, it is told where each word comes from
}

// Write adds the words of a token.
func (t *Text) Write(token Token) {
	if token.Sign && t.Sign != "" {
		token.Chars, token.Sign = t.Sign, false
	}
	t.Read(token, t.Put)
}

// Put adds a word.
func (t *Text) Put(word Word) {
	switch {
	case len(t.Bytes) == 0 || !word.Spaced:
	case word.Before.Joint()&BlockEdge != 0:
		t.Bytes = append(t.Bytes, t.BlockEdge)
	default:
		t.Bytes = append(t.Bytes, ' ')
	}
	if t.Ranges != nil {
		t.Ranges.Add(len(t.Bytes), len(t.Bytes)+len(word.Text), word.Source, word.Literal)
	}
	t.Bytes = append(t.Bytes, word.Text...)
}

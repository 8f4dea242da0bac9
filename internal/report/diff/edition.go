package diff

import (
	"cmp"
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// edition is what a file means, with nothing left of how its entries are tied to the text.
type edition struct {
	passage
	ed      *ir.Edition
	doc     *tei.Document
	phrases []phrase
	base    prose
	breaks  []int // where in the text its blocks begin or end
}

func read(ed *ir.Edition) *edition {
	ed.Join(nil)
	e := &edition{ed: ed, doc: ed.Doc}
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
	for _, placed := range e.ed.Entries {
		if placed.Supplied {
			c.Limit(placed.From)
			e.readWords(&c)
			e.addWords(d.Flatten(d.El(placed.Lemma).Content(), nil).Text, xmlscan.At(placed.From), false)
			c.Seek(placed.To)
		}
	}
	c.Limit(root.End)
	e.readWords(&c)
	e.text = e.base.text.String()
}

func (e *edition) readWords(c *xmlscan.Cursor) {
	d := e.doc
	for c.Next() {
		switch n := c.Node; {
		case n == tei.None:
			e.addWords(c.Chars(), c.Span, c.Kind == xmlscan.Text)
		case d.IsBlock(n) && !d.IsSilent(n):
			e.base.spaced, e.breaks = true, append(e.breaks, e.base.text.Len())
		case c.Kind == xmlscan.Close:
		case d.IsObject(n):
			e.addWords(tei.ObjectChar, d.El(n).Span(), false)
			c.Skip()
		case d.Tag(n) == tei.AppTag || d.IsSilent(n):
			e.addTextNote(n, e.base.letters)
			c.Skip()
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
		return from, to, tei.Collapse(e.ed.BaseText(placed.Range()).Text)
	}
	return from, to, strings.Trim(e.text[start:end], " ")
}

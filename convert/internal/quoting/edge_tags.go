package quoting

import (
	"slices"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// changesText is the markup that a witness's text depends on, so that it matters whether a reading is inside it.
const changesText = tei.Layered | tei.Word | tei.Punctuation | tei.Caption

// WithQuotedTags widens the words that were found over the elements of that kind that the lem
// quotes at its edges. The readings of <lem><add>yet</add></lem> stand in place of that add: inside
// it, they would be missing from the text before correction. Other markup changes no text, and stays outside.
func WithQuotedTags(d *tei.Document, lem tei.Node, words span) span {
	if words.Empty() {
		return intoEmptyLabel(d, words)
	}
	if lem == tei.None || d.El(lem).After == lem+1 {
		return words
	}
	opening, closing := tagsAtEdges(d, lem)
	isLemma := func(n tei.Node, quoted *[]string) bool {
		i := slices.Index(*quoted, d.Local(n))
		if i < 0 || d.IsBlock(n) {
			return false
		}
		*quoted = slices.Delete(*quoted, i, i+1)
		content := d.El(n).Content()
		before, after := span{Start: content.Start, End: words.Start}, span{Start: words.End, End: content.End}
		return d.TextIn(before, nil) != tei.Something && d.TextIn(after, nil) != tei.Something
	}
	wide := words
	for n, pos := d.Enclosing(words.Start), words.Start; d.El(n).Inner == pos && isLemma(n, &opening); n = d.Parent(n) {
		if pos = d.El(n).Start; d.Is(n, changesText) {
			wide.Start = pos
		}
	}
	for n, pos := d.Enclosing(words.End), words.End; d.El(n).InnerEnd == pos && isLemma(n, &closing); n = d.Parent(n) {
		if pos = d.El(n).End; d.Is(n, changesText) {
			wide.End = pos
		}
	}
	return wide
}

// intoEmptyLabel moves an insertion into the empty label before it, which is there for a speaker that only some witnesses name.
func intoEmptyLabel(d *tei.Document, at span) span {
	before := d.NodeFrom(at.Start) - 1
	if el := d.El(max(before, xmlscan.Root)); d.Is(before, tei.Caption) && el.End == at.Start && el.Content().Empty() && !el.SelfClosed() {
		return el.Content()
	}
	return at
}

// tagsAtEdges names the elements that open before the first character of n, and those that close after its last.
func tagsAtEdges(d *tei.Document, n tei.Node) (opening, closing []string) {
	begun := false
	for c := d.WalkText(d.El(n).Content(), nil); c.Next(); {
		switch {
		case c.IsChars():
			begun, closing = true, nil
		case c.Kind == xmlscan.Open && !begun:
			opening = append(opening, d.Local(c.Node))
		case c.Kind == xmlscan.Close:
			closing = append(closing, d.Local(c.Node))
		}
	}
	return opening, closing
}

// AmongWords moves the ends of a range out of the w elements at whose edges they stand, if the readings
// are such elements too. Inside one they would be parts of that word.
func (r *Reader) AmongWords(app tei.Node, words span) span {
	d := r.doc
	isWord := func(n tei.Node) bool { return d.Is(n, tei.Word|tei.Punctuation) }
	outside := func(pos ir.Anchor) ir.Anchor {
		for n := d.Enclosing(pos); isWord(n); n = d.Parent(n) {
			switch el := d.El(n); {
			case d.TextIn(span{Start: pos, End: el.InnerEnd}, nil) == tei.Nothing:
				pos = el.End
			case d.TextIn(span{Start: el.Inner, End: pos}, nil) == tei.Nothing:
				pos = el.Start
			default:
				return pos
			}
		}
		return pos
	}
	moved := span{Start: outside(words.Start), End: outside(words.End)}
	for n := app + 1; moved != words && n < d.El(app).After; n++ {
		if d.Is(n, tei.Word) && d.Tag(d.Closest(n, tei.Rdg, tei.Lem, tei.Note)) == tei.Rdg {
			return moved
		}
	}
	return words
}

package lemma

import (
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// reader builds a passage, and notes what the markup means for a search: where a lemma may begin or end,
// and which letters an editor may have left out of it.
type reader struct {
	doc     *tei.Document
	passage *Passage
	text    strings.Builder
	pending flag // for the next byte
	inside  []sidedElement
	choice  tei.Node
	worded  bool
}

type sidedElement struct {
	node  tei.Node
	flags flag // with those of the elements round it
}

func (r *reader) inherited() flag {
	if len(r.inside) == 0 {
		return 0
	}
	return r.inside[len(r.inside)-1].flags
}

func (r *reader) write(chars string, source tei.Span, kind xmlscan.Kind) {
	if chars == "" {
		return
	}
	p, at, flags := r.passage, r.text.Len(), r.inherited()
	p.ranges.Add(at, at+len(chars), source, kind == xmlscan.Text)
	r.text.WriteString(chars)
	p.flags = append(p.flags, make([]flag, len(chars))...)
	for i := at; flags != 0 && i < len(p.flags); i++ {
		p.flags[i] = flags
	}
	p.flags[at], r.pending = p.flags[at]|r.pending, 0
	inner := trim(chars, Range{0, len(chars)})
	for i := inner.Start + 1; kind != xmlscan.Text && i < inner.End; i++ {
		p.flags[at+i] |= sealed
	}
	r.worded = r.worded || !inner.Empty()
}

func (r *reader) open(n tei.Node, empty bool) {
	r.noteMarkup(n)
	switch name := r.doc.Local(n); {
	case name == "lb", name == "pb", name == "cb":
		r.passage.broken = r.passage.broken || r.worded
		if r.pending |= seam; r.doc.IsInsideWord(n) {
			r.pending |= glue
		}
	case name == "w":
		r.pending |= seam
	case empty:
	case isChoice(name) && r.choice == tei.None:
		r.choice = n
		at := r.text.Len()
		r.passage.choices = append(r.passage.choices, choice{Range: Range{at, at}, span: r.doc.El(n).Span()})
	default:
		r.openSide(n)
	}
}

func (r *reader) openSide(n tei.Node) {
	if flags := sideOf(r.doc, n); flags != 0 {
		r.inside = append(r.inside, sidedElement{n, flags | r.inherited()})
		r.passage.sided = true
	}
	if r.choice != tei.None && r.doc.Parent(n) == r.choice {
		c := r.lastChoice()
		r.layoutUpToHere(c)
		c.branches = append(c.branches, Range{r.text.Len(), r.text.Len()})
	}
}

func (r *reader) noteMarkup(n tei.Node) {
	switch r.doc.Local(n) {
	case "supplied", "unclear", "damage", "add", "del", "surplus", "ex", "sic", "corr", "orig", "reg", "lb":
		r.pending |= editorial
	}
}

func (r *reader) close(n tei.Node) {
	r.noteMarkup(n)
	if last := len(r.inside) - 1; last >= 0 && r.inside[last].node == n {
		r.inside = r.inside[:last]
	}
	switch {
	case r.doc.Local(n) == "w":
		r.pending |= seam
	case r.choice == tei.None:
	case n == r.choice:
		r.layoutUpToHere(r.lastChoice())
		r.lastChoice().End, r.choice = r.text.Len(), tei.None
	case r.doc.Parent(n) == r.choice && len(r.lastChoice().branches) > 0:
		c := r.lastChoice()
		c.branches[len(c.branches)-1].End, c.End = r.text.Len(), r.text.Len()
	}
}

func (r *reader) lastChoice() *choice { return &r.passage.choices[len(r.passage.choices)-1] }

// layoutUpToHere gives the white space between the branches of a choice to neither side.
func (r *reader) layoutUpToHere(c *choice) {
	for i := c.End; i < r.text.Len(); i++ {
		if isSpace(r.text.String()[i]) {
			r.passage.flags[i] |= sourceOnly | editedOnly
		}
	}
	c.End = r.text.Len()
}

func isChoice(name string) bool { return name == "choice" || name == "subst" }

// sideOf says whether the content of n is only the source's, or only the editor's.
func sideOf(doc *tei.Document, n tei.Node) flag {
	name, parent := doc.Local(n), doc.Parent(n)
	switch {
	case name == "del", name == "surplus", name == "am":
		return sourceOnly
	case name == "ex", name == "supplied" && doc.Value(n, "reason") == "omitted":
		return editedOnly
	case !isChoice(doc.Local(parent)):
		return 0
	case name == "sic", name == "orig", name == "abbr":
		return sourceOnly
	case name == "corr", name == "reg", name == "expan", name == "add", n != parent+1:
		return editedOnly
	}
	return sourceOnly
}

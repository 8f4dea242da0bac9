package locate

import (
	"slices"

	"github.com/teiconv/teiconv/internal/tei"
)

// chooseByMarkup settles a lemma that matches several times, if only one match has its markup too,
// such as a gap of six letters, or an unclear.
func (t *Text) chooseByMarkup(e *entry) {
	const mostMatches, mostElements = 32, 32
	elements := t.doc.El(e.lem).After - e.lem - 1
	if e.settled() || e.doubt != "" || e.hits.More || e.hits.Len() > mostMatches || elements == 0 || elements > mostElements {
		return
	}
	var wanted []tei.Node
	for c := t.doc.WalkText(t.doc.El(e.lem).Content(), nil); c.Next(); {
		if c.Node != tei.None && !t.doc.Is(c.Node, tei.Extent|tei.Milestone) {
			wanted = append(wanted, c.Node)
		}
	}
	var alike []int
	for i := range e.hits.Len() {
		found := t.elementsAt(e.passage.Span(e.hits.At(i)))
		lacks := func(n tei.Node) bool {
			return !slices.ContainsFunc(found, func(other tei.Node) bool { return t.saysNoMore(n, other) })
		}
		if !slices.ContainsFunc(wanted, lacks) {
			alike = append(alike, i)
		}
	}
	if len(alike) == 1 {
		e.chosen, e.decided = alike[0], true
	}
}

// elementsAt returns the elements that begin in a span, and those inside its block that hold its start.
func (t *Text) elementsAt(span tei.Span) (found []tei.Node) {
	for n := t.doc.Enclosing(span.Start); n != tei.None && !t.doc.IsBlock(n) && len(found) < mostAncestors; n = t.doc.Parent(n) {
		found = append(found, n)
	}
	for n, end := t.doc.NodeFrom(span.Start), t.doc.NodeFrom(span.End); n < end && len(found) < 2*mostAncestors; n++ {
		found = append(found, n)
	}
	return found
}

// saysNoMore reports whether other has the name of n, and all its attributes.
func (t *Text) saysNoMore(n, other tei.Node) bool {
	if t.doc.Local(n) != t.doc.Local(other) {
		return false
	}
	for a := range t.doc.Attrs(n) {
		if a.Name != "xml:id" && t.doc.ValueOf(a.Value) != t.doc.Value(other, a.Name) {
			return false
		}
	}
	return true
}

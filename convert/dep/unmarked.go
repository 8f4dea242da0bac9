package dep

import (
	"strings"

	"github.com/teiconv/teiconv/convert/internal/conversion"
	"github.com/teiconv/teiconv/convert/internal/quoting"
	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/hint"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/splice"
	"github.com/teiconv/teiconv/internal/xml/xpointer"
	"github.com/teiconv/teiconv/ir"
)

// pendingPointer holds the place of a pointer, which can count only in the finished text.
const pendingPointer = "#range()"

// LacksPointers reports whether a written document has entries that wait for Pointers.
func LacksPointers(text string) bool { return strings.Contains(text, `"`+pendingPointer+`"`) }

// Pointers returns the edits that tie the entries without anchors to their lemmata in a written document.
func Pointers(d *tei.Document, written []quoting.Written) (edits []splice.Edit) {
	resolver := xpointer.NewResolver(d)
	for _, w := range written {
		if w.App < 0 {
			continue
		}
		if from, ok := d.Attr(d.NodeFrom(w.App), "from"); ok && d.Raw(from.Value) == pendingPointer {
			edits = append(edits, splice.Edit{Span: from.Value, Text: "#" + resolver.Write(xpointer.Target{Span: w.Range, Node: tei.None})})
		}
	}
	return edits
}

// returnsToCounting reports whether this is the way back to an edition that has only offsets and
// XPaths for pointers. A new or changed entry then follows that habit.
func returnsToCounting(ed *ir.Edition, t *conversion.Task) bool {
	counts := false
	for i := 0; t.GoesHome() && !t.Inline() && i < len(ed.Entries); i++ {
		if from, linked := t.Incoming(ed.Entries[i].App).Get(hint.From); linked {
			if !tei.IsScheme(from) {
				return false
			}
			counts = true
		}
	}
	return counts
}

// fewestMarkings leaves the text unmarked, but for what no pointer can say: a place between a tag
// and a comment, or that an insertion at the edge of a lemma is inside it.
func fewestMarkings(ed *ir.Edition, t *conversion.Task) []marking {
	t.FileHints.Add(hint.Exact, "")
	all := make([]marking, len(ed.Entries))
	var open []int
	for i, e := range ed.Entries {
		switch {
		case t.Unsure[e.App] && t.Anchors != conversion.NoAnchors:
			all[i] = twoAnchors
		case t.Unsure[e.App] && e.InPlace:
			all[i] = hinted
		default:
			all[i] = unmarked
		}
		for len(open) > 0 && ed.Entries[open[len(open)-1]].To <= e.From {
			open = open[:len(open)-1]
		}
		for k := len(open) - 1; k >= 0 && isAtEdge(ed, e, ed.Entries[open[k]]); k-- {
			markEdge(ed, t, all, open[k], i)
		}
		if !e.Range().Empty() {
			open = append(open, i)
		}
	}
	orderInsertions(ed, all)
	return all
}

// isAtEdge reports whether e is an insertion that no character parts from an end of outer.
func isAtEdge(ed *ir.Edition, e, outer *ir.Entry) bool {
	if !ed.Bare(e.Range()) {
		return false
	}
	return ed.TextIn(span{Start: outer.From, End: e.From}) == tei.Nothing || ed.TextIn(span{Start: e.To, End: outer.To}) == tei.Nothing
}

// markEdge keeps an insertion inside a lemma. A hint will do, unless a witness's text depends on it.
func markEdge(ed *ir.Edition, t *conversion.Task, all []marking, outer, inner int) {
	const problem = "no pointer can say that this insertion is inside the lemma at whose edge it stands, and a witness's text depends on that"
	host, e := ed.Entries[outer], ed.Entries[inner]
	if quoting.Restores(t, host.App) && quoting.Restores(t, e.App) {
		return
	}
	touches := ed.Bare(span{Start: host.From, End: e.From}) || ed.Bare(span{Start: e.To, End: host.To})
	switch matters := ed.OrderMatters(host, e); {
	case matters && t.FixedText:
		ed.Refuse(e.App, diag.NoRoom, problem+"; the entry stays as it is, unless you allow anchors")
	case matters:
		ed.Warn(e.App, diag.NoRoom, problem+"; the two entries get anchors")
		all[outer], all[inner] = twoAnchors, twoAnchors
	case touches && e.InPlace:
		for _, i := range [...]int{outer, inner} {
			if all[i] == unmarked {
				all[i] = hinted
			}
		}
	}
}

// orderInsertions gives hints to the insertions that stand where others have marks, since a pointer
// could not say on which side of those they are.
func orderInsertions(ed *ir.Edition, all []marking) {
	marked := map[ir.Anchor]bool{}
	for i, e := range ed.Entries {
		if all[i] != unmarked {
			marked[ed.PastGaps(e.From)], marked[ed.PastGaps(e.To)] = true, true
		}
	}
	for i := 0; len(marked) > 0 && i < len(all); i++ {
		if e := ed.Entries[i]; all[i] == unmarked && e.InPlace && ed.Bare(e.Range()) && marked[ed.PastGaps(e.From)] {
			all[i] = hinted
		}
	}
}

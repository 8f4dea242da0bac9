package convert

import (
	"sort"

	"github.com/teiconv/teiconv/convert/dep"
	"github.com/teiconv/teiconv/convert/internal/quoting"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/tei/pointers"
	"github.com/teiconv/teiconv/internal/xml/splice"
)

// keepsText reports whether the entries come from a file of their own and need nothing in the text's.
func (in Input) keepsText(request Request) bool {
	return request.To == tei.DEP && request.Anchors == NoAnchors && in.source.EntriesApart(tei.PSM, tei.LOC)
}

// setPointers deals with the pointers that count characters or elements, and so can be settled only
// in the finished text: those of --anchors none, and those that the source has.
func (a *attempt) setPointers(written []quoting.Written, hasSchemes bool) {
	t := a.task
	mayCount := t.Anchors == NoAnchors || t.Back
	counts := t.To == tei.DEP && mayCount && dep.LacksPointers(a.result.Text)
	if !counts && !hasSchemes {
		return
	}
	out, err := a.in.Reopen(a.result.Text, t.To)
	if err != nil {
		return // reading it back, or the check, says so
	}
	var edits []splice.Edit
	if counts {
		edits = dep.Pointers(out.Doc, written)
	}
	if hasSchemes {
		trip := pointers.Trip{From: t.From, To: t.To, Record: t.Record, Linked: map[tei.Offset]bool{}}
		for _, w := range written {
			trip.Linked[w.App] = true
		}
		mends, findings := pointers.Edits(a.in.Doc, out.Doc, trip)
		edits, t.Findings = append(edits, mends...), append(t.Findings, findings...)
	}
	a.result.Text = pointers.Apply(a.result.Text, edits)
	moveWith(edits, written)
}

// moveWith shifts the places of the written entries by the edits before them, which are in order.
func moveWith(edits []splice.Edit, written []quoting.Written) {
	growth := make([]tei.Offset, len(edits)+1)
	for i, e := range edits {
		growth[i+1] = growth[i] + tei.Offset(len(e.Text)) - (e.Span.End - e.Span.Start)
	}
	for i := range written {
		for _, pos := range [...]*tei.Offset{&written[i].App, &written[i].Range.Start, &written[i].Range.End} {
			*pos += growth[sort.Search(len(edits), func(k int) bool { return edits[k].Span.End > *pos })]
		}
	}
}

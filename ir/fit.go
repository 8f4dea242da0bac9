package ir

import (
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// fitter cuts a range at the element boundaries that it crosses, into runs that an entry may hold.
type fitter struct {
	*Edition
	descend bool // go into whole blocks too, so that each gets its share of the readings
	landmarks
	runs     []span
	obstacle tei.Node // an element that takes words but no entry, and is only partly covered
}

// landmarks are the places of all the edition's lemmata, in order.
type landmarks struct {
	insertions   []Anchor
	starts, ends []Anchor // of the lemmata that have white space there
}

func (l *landmarks) note(d *tei.Document, r span) {
	if r.Empty() {
		l.insertions = append(l.insertions, r.Start)
		return
	}
	if xmlscan.IsSpace(d.Src[r.Start]) {
		l.starts = append(l.starts, r.Start)
	}
	if xmlscan.IsSpace(d.Src[r.End-1]) {
		l.ends = append(l.ends, r.End)
	}
}

// fit returns the runs of r. If obstacle is not None, they are not valid TEI.
// A balanced range stays whole unless inside is set.
func (n *nester) fit(r span, descend func() bool, inside bool) (runs []span, obstacle tei.Node) {
	f := fitter{Edition: n.Edition, landmarks: n.landmarks, obstacle: tei.None}
	first, last := n.ParentAt(r.Start), n.ParentAt(r.End)
	if first == last {
		r, first = f.widen(r, first)
		if !inside && f.suits(r, first) {
			return []span{r}, tei.None
		}
		last = first
	}
	f.descend = descend()
	f.climb(r, first, last)
	return f.runs, f.obstacle
}

func (f *fitter) admitsEntry(n tei.Node) bool {
	return f.Doc.Model(n).Admits(tei.AppName) && f.Doc.Tag(n) != tei.ListApp
}

// suits reports whether a balanced range can become a lemma as it is.
func (f *fitter) suits(r span, parent tei.Node) bool {
	if !f.admitsEntry(parent) {
		return false
	}
	if strings.IndexByte(f.Doc.Raw(r), '<') < 0 {
		return true
	}
	misfit := f.nextMisfit(r, parent)
	return misfit == tei.None || f.Doc.HoldsWords(parent) && !f.Doc.Is(misfit, tei.Block)
}

// climb goes up from both ends to the element that holds the whole range.
func (f *fitter) climb(r span, first, last tei.Node) {
	d := f.Doc
	for whole := true; !d.Holds(first, last); first = f.inBase(d.Parent(first)) {
		e := d.El(first)
		whole = whole && f.takesWhole(first, span{Start: e.Inner, End: r.Start})
		if whole {
			r.Start = e.Start
		} else {
			f.add(span{Start: r.Start, End: e.InnerEnd}, first)
			r.Start = e.End
		}
	}
	type run struct {
		span
		parent tei.Node
	}
	var tail []run
	for whole := true; last != first; last = f.inBase(d.Parent(last)) {
		e := d.El(last)
		whole = whole && f.takesWhole(last, span{Start: r.End, End: e.InnerEnd})
		if whole {
			r.End = e.End
		} else {
			tail = append(tail, run{span{Start: e.Inner, End: r.End}, last})
			r.End = e.Start
		}
	}
	if len(f.runs)+len(tail) == 0 {
		r, first = f.widen(r, first)
	}
	f.add(r, first)
	for _, t := range slices.Backward(tail) {
		f.add(t.span, t.parent)
	}
}

// takesWhole reports whether a range that covers n but for rest may take in n itself.
// It must not swallow an insertion that stands beside it.
func (f *fitter) takesWhole(n tei.Node, rest span) bool {
	i, _ := slices.BinarySearch(f.insertions, rest.Start)
	swallows := i < len(f.insertions) && f.insertions[i] <= rest.End && f.admitsEntry(f.ParentAt(f.insertions[i]))
	return !swallows && !f.isMisfit(n) && f.blank(rest, n)
}

// isMisfit reports whether n cannot go into a lem whole.
func (f *fitter) isMisfit(n tei.Node) bool {
	d := f.Doc
	// A paragraph in a note or a quotation may stand inside another, but not one in a lem.
	barred := d.Is(n, tei.Block) && d.Dialect.Modelled && f.barrier(n, f.inBase(d.Parent(n))) != tei.None
	getsOwnPiece := f.descend && d.IsBlock(n)
	return !tei.LemName.Admits(d.Model(n)) || d.Tag(n) == tei.Included || barred || getsOwnPiece
}

// add makes runs of a balanced range, going into the children that a lemma may not hold.
func (f *fitter) add(r span, parent tei.Node) {
	for child := f.nextMisfit(r, parent); child != tei.None; child = f.nextMisfit(r, parent) {
		e := f.Doc.El(child)
		f.addRun(span{Start: r.Start, End: e.Start}, parent)
		if !f.Doc.IsSilent(child) && !f.isVariant(child) {
			f.add(e.Content(), child)
		}
		r.Start = e.End
	}
	f.addRun(r, parent)
}

// isVariant reports whether n is a reading of a segmented entry, and not the one that is base text.
func (f *fitter) isVariant(n tei.Node) bool {
	d := f.Doc
	app := d.Closest(n, tei.AppTag)
	return d.Tag(n) == tei.Rdg && app != tei.None && d.Shown(app) != n
}

func (f *fitter) nextMisfit(r span, parent tei.Node) tei.Node {
	d := f.Doc
	onlyInChildren := !f.admitsEntry(parent) && !d.HoldsWords(parent) // as in a table's row
	for n := d.NodeFrom(r.Start); int(n) < len(d.Elements) && d.El(n).End <= r.End; n = f.nextSibling(n, r.End) {
		if misfit := onlyInChildren || f.isMisfit(n); misfit && !f.isCut(n) {
			return n
		}
	}
	return tei.None
}

// nextSibling passes a run of removed anchors in one step. Nested entries have those of all the inner ones at their edges.
func (f *fitter) nextSibling(n tei.Node, end Anchor) tei.Node {
	d := f.Doc
	if d.Tag(n) == tei.Anchor {
		past := d.NodeFrom(f.PastGaps(d.El(n).End))
		if int(past) == len(d.Elements) || d.El(past).Start >= end || d.Parent(past) == d.Parent(n) {
			return past
		}
	}
	return d.El(n).After
}

func (f *fitter) addRun(r span, parent tei.Node) {
	d := f.Doc
	e := d.El(parent)
	text := f.TextIn(r)
	if text == tei.Nothing {
		return
	}
	// White space among elements, or next to a block's tags, is only indentation.
	loose := !d.HoldsWords(parent) || d.Tag(parent) == tei.Included
	looseStart := loose || d.IsBlock(parent) && f.TextIn(span{Start: e.Inner, End: r.Start}) == tei.Nothing
	looseEnd := loose || d.IsBlock(parent) && f.TextIn(span{Start: r.End, End: e.InnerEnd}) == tei.Nothing
	if text == tei.OnlySpace && (looseStart || looseEnd) {
		return
	}
	// A lemma inside this one that takes such white space in must stay inside.
	if trimmed := d.SpaceAfter(f.PastGaps(r.Start)).End; looseStart && !anyWithin(f.starts, r.Start, trimmed-1) {
		r.Start = trimmed
	}
	if trimmed := d.SpaceBefore(f.BeforeGaps(r.End)).Start; looseEnd && !anyWithin(f.ends, trimmed+1, r.End) {
		r.End = trimmed
	}
	if !f.admitsEntry(parent) {
		f.obstacle = parent
	}
	f.runs = append(f.runs, r)
}

// anyWithin reports whether one of the sorted places lies from first to last.
func anyWithin(places []Anchor, first, last Anchor) bool {
	i, _ := slices.BinarySearch(places, first)
	return i < len(places) && places[i] <= last
}

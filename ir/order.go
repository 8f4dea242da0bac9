package ir

import (
	"iter"
	"slices"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// Seal ends the reading: it orders the gaps and the entries.
func (ed *Edition) Seal() {
	ed.SortGaps()
	if slices.ContainsFunc(ed.Entries, func(e *Entry) bool { return !e.Exact }) {
		ed.orderExact()
		ed.tighten()
		ed.freeInsertions()
	}
	slices.SortStableFunc(ed.Entries, byRange)
}

func byRange(a, b *Entry) int { return xmlscan.Compare(a.Range(), b.Range()) }

// orderExact sorts the exact entries among themselves, since tightening may make their ranges equal.
func (ed *Edition) orderExact() {
	var exact []*Entry
	for _, e := range ed.Entries {
		if e.Exact {
			exact = append(exact, e)
		}
	}
	slices.SortStableFunc(exact, byRange)
	for i, e := range ed.Entries {
		if e.Exact {
			ed.Entries[i], exact = exact[0], exact[1:]
		}
	}
}

// tighten moves the ends of ranges past the gaps at their edges, so that the order of anchors at
// one place makes no overlap. An exact insertion at the edge of an exact range stays inside it.
func (ed *Edition) tighten() {
	var insertions []Anchor
	for _, e := range ed.Entries {
		if e.Exact && ed.Bare(e.Range()) {
			insertions = append(insertions, e.From)
		}
	}
	holdsInsertion := func(e *Entry, from, to Anchor) bool { return e.Exact && anyWithin(insertions, from, to) }
	for _, e := range ed.Entries {
		tight := span{Start: ed.PastGaps(e.From), End: ed.BeforeGaps(e.To)}
		if tight.Empty() {
			if !e.Exact {
				e.MoveTo(xmlscan.At(e.From))
			}
			continue
		}
		if holdsInsertion(e, e.From, tight.Start) {
			tight.Start = e.From
		}
		if holdsInsertion(e, tight.End, e.To) {
			tight.End = e.To
		}
		e.MoveTo(tight)
	}
}

// freeInsertions moves an insertion out of a lemma where only markup lies between it and the edge:
// it stands beside the words, and a witness may have both it and another reading for them.
func (ed *Edition) freeInsertions() {
	var insertions []*Entry
	for _, e := range ed.Entries {
		if e.Range().Empty() && !e.Exact {
			insertions = append(insertions, e)
		}
	}
	if len(insertions) == 0 {
		return
	}
	slices.SortStableFunc(insertions, byRange)
	places := make([]Anchor, len(insertions))
	for i, e := range insertions {
		places[i] = e.From
	}
	for _, e := range ed.Entries {
		first, _ := slices.BinarySearch(places, e.From+1)
		last, _ := slices.BinarySearch(places, e.To)
		if first >= last || ed.TextIn(e.Range()) == tei.Nothing {
			continue
		}
		for ; first < last && ed.adjoin(e.From, places[first]); first++ {
			insertions[first].MoveTo(xmlscan.At(min(insertions[first].From, e.From)))
		}
		for ; first < last && ed.adjoin(places[last-1], e.To); last-- {
			insertions[last-1].MoveTo(xmlscan.At(max(insertions[last-1].From, e.To)))
		}
	}
}

// adjoin reports whether two places are one in the running text, in every state.
func (ed *Edition) adjoin(a, b Anchor) bool {
	d := ed.Doc
	touch := ed.TextIn(span{Start: a, End: b}) == tei.Nothing
	return touch && d.AsideAt(a) == d.AsideAt(b) && ed.LayerAt(a) == ed.LayerAt(b)
}

// Meeting yields, by their indexes, each entry with the earlier ones that it lies in, crosses or touches.
// Of many such it gives only the nearest, so that deep nesting stays cheap.
func Meeting(entries []*Entry) iter.Seq2[int, int] {
	const nearest = 8
	return func(yield func(earlier, later int) bool) {
		var open []int
		for i, e := range entries {
			for k := len(open) - 1; k >= max(0, len(open)-nearest); k-- {
				earlier := open[k]
				if entries[earlier].To < e.From {
					open = slices.Delete(open, k, k+1) // it may still meet this one but for markup, and no later one
				}
				if !yield(earlier, i) {
					return
				}
			}
			open = append(open, i)
		}
	}
}

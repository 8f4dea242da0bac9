package ir

import (
	"slices"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// runs cuts an entry at its crossings, and each part at the element boundaries in it.
func (n *nester) runs(i int, crossings []crossing) []span {
	e := n.Entries[i]
	if len(crossings) == 0 && n.trusts(e) && n.ranges[i] == e.Range() {
		return n.ranges[i : i+1]
	}
	descend := func() bool { return len(crossings) > 0 || n.inside[i] || n.hasPhrases(e) }
	var runs []span
	rest := n.ranges[i]
	for k := range len(crossings) + 1 {
		part := rest
		if k < len(crossings) {
			part.End, rest.Start = crossings[k].at, crossings[k].at
		}
		if len(crossings) > 0 && n.TextIn(part) == tei.Nothing {
			continue
		}
		fitted, obstacle := n.fit(part, descend, n.inside[i])
		if obstacle != tei.None && n.strictness != ToRead {
			n.Obstructed(e, obstacle)
			return nil
		}
		runs = append(runs, fitted...)
	}
	runs = disjoint(runs)
	// An insertion where an entry is cut stands between its pieces, however the anchors lay.
	for k := 0; len(runs) > 1 && k < len(runs); k++ {
		runs[k] = n.withoutInsertions(span{Start: n.PastGaps(runs[k].Start), End: n.BeforeGaps(runs[k].End)})
	}
	if len(runs) == 0 {
		runs = n.point(e)
	}
	if n.strictness == ToRead {
		return runs
	}
	if blocks := n.blocksIn(e); blocks != nil {
		for _, r := range runs {
			if outer := n.barred(blocks, n.ParentAt(r.Start)); outer != tei.None {
				n.Obstructed(e, outer)
				return nil
			}
		}
	}
	return runs
}

// withoutInsertions narrows a run so that the insertions at its edges lie beside it.
func (n *nester) withoutInsertions(r span) span {
	beside := func(a, b Anchor) bool {
		return n.TextIn(span{Start: a, End: b}) == tei.Nothing && n.ParentAt(a) == n.ParentAt(b)
	}
	first, _ := slices.BinarySearch(n.insertions, r.Start+1)
	last, _ := slices.BinarySearch(n.insertions, r.End)
	for ; first < last && beside(r.Start, n.insertions[first]); first++ {
		r.Start = n.PastGaps(n.insertions[first])
	}
	for ; first < last && beside(n.insertions[last-1], r.End); last-- {
		r.End = n.BeforeGaps(n.insertions[last-1])
	}
	return r
}

// point places an entry whose range holds no text.
func (n *nester) point(e *Entry) []span {
	f := fitter{Edition: n.Edition}
	r, parent := f.widen(xmlscan.At(e.From), n.ParentAt(e.From))
	if !f.admitsEntry(parent) && n.strictness != ToRead {
		n.Obstructed(e, parent)
		return nil
	}
	return []span{r}
}

// disjoint gives an element to the first of the runs that have been widened over it.
func disjoint(runs []span) []span {
	slices.SortStableFunc(runs, xmlscan.Compare)
	kept := runs[:min(1, len(runs))]
	for _, r := range runs[len(kept):] {
		if r.Start = max(r.Start, kept[len(kept)-1].End); !r.Empty() {
			kept = append(kept, r)
		}
	}
	return kept
}

package ir

import (
	"cmp"
	"slices"

	"github.com/teiconv/teiconv/internal/tei"
)

// snap gives one place to ends that only markup keeps apart, wherever one of them is part of a
// crossing: an overlap of no characters is no reason to split an entry.
func (n *nester) snap() (moved bool) {
	ed, ranges := n.Edition, n.ranges
	involved := make([]bool, len(ranges))
	for _, c := range n.crossings {
		involved[c.cut] = true
		for _, cause := range c.causes {
			involved[cause] = true
		}
	}
	var ends []rangeEnd
	for i, e := range ed.Entries {
		if involved[i] && !n.trusts(e) && !ed.Suits(e) {
			// Nor is one of nothing but the tags and the indentation of blocks.
			if runs, _ := n.fit(ranges[i], func() bool { return true }, true); len(runs) > 0 {
				ranges[i] = span{Start: runs[0].Start, End: runs[len(runs)-1].End}
				moved = moved || ranges[i] != e.Range()
			}
		}
		if ed.TextIn(ranges[i]) != tei.Nothing {
			ends = append(ends, rangeEnd{&ranges[i].Start, true, involved[i]}, rangeEnd{&ranges[i].End, false, involved[i]})
		}
	}
	slices.SortFunc(ends, func(a, b rangeEnd) int { return cmp.Compare(*a.at, *b.at) })
	for len(ends) > 0 {
		k := 1
		for k < len(ends) && ed.TextIn(span{Start: *ends[k-1].at, End: *ends[k].at}) == tei.Nothing {
			k++
		}
		if *ends[0].at != *ends[k-1].at && slices.ContainsFunc(ends[:k], func(e rangeEnd) bool { return e.involved }) {
			gather(ends[:k])
			moved = true
		}
		ends = ends[k:]
	}
	return moved
}

type rangeEnd struct {
	at       *Anchor
	opens    bool
	involved bool
}

// gather moves the ends, which are in order, to the first that closes and the last that opens.
func gather(ends []rangeEnd) {
	var closes, opens Anchor
	for _, e := range slices.Backward(ends) {
		if e.opens {
			opens = max(opens, *e.at)
		} else {
			closes = *e.at
		}
	}
	for _, e := range ends {
		*e.at = closes
		if e.opens {
			*e.at = max(opens, closes)
		}
	}
}

package ir

import (
	"cmp"
	"slices"

	"github.com/teiconv/teiconv/internal/tei"
)

// snap gives one place to ends that only markup keeps apart, wherever one of them is part of a
// crossing: an overlap of no characters is no reason to split an entry.
func (ed *Edition) snap(ranges []span, crossings []crossing) (moved bool) {
	involved := make([]bool, len(ranges))
	for _, c := range crossings {
		involved[c.cut] = true
		for _, cause := range c.causes {
			involved[cause] = true
		}
	}
	var ends []rangeEnd
	for i := range ranges {
		if ed.TextIn(ranges[i]) != tei.Nothing {
			ends = append(ends, rangeEnd{&ranges[i].Start, true, involved[i]}, rangeEnd{&ranges[i].End, false, involved[i]})
		}
	}
	slices.SortFunc(ends, func(a, b rangeEnd) int { return cmp.Compare(*a.at, *b.at) })
	for len(ends) > 0 {
		n := 1
		for n < len(ends) && ed.TextIn(span{Start: *ends[n-1].at, End: *ends[n].at}) == tei.Nothing {
			n++
		}
		if *ends[0].at != *ends[n-1].at && slices.ContainsFunc(ends[:n], func(e rangeEnd) bool { return e.involved }) {
			gather(ends[:n])
			moved = true
		}
		ends = ends[n:]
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

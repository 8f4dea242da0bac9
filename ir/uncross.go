package ir

import (
	"cmp"
	"slices"

	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// crossing is a place where a range must be cut, because others end or begin there.
type crossing struct {
	cut    int // the index of the range
	at     Anchor
	causes []int
	leads  bool // the causes start earlier and end here; else they start here and end later
}

// Ranges that all cross each other need a number of pieces that grows with their square.
const (
	spareCuts    = 200_000
	cutsPerRange = 16
	mostCauses   = 8
)

// sweeper cuts each range at the ends of those that start before it.
type sweeper struct {
	ranges    []span
	open      []openRange
	crossings []crossing
	family    []int // union-find over the ranges that cross, directly or through others
	excess    []int // ranges given up at the limit
}

type openRange struct {
	index  int
	minEnd Anchor // of this range and all below it
}

// sweep takes the ranges in the given order, which puts a range before those that it holds.
func sweep(ranges []span, order []int) *sweeper {
	s := &sweeper{ranges: ranges}
	last := Anchor(0)
	for _, i := range order {
		s.advance(ranges[i].Start)
		if !ranges[i].Empty() {
			s.push(i)
		}
		last = max(last, ranges[i].End)
	}
	s.advance(last)
	return s
}

func (s *sweeper) push(i int) {
	end := s.ranges[i].End
	if len(s.open) > 0 {
		end = min(end, s.open[len(s.open)-1].minEnd)
	}
	s.open = append(s.open, openRange{i, end})
}

func (s *sweeper) advance(to Anchor) {
	for len(s.open) > 0 && s.open[len(s.open)-1].minEnd <= to {
		at, first := s.open[len(s.open)-1].minEnd, len(s.open)-1
		for first > 0 && s.open[first-1].minEnd == at {
			first--
		}
		closing := s.open[first:]
		s.open = s.open[:first]
		if len(closing) > 1 {
			s.cutAt(at, closing)
		}
	}
}

// cutAt reopens those of the closing ranges that go on past at.
func (s *sweeper) cutAt(at Anchor, closing []openRange) {
	var ended []int
	joined := 0
	for _, r := range closing {
		switch {
		case s.ranges[r.index].End == at:
			ended = append(ended, r.index)
		case len(s.crossings) >= spareCuts+cutsPerRange*len(s.ranges):
			s.excess = append(s.excess, r.index)
		default:
			s.crossings = append(s.crossings, crossing{r.index, at, ended[:min(len(ended), mostCauses)], true})
			for ; joined < len(ended); joined++ {
				s.unite(ended[joined], r.index)
			}
			s.unite(ended[0], r.index)
			s.push(r.index)
		}
	}
}

func (s *sweeper) unite(a, b int) {
	if s.family == nil {
		s.family = indexes(len(s.ranges))
	}
	s.family[s.find(a)] = s.find(b)
}

func (s *sweeper) find(i int) int {
	for s.family[i] != i {
		s.family[i] = s.family[s.family[i]]
		i = s.family[i]
	}
	return i
}

func indexes(n int) []int {
	all := make([]int, n)
	for i := range all {
		all[i] = i
	}
	return all
}

func sortedOrder(ranges []span) []int {
	order := indexes(len(ranges))
	slices.SortFunc(order, func(a, b int) int { return cmp.Or(xmlscan.Compare(ranges[a], ranges[b]), a-b) })
	return order
}

// tangle says where ranges are cut so that they nest.
type tangle struct {
	crossings []crossing // by range, then by place
	backwards []bool     // by range: of two that cross, the later stays whole and is the outer
	excess    []int
}

// uncross tries each family of crossing ranges both ways, cutting the later range of every pair or
// the earlier, and takes the way that makes fewer pieces.
func uncross(ranges []span) tangle {
	forward := sweep(ranges, sortedOrder(ranges))
	t := tangle{crossings: forward.crossings, backwards: make([]bool, len(ranges)), excess: forward.excess}
	if len(forward.crossings) > 0 && len(forward.excess) == 0 {
		t.preferFewer(forward, sweepBackwards(ranges))
	}
	slices.SortFunc(t.crossings, func(a, b crossing) int { return cmp.Or(a.cut-b.cut, cmp.Compare(a.at, b.at)) })
	return t
}

func sweepBackwards(ranges []span) *sweeper {
	mirrored := make([]span, len(ranges))
	for i, r := range ranges {
		mirrored[i] = span{Start: -r.End, End: -r.Start}
	}
	s := sweep(mirrored, sortedOrder(mirrored))
	for i := range s.crossings {
		s.crossings[i].at, s.crossings[i].leads = -s.crossings[i].at, false
	}
	return s
}

func (t *tangle) preferFewer(forward, backward *sweeper) {
	if len(backward.excess) > 0 {
		return
	}
	saving := make([]int, len(t.backwards))
	for _, c := range forward.crossings {
		saving[forward.find(c.cut)]++
	}
	for _, c := range backward.crossings {
		saving[forward.find(c.cut)]--
	}
	for i := range t.backwards {
		t.backwards[i] = saving[forward.find(i)] > 0
	}
	t.crossings = slices.DeleteFunc(slices.Concat(forward.crossings, backward.crossings), func(c crossing) bool {
		return c.leads == t.backwards[c.cut]
	})
}

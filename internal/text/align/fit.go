package align

import (
	"cmp"
	"slices"
	"unicode/utf8"
)

// fit says how well a reading answers to a lemma.
type fit struct {
	equal    int // the worth of the equal words
	replaced int // how many other words can stand in place of one in the lemma
}

func (f fit) compare(other fit) int {
	return cmp.Or(cmp.Compare(f.equal, other.equal), cmp.Compare(f.replaced, other.replaced))
}

// with adds the fit of another part of the text.
func (f fit) with(lemma, reading text) fit {
	c := collateTexts(lemma, reading)
	gap := stretch{}
	for _, gap.to = range c.equal {
		f.equal += c.equality(gap.to)
		f.replaced += gap.shorter()
		gap.from = gap.to.next()
	}
	gap.to = c.whole().to
	f.replaced += gap.shorter()
	return f
}

func (s stretch) shorter() int {
	n, m := s.size()
	return min(n, m)
}

// nearby leaves out the part of a long entry that is far from the shared stretch, so that each of
// its neighbours costs no more than its own length. It also returns the bytes taken off the first reading.
func (x crossing) nearby() (near crossing, skipped int) {
	const margin = 2048 // bytes
	if x.leads {
		reach := 2*len(x.first) + margin
		x.tail, x.second = x.tail[:RuneStart(x.tail, reach)], x.second[:RuneStart(x.second, len(x.shared)+reach)]
		return x, 0
	}
	reach := 2*len(x.second) + margin
	skipped = RuneStart(x.first, len(x.first)-len(x.shared)-reach)
	x.head, x.first = x.head[RuneStart(x.head, len(x.head)-reach):], x.first[skipped:]
	return x, skipped
}

// RuneStart returns the nearest start of a character in s at or before at, or an end of s.
func RuneStart(s string, at int) int {
	at = min(max(at, 0), len(s))
	for 0 < at && at < len(s) && !utf8.RuneStart(s[at]) {
		at--
	}
	return at
}

// bothOmit reports whether each reading fits its lemma as well without the shared stretch: none of
// its words is found there, and none is left over to stand in its place.
func (x crossing) bothOmit(divide func(string) text) bool {
	x, _ = x.nearby()
	return omits(divide(x.head+x.shared), divide(x.head), divide(x.first)) &&
		omits(divide(x.shared+x.tail), divide(x.tail), divide(x.second))
}

func omits(lemma, rest, reading text) bool {
	return fit{}.with(rest, reading).compare(fit{}.with(lemma, reading)) >= 0
}

// rate sorts overlaps by how well the three parts of the witness's text then fit the base text.
func (x crossing) rate(found []overlap, divide func(string) text) {
	x, skipped := x.nearby()
	head, shared, tail := divide(x.head), divide(x.shared), divide(x.tail)
	for i, o := range found {
		start, end := max(o.start-skipped, 0), min(o.end, len(x.second))
		found[i].fit = fit{}.with(head, divide(x.first[:start])).
			with(shared, divide(x.second[:end])).
			with(tail, divide(x.second[end:]))
		if o.end == 0 {
			// That both readings have the same words is no chance, unless equal words explain it.
			found[i].fit.replaced = -1
		}
	}
	slices.SortStableFunc(found, func(a, b overlap) int { return b.fit.compare(a.fit) })
}

package lemma

import (
	"cmp"
	"slices"
	"unicode/utf8"
)

// The costs of telling a reading from the text, and the evidence that a guess needs, in tenths of a letter.
const (
	letterCost = 10
	accentCost = 3
	// A lemma rather has another ending than stops inside a word, even with a joining mark.
	midWordCost = 18
	joinedCost  = 11

	leastEvidence = 20
	leastLead     = 10 // over any other words
)

// Resembling returns the words that some readings clearly are variants of: like one of them, and
// more so than any other words in the scope.
func (p *Passage) Resembling(readings []*Quote, s Scope) (Fit, bool) {
	var all []likeness
	for _, f := range [...]form{edited + bare, source + bare, bothSides + bare} {
		for _, q := range readings {
			all = append(all, p.likenesses(q, f, s)...)
		}
		if !p.sided && !slices.ContainsFunc(readings, func(q *Quote) bool { return q.read().sided }) {
			break
		}
	}
	if len(all) == 0 {
		return Fit{}, false
	}
	best := slices.MaxFunc(all, func(a, b likeness) int { return cmp.Compare(a.evidence(), b.evidence()) })
	rivalled := slices.ContainsFunc(all, func(l likeness) bool { return !l.Overlaps(best.Range) && l.evidence() > best.evidence()-leastLead })
	if rivalled || best.evidence() < leastEvidence {
		return Fit{}, false
	}
	return p.Fit(best.reading, best.Range, Folded), true
}

// likeness is how near a reading is to a range of the passage.
type likeness struct {
	Range
	reading    *Quote
	size, cost int
}

// evidence grows with the letters that agree, and falls with those that do not.
func (l likeness) evidence() int { return l.size - 2*l.cost }

// likenesses returns, for each place in the scope at which a lemma could end, the stretch that is
// nearest to the reading by edit distance.
func (p *Passage) likenesses(q *Quote, f form, s Scope) (all []likeness) {
	const mostLetters = 4000
	v, key := p.viewOver(f, s.Within), q.key(f)
	window := v.window(s, 2*len(key))
	if key == "" || window.End-window.Start > mostLetters || len(key) > mostLetters {
		return nil
	}
	lead, trail := q.joins()
	d := newDistances(key)
	for i, c := range v.key[window.Start:window.End] {
		at := window.Start + i
		if cost, possible := v.edgeCost(at, lead); possible {
			d.begin(at, cost)
		}
		whole, end := d.read(c), at+utf8.RuneLen(c)
		if cost, possible := v.edgeCost(end, trail); possible && whole.cost < unreached {
			if r := p.unfold(v, Range{whole.start, end}); r.Overlaps(s.Touching) {
				all = append(all, likeness{r, q, d.size, whole.cost + cost})
			}
		}
	}
	return all
}

// edgeCost prices a place as the start or end of a lemma. A joining mark says that it is in a word.
func (v *view) edgeCost(at int, joins bool) (cost int, possible bool) {
	switch {
	case v.cuts[at] != inWord:
	case joins:
		cost = joinedCost
	default:
		cost = midWordCost
	}
	return cost, v.cuts[at] >= inWord
}

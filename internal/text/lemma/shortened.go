package lemma

import "slices"

// mostStarts bounds the places at which one phrase of an abbreviation is tried.
const mostStarts = 256

// shortened finds a lemma that leaves words or letters out. Its phrases are whole words if that
// works; in a script that runs words together they may end anywhere towards the ellipsis.
func (p *Passage) shortened(q *Quote, s Scope) Hits {
	if !q.abbreviation(bothSides).shortens() {
		return Hits{}
	}
	lead, trail := q.joins()
	for _, inner := range []edge{wholeWord(), anyLetter()} {
		hits := p.inForms(q, s, Shortened, func(f form, v *view) Hits {
			e := expansion{view: v, within: v.cover(s.Within), touching: v.cover(s.Touching)}
			e.lead, e.inner, e.trail = edgeFor(lead), inner, edgeFor(trail)
			hits := e.matches(q.abbreviation(f).phrases)
			for i, r := range hits.list {
				hits.list[i] = p.unfold(v, r)
			}
			return hits
		})
		if hits.Len() > 0 {
			return hits
		}
	}
	return Hits{}
}

// expansion is a search for the phrases of an abbreviation, in the positions of a view.
type expansion struct {
	*view
	within, touching   Range
	lead, inner, trail edge
	crowded            bool
}

func (e *expansion) matches(phrases []phrase) (hits Hits) {
	last := len(phrases) - 1
	if last < 0 {
		return hits
	}
	if last == 0 {
		for _, r := range e.phrase(phrases[0], e.within, e.lead, e.trail) {
			if r.Overlaps(e.touching) {
				hits.add(r)
			}
		}
		hits.More = hits.More || e.crowded
		return hits
	}
	ends := e.phrase(phrases[last], e.within, e.inner, e.trail)
	for _, first := range e.phrase(phrases[0], e.within, e.lead, e.inner) {
		reached := e.pass(phrases[1:last], first.End)
		from, _ := slices.BinarySearchFunc(ends, reached, func(r Range, at int) int { return r.Start - at })
		for _, end := range ends[from:] {
			if r := (Range{first.Start, end.End}); r.Overlaps(e.touching) && !hits.add(r) {
				return hits
			}
		}
	}
	hits.More = e.crowded
	return hits
}

// pass returns how early the phrases can all be over.
func (e *expansion) pass(phrases []phrase, at int) int {
	for _, words := range phrases {
		found := e.phrase(words, Range{at, e.within.End}, e.inner, e.inner)
		if len(found) == 0 {
			return e.within.End
		}
		at = found[0].End
	}
	return at
}

func (e *expansion) phrase(words phrase, within Range, lead, trail edge) []Range {
	wanted := pattern{words[0].key, lead, trail}
	if words[0].cut {
		wanted.trail = anyLetter()
	}
	starts := e.find(wanted, within)
	if len(starts) > mostStarts {
		starts, e.crowded = starts[:mostStarts], true
	}
	var found []Range
	for _, start := range starts {
		end := e.follow(words, start.Start)
		if end >= 0 && end <= within.End && trail.admits(e.cuts[end]) {
			found = append(found, Range{start.Start, end})
		}
	}
	return found
}

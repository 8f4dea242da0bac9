package locate

import (
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
)

// mostPlaces bounds the places that are searched for one entry.
const mostPlaces = 256

// ranged reads "3-4", "1.3-4", "1.9-2.1" and "413–15". Labels and ids may have dashes of their own.
func (t *Text) ranged(r request) []tier {
	const mostDashes = 8
	tried := 0
	for i, c := range r.loc {
		last := strings.TrimLeft(r.loc[i:], dashes+" ")
		if classOf(c) != dash || last == "" || tried == mostDashes {
			continue
		}
		tried++
		var ends []tier
		tiers := extended(t.single(request{r.loc[:i], r.document}), func(start place) *unit {
			if end := countOn(start.first, last); end != nil || start.first.kind.isLine() && isNumber(last) && start.first.series.repeats {
				return end
			}
			if ends == nil {
				ends = append([]tier{}, t.single(request{last, r.document})...)
			}
			return nextOf(ends, start.first)
		})
		if len(tiers) > 0 {
			return tiers
		}
	}
	return nil
}

func isNumber(s string) bool {
	return s != "" && !strings.ContainsFunc(s, func(c rune) bool { return c < '0' || c > '9' })
}

// countOn finds the line with a number soon after first, and the last part of it.
func countOn(first *unit, label string) *unit {
	const slack, farthest = 10, 2000
	if !isNumber(label) || !first.kind.isLine() || number(first.label) == 0 {
		return nil
	}
	wanted := number(completed(first.label, label))
	reach := min(2*(wanted-number(first.label))+slack, farthest)
	var end *unit
	for u := first; u != nil && u.index <= first.index+reach; u = u.neighbour(1) {
		if isNumber(u.label) && number(u.label) == wanted {
			end = u
		} else if end != nil {
			break
		}
	}
	return end
}

// nextOf returns the first of the ends that follows start, and rather one of its own sort.
func nextOf(ends []tier, start *unit) *unit {
	var other *unit
	for _, tier := range ends {
		places := tier.from(start.span.Start)
		switch {
		case len(places) == 0 || places[0].first.region != start.region:
		case places[0].first.series == start.series:
			return places[0].last
		case other == nil && (start.kind == unlabelled || tier.kind == unlabelled || tier.kind.isLine() == start.kind.isLine()):
			other = places[0].last
		}
	}
	return other
}

// extended gives each place a new end, and drops those that have none.
func extended(tiers []tier, end func(place) *unit) []tier {
	var longer []tier
	for _, old := range tiers {
		var places []place
		for _, p := range old.places {
			if last := end(p); last != nil {
				places = append(places, place{p.first, last})
			}
		}
		if len(places) > 0 {
			longer = append(longer, tier{rank: old.rank, places: places})
		}
	}
	return longer
}

// following reads "9sq." and "9 ff.".
func (t *Text) following(r request) []tier {
	rest, more := cutFollowing(r.loc)
	if more == 0 {
		return nil
	}
	return extended(t.single(request{rest, r.document}), func(p place) *unit { return p.last.onward(more) })
}

// onward returns the unit that is a number of steps from u, or as far as there are neighbours.
func (u *unit) onward(steps int) *unit {
	step := 1
	if steps < 0 {
		step = -1
	}
	for ; steps != 0 && u.neighbour(step) != nil; steps -= step {
		u = u.neighbour(step)
	}
	return u
}

// listed reads "3 7", "1.3, 1.7-8" and "a.1 and 2". Lines that follow each other make one place.
func (t *Text) listed(r request) []tier {
	items := strings.FieldsFunc(r.loc, func(c rune) bool { return strings.ContainsRune(" ,;&+/", c) })
	items = slices.DeleteFunc(items, func(item string) bool { return slices.Contains([]string{"and", "et", "und"}, item) })
	if len(items) < 2 || len(items) > mostTokens {
		return nil
	}
	all := tier{listed: true}
	for i, item := range items {
		if i > 0 {
			if line := countOn(all.places[i-1].last, item); line != nil {
				all.places = append(all.places, place{line, line})
				continue
			}
		}
		tiers := t.resolve(request{item, r.document})
		if len(tiers) == 0 || len(tiers[0].places) > 1 || i > 0 && tiers[0].kind.isLine() != all.kind.isLine() {
			return nil
		}
		all.rank, all.places = tiers[0].rank, append(all.places, tiers[0].places[0])
	}
	all.places = t.merged(all.places)
	return []tier{all}
}

// merged sorts places, and makes one of those that have no words between them.
func (t *Text) merged(places []place) []place {
	slices.SortFunc(places, func(a, b place) int { return int(a.first.span.Start - b.first.span.Start) })
	kept := places[:1]
	for _, p := range places[1:] {
		last := &kept[len(kept)-1]
		between := tei.Span{Start: last.span().End, End: p.span().Start}
		switch {
		case last.span().Contains(p.span()):
		case last.last.neighbour(1) == p.first, t.doc.TextIn(between, t.hidden) != tei.Something:
			last.last = p.last
		default:
			kept = append(kept, p)
		}
	}
	return kept
}

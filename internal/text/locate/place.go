package locate

import (
	"cmp"
	"slices"
	"sort"
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
)

// place is the text from one unit to another.
type place struct{ first, last *unit }

func (p place) span() tei.Span {
	return tei.Span{Start: p.first.span.Start, End: max(p.first.span.End, p.last.span.End)}
}

// tier is the places that a loc names with equal right, in document order.
type tier struct {
	rank
	places []place
	bounds tei.Span // if it is not empty, no lemma lies outside it
	listed bool     // the loc names all of the places, not one of them
	rough  bool     // the text lacks a part of what the loc names
}

// rank orders the things that a loc may mean.
type rank struct {
	region region
	kind   kind
	paged  bool
	depth  int
}

func (r rank) compare(other rank) int {
	if r.region == other.region && r.kind == other.kind && r.paged != other.paged {
		if r.paged {
			return 1
		}
		return -1
	}
	return cmp.Or(cmp.Compare(r.region, other.region), cmp.Compare(r.kind, other.kind), r.depth-other.depth)
}

// request is a loc and the document in which it is meant.
type request struct {
	loc      string
	document *unit
}

// resolve returns what a loc may mean, the likeliest first. The caller must not change it.
func (t *Text) resolve(r request) []tier {
	if r == t.lastAsked {
		return t.lastResolved
	}
	tiers, known := t.resolved[r]
	if !known {
		const longestLoc, fewUnits = 400, 8
		visited := t.visited
		for _, read := range []func(request) []tier{t.single, t.ranged, t.following, t.listed, t.narrowed, t.spelledOut, t.lettered, t.numberedEntry, t.onlyLine, t.titled} {
			if len(tiers) == 0 && len(r.loc) <= longestLoc {
				tiers = read(request{withoutURN(r.loc), r.document})
			}
		}
		// Most locs name one line, and are looked up more quickly than they are stored.
		if len(tiers) != 1 || t.visited-visited > fewUnits {
			t.resolved[r] = tiers
		}
	}
	t.lastAsked, t.lastResolved = r, tiers
	return tiers
}

// single reads a loc that names one unit.
func (t *Text) single(r request) []tier {
	r.loc = strings.TrimSpace(r.loc)
	if r.loc == everywhere {
		return only(r.document)
	}
	name, ordinal := cutOrdinal(r.loc)
	if s := t.series[seriesKey{document: r.document, name: name}]; s != nil && ordinal > 0 {
		return s.nth(ordinal)
	}
	if !strings.Contains(r.loc, "#") {
		if tiers := append(ranked(t.path(tokens(r.loc), r.document)), t.running(r)...); len(tiers) > 0 {
			slices.SortStableFunc(tiers, func(a, b tier) int { return a.compare(b.rank) })
			return tiers
		}
	}
	return t.identified(r.loc)
}

func only(u *unit) []tier {
	return []tier{{rank: rank{region: u.region, kind: u.kind}, places: []place{{u, u}}}}
}

func ranked(units []reached) []tier {
	var tiers []tier
	for _, u := range units {
		r := rank{region: u.region, kind: u.kind, paged: u.paged}
		if !u.kind.isLine() {
			r.depth = u.depth
		}
		i := slices.IndexFunc(tiers, func(other tier) bool { return other.rank == r })
		if i < 0 {
			i, tiers = len(tiers), append(tiers, tier{rank: r})
		}
		// The parts of a verse that several speakers share are one place.
		if places := tiers[i].places; len(places) > 0 && u.kind.isLine() && !u.isBreak() && places[len(places)-1].last.neighbour(1) == u.unit {
			places[len(places)-1].last = u.unit
		} else {
			tiers[i].places = append(tiers[i].places, place{u.unit, u.unit})
		}
	}
	slices.SortStableFunc(tiers, func(a, b tier) int { return a.compare(b.rank) })
	return tiers
}

// running counts the lines of a text that numbers none, straight through its divisions.
func (t *Text) running(r request) []tier {
	s, n := t.series[seriesKey{document: r.document, name: "l"}], number(r.loc)
	if s == nil || n == 0 || n > len(s.running) || len(tokens(r.loc)) > 1 {
		return nil
	}
	tiers := only(s.running[n-1])
	tiers[0].kind = runningLine
	return tiers
}

// from returns the places that start at or after a position.
func (r tier) from(pos tei.Offset) []place {
	return r.places[sort.Search(len(r.places), func(i int) bool { return r.places[i].first.span.Start >= pos }):]
}

// within returns the places that start in a span.
func (r tier) within(span tei.Span) tier {
	places := r.from(span.Start)
	r.places = places[:max(0, len(places)-len(r.from(span.End+1)))]
	return r
}

// extent covers all the places.
func (r tier) extent() tei.Span {
	return tei.Span{Start: r.places[0].span().Start, End: r.places[len(r.places)-1].span().End}
}

// keepWithin returns the places that start in a span, without the tiers that have none.
func keepWithin(tiers []tier, span tei.Span) (kept []tier) {
	for _, r := range tiers {
		if r = r.within(span); len(r.places) > 0 {
			kept = append(kept, r)
		}
	}
	return kept
}

func pointAt(pos tei.Offset) tei.Span { return tei.Span{Start: pos, End: pos} }

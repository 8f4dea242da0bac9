package locate

import (
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/lemma"
)

// Counted returns the name of the elements that a loc such as "p[3]" counts, or "".
func Counted(loc string) string {
	end := strings.IndexByte(loc, ']')
	name, _ := cutOrdinal(loc[:end+1])
	return name
}

// Count returns how many elements the loc of an entry counts among, for an entry or a lemma at pos.
func (t *Text) Count(loc string, pos tei.Offset) int {
	if s := t.counted(loc, pos); s != nil {
		return len(s.units)
	}
	return 0
}

func (t *Text) counted(loc string, pos tei.Offset) *series {
	return t.series[seriesKey{document: t.unitAt(pos).document, name: Counted(loc)}]
}

// Recount says that the loc of app was written when there were so many elements of its sort. If some
// have come or gone since, all entries that count them are looked for wherever they may be now.
func (t *Text) Recount(apps []tei.Node, app tei.Node, had int) {
	s := t.counted(t.doc.Value(app, "loc"), t.doc.El(app).Start)
	if s == nil || had == len(s.units) {
		return
	}
	s.shifts = []shift{{0, 0}, {had + 1, len(s.units) - had}}
	var shown []shift
	for _, other := range apps {
		e := t.entry(other)
		_, ordinal := cutOrdinal(e.loc)
		if ordinal == 0 || e.words == "" || len(e.tiers) == 0 || e.tiers[0].places[0].first.series != s {
			continue
		}
		quote := t.quote(&e)
		having := slices.DeleteFunc(slices.Clone(e.tiers[0].places), func(p place) bool {
			return t.passage.Search(quote, lemma.In(t.passage.Range(p.span())), lemma.Part).Len() == 0
		})
		if len(having) == 1 {
			shown = append(shown, shift{ordinal, having[0].first.index + 1 - ordinal})
		}
	}
	s.shifts = append(s.shifts, shown...)
	slices.SortStableFunc(s.shifts, func(a, b shift) int { return a.ordinal - b.ordinal })
	clear(t.resolved)
	t.lastAsked = request{}
}

// shift says that the element which had an ordinal is now so many further on.
type shift struct{ ordinal, by int }

// nth returns the elements that may once have had an ordinal: they have moved as far as those before
// them, or as those after them, or something between.
func (s *series) nth(ordinal int) []tier {
	least, most := 0, 0
	if len(s.shifts) > 0 {
		byOrdinal := func(s shift, ordinal int) int { return s.ordinal - ordinal }
		from, _ := slices.BinarySearchFunc(s.shifts, ordinal, byOrdinal)
		past, _ := slices.BinarySearchFunc(s.shifts, ordinal+1, byOrdinal)
		a, b := s.shifts[min(from, len(s.shifts)-1)].by, s.shifts[past-1].by
		least, most = min(a, b), max(a, b)
	}
	var r tier
	for i := max(1, ordinal+least); i <= min(ordinal+most, len(s.units)) && len(r.places) <= mostPlaces; i++ {
		u := s.units[i-1]
		r.rank, r.places = rank{region: u.region, kind: u.kind}, append(r.places, place{u, u})
	}
	if r.places == nil {
		return nil
	}
	return []tier{r}
}

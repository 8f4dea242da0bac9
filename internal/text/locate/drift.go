package locate

import (
	"slices"

	"github.com/teiconv/teiconv/internal/text/lemma"
)

// followDrift settles lemmata that lie some lines from where their entries say, if the entries
// round them are out by just as many: the apparatus then follows other line numbers there.
func (t *Text) followDrift(entries []entry) {
	if !slices.ContainsFunc(entries, func(e entry) bool { return e.reach >= nextDoor }) {
		return
	}
	var confirmed []int
	for i := range entries {
		e := &entries[i]
		if e.outcome != nil || e.reach < nextDoor || e.settled() || e.hits.More || t.quote(e).OpenEnded() {
			continue
		}
		for _, direction := range []int{-1, 1} {
			if drift := t.driftNear(entries, i, direction); drift != 0 && t.chooseAt(e, drift) {
				confirmed = append(confirmed, i)
				break
			}
		}
	}
	for _, i := range confirmed {
		entries[i].decided, entries[i].doubt = true, ""
	}
	for i := range entries {
		t.overruleChance(entries, i)
	}
}

// overruleChance passes over a match in an entry's own line, when the entries on both sides are
// out and the lemma also occurs where they would have it.
func (t *Text) overruleChance(entries []entry, i int) {
	e := &entries[i]
	if e.outcome != nil || e.reach != inPlace || e.internal || e.qualifier.picks() {
		return
	}
	drift := t.driftNear(entries, i, -1)
	if drift == 0 || drift != t.driftNear(entries, i, 1) {
		return
	}
	line := e.tiers[0].places[0].first.onward(drift)
	if there := t.passage.Search(t.quote(e), t.around(place{line, line}, inPlace), lemma.Whole); there.Len() > 0 {
		e.finding = finding{passage: t.passage, hits: there, reach: nextDoor}
		if !e.settled() {
			e.doubt = "seems to belong to line " + line.label + ", and occurs there " + times(there)
		}
	}
}

// driftNear returns by how many lines the nearest telling entry on one side is out, or 0.
func (t *Text) driftNear(entries []entry, i, direction int) int {
	const nearEntries, nearLines, tellingLetters = 4, 12, 5
	own := entries[i].tiers[0].places[0].first
	for k := i + direction; 0 <= k && k < len(entries) && (k-i)*direction <= nearEntries; k += direction {
		e := &entries[k]
		if e.outcome != nil || e.hits.Len() != 1 || e.passage != t.passage || len(e.tiers) == 0 ||
			e.words == entries[i].words || t.quote(e).Letters() < tellingLetters {
			continue
		}
		line := e.tiers[0].places[0].first
		if e.reach < nextDoor || line.series != own.series || max(line.index-own.index, own.index-line.index) > nearLines {
			return 0
		}
		return t.linesOut(e, 0)
	}
	return 0
}

// linesOut returns how many lines after the entry's own a match starts.
func (t *Text) linesOut(e *entry, hit int) int {
	line := e.tiers[0].places[0].first
	return lastFrom(line.series.units, t.passage.Before(e.hits.At(hit).Start)) - line.index
}

// chooseAt chooses the match that is out by drift, if there is just one.
func (t *Text) chooseAt(e *entry, drift int) bool {
	const mostMatches = 32
	count, chosen := 0, 0
	for i := range min(e.hits.Len(), mostMatches) {
		if t.linesOut(e, i) == drift {
			count, chosen = count+1, i
		}
	}
	if count != 1 || e.hits.Len() > mostMatches {
		return false
	}
	e.chosen = chosen
	return true
}

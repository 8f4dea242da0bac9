package locate

import (
	"github.com/teiconv/teiconv/internal/text/lemma"
)

// chooseByOrder settles the entries whose lemma can stand in only one of its matches if the
// apparatus follows the text. It first checks that the apparatus does, which takes the whole of it.
func chooseByOrder(entries []entry, whole bool) {
	runs := runsOf(entries)
	var all disorder
	for _, run := range runs {
		all.add(run)
	}
	for _, run := range runs {
		var own disorder
		own.add(run)
		trusted := whole && all.slight() && own.slight()
		for start := 0; start < len(run); start++ {
			end := start
			for end < len(run) && !run[end].settled() {
				end++
			}
			if end > start {
				squeeze(run[max(0, start-1):min(len(run), end+1)], trusted)
			}
			start = end
		}
	}
}

// runsOf groups the entries that follow each other in one list and whose candidates could collide.
func runsOf(entries []entry) [][]*entry {
	var runs [][]*entry
	var last *entry
	for i := range entries {
		e := &entries[i]
		if e.outcome != nil || e.doubt != "" || e.hits.More || len(e.tiers) == 0 {
			continue
		}
		if last == nil || !sharePlace(last, e) {
			runs = append(runs, nil)
		}
		runs[len(runs)-1], last = append(runs[len(runs)-1], e), e
	}
	return runs
}

func sharePlace(a, b *entry) bool {
	first, second := a.tiers[0].extent(), b.tiers[0].extent()
	return a.passage == b.passage && a.list == b.list && first.Start < second.End && second.Start < first.End
}

// disorder counts the settled entries that follow another, and those that lie wholly before it.
type disorder struct{ pairs, reversed int }

func (d *disorder) add(run []*entry) {
	var last *entry
	for _, e := range run {
		if !e.settled() {
			continue
		}
		if last != nil {
			if d.pairs++; e.hits.At(e.chosen).End <= last.hits.At(last.chosen).Start {
				d.reversed++
			}
		}
		last = e
	}
}

func (d disorder) slight() bool {
	const oneIn = 8
	return d.reversed*oneIn <= d.pairs
}

// squeeze gives the open entries of a group their earliest and their latest possible matches, and
// settles those for which the two agree. The earliest is also the best guess.
func squeeze(group []*entry, trusted bool) {
	earliest, possible := sweep(group, false)
	latest, alsoPossible := sweep(group, true)
	if !possible || !alsoPossible {
		return
	}
	for i, e := range group {
		if !e.settled() {
			e.chosen, e.decided = earliest[i], trusted && earliest[i] == latest[i]
		}
	}
}

func sweep(group []*entry, backwards bool) (choices []int, possible bool) {
	choices = make([]int, len(group))
	var last *entry
	var taken lemma.Range
	for k := range group {
		i := k
		if backwards {
			i = len(group) - 1 - k
		}
		e := group[i]
		switch {
		case e.settled():
			choices[i] = e.chosen
		case last == nil && backwards:
			choices[i] = e.hits.Len() - 1
		case last == nil:
		case backwards:
			choices[i] = lastBefore(e.hits, taken, e.words == last.words)
		default:
			choices[i] = firstAfter(e.hits, taken, e.words == last.words)
		}
		if choices[i] < 0 || choices[i] >= e.hits.Len() {
			return nil, false
		}
		last, taken = e, e.hits.At(choices[i])
	}
	return choices, true
}

// firstAfter returns the first match that does not lie wholly before taken. Editors order
// overlapping lemmata either way, but the same lemma twice running means two occurrences.
func firstAfter(hits lemma.Hits, taken lemma.Range, same bool) int {
	if same {
		return hits.From(taken.Start + 1)
	}
	i := hits.From(taken.Start)
	for limit := i - mostPlaces; i > max(0, limit) && hits.At(i-1).End > taken.Start; {
		i--
	}
	return i
}

func lastBefore(hits lemma.Hits, taken lemma.Range, same bool) int {
	if same {
		return hits.From(taken.Start) - 1
	}
	return hits.From(taken.End) - 1
}

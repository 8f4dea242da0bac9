package align

import "github.com/clipperhouse/uax29/v2/words"

// Op says what became of a stretch of text.
type Op uint8

// The kinds of change.
const (
	Same Op = iota
	Removed
	Added
)

// Change is a stretch of one text or of both.
type Change struct {
	Op   Op
	Text string
}

// Words compares two texts word by word. The Same and Removed changes add up to old, and the Same
// and Added ones to updated. Where words are replaced, Removed comes first.
func Words(old, updated string) []Change {
	if old == updated && old != "" {
		return []Change{{Same, old}}
	}
	a, aStarts := tokens(old)
	b, bStarts := tokens(updated)
	var changes []Change
	add := func(op Op, text string) {
		if text != "" {
			changes = append(changes, Change{op, text})
		}
	}
	done := link{}
	for _, run := range append(runs(common(a, b)), stretch{link{len(a), len(b)}, link{len(a), len(b)}}) {
		same := old[aStarts[run.from.lemma]:aStarts[run.to.lemma]]
		// A space alone does not divide one change into two.
		if blank(same) && run.from != (link{}) && run.to != (link{len(a), len(b)}) {
			continue
		}
		add(Removed, old[aStarts[done.lemma]:aStarts[run.from.lemma]])
		add(Added, updated[bStarts[done.reading]:bStarts[run.from.reading]])
		add(Same, same)
		done = run.to
	}
	return changes
}

// tokens returns the words, spaces and marks of s, and where each starts; the last start is len(s).
func tokens(s string) (values []string, starts []int) {
	const bytesEach = 2 // seldom too many, which spares the slices from growing
	values, starts = make([]string, 0, len(s)/bytesEach), make([]int, 0, len(s)/bytesEach)
	for token := words.FromString(s); token.Next(); {
		values, starts = append(values, token.Value()), append(starts, token.Start())
	}
	return values, append(starts, len(s))
}

func runs(links []link) []stretch {
	var runs []stretch
	for _, l := range links {
		if len(runs) == 0 || runs[len(runs)-1].to != l {
			runs = append(runs, stretch{from: l})
		}
		runs[len(runs)-1].to = l.next()
	}
	return runs
}

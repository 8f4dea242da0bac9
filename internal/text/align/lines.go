package align

import "strings"

// Lines compares two long texts word by word, but only between the lines that both have: two states
// of an edition share nearly all their lines, and words cost far more to align. The lines add up to
// the texts, and so do the changes, as in Words.
func Lines(old, updated []string) []Change {
	var changes []Change
	done, end := link{}, link{len(old), len(updated)}
	for _, run := range append(runs(common(old, updated)), stretch{end, end}) {
		removed, added := old[done.lemma:run.from.lemma], updated[done.reading:run.from.reading]
		changes = append(changes, Words(strings.Join(removed, ""), strings.Join(added, ""))...)
		for _, line := range old[run.from.lemma:run.to.lemma] {
			changes = append(changes, Change{Same, line})
		}
		done = run.to
	}
	return changes
}

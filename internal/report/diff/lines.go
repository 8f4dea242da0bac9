package diff

import (
	"slices"
	"sort"
	"strings"

	"github.com/teiconv/teiconv/internal/text/align"
)

// lines returns the base text block by block. They add up to the whole.
func (e *edition) lines() []string {
	lines := make([]string, 0, len(e.breaks)+1)
	start := 0
	for _, end := range e.breaks {
		// The space after a block is written only with the next word.
		if end++; end > start+1 && end < len(e.text) {
			lines, start = append(lines, e.text[start:end]), end
		}
	}
	return append(lines, e.text[start:])
}

// diffLines compares two long texts word by word, but only between the lines that both have.
// Two states of an edition share nearly all their lines, and words cost far more to align.
func diffLines(a, b []string) []align.Change {
	var changes []align.Change
	keep := func(lines []string) {
		for _, line := range lines {
			changes = append(changes, align.Change{Op: align.Same, Text: line})
		}
	}
	done := [2]int{}
	for _, anchor := range append(sharedLines(a, b), [2]int{len(a), len(b)}) {
		x, y := a[done[older]:anchor[older]], b[done[newer]:anchor[newer]]
		head, tail := 0, 0
		for head < min(len(x), len(y)) && x[head] == y[head] {
			head++
		}
		for head+tail < min(len(x), len(y)) && x[len(x)-1-tail] == y[len(y)-1-tail] {
			tail++
		}
		keep(x[:head])
		if before, after := strings.Join(x[head:len(x)-tail], ""), strings.Join(y[head:len(y)-tail], ""); before != after {
			changes = append(changes, align.Words(before, after)...)
		} else {
			keep(x[head : len(x)-tail])
		}
		keep(x[len(x)-tail:])
		done = anchor
	}
	return changes
}

// sharedLines returns, by side, the longest series of lines that occur once in each text and in the
// same order, as the patience diff does.
func sharedLines(a, b []string) [][2]int {
	type occurrences struct{ count, last [2]int }
	seen := make(map[string]occurrences, len(a))
	for s, lines := range [...][]string{a, b} {
		for i, line := range lines {
			o := seen[line]
			o.count[s], o.last[s] = o.count[s]+1, i
			seen[line] = o
		}
	}
	var unique [][2]int
	var ends, previous []int // into unique: of the best series of each length, and before each line in its series
	for _, line := range a {
		o := seen[line]
		if o.count != [2]int{1, 1} {
			continue
		}
		length := sort.Search(len(ends), func(k int) bool { return unique[ends[k]][newer] > o.last[newer] })
		if previous = append(previous, unmatched); length > 0 {
			previous[len(unique)] = ends[length-1]
		}
		if length == len(ends) {
			ends = append(ends, 0)
		}
		ends[length], unique = len(unique), append(unique, o.last)
	}
	if len(ends) == 0 {
		return nil
	}
	var series [][2]int
	for k := ends[len(ends)-1]; k != unmatched; k = previous[k] {
		series = append(series, unique[k])
	}
	slices.Reverse(series)
	return series
}

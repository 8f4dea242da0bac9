package locate

import (
	"slices"

	"github.com/teiconv/teiconv/internal/text/lemma"
)

// ruler is where each counted character of a block starts in the passage, and where the last ends.
type ruler []int

func (t *Text) ruler(e *entry, counting lemma.Counting) ruler {
	return t.passage.Characters(t.passage.Range(e.tiers[0].extent()), counting)
}

func (r ruler) count(at int) int {
	count, _ := slices.BinarySearch(r, at)
	return count
}

func (r ruler) at(count int) int { return r[max(0, min(count, len(r)-1))] }

func (t *Text) usualCounting(blocks [][]*entry) lemma.Counting {
	const sample = 200
	var votes [lemma.AllSpaces + 1]int
	for counting := range votes {
		for _, block := range blocks[:min(len(blocks), sample)] {
			r := t.ruler(block[0], lemma.Counting(counting))
			for _, e := range block {
				if i := e.hits.From(r.at(e.offset)); i < e.hits.Len() && r.count(e.hits.At(i).Start) == e.offset {
					votes[counting]++
				}
			}
		}
	}
	return lemma.Counting(slices.Index(votes[:], slices.Max(votes[:])))
}

// errors says, for each entry of a block, by how much the count is out at the nearest lemma that is
// too long to have matched by chance.
func (r ruler) errors(block []*entry) []int {
	const telling = 4 // characters
	type sighting struct{ offset, out int }
	known := []sighting{{}}
	for _, e := range block {
		if e.hits.Len() == 1 && r.count(e.hits.At(0).End)-r.count(e.hits.At(0).Start) >= telling {
			known = append(known, sighting{e.offset, r.count(e.hits.At(0).Start) - e.offset})
		}
	}
	slices.SortStableFunc(known, func(a, b sighting) int { return a.offset - b.offset })
	errors := make([]int, len(block))
	for i, e := range block {
		k, _ := slices.BinarySearchFunc(known, e.offset, func(s sighting, offset int) int { return s.offset - offset })
		if k == len(known) || k > 0 && e.offset-known[k-1].offset < known[k].offset-e.offset {
			k--
		}
		errors[i] = known[k].out
	}
	return errors
}

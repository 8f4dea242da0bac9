package collate

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/diag"
)

// summary counts what a collation has written.
type summary struct {
	entries       int
	joined, added int // readings of old entries
	pairs         map[[2]form]int
}

func (s *summary) add(other summary) {
	s.entries, s.joined, s.added = s.entries+other.entries, s.joined+other.joined, s.added+other.added
	for pair, count := range other.pairs {
		s.count(pair, count)
	}
}

func (s *summary) count(pair [2]form, times int) {
	if s.pairs == nil {
		s.pairs = map[[2]form]int{}
	}
	s.pairs[pair] += times
}

// countPairs notes the words that stand against like ones, which may be mere spellings or abbreviations.
func (s *summary) countPairs(t *table) {
	for _, c := range t.columns {
		for i := 1; i < len(c.forms); i++ {
			base := t.rows[0].at(c.index)
			differs := func(r *row) bool { return r.at(c.index).form == c.forms[i] && !r.at(c.index).agrees(base) }
			if base.form != 0 && t.likeness(base.form, c.forms[i]) >= leastLike && slices.ContainsFunc(t.rows, differs) {
				s.count([2]form{min(base.form, c.forms[i]), max(base.form, c.forms[i])}, 1)
			}
		}
	}
}

func (s *summary) lines(c *Collation) []string {
	const most, often = 8, 3
	lines := []string{fmt.Sprintf("collated %s: %s", c.sigla(), diag.Count(s.entries, "entry"))}
	if c.Into {
		lines[0] = fmt.Sprintf("added %s: %s joined, %s in old entries, %s",
			c.sigla(), diag.Count(s.joined, "reading"), diag.Count(s.added, "new one"), diag.Count(s.entries, "new entry"))
	}
	counts := map[string]int{}
	for pair, count := range s.pairs {
		if a, b := c.lexicon.forms[pair[0]].spelling, c.lexicon.forms[pair[1]].spelling; count >= often {
			counts[a+" "+b] = count
		}
	}
	pairs := slices.Sorted(maps.Keys(counts))
	slices.SortStableFunc(pairs, func(a, b string) int { return counts[b] - counts[a] })
	if pairs = pairs[:min(most, len(pairs))]; len(pairs) == 0 {
		return lines
	}
	for i, pair := range pairs {
		pairs[i] = fmt.Sprintf("%s (%d)", pair, counts[pair])
	}
	return append(lines, "the commonest pairs, each a line for --equal if it is no variant: "+strings.Join(pairs, ", "))
}

package ir

import (
	"slices"

	"github.com/teiconv/teiconv/internal/tei"
)

// Columns are some witnesses in a fixed order, of which it asks at one entry after another.
type Columns struct {
	Witnesses []*tei.WitnessInfo
	Verdicts  []Verdict // by witness, at the last entry
	Partly    []bool    // the witness is extant in only a part of that entry

	index map[*tei.WitnessInfo]int
	known map[*Roll][]Verdict // for the rolls that many entries share
}

// NewColumns returns columns for those witnesses.
func NewColumns(witnesses []*tei.WitnessInfo) *Columns {
	c := &Columns{witnesses, make([]Verdict, len(witnesses)), make([]bool, len(witnesses)), map[*tei.WitnessInfo]int{}, map[*Roll][]Verdict{}}
	for i, w := range witnesses {
		c.index[w] = i
	}
	return c
}

// Fill gives each witness the answer of Reads at an entry.
func (c *Columns) Fill(ed *Edition, e *Entry, state State) {
	c.spread(ed.Roll(e, state))
	clear(c.Partly)
	for w, answer := range ed.Exceptions(e, state) {
		if i, wanted := c.index[w]; wanted {
			c.Verdicts[i].Standing, c.Partly[i] = answer.Standing, answer.Partly
		}
	}
}

func (c *Columns) spread(roll *Roll) {
	const mostKept = 1 << 20 // verdicts
	if known := c.known[roll]; known != nil {
		copy(c.Verdicts, known)
		return
	}
	for i := range c.Verdicts {
		c.Verdicts[i] = roll.Others
	}
	for _, vote := range roll.Cited {
		if i, wanted := c.index[vote.Witness]; wanted {
			c.Verdicts[i] = vote.Verdict
		}
	}
	if roll.Shared && len(c.known)*len(c.Verdicts) < mostKept {
		c.known[roll] = slices.Clone(c.Verdicts)
	}
}

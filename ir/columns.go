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

	ed        *Edition
	index     map[*tei.WitnessInfo]int
	known     map[*Roll][]Verdict // for the rolls that many entries share
	fragments []fragment
	reached   Anchor // how far the fragments have been followed

	uncited, overruled Tally
}

// NewColumns returns columns for those witnesses.
func NewColumns(ed *Edition, witnesses []*tei.WitnessInfo) *Columns {
	c := &Columns{
		Witnesses: witnesses, Verdicts: make([]Verdict, len(witnesses)), Partly: make([]bool, len(witnesses)),
		ed: ed, index: indexesOf(witnesses), known: map[*Roll][]Verdict{},
	}
	c.fragments = ed.fragmentsOf(ed.Fragmentary(), c.index)
	return c
}

// Fill gives each witness the answer of Reads at an entry.
func (c *Columns) Fill(e *Entry, state State) {
	c.spread(c.ed.Roll(e, state))
	c.hide(c.ed.SilenceAt(e))
	clear(c.Partly)
	if e.Unplaced() || e.From < c.reached || c.ed.IsEnclosed(e) {
		for w, answer := range c.ed.Exceptions(e, state) {
			if i, wanted := c.index[w]; wanted {
				c.except(i, answer)
			}
		}
		return
	}
	// In the order of the text it is quicker to follow the lacunae than to look each one up.
	c.reached = e.From
	for i := range c.fragments {
		switch f := &c.fragments[i]; f.extentIn(e.Range()) {
		case isAbsent:
			c.except(f.witness, Answer{Standing: NotExtant})
		case isAlone:
			c.except(f.witness, c.ed.Reads(e, Who{Witness: c.Witnesses[f.witness], State: state}))
		}
	}
}

// except gives a witness the answer of the entry's surroundings.
func (c *Columns) except(witness int, answer Answer) {
	v := &c.Verdicts[witness]
	v.Standing, v.Named, v.Uncited = answer.Standing, answer.Named, answer.Uncited
	if c.Partly[witness] = answer.Partly; answer.Reading == nil {
		v.Index = -1
	}
}

// hide marks the witnesses that are uncited.
func (c *Columns) hide(silence Silent) {
	if !silence.MayHide() {
		return
	}
	for i := range c.Verdicts {
		if v := &c.Verdicts[i]; v.Fallback {
			v.Uncited = silence.Hides(c.Witnesses[i], *v)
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

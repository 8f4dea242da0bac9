package ir

import "github.com/teiconv/teiconv/internal/tei"

// Pass changes an edition between its reader and its writer. It gets the edition freshly read, asks
// who reads what before it changes an entry, and knows no linking method.
type Pass struct {
	Name   string // for messages, as the user asked for it
	Needs  Needs
	Repeat bool // it is run until it finds nothing more to do
	Apply  func(*Edition) (Outcome, error)
}

// Needs says how much of the edition a pass works on.
type Needs uint8

// From least to most.
const (
	NeedsReadings Needs = iota // only the entries, even those that could not be placed
	NeedsPlaces                // also where their lemmata lie
	NeedsText                  // it changes the base text or the lemmata's ranges, so each entry must hold its lemma
)

// Outcome says what a pass has changed on purpose. Every other text must be as it was.
type Outcome struct {
	Summary string                    // for the user, if there is something to count
	Renamed map[tei.Siglum]tei.Siglum // old sigla to new
	Freed   map[tei.Siglum]bool       // witnesses that are gone, or read otherwise
	Dropped bool                      // the freed witnesses are gone
	Rebased bool                      // the base text is another
	Base    tei.Siglum                // whose text that is, if it is the whole of one witness's
}

// KeepsAll reports whether the base text and every witness are to read as before, under the same names.
func (o Outcome) KeepsAll() bool { return len(o.Renamed)+len(o.Freed) == 0 && !o.Rebased }

// DependsOnState reports whether who reads what at an entry may differ from one state to another.
func (ed *Edition) DependsOnState(e *Entry) bool {
	if r := e.Within(); r != nil && ed.DependsOnState(r.Entry) {
		return true
	}
	for outer := range ed.Enclosing(e) {
		if ed.Roll(outer, Usual).States {
			return true
		}
	}
	return ed.Roll(e, Usual).States
}

// Answers calls note with what each witness reads at an entry in one state, as it was before the pass.
func (c *Columns) Answers(e *Entry, state State, note func(int, Answer)) {
	c.Fill(e, state)
	readings := c.ed.asRead(e)
	for i, v := range c.Verdicts {
		if v.Standing == Unconcerned && c.ed.readsCopyOf(e, Who{Witness: c.Witnesses[i], State: state}) {
			v = c.ed.Roll(e, state).Of(c.Witnesses[i])
		}
		note(i, v.answer(readings))
	}
}

// RevisedAnswers does the same for the entry as the pass has left it, taken by itself.
func (c *Columns) RevisedAnswers(e *Entry, state State, note func(int, Answer)) {
	readings := c.ed.Readings(e)
	s := c.ed.revised(e, readings)
	defer s.release()
	c.spread(s.sharedRoll(state))
	for i, v := range c.Verdicts {
		note(i, v.answer(readings))
	}
}

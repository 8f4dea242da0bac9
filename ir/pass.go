package ir

import (
	"slices"

	"github.com/teiconv/teiconv/internal/tei"
)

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

// Answers says what each of some witnesses reads at an entry in one state, as it was before the pass.
// It calls note with the index of each witness; the last call for a witness holds.
func (ed *Edition) Answers(e *Entry, state State, witnesses []*tei.WitnessInfo, note func(int, Answer)) {
	roll, readings := ed.Roll(e, state), ed.asRead(e)
	for i, w := range witnesses {
		note(i, roll.Of(w).answer(readings))
	}
	for w, answer := range ed.Exceptions(e, state) {
		if answer.Standing == Unconcerned && ed.readsCopyOf(e, Who{Witness: w, State: state}) {
			continue
		}
		if i := slices.Index(witnesses, w); i >= 0 {
			note(i, answer)
		}
	}
}

// RevisedAnswers does the same for the entry as the pass has left it, taken by itself.
func (ed *Edition) RevisedAnswers(e *Entry, state State, witnesses []*tei.WitnessInfo, note func(int, Answer)) {
	readings := ed.Readings(e)
	s := ed.revised(e, readings)
	defer s.release()
	roll := s.sharedRoll(state)
	for i, w := range witnesses {
		note(i, roll.Of(w).answer(readings))
	}
}

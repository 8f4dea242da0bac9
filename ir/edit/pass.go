package edit

import "github.com/teiconv/teiconv/internal/tei"

// Pass changes an edition between its reader and its writer. It gets the edition freshly read, and knows no linking method.
type Pass struct {
	Name   string // for messages, as the user asked for it; one without a name may find nothing to do
	Needs  Needs
	Repeat bool // it is run until it finds nothing more to do
	Once   bool // it may not be run on its own result
	Last   bool // it is run in the method of the result, whose writer may have made lemmata
	Apply  func(*Editor) error
}

// Run applies the pass, and then sees to what follows from its changes as a whole.
func (p Pass) Run(ed *Editor) error {
	if err := p.Apply(ed); err != nil {
		return err
	}
	if len(ed.adopted) > 0 {
		ed.settlePieces()
	}
	if ed.Outcome.Rebased && !ed.hasLemmata {
		ed.KeepBaseText()
	}
	ed.warnOfUncited()
	return nil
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
	Adrift  map[tei.Siglum]bool       // uncited witnesses whose running text has changed with a lemma
	Dropped bool                      // the freed witnesses are gone
	Rebased bool                      // the base text is another
	Base    tei.Siglum                // whose text that is, if it is the whole of one witness's
}

// KeepsAll reports whether the base text and every witness are to read as before, under the same names.
func (o Outcome) KeepsAll() bool { return len(o.Renamed)+len(o.Freed)+len(o.Adrift) == 0 && !o.Rebased }

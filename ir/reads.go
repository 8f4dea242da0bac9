package ir

import (
	"slices"

	"github.com/teiconv/teiconv/internal/tei"
)

// State is a stage in the writing of a witness.
type State uint8

// The states.
const (
	Usual State = iota // what an editor cites it for: without deleted words, and as the source spells it
	First              // before correction
	Last               // after correction
	Every              // every word that was written
)

// Who is a witness in one of its states. Without a witness it stands for the base text.
type Who struct {
	Witness *tei.WitnessInfo
	State   State
	Hand    string // whose readings to follow where the witness has several

	// Unedited gives the base text as a witness would have it: without the editor's own deletions and corrections.
	Unedited bool
}

// Standing is how a witness stands to an entry.
type Standing uint8

// The standings.
const (
	HasLemma    Standing = iota // it reads the base text, with whatever it has at the entries inside
	HasReading                  // it has another reading, which may be empty
	HasNothing                  // no reading is its own, and there is no lemma to fall back on
	NotExtant                   // it is lost here, or belongs to another text
	Unconcerned                 // the entry lies in a lemma or reading that it does not have
)

// Naming is how an entry comes to speak of a witness.
type Naming uint8

// The namings, from the weakest.
const (
	Unnamed      Naming = iota // it reads what is left for those that are not named
	Required                   // by one of its readings in another entry
	ThroughGroup               // a group of it is named
	ThroughHand                // one of its hands is named or, if it is a hand, its manuscript
	Itself
)

// Answer is what a witness reads at an entry.
type Answer struct {
	Standing Standing
	Named    Naming
	Partly   bool     // it begins, ends or has a lacuna inside the entry
	Uncited  bool     // the editor has not said what it reads: the standing gives only a running text
	Reading  *Reading // whose words it has, or that says it is lost; nil where none is written for it
}

// Reads says what a witness reads at an entry. Every command and every pass asks here, or asks Roll.
func (ed *Edition) Reads(e *Entry, who Who) Answer {
	standing, partly := ed.surroundings(e, who)
	if standing != HasLemma {
		return Answer{Standing: standing}
	}
	v := ed.verdict(e, who)
	v.Uncited = v.Fallback && ed.SilenceAt(e).Hides(who.Witness, v)
	answer := v.answer(ed.Readings(e))
	answer.Partly = partly && answer.Standing != NotExtant
	return answer
}

// Naming returns those of the readings that name a witness in any state: itself, a hand of it, or its manuscript.
func (ed *Edition) Naming(readings []*Reading, w *tei.WitnessInfo) (naming []*Reading) {
	for _, r := range readings {
		if slices.ContainsFunc(ed.Doc.Witnesses().Named(r.Sigla), func(named *tei.WitnessInfo) bool {
			return named == w || named.Manuscript == w || named == w.Manuscript
		}) {
			naming = append(naming, r)
		}
	}
	return naming
}

func (v Verdict) answer(readings []*Reading) Answer {
	a := Answer{Standing: v.Standing, Named: v.Named, Uncited: v.Uncited}
	if v.Index >= 0 && v.Index < len(readings) {
		a.Reading = readings[v.Index]
	}
	return a
}

// verdict is what the entry by itself says of a witness, or of the base text.
func (ed *Edition) verdict(e *Entry, who Who) Verdict {
	s := ed.statement(e)
	defer s.release()
	return s.verdictOrBase(who)
}

func (s *statement) verdictOrBase(who Who) Verdict {
	switch {
	case who.Witness != nil && who.Hand == "" && len(s.claims) > manyReadings:
		return s.lastRoll(who.State).Of(who.Witness)
	case who.Witness != nil:
		return s.verdict(who)
	case who.asksForState() && s.isAnonymous():
		return s.verdict(who)
	case s.base >= 0 || !s.inPlace:
		return Verdict{Standing: HasLemma, Index: s.base}
	case !s.hasBase && len(s.claims) > 0:
		return Verdict{Standing: HasReading, Index: 0}
	}
	return Verdict{Standing: HasNothing, Index: -1}
}

// isAnonymous reports whether no reading has sigla, so that the base text is itself a witness with states.
func (s *statement) isAnonymous() bool {
	return s.hasStates() && !slices.ContainsFunc(s.claims, func(c claim) bool { return c.Sigla != "" })
}

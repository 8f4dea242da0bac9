package ir

import (
	"slices"

	"github.com/teiconv/teiconv/internal/tei"
)

// Supposed is an entry as it might come to be. It goes by the values in its readings and by its
// witDetails, not by lacunae or the entries round it.
type Supposed struct {
	Entry    *Entry
	Readings []*Reading
	HasLem   bool                                      // its lemma is written as a lem
	Keeps    func(detail tei.Node, kind tei.Kind) bool // whether one of the entry's witDetails still holds
	Gained   []GainedDetail
}

// GainedDetail is a witDetail that has come from another entry.
type GainedDetail struct {
	tei.Detail
	After int // the index of the reading that it follows
}

// Answers calls note with what each witness reads at an entry in one state.
// One that has the entry only in a copy of the passage round it counts as concerned.
func (c *Columns) Answers(e *Entry, state State, readsCopy func(*Entry, Who) bool, note func(int, Answer)) {
	c.Fill(e, state)
	readings := c.ed.Readings(e)
	for i, v := range c.Verdicts {
		if v.Standing == Unconcerned && readsCopy(e, Who{Witness: c.Witnesses[i], State: state}) {
			v = c.ed.Roll(e, state).Of(c.Witnesses[i])
			v.Uncited = c.ed.SilenceAt(e).Hides(c.Witnesses[i], v)
		}
		note(i, v.answer(readings))
	}
}

// Suppose calls note with what each witness would read at such an entry.
func (c *Columns) Suppose(entry *Supposed, state State, note func(int, Answer)) {
	s := c.ed.supposed(entry)
	defer s.release()
	c.spread(s.sharedRoll(state))
	c.hide(s.silence())
	for i, v := range c.Verdicts {
		note(i, v.answer(entry.Readings))
	}
}

func (ed *Edition) supposed(entry *Supposed) *statement {
	was, s := ed.statement(entry.Entry), ed.blankStatement(entry.Entry.App)
	defer was.release()
	s.inPlace = was.inPlace
	for i, r := range entry.Readings {
		s.claims = append(s.claims, claim{Attribution: r.Attribution, Nature: r.Nature, as: i})
	}
	s.base = slices.IndexFunc(entry.Readings, (*Reading).IsLemma)
	if entry.HasLem {
		s.lem = s.base
	}
	s.inherit(was, entry.Keeps)
	for _, gained := range entry.Gained {
		s.details = append(s.details, detail{gained.Node, gained.Sigla, gained.Kind, gained.After})
	}
	return s
}

// inherit takes over from the entry as it was the witDetails that still hold, and which reading is a copy of which.
func (s *statement) inherit(was *statement, keeps func(detail tei.Node, kind tei.Kind) bool) {
	s.hasBase = was.hasBase
	for _, old := range was.details {
		if keeps(old.node, old.kind) {
			s.details = append(s.details, detail{old.node, old.sigla, old.kind, s.indexOf(was.node(old.reading))})
		}
	}
	for i, c := range s.claims {
		if !c.Kind.Is(tei.Copy) || was.indexOf(c.Node) < 0 {
			continue
		}
		original := s.indexOf(was.node(was.claims[was.indexOf(c.Node)].as))
		if original >= 0 && original != s.indexOf(c.Node) {
			s.claims[i].as = original
		}
	}
}

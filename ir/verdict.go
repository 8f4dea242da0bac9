package ir

import (
	"slices"

	"github.com/teiconv/teiconv/internal/tei"
)

// Verdict is what an entry, taken by itself, says of a witness.
type Verdict struct {
	Standing Standing
	Named    Naming
	Fallback bool // nothing speaks for it, so it has the lemma or nothing
	Uncited  bool // and that is no testimony. Only Columns say so; of a roll, ask SilenceAt
	Index    int  // of its reading among the entry's, or -1
}

// IsPresent reports whether the witness has the text at the entry, if only to omit it.
func (v Verdict) IsPresent() bool { return v.Standing != NotExtant && v.Standing != Unconcerned }

// leavesBase reports whether the witness has something else than the base text in the entry's range.
func (v Verdict) leavesBase(e *Entry) bool { return v.Standing != HasLemma || e.Supplied }

// verdict applies the rules of docs/who-reads-what.md, in their order.
// Without a witness it answers for those of whom the entry says nothing.
func (s *statement) verdict(who Who) Verdict {
	v, found, passed := s.byName(who)
	if found {
		return v
	}
	if v, agreed := s.byMembers(who); agreed {
		return v
	}
	v = s.byDefault(who.InState())
	if v.Index >= 0 && s.claims[v.Index].Kind.Is(tei.Silence) {
		v = Verdict{Standing: HasNothing, Index: -1}
	}
	v.Fallback = (v.Index < 0 || v.Index == s.lem) && !s.bounds(who.Witness)
	if passed && v.Standing == HasNothing && s.base >= 0 {
		v = s.follow(s.base, Unnamed)
	}
	return s.byLinks(who, v)
}

// bounds reports whether a reading says that the witness begins or ends with the lemma.
func (s *statement) bounds(w *tei.WitnessInfo) bool {
	return w != nil && slices.ContainsFunc(s.claims, func(c claim) bool {
		return c.Kind.Is(tei.Bounds) && slices.Contains(s.ed.Doc.Witnesses().Covered(c.Sigla), w)
	})
}

func (s *statement) follow(index int, named Naming) Verdict {
	if index >= 0 {
		index = s.claims[index].as
	}
	switch {
	case index < 0 && s.inPlace:
		return Verdict{Standing: HasNothing, Named: named, Index: -1}
	case index < 0:
		return Verdict{Standing: HasLemma, Named: named, Index: -1}
	// A loss is that of the witnesses which the reading names, not of those that only fall back on it.
	case s.claims[index].Kind.Is(tei.Lost) && (named != Unnamed || s.claims[index].Sigla == ""):
		return Verdict{Standing: NotExtant, Named: named, Index: index}
	case index == s.base:
		return Verdict{Standing: HasLemma, Named: named, Index: index}
	}
	return Verdict{Standing: HasReading, Named: named, Index: index}
}

// byDefault is for a witness that nothing in the entry names.
func (s *statement) byDefault(who Who) Verdict {
	s.candidates = s.candidates[:0]
	for i, c := range s.claims {
		onlyMarks := c.Kind.Is(tei.Bounds) && i != s.lem && (!s.inPlace || len(s.claims) > 1)
		if !c.Attributed && !onlyMarks {
			s.candidates = append(s.candidates, candidate{Nature: c.Nature, index: i, inherited: i != s.lem})
		}
	}
	hasLemma := s.lem >= 0 || !s.inPlace
	takesFirst := !hasLemma && s.ed.hasOneWitness()
	switch {
	case len(s.candidates) == 0 && takesFirst:
		return s.follow(slices.IndexFunc(s.claims, isTranscription), Unnamed)
	case len(s.candidates) == 1 && (s.lem >= 0 || s.inPlace):
		return s.follow(s.candidates[0].index, Unnamed)
	case len(s.candidates) == 0, !takesFirst && !who.asksForState():
		return s.follow(s.lem, Unnamed)
	}
	// Several readings without sigla are states of the manuscript that is edited, as in
	// <lem><add>red</add></lem><rdg><del>blue</del></rdg>. The lemma is always one of those states.
	if !takesFirst && (s.lem < 0 || s.claims[s.lem].Attributed) {
		s.candidates = append(s.candidates, candidate{index: s.lem})
	}
	c, ok := s.ed.choose(s.candidates, who, !takesFirst)
	if !ok {
		return s.follow(s.lem, Unnamed)
	}
	return s.follow(c.index, Unnamed)
}

// isTranscription holds for a scholar's account of what the one witness has.
func isTranscription(c claim) bool { return c.Sigla == "" && !c.Kind.Is(tei.Conjecture|tei.Bounds) }

// hasOneWitness reports whether the edition is of a single manuscript, whose readings need no sigla.
func (ed *Edition) hasOneWitness() bool {
	count := 0
	for _, w := range ed.Doc.Witnesses().All {
		if w.Manuscript == nil && ed.Doc.Tag(w.Node) != tei.ListWit {
			if count++; count > 1 {
				return false
			}
		}
	}
	return true
}

package ir

import (
	"slices"

	"github.com/teiconv/teiconv/internal/tei"
)

// Form is a way in which an entry without lem could be written.
type Form struct {
	Readings []tei.Attribution // of the entry's own, in any order
	InPlace  bool              // it would stand in place of its lemma
}

// ReadAlike reports whether every witness that is extant and concerned would, in every state, read in that form what it reads now.
func (ed *Edition) ReadAlike(e *Entry, form Form) bool {
	was, s := ed.statement(e), ed.blankStatement(e.App)
	defer was.release()
	defer s.release()
	for i, r := range form.Readings {
		s.claims = append(s.claims, claim{Attribution: r, as: i})
		if old := was.indexOf(r.Node); old >= 0 {
			s.claims[i].Nature = was.claims[old].Nature
		}
	}
	s.base, s.inPlace = s.indexOf(e.Lemma), form.InPlace
	s.inherit(was, func(tei.Node, tei.Kind) bool { return true })
	same := func(old, now Verdict, state State) bool {
		sameReading := old.Standing == now.Standing && was.node(old.Index) == s.node(now.Index)
		return sameReading || was.wordsOf(e, old, state) == s.wordsOf(e, now, state)
	}
	for _, state := range [...]State{Usual, First, Last} {
		old, now := was.sharedRoll(state), s.sharedRoll(state)
		differs := func(w *tei.WitnessInfo) bool {
			if same(old.Of(w), now.Of(w), state) {
				return false
			}
			standing, _ := ed.surroundings(e, Who{Witness: w, State: state})
			return standing == HasLemma && (len(w.Members) == 0 || w.Citations > 0 && ed.Doc.Tag(w.Node) != tei.ListWit)
		}
		othersDiffer := !same(old.Others, now.Others, state) && slices.ContainsFunc(ed.Doc.Individuals(), differs)
		if othersDiffer || slices.ContainsFunc(old.Cited, func(v Vote) bool { return differs(v.Witness) }) {
			return false
		}
		if !old.States {
			break
		}
	}
	return true
}

// wordsOf tells texts apart by the element that holds them: None for no words.
func (s *statement) wordsOf(e *Entry, v Verdict, state State) tei.Node {
	const lost = tei.None - 1
	n := s.node(v.Index)
	if v.Standing == HasLemma {
		n = e.Lemma
	}
	switch {
	case v.Standing == NotExtant:
		return lost
	case v.Index >= 0 && s.claims[v.Index].Kind.Is(tei.Copy), !s.ed.isNothing(e, n, state):
		return n
	}
	return tei.None
}

// isNothing reports whether a witness gets neither words nor markup from a reading, which may be None.
func (ed *Edition) isNothing(e *Entry, reading tei.Node, state State) bool {
	if reading == tei.None {
		return true
	}
	d, content := ed.Doc, ed.Doc.El(reading).Content()
	if reading == e.Lemma && !e.Supplied {
		content = e.Range()
	}
	next := d.NodeFrom(content.Start)
	holdsElement := int(next) < len(d.Elements) && d.El(next).Start < content.End
	if state != Usual && holdsElement && d.IsMark(next) { // a mark is for those who usually have its reading
		holdsElement = d.NodeFrom(content.End) > d.El(next).After
	}
	return !holdsElement && d.TextIn(content, nil) == tei.Nothing
}

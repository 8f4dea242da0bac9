package ir

import (
	"iter"

	"github.com/teiconv/teiconv/internal/tei"
)

// surroundings returns HasLemma if the witness gets as far as the entry, else NotExtant or Unconcerned.
func (ed *Edition) surroundings(e *Entry, who Who) (standing Standing, partly bool) {
	return ed.surroundingsBy(e, who, func(outer *Entry) Verdict { return ed.verdict(outer, who) })
}

// surroundingsBy is told what the witness has at the entries round e.
func (ed *Edition) surroundingsBy(e *Entry, who Who, verdictAt func(*Entry) Verdict) (standing Standing, partly bool) {
	if r := e.Within(); r != nil {
		if standing, partly = ed.surroundingsBy(r.Entry, who, verdictAt); standing != HasLemma {
			return standing, false
		}
		switch host := verdictAt(r.Entry).answer(ed.Readings(r.Entry)); {
		case host.Standing == NotExtant:
			return NotExtant, false
		case host.Reading == nil || host.Reading.Node != r.Node:
			return Unconcerned, false
		case partly:
			return ed.extantInReading(e, who.Witness)
		}
		return HasLemma, false
	}
	if who.Witness == nil {
		return HasLemma, false
	}
	if standing, partly = ed.extantAt(e, who); standing != HasLemma {
		return standing, false
	}
	for outer := range ed.Enclosing(e) {
		if v := verdictAt(outer); v.Standing == NotExtant {
			standing = NotExtant
		} else if v.leavesBase(outer) {
			standing = Unconcerned
		}
	}
	return standing, partly
}

// Exceptions yields the witnesses for which Reads does not simply repeat the roll: those that are not extant in
// the entry or in a part of it, and those that it does not concern.
func (ed *Edition) Exceptions(e *Entry, state State) iter.Seq2[*tei.WitnessInfo, Answer] {
	return func(yield func(*tei.WitnessInfo, Answer) bool) {
		suspects := ed.laidOut().fragmentary
		if ed.IsEnclosed(e) {
			suspects = ed.Doc.Witnesses().All
		}
		var who Who
		rolls := map[*Entry]*Roll{}
		verdictAt := func(outer *Entry) Verdict {
			roll := rolls[outer]
			if roll == nil {
				roll = ed.Roll(outer, state)
				rolls[outer] = roll
			}
			return roll.Of(who.Witness)
		}
		for _, w := range suspects {
			who = Who{Witness: w, State: state}
			standing, partly := ed.surroundingsBy(e, who, verdictAt)
			if standing != HasLemma && !yield(w, Answer{Standing: standing}) {
				return
			}
			if standing == HasLemma && partly && !yield(w, ed.Reads(e, who)) {
				return
			}
		}
	}
}

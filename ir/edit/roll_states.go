package edit

import (
	"slices"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
)

// numberStates is for the witnesses whose states sigla alone cannot tell apart: their readings get a varSeq.
// Witnesses with the same readings in the same states share the numbers.
func (r *roll) numberStates(e *ir.Entry, want answers) {
	views, _ := r.astray(e, want)
	was := slices.Clone(want)
	same := func(a, b ir.Answer) bool { return a.Reading == b.Reading }
	var done []answers
	for _, i := range views {
		own := r.statesOf(was, i)
		isOwn := func(other answers) bool { return slices.EqualFunc(own, other, same) }
		if !r.statesDiffer(own) || own.follow(nil) || slices.ContainsFunc(done, isOwn) {
			continue
		}
		done = append(done, own)
		numbered := r.number(r.views[i].Witness, own)
		for k := range was {
			if heir := numbered[was[k].Reading]; heir != nil && isOwn(r.statesOf(was, k)) {
				want[k] = answerFor(heir)
			}
		}
	}
}

// number returns a reading with a varSeq for each that a witness has. It is a second copy if the reading has a
// number already, or if it is the lem and not what the witness is cited for, which has to come first.
func (r *roll) number(w *tei.WitnessInfo, own answers) map[*ir.Reading]*ir.Reading {
	ed, usual, numbered := r.ed, own[ir.Usual].Reading, map[*ir.Reading]*ir.Reading{}
	for i, reading := range slices.Compact([]*ir.Reading{own[ir.First].Reading, usual, own[ir.Last].Reading}) {
		heir, kind := reading, r.kindOf(reading)
		if reading.Seq != 0 || reading.IsLemma() && reading != usual {
			heir = ed.addLike(reading.Entry, reading, r.wordsOf(reading).Again())
			ed.citeAs(heir, r.spell(heir, []*tei.WitnessInfo{w}))
			r.uncite(reading, w)
			kind = heir.Kind // the witDetails stay with the original
		}
		if reading == usual && kind.Is(tei.Before) && !kind.Is(tei.Main) {
			ed.markAsMain(heir)
		}
		ed.setSequence(heir, i+1)
		numbered[reading] = heir
	}
	return numbered
}

// wordsOf returns the content of a reading; for a lem that only quotes the base text, that text.
func (r *roll) wordsOf(reading *ir.Reading) Content {
	if reading.IsLemma() && !reading.Entry.InPlace {
		return r.ed.quotation(reading.Entry)
	}
	return r.ed.ContentOf(reading)
}

// kindOf adds to the kind of a reading the states that witDetails give it.
func (r *roll) kindOf(reading *ir.Reading) tei.Kind {
	kind := reading.Kind
	for _, detail := range r.ed.details(reading.Entry) {
		if detail.Reading == reading.Node && detail.Kind.IsState() {
			kind |= detail.Kind
		}
	}
	return kind
}

// qualifyDetails is the last resort. A witDetail that tells of a correction outranks any varSeq, so those that
// lead a witness astray are said to be true only in part. It reports whether there were any.
func (r *roll) qualifyDetails(e *ir.Entry, want answers) (found bool) {
	views, now := r.astray(e, want)
	for _, detail := range r.ed.details(e) {
		misleads := slices.ContainsFunc(views, func(i int) bool { return now[i].Reading != nil && now[i].Reading.Node == detail.Reading })
		if misleads && detail.Kind.IsState() {
			r.ed.qualify(detail)
			found = true
		}
	}
	return found
}

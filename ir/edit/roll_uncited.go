package edit

import (
	"slices"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
)

// keepUncited sees to the witnesses that were uncited at an entry which has changed. A lemma without any
// attribution would be theirs, so it gets its own witnesses, or else is marked as nobody's.
func (r *roll) keepUncited(e *ir.Entry, want answers) {
	if !slices.ContainsFunc(want, func(a ir.Answer) bool { return a.Uncited }) {
		return
	}
	ed, now := r.ed, r.keepNothing(e, want)
	seeming := false
	for i := range want {
		seeming = seeming || want[i].Uncited && !now[i].Uncited
	}
	if lemma := ed.LemmaOf(e); seeming && ed.hasLem(e) && lemma.Sigla == "" && !holdsExtent(ed, lemma) {
		if r.cite(lemma, r.followers(lemma, want)...); !r.isAttested(lemma, want) {
			ed.markAs(lemma, "unattested")
		}
		r.tryRestore(e, want)
		now = r.recall(e)
	}
	r.noteUncited(e, want, now)
}

// keepNothing is for an entry that has got its first lem. The uncited witnesses that had no words there would now have
// those, so it gets an empty reading which they follow, and which is no testimony. It returns what all read then.
func (r *roll) keepNothing(e *ir.Entry, want answers) answers {
	now := r.recall(e)
	for i, a := range want {
		if a.Uncited && a.Standing == ir.HasNothing && now[i].Standing == ir.HasLemma && !r.agrees(a, now[i]) {
			silence := r.ed.addReading(e, nil)
			r.ed.describe(silence, "type", "uncited")
			silence.Kind = tei.Silence
			r.tryRestore(e, want)
			return r.recall(e)
		}
	}
	return now
}

func (r *roll) isAttested(lemma *ir.Reading, all answers) bool {
	return slices.ContainsFunc(all, func(a ir.Answer) bool { return a.Reading == lemma && !a.Uncited })
}

// noteUncited notes the uncited witnesses that now have another running text, or seem to have a reading.
func (r *roll) noteUncited(e *ir.Entry, was, now answers) {
	for i, who := range r.views {
		if was[i].Uncited && !r.agrees(was[i], now[i]) {
			free(who.Witness, r.ed.Outcome.Adrift)
		}
		if was[i].Uncited && !now[i].Uncited && now[i].Named == ir.Unnamed && who.State == ir.Usual {
			r.ed.seeming.Add(who.Witness, e.App)
		}
	}
}

func (ed *Editor) warnOfUncited() {
	ed.seeming.Warn(ed.Edition, diag.UncitedWitness, "witnesses that were uncited now seem to agree with the lemma (%s); "+
		"keep the source for stemma work, or name them where their readings are known")
	if ed.roll != nil {
		ed.WarnOfOutranked(ed.roll.witnesses)
	}
}

// WarnOfNamed says whom NameAll has left out, and whom it has named though no reading did.
func (ed *Editor) WarnOfNamed() {
	ed.leftOut.Warn(ed.Edition, diag.UncitedWitness, "the apparatus does not say what some witnesses read (%s), "+
		"so they are not named there; name them, or see --silence")
	if ed.Revised() {
		ed.WarnOfUncollated(ed.Doc.Individuals(), &ed.leftOut)
	}
}

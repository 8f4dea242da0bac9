package edit

import (
	"slices"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
)

type witnessSet = map[*tei.WitnessInfo]bool

// Remove takes readings out of an entry. Their witnesses join the reading that heir gives, or for nil the
// base text, and so their texts change. An entry that is left without a variant gives way to its lemma.
func (ed *Editor) Remove(e *ir.Entry, readings []*ir.Reading, heir func(*ir.Reading) *ir.Reading) {
	roll, freed := ed.rollAt(e), ed.Outcome.Freed
	answers := roll.prepare(e)
	if e.InPlace && e.Within() == nil && ed.hasLemmata {
		roll.giveLemma(e, answers)
	}
	for _, r := range readings {
		head := heir(r)
		for _, w := range ed.Doc.Witnesses().Covered(r.Sigla) {
			free(w, freed)
		}
		for i := range answers {
			if answers[i].Reading == r {
				answers[i] = answerFor(head)
				free(roll.views[i].Witness, freed)
			}
		}
		if head != nil && head.Sigla != "" {
			roll.cite(head, ed.Doc.Witnesses().Named(r.Sigla)...)
		}
		ed.removeReading(r, keepNotes)
	}
	if !roll.giveWay(e, answers) {
		roll.restore(e, answers)
	}
}

// Drop takes witnesses out of the edition, with their declarations and the readings that only they have.
// It returns how many witnesses stay, and how many entries had no other variant. If none would stay, it does nothing.
func (ed *Editor) Drop(gone map[*tei.WitnessInfo]bool) (kept, givenUp int) {
	d, goes := ed.Doc, func(w *tei.WitnessInfo) bool { return gone[w] }
	ed.Outcome.Dropped = true
	for w := range gone {
		if gone[w] {
			free(w, ed.Outcome.Freed)
		}
	}
	settleGroups(d, gone)
	if kept = len(slices.DeleteFunc(d.Individuals(), goes)); kept == 0 {
		return 0, 0
	}
	citing := map[*ir.Reading]bool{}
	var touched []*ir.Entry
	for e := range ed.All() {
		before := len(citing)
		for _, r := range ed.Readings(e) {
			if slices.ContainsFunc(d.Witnesses().Named(r.Sigla), goes) {
				citing[r] = true
			}
		}
		hasDetail := slices.ContainsFunc(d.Details(e.App, nil), func(detail tei.Detail) bool {
			return slices.ContainsFunc(d.Witnesses().Named(detail.Sigla), goes)
		})
		if len(citing) > before || hasDetail && len(ed.Readings(e)) == 0 {
			touched = append(touched, e)
		}
	}
	ed.Recite(leavingOut(goes))
	for _, e := range touched {
		if ed.rollAt(e).shed(e, citing); ed.GivenUp(e) {
			givenUp++
		}
	}
	if kept == 1 {
		// An edition's only witness would read the first reading of an entry without lem.
		for _, e := range ed.Changeable() {
			ed.keepLemma(e)
		}
	}
	ed.undeclare(gone)
	return kept, givenUp
}

// settleGroups keeps the siglum of a group or a manuscript as long as it stands for a member or a
// hand that stays, and takes a mere group out with its last member.
func settleGroups(d *tei.Document, gone witnessSet) {
	all, stays := d.Witnesses().All, func(w *tei.WitnessInfo) bool { return !gone[w] }
	for _, w := range all {
		gone[w] = gone[w] || d.Tag(w.Node) == tei.ListWit && len(w.Members) > 0
	}
	for changed := true; changed; {
		changed = false
		for _, w := range all {
			if gone[w] && (slices.ContainsFunc(w.Members, stays) || slices.ContainsFunc(w.Hands, stays)) {
				gone[w], changed = false, true
			}
		}
	}
}

// free lets a witness's text change, and with it those of its manuscript and its groups.
func free(w *tei.WitnessInfo, freed map[tei.Siglum]bool) {
	if w == nil || freed[w.Siglum] {
		return
	}
	freed[w.Siglum] = true
	free(w.Manuscript, freed)
	for _, group := range w.Groups {
		free(group, freed)
	}
}

// shed removes the readings that have lost their last witness. The lemma and conjectures stay.
func (roll *roll) shed(e *ir.Entry, citing map[*ir.Reading]bool) {
	ed, answers := roll.ed, roll.prepare(e)
	removed := len(ed.Readings(e)) == 0 && !ed.isSpared(e)
	for _, r := range slices.Clone(ed.Readings(e)) {
		if citing[r] && r.Sigla == "" && ed.Doc.WitElement(r.Node) != tei.None {
			ed.RemoveElement(ed.Doc.WitElement(r.Node)) // it would speak in place of the attribute
		}
		if citing[r] && r.Sigla == "" && !r.IsLemma() && !ed.hasAuthor(r) && !r.Kind.Is(tei.Conjecture) && !answers.follow(r) {
			// Even a spared entry loses the siglum: left in the edition, that witness would seem to agree everywhere else.
			if removed = !ed.isSpared(e); removed {
				ed.removeReading(r, removeNotes)
			} else {
				ed.disown(r, ed.Doc.OwnSigla(r.Node))
			}
		}
	}
	if removed && roll.giveWay(e, answers) {
		return
	}
	if e.InPlace && e.Within() == nil && ed.hasLemmata {
		roll.giveLemma(e, answers)
	}
	roll.restore(e, answers)
}

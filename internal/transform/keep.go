package transform

import (
	"errors"
	"fmt"
	"slices"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
)

type witnessSet = map[*tei.WitnessInfo]bool

// keep takes out all witnesses but these.
func keep(sigla []tei.Siglum) ir.Pass {
	return ir.Pass{Apply: func(ed *ir.Edition) (ir.Outcome, error) {
		kept, err := standFor(ed.Doc, sigla)
		if err != nil {
			return ir.Outcome{}, err
		}
		gone := witnessSet{}
		for _, w := range ed.Doc.Witnesses().All {
			gone[w] = !kept[w]
		}
		return takeOut(ed, gone)
	}}
}

// drop takes out these witnesses.
func drop(sigla []tei.Siglum) ir.Pass {
	return ir.Pass{Apply: func(ed *ir.Edition) (ir.Outcome, error) {
		gone, err := standFor(ed.Doc, sigla)
		if err != nil {
			return ir.Outcome{}, err
		}
		return takeOut(ed, gone)
	}}
}

// standFor returns the witnesses with these sigla, their hands, and the members of those that are groups.
func standFor(d *tei.Document, sigla []tei.Siglum) (witnessSet, error) {
	set := witnessSet{}
	var add func(*tei.WitnessInfo)
	add = func(w *tei.WitnessInfo) {
		if !set[w] {
			set[w] = true
			for _, part := range slices.Concat(w.Members, w.Hands) {
				add(part)
			}
		}
	}
	for _, siglum := range sigla {
		w, err := d.FindWitness(siglum)
		if err != nil {
			return nil, err
		}
		add(w)
	}
	return set, nil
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

func takeOut(ed *ir.Edition, gone witnessSet) (ir.Outcome, error) {
	d, outcome := ed.Doc, ir.Outcome{Freed: map[tei.Siglum]bool{}, Dropped: true}
	for w, goes := range gone {
		if goes {
			free(w, outcome.Freed)
		}
	}
	settleGroups(d, gone)
	stay := slices.DeleteFunc(d.Individuals(), func(w *tei.WitnessInfo) bool { return gone[w] })
	if len(stay) == 0 {
		return outcome, errors.New("no witness would be left")
	}
	roll, citing := newRoll(ed, outcome.Freed), map[*ir.Reading]bool{}
	var touched []*ir.Entry
	for e := range ed.All() {
		for _, r := range ed.Readings(e) {
			citing[r] = slices.ContainsFunc(d.Witnesses().Named(r.Sigla), func(w *tei.WitnessInfo) bool { return gone[w] })
			if !citing[r] {
				delete(citing, r)
			} else if len(touched) == 0 || touched[len(touched)-1] != e {
				touched = append(touched, e)
			}
		}
	}
	baseGoes := slices.ContainsFunc(d.Individuals(), func(w *tei.WitnessInfo) bool { return gone[w] && givesBaseText(ed, w) })
	ed.Recite(func(written string, w *tei.WitnessInfo) string {
		if gone[w] {
			return ""
		}
		return written
	})
	ed.Undeclare(gone)
	given := 0
	for _, e := range touched {
		roll.at(e).shed(e, citing, baseGoes)
		if e.GivenUp() {
			given++
		}
	}
	roll.keepBaseText(baseGoes)
	outcome.Summary = fmt.Sprintf("%d of %d witnesses kept; %s had no other variant", len(stay), len(d.Individuals()), diag.Count(given, "entry"))
	return outcome, nil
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
func (roll *roll) shed(e *ir.Entry, citing map[*ir.Reading]bool, baseGoes bool) {
	ed, answers := roll.ed, roll.prepare(e)
	removed := false
	for _, r := range slices.Clone(ed.Readings(e)) {
		if citing[r] && r.Sigla == "" && !r.IsLemma() && !ed.HasAuthor(r) && !r.Kind.Is(tei.Conjecture) && !answers.follow(r) {
			ed.RemoveReading(r, ir.RemoveNotes)
			removed = true
		}
	}
	if removed && roll.giveWay(e, answers) {
		return
	}
	if e.InPlace && e.Within() == nil && (baseGoes || roll.hasLemmata) {
		roll.giveLemma(e, answers)
	}
	roll.restore(e, answers)
}

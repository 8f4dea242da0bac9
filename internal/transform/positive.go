package transform

import (
	"slices"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
)

// positive names every witness that is extant and concerned, once, by its own siglum, in the order of the list.
var positive = ir.Pass{Needs: ir.NeedsPlaces, Apply: func(ed *ir.Edition) (ir.Outcome, error) {
	d, roll := ed.Doc, newRoll(ed, nil)
	// A witness that is named for the first time might be taken for the one that gives the base text.
	newlyCited := slices.ContainsFunc(d.Individuals(), func(w *tei.WitnessInfo) bool { return w.Node != tei.None && !d.CitedIn(0)[w] })
	crossing := crossings(ed)
	for e := range ed.All() {
		if !e.Unplaced() && len(ed.Readings(e)) > 0 {
			roll.at(e).nameAll(e, crossing[e])
		}
	}
	roll.keepBaseText(newlyCited && ed.Revised())
	return ir.Outcome{}, nil
}}

func (roll *roll) nameAll(e *ir.Entry, crossing []*ir.Entry) {
	ed, answers := roll.ed, roll.call(e)
	if slices.ContainsFunc(answers, func(a ir.Answer) bool { return a.Reading == nil && isPresent(a) }) {
		if ed.LemmaOf(e) == nil && (!e.InPlace || e.Within() == nil) || roll.hasLemmata && e.Within() == nil {
			roll.giveLemma(e, answers)
		}
		for i, a := range answers {
			if a.Reading == nil && isPresent(a) {
				answers[i] = answerFor(roll.readingFor(e, a))
			}
		}
	}
	if base := ed.LemmaOf(e); base != nil && base.Sigla == "" && roll.hasLemmata && e.Within() == nil {
		roll.giveLemma(e, answers) // it gives the base text only as long as it has no sigla
	}
	readings := ed.Readings(e)
	was := make([]tei.Sigla, len(readings))
	for i, r := range readings {
		was[i] = r.Sigla
		if r.Kind.Is(tei.Bounds) && r.Sigla == "" {
			continue // its marks are nobody's, and would become theirs
		}
		if sigla := roll.witnessesOf(r, answers, crossing); sigla != "" {
			ed.CiteItself(r, sigla)
		}
	}
	roll.unnameWhereWrong(e, answers, was)
}

// witnessesOf lists those that have a reading, and those that the editor has named for it by their own sigla.
func (roll *roll) witnessesOf(r *ir.Reading, answers answers, crossing []*ir.Entry) tei.Sigla {
	named, beside := roll.ed.Doc.Witnesses().Named(r.Sigla), roll.namedBeside(r)
	var marked witnessSet // those that a group names for a mark of extent need their own sigla, though they lack the reading
	if holdsExtent(roll.ed, r) {
		marked = roll.namedBy(r)
	}
	witnesses := roll.scratch[:0]
	for i, a := range answers {
		w := roll.views[i].Witness
		if len(witnesses) > 0 && witnesses[len(witnesses)-1] == w {
			continue
		}
		has := marked[w] && len(w.Groups) > 0
		if a.Reading == r {
			lacksPart := r.IsLemma() && roll.departsAt(crossing, i)
			has = !lacksPart && !slices.Contains(beside, w)
		}
		if has && roll.isNamedEverywhere(w) || slices.Contains(named, w) {
			witnesses = append(witnesses, w)
		}
	}
	roll.scratch = witnesses
	return roll.spell(r, witnesses)
}

// isNamedEverywhere holds for all but the hands that have no place of their own in the witness list.
func (roll *roll) isNamedEverywhere(w *tei.WitnessInfo) bool {
	return w.Manuscript == nil || w.Node != tei.None && roll.ed.Doc.Value(w.Node, "corresp") == ""
}

// departsAt reports whether a witness has a reading at one of the entries. It then lacks a part of a lemma that crosses them.
func (roll *roll) departsAt(entries []*ir.Entry, view int) bool {
	return slices.ContainsFunc(entries, func(e *ir.Entry) bool { return roll.ed.Reads(e, roll.views[view]).Standing == ir.HasReading })
}

// crossings returns, for each entry, those whose lemmata share some text with its own without lying in it or round it.
func crossings(ed *ir.Edition) map[*ir.Entry][]*ir.Entry {
	found := map[*ir.Entry][]*ir.Entry{}
	var open []*ir.Entry
	for _, e := range ed.Entries {
		open = slices.DeleteFunc(open, func(earlier *ir.Entry) bool { return earlier.To <= e.From })
		for _, earlier := range open {
			if earlier.To < e.To && ed.TextIn(tei.Span{Start: e.From, End: earlier.To}) == tei.Something {
				found[e], found[earlier] = append(found[e], earlier), append(found[earlier], e)
			}
		}
		if !e.InPlace {
			open = append(open, e)
		}
	}
	return found
}

// unnameWhereWrong takes back the new citations of each witness that would now read something else in some state.
func (roll *roll) unnameWhereWrong(e *ir.Entry, answers answers, was []tei.Sigla) {
	ed := roll.ed
	astray, _ := roll.astray(e, answers)
	if len(astray) == 0 {
		return
	}
	for _, i := range astray {
		w := roll.views[i].Witness
		for k, r := range ed.Readings(e) {
			if !slices.Contains(ed.Doc.Witnesses().Named(was[k]), w) {
				roll.uncite(r, w)
			}
		}
	}
	roll.restore(e, answers)
}

// namedBeside returns the witnesses that have a reading already by another that stands for it: a copy, or a mere witStart.
func (roll *roll) namedBeside(r *ir.Reading) (witnesses []*tei.WitnessInfo) {
	d := roll.ed.Doc
	for _, other := range roll.ed.Readings(r.Entry) {
		isBound, isCopy := other.Kind.Is(tei.Bounds) && r.IsLemma(), other.Kind.Is(tei.Copy) && d.CopyTarget(other.Node) == r.Node
		if other != r && (isBound || isCopy) {
			witnesses = append(witnesses, d.Witnesses().Named(other.Sigla)...)
		}
	}
	return witnesses
}

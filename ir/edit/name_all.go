package edit

import (
	"slices"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
)

// NameAll names every witness that is extant, concerned and not uncited at an entry: once, by its own siglum, in
// the order of the list.
func (ed *Editor) NameAll(e *ir.Entry) {
	if ed.crossings == nil {
		ed.crossings = crossings(ed)
	}
	for _, piece := range ed.Chain(e) {
		if !piece.Unplaced() && len(ed.Readings(piece)) > 0 {
			ed.rollAt(piece).nameAll(piece, ed.crossings[piece])
		}
	}
}

// Unname takes witnesses off an entry's lem, unless one of them would then read something else.
func (ed *Editor) Unname(e *ir.Entry, goes func(*tei.WitnessInfo) bool) {
	for _, piece := range ed.Chain(e) {
		lemma := ed.LemmaOf(piece)
		if lemma == nil || !ed.canLoseSigla(lemma) {
			continue
		}
		roll := ed.rollAt(piece)
		answers, sigla, silence := slices.Clone(roll.recall(piece)), lemma.Sigla, ed.Silence
		ed.Silence = ir.Agrees // as it will, whatever the habit was
		ed.citeAs(lemma, ed.without(sigla, goes))
		if astray, now := roll.astray(piece, answers); len(astray) > 0 {
			ed.citeAs(lemma, sigla)
		} else if lemma.Sigla == "" {
			roll.noteUncited(piece, answers, now)
		}
		ed.Silence = silence
	}
}

// canLoseSigla reports whether the sigla of a lemma say no more than who has it.
func (ed *Editor) canLoseSigla(lemma *ir.Reading) bool {
	d := ed.Doc
	hasOwnSigla := d.Tag(lemma.Node) == tei.Lem && ed.attributeOf(lemma, "wit") != ""
	if !hasOwnSigla || isInCitingGroup(d, lemma) || ed.DecidesExtent(lemma.Entry) {
		return false
	}
	// A mark of extent holds for the sigla of its reading, and so does a require in another entry.
	return !holdsExtent(ed, lemma) && ed.LinkedWith(lemma.Entry) == nil && !isCitedTwice(ed, lemma)
}

func (roll *roll) nameAll(e *ir.Entry, crossing []*ir.Entry) {
	ed, answers := roll.ed, roll.call(e)
	for i, a := range answers {
		if a.Uncited && roll.views[i].State == ir.Usual && !ir.IsLaterPiece(ed.Doc, e.App) {
			ed.leftOut.Add(roll.views[i].Witness, e.App)
		}
	}
	lacksReading := func(a ir.Answer) bool { return a.Reading == nil && isPresent(a) && !a.Uncited }
	if slices.ContainsFunc(answers, lacksReading) {
		if ed.LemmaOf(e) == nil && (!e.InPlace || e.Within() == nil) || roll.ed.hasLemmata && e.Within() == nil {
			roll.giveLemma(e, answers)
		}
		for i, a := range answers {
			if lacksReading(a) {
				answers[i] = answerFor(roll.readingFor(e, a))
			}
		}
	}
	if base := ed.LemmaOf(e); base != nil && base.Sigla == "" && roll.ed.hasLemmata && e.Within() == nil {
		roll.giveLemma(e, answers) // it gives the base text only as long as it has no sigla
	}
	readings := ed.Readings(e)
	was := make([]tei.Sigla, len(readings))
	for i, r := range readings {
		was[i] = r.Sigla
		if r.Sigla == "" && onlyBreaksOff(ed, r) {
			continue // its marks are nobody's, and would become theirs
		}
		if sigla := roll.witnessesOf(r, answers, crossing); sigla != "" {
			ed.citeItself(r, sigla)
		}
	}
	if !roll.namesEachOnce(answers) {
		roll.unnameWhereWrong(e, answers, was)
	}
}

// namesEachOnce reports whether every witness has just been named for its only reading, so that none can be astray.
func (roll *roll) namesEachOnce(all answers) bool {
	for i, a := range all {
		if matters(a) && (a.Uncited || a.Reading == nil || a.Reading.Kind != 0 || !roll.isNamedEverywhere(roll.views[i].Witness)) {
			return false
		}
	}
	return len(roll.states) == 1
}

// witnessesOf lists those that have a reading, and those that the editor has named for it by their own sigla.
func (roll *roll) witnessesOf(r *ir.Reading, answers answers, crossing []*ir.Entry) tei.Sigla {
	named, beside := roll.ed.Doc.Witnesses().Named(r.Sigla), roll.namedBeside(r)
	var marked witnessSet // those that a group names for a mark of extent need their own sigla, though they lack the reading
	if holdsExtent(roll.ed, r) {
		marked = roll.namedBy(r)
	}
	witnesses, isNamed := roll.ed.scratch[:0], roll.mark(named)
	for i, a := range answers {
		w := roll.views[i].Witness
		if len(witnesses) > 0 && witnesses[len(witnesses)-1] == w {
			continue
		}
		has := marked[w] && len(w.Groups) > 0
		if a.Reading == r && !a.Uncited && !roll.isToldByHands(answers, i) {
			lacksPart := r.IsLemma() && roll.departsAt(crossing, i)
			has = !lacksPart && !slices.Contains(beside, w)
			answers[i].Uncited = lacksPart && !isNamed(w) // and so it stays unnamed
		}
		if has && roll.isNamedEverywhere(w) || isNamed(w) {
			witnesses = append(witnesses, w)
		}
	}
	roll.ed.scratch = witnesses
	return roll.spell(r, witnesses)
}

// isToldByHands reports whether a view is an earlier or later state of a manuscript that the entry cites by its hands.
// Other tools take a siglum at two readings for a witness that is missing.
func (roll *roll) isToldByHands(all answers, view int) bool {
	who := roll.views[view]
	return who.State != ir.Usual && who.Witness.Manuscript == nil &&
		slices.ContainsFunc(roll.statesOf(all, view), func(a ir.Answer) bool { return a.Named == ir.ThroughHand })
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
func crossings(ed *Editor) map[*ir.Entry][]*ir.Entry {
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
	astray, now := roll.astray(e, answers)
	for i, a := range answers {
		if a.Uncited && a.Named == ir.Unnamed && now[i].Named != ir.Unnamed {
			astray = append(astray, i) // its siglum, meant for another state, would speak for this one too
		}
	}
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

// isInCitingGroup reports whether a reading would get its group's sigla in place of its own.
func isInCitingGroup(d *tei.Document, r *ir.Reading) bool {
	for n := d.Parent(r.Node); d.Tag(n) == tei.RdgGrp; n = d.Parent(n) {
		if d.OwnSigla(n) != "" {
			return true
		}
	}
	return d.WitElement(r.Node) != tei.None
}

// isCitedTwice reports whether one of the lemma's witnesses has another reading too, as in another hand.
func isCitedTwice(ed *Editor, lemma *ir.Reading) bool {
	named := ed.Doc.Witnesses().Named
	return slices.ContainsFunc(ed.Readings(lemma.Entry), func(r *ir.Reading) bool {
		return !r.IsLemma() && slices.ContainsFunc(named(r.Sigla), func(w *tei.WitnessInfo) bool { return slices.Contains(named(lemma.Sigla), w) })
	})
}

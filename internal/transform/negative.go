package transform

import (
	"slices"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
)

// negative takes the sigla off each lemma, where that changes nothing.
var negative = ir.Pass{Apply: func(ed *ir.Edition) (ir.Outcome, error) {
	d, roll := ed.Doc, newRoll(ed, nil)
	known := knownWithoutLemmata(ed)
	for e := range ed.All() {
		lemma := ed.LemmaOf(e)
		if lemma == nil || d.Tag(lemma.Node) != tei.Lem || ed.Attribute(lemma, "wit") == "" || holdsExtent(ed, lemma) || isInCitingGroup(d, lemma) || ed.LinkedWith(e) != nil {
			continue
		}
		roll := roll.at(e)
		answers, sigla := slices.Clone(roll.recall(e)), lemma.Sigla
		// A witness that nothing else names would vanish from the edition, so it keeps one citation.
		rest := ed.Respelled(sigla, func(written string, w *tei.WitnessInfo) string {
			if known[w] {
				return ""
			}
			return written
		})
		ed.Cite(lemma, rest)
		if astray, _ := roll.astray(e, answers); len(astray) > 0 || isCitedTwice(ed, e, sigla) {
			ed.Cite(lemma, sigla)
		}
		for _, w := range d.Witnesses().Named(lemma.Sigla) {
			known[w] = true
		}
	}
	return ir.Outcome{}, nil
}}

// knownWithoutLemmata returns the witnesses that are declared, or cited for some other reading.
func knownWithoutLemmata(ed *ir.Edition) witnessSet {
	known := witnessSet{}
	for _, w := range ed.Doc.Witnesses().All {
		known[w] = w.Node != tei.None && len(w.Hands) == 0
	}
	for e := range ed.All() {
		for _, r := range ed.Readings(e) {
			for _, w := range ed.Doc.Witnesses().Named(r.Sigla) {
				known[w] = known[w] || !r.IsLemma()
			}
		}
	}
	return known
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
func isCitedTwice(ed *ir.Edition, e *ir.Entry, lemma tei.Sigla) bool {
	named := ed.Doc.Witnesses().Named
	return slices.ContainsFunc(ed.Readings(e), func(r *ir.Reading) bool {
		return !r.IsLemma() && slices.ContainsFunc(named(r.Sigla), func(w *tei.WitnessInfo) bool { return slices.Contains(named(lemma), w) })
	})
}

package transform

import (
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir/edit"
)

// negative takes the sigla off each lemma, where that changes nothing.
var negative = edit.Pass{Last: true, Apply: func(ed *edit.Editor) error {
	known := knownWithoutLemmata(ed)
	for _, e := range ed.WholeEntries() {
		// A witness that nothing else names would vanish from the edition, so it keeps one citation.
		ed.Unname(e, func(w *tei.WitnessInfo) bool { return known[w] })
		if lemma := ed.LemmaOf(e); lemma != nil {
			for _, w := range ed.Doc.Witnesses().Named(lemma.Sigla) {
				known[w] = true
			}
		}
	}
	return nil
}}

// knownWithoutLemmata returns the witnesses that are declared, or cited for some other reading.
func knownWithoutLemmata(ed *edit.Editor) witnessSet {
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

package ir

import (
	"slices"

	"github.com/teiconv/teiconv/internal/tei"
)

// holders returns the witnesses that a mark of extent holds for, without the groups and hands that they imply.
func (ed *Edition) holders(mark tei.Node) []*tei.WitnessInfo {
	if ed.markHolders == nil {
		ed.markHolders = map[tei.Node][]*tei.WitnessInfo{}
		for _, w := range ed.Fragmentary() {
			for _, m := range ed.MarksOf(w) {
				ed.markHolders[m.Node] = append(ed.markHolders[m.Node], w)
			}
		}
		for n, all := range ed.markHolders {
			ed.markHolders[n] = slices.DeleteFunc(slices.Clone(all), func(w *tei.WitnessInfo) bool {
				return ed.Doc.IsMereGroup(w) || slices.Contains(all, w.Manuscript)
			})
		}
	}
	return ed.markHolders[mark]
}

// keepMarks is for a reading that gets other sigla. A mark in it that has none of its own would
// then hold for other witnesses, so it is given those that it has held for.
func (ed *Edition) keepMarks(r *Reading, sigla tei.Sigla) {
	d := ed.Doc
	if r.Node == tei.None || d.El(r.Node).After == r.Node+1 || !d.Uses(tei.Extent) {
		return
	}
	named := d.Witnesses().Named(sigla)
	for _, mark := range d.Marks(r.Node) {
		holders := ed.holders(mark)
		same := len(holders) == len(named) && !slices.ContainsFunc(holders, func(w *tei.WitnessInfo) bool { return !slices.Contains(named, w) })
		if len(holders) > 0 && !same && ed.attribute(mark, "wit") == "" && !ed.removed[mark] {
			ed.SetAttribute(mark, "wit", string(ed.Spell(holders, "")))
		}
	}
}

package edit

import (
	"slices"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
)

// holders returns the witnesses that a mark of extent holds for, without the groups and hands that they imply.
func (ed *Editor) holders(mark tei.Node) []*tei.WitnessInfo {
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
func (ed *Editor) keepMarks(r *ir.Reading, sigla tei.Sigla) {
	d := ed.Doc
	if r.Node == tei.None || d.El(r.Node).After == r.Node+1 || !d.Uses(tei.Extent) {
		return
	}
	named := d.Witnesses().Named(sigla)
	for _, mark := range d.Marks(r.Node) {
		holders := ed.holders(mark)
		same := len(holders) == len(named) && !slices.ContainsFunc(holders, func(w *tei.WitnessInfo) bool { return !slices.Contains(named, w) })
		if len(holders) > 0 && !same && ed.attribute(mark, "wit") == "" && !ed.removed[mark] {
			ed.SetAttribute(mark, "wit", string(ed.spellSigla(holders, "")))
			ed.settleBoundsOf(r)
		}
	}
}

// nameMarks gives the marks in a reading sigla of their own, for when it is about to lose its sigla.
func (ed *Editor) nameMarks(r *ir.Reading) { ed.keepMarks(r, "") }

// settleBoundsOf moves a witEnd that stands before the words of its reading to their end, where it is
// meant, and a witStart the other way. Only in a whole reading is such a mark understood.
func (ed *Editor) settleBoundsOf(r *ir.Reading) {
	d := ed.Doc
	if ed.rewritten[r] != nil || r.Sigla == "" || !d.Uses(tei.Extent) || !ed.HasWords(ed.ContentOf(r)) {
		return
	}
	for _, n := range d.Marks(r.Node) {
		isBound := d.Tag(n) == tei.WitStart || d.Tag(n) == tei.WitEnd
		if !isBound || d.OwnSigla(n) != "" || !ed.StandsAtWrongEnd(n, r.Node) {
			continue
		}
		whole, mark := d.El(r.Node).Content(), d.El(n).Span()
		words := slices.Concat(Source(span{Start: whole.Start, End: mark.Start}), Source(span{Start: mark.End, End: whole.End}))
		if d.Resumes(n) {
			ed.setContent(r, append(Source(mark), words...))
		} else {
			ed.setContent(r, append(words, Source(mark)...))
		}
	}
}

// withoutRepeatedMarks returns content whose second copies have no marks of extent.
func (ed *Editor) withoutRepeatedMarks(c Content) (bare Content) {
	d := ed.Doc
	for _, part := range c {
		for n := d.NodeFrom(part.Source.Start); part.Repeated && int(n) < len(d.Elements) && d.El(n).End <= part.Source.End; n++ {
			if d.Tag(n) == tei.Note {
				n = d.El(n).After - 1 // a second copy lacks it anyway
			} else if d.Is(n, tei.Extent) {
				bare = append(bare, Part{Source: span{Start: part.Source.Start, End: d.El(n).Start}, Repeated: true})
				part.Source.Start = d.El(n).End
			}
		}
		bare = append(bare, part)
	}
	return bare
}

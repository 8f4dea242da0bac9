package psm

import (
	"github.com/teiconv/teiconv/convert/internal/conversion"
	"github.com/teiconv/teiconv/convert/internal/rewrite"
	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/splice"
	"github.com/teiconv/teiconv/ir"
)

type writer struct {
	rewrite.Writer
	pieces    []ir.Piece
	base      *ir.Copier
	stems     map[*ir.Entry]string // of the ids of a split entry's pieces
	lastSplit int
	idSuffix  string
}

// Plan nests the entries of ed, and returns the function that writes the segmented document.
func Plan(ed *ir.Edition, t *conversion.Task) func(*splice.Writer) {
	strictness := ir.Valid
	if t.Back {
		strictness = ir.Restored
	}
	w := &writer{Writer: rewrite.Writer{Edition: ed, Task: t}, pieces: ed.Nest(strictness), stems: map[*ir.Entry]string{}, idSuffix: ed.IDSuffix()}
	for i, p := range w.pieces {
		e := p.Entry
		if e.Split() != nil && p.Part == 0 {
			w.Redirect(e.App, ir.PartID(w.stem(e), len(e.Split().Ranges)-1))
		}
		if divided := e.Split() != nil || int(p.After) > i+1; e.Supplied && divided && !ed.Bare(e.Range()) {
			e.Supplied = false
			ed.Warn(e.App, diag.LemmaDisagrees, "the lem cannot replace the text, because other entries or elements divide it; the text stays, and the lem is kept in a note")
		}
	}
	return func(out *splice.Writer) {
		w.Out, w.base = out, ed.Copier(out)
		w.text(0, len(w.pieces), ir.Anchor(len(ed.Doc.Src)), nil)
	}
}

// text writes the base text up to end, with the pieces first to last and the marks that lie in it.
func (w *writer) text(first, last int, end ir.Anchor, marks []ir.Mark) {
	d := w.Edition.Doc
	marksUpTo := func(pos ir.Anchor) {
		for ; len(marks) > 0 && marks[0].At <= pos; marks = marks[1:] {
			w.base.To(min(marks[0].At, end))
			w.Out.Copy(d.El(marks[0].Node).Span())
		}
	}
	for i := first; i < last; i = int(w.pieces[i].After) {
		marksUpTo(w.pieces[i].From)
		w.base.To(w.pieces[i].From)
		w.piece(i)
	}
	marksUpTo(ir.Anchor(len(d.Src)))
	w.base.To(end)
}

func (w *writer) piece(i int) {
	p := w.pieces[i]
	e := p.Entry
	var lemma func()
	if marks := p.Marks(); int(p.After) > i+1 || len(marks) > 0 || !w.Edition.Bare(p.Range()) {
		lemma = func() { w.text(i+1, int(p.After), p.To, marks) }
	}
	f := w.Begin(e)
	f.Unlink()
	f.Relink(true)
	f.FitReadings()
	if !w.Edition.Doc.OneScope() {
		f.MoveInto(w.Edition.ParentAt(p.From))
	}
	f.DropQualifier()
	f.Inherit(w.SettingInText(p.From))
	switch {
	case p.Part > 0:
		f.LaterLemma(lemma)
	case !f.Demote(lemma):
		f.Requote(lemma)
		if e.Supplied && lemma != nil {
			f.AddNote("base-text", lemma)
		}
	}
	if e.Split() != nil {
		f.AsPiece(int(p.Part), w.stem(e))
	}
	f.Write()
}

// stem returns the entry's own id if the ids of its pieces are then free, else a new one.
func (w *writer) stem(e *ir.Entry) string {
	if stem, ok := w.stems[e]; ok {
		return stem
	}
	d := w.Edition.Doc
	taken := func(stem string) bool {
		for part := range e.Split().Ranges {
			if d.ByID(ir.PartID(stem, part)) != tei.None {
				return true
			}
		}
		return false
	}
	stem := d.ID(e.App)
	usable := stem != "" && d.ByID(stem) == e.App && !taken(stem)
	for !usable {
		w.lastSplit++
		stem = ir.NewStem(w.lastSplit) + w.idSuffix
		usable = d.ByID(stem) == tei.None && !taken(stem)
	}
	w.stems[e] = stem
	return stem
}

package ir

import (
	"slices"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// otherMarks obeys the marks that name the witness in the readings that it does not follow:
// those that resume it before the entry, and those that break it off after.
func (w *walker) otherMarks(p Piece, followed tei.Node, before bool) {
	last := p.Entry.Split() == nil || int(p.Part) == len(p.Entry.Split().Ranges)-1
	if before && p.Part == 0 || !before && last {
		w.marksBeside(p.Entry.App, followed, before)
	}
}

func (w *walker) marksBeside(app, followed tei.Node, before bool) {
	if i, _ := slices.BinarySearch(w.extents, app); i == len(w.extents) || !w.Doc.Holds(app, w.extents[i]) {
		return
	}
	var marks []tei.Node
	for _, r := range w.Doc.Readings(app, nil) {
		if r.Node != followed {
			marks = append(marks, w.Doc.Marks(r.Node)...)
		}
	}
	marks = slices.DeleteFunc(marks, func(m tei.Node) bool {
		return !w.Doc.Is(m, tei.Extent) || !w.Doc.MarkSigla(m).Name(w.names)
	})
	if len(marks) == 0 {
		return
	}
	if before && w.Doc.Resumes(marks[0]) {
		w.mark(marks[0], false)
	}
	for i, m := range marks {
		if !before && (i > 0 || !w.Doc.Resumes(m)) {
			w.mark(m, false)
		}
	}
}

// mark obeys a mark that names the witness or, if the witness reads it, names nobody.
func (w *walker) mark(n tei.Node, read bool) {
	d := w.Doc
	if w.beginsLate == nil || w.aside > 0 || !d.Is(n, tei.Extent) {
		return
	}
	if sigla := d.MarkSigla(n); !sigla.Name(w.names) && (sigla != "" || !read) {
		return
	}
	if _, known := w.beginsLate[w.text]; !known {
		w.beginsLate[w.text] = d.Resumes(n)
	}
	if w.absent && d.Tag(n) == tei.LacunaEnd {
		w.announce()
	}
	w.announced = w.announced && w.absent
	if w.absent = !d.Resumes(n); d.Tag(n) == tei.LacunaStart {
		w.announce()
	}
}

func (w *walker) announce() {
	if !w.announced {
		w.announced = true
		w.Lacuna()
	}
}

type idleVisitor struct{}

func (idleVisitor) Token(xmlscan.Token, bool)   {}
func (idleVisitor) Space()                      {}
func (idleVisitor) Lacuna()                     {}
func (idleVisitor) Enter(Piece, tei.Node, bool) {}
func (idleVisitor) Leave(Piece, bool)           {}

package quoting

import (
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// lifter takes the apparatus out of the base text.
type lifter struct {
	*Reader
	removals []removal
	gone     []bool // by element
}

// removal is markup that leaves the base text.
type removal struct {
	span  span
	node  tei.Node // the entry or anchor that ends the span; None for tags
	added string   // tags that must take its place
}

// Lift takes the entries and these anchors out of the base text, with the containers that they
// leave empty. Hints keep their places.
func (r *Reader) Lift(anchors []tei.Node) {
	d := r.doc
	l := lifter{Reader: r, gone: make([]bool, len(d.Elements))}
	if r.Task.Record {
		l.removals = make([]removal, 0, len(anchors)+len(r.Entries())+64)
	}
	for _, anchor := range anchors {
		l.gone[anchor] = true
		l.remove(removal{span: d.El(anchor).Span(), node: anchor})
	}
	containers := map[tei.Node]bool{}
	for _, e := range r.Entries() {
		switch app := d.App(e.App); {
		case app.Embedded:
			if r.Task.Record {
				r.Task.Number(e.App)
			}
		case r.Task.Stays(app):
			r.Edition.Cut(d.El(e.App).Span(), "")
		default:
			l.gone[e.App] = true
			l.remove(removal{span: l.withSpace(app), node: e.App})
			if app.External {
				containers[d.Parent(e.App)] = true
			}
		}
	}
	if r.Task.To != tei.NoMethod {
		l.removeEmptied(containers)
	}
	if r.Task.To != tei.DEP && r.Task.To != tei.LOC && d.UsesAttr("rend") {
		l.unwrap()
	}
	l.record()
}

func (l *lifter) remove(r removal) {
	if l.Task.Record {
		l.removals = append(l.removals, r)
	} else {
		l.Edition.Cut(r.span, r.added)
	}
}

// withSpace takes an external entry's indentation along, unless words might run together.
func (l *lifter) withSpace(app *tei.App) span {
	d := l.doc
	whole := d.El(app.Node).Span()
	if app.External && (!d.HoldsWords(d.Parent(app.Node)) || xmlscan.IsSpace(d.Src[whole.End])) {
		whole.Start = d.SpaceBefore(whole.Start).Start
	}
	return whole
}

// InsideAnchor moves an exact insertion into the anchor before it, if that is removed. Its place
// then differs from the ends of the lemmata round it, which says whether it lies inside them.
func InsideAnchor(e *ir.Entry) { e.MoveTo(xmlscan.At(e.From - 1)) }

// unwrap removes the elements that were put round a lemma because it could not stand bare.
func (l *lifter) unwrap() {
	d := l.doc
	for _, e := range l.Entries() {
		r := e.Range()
		for n := d.Enclosing(r.Start); d.IsWrapper(n) && !l.gone[n] && l.fills(r, n); n = d.Parent(n) {
			l.removeTags(n, false)
			r = d.El(n).Span()
		}
	}
}

func (l *lifter) fills(r span, wrapper tei.Node) bool {
	content := l.doc.El(wrapper).Content()
	return content.Contains(r) && l.onlyGone(span{Start: content.Start, End: r.Start}, false) && l.onlyGone(span{Start: r.End, End: content.End}, false)
}

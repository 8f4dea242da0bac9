// Package psm reads and writes parallel segmentation, where an entry stands in place of its lemma.
//
// It is teiconv's own plumbing and takes internal types. Programs use the root package.
package psm

import (
	"slices"

	"github.com/teiconv/teiconv/convert/internal/conversion"
	"github.com/teiconv/teiconv/convert/internal/rewrite"
	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/hint"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

type span = xmlscan.Span

type reader struct {
	ed    *ir.Edition
	task  *conversion.Task
	doc   *tei.Document
	hosts []host // the entries round the one being read, outermost first
	bases *bases
}

// host is an entry that may hold others.
type host struct {
	app     tei.Node
	content span      // of the reading that is base text
	lifted  *ir.Entry // nil if the entry stays as it is

	audience      []*tei.WitnessInfo // who reads that content
	knowsAudience bool
}

// Read adds the segmented entries to ed. Each lemma's content becomes base text; an entry nested
// in any other reading stays where it is.
func Read(ed *ir.Edition, t *conversion.Task) {
	r := reader{ed: ed, task: t, doc: ed.Doc}
	for i := range r.doc.Apps {
		app := &r.doc.Apps[i]
		if app.Method != tei.PSM || app.Embedded {
			continue
		}
		r.closeHosts(r.doc.El(app.Node).Start)
		if r.isInBaseText(app) {
			r.hosts = append(r.hosts, r.read(app))
		}
	}
	r.closeHosts(xmlscan.Offset(len(r.doc.Src)))
}

// isInBaseText reports whether an entry stands in no other, or in the lemma of each one round it.
func (r *reader) isInBaseText(app *tei.App) bool {
	if len(r.hosts) == 0 {
		return true
	}
	outer := r.hosts[len(r.hosts)-1]
	return outer.app == app.Host && outer.content.Contains(r.doc.El(app.Node).Span())
}

// closeHosts cuts out what follows the lemma in each entry that ends before pos.
func (r *reader) closeHosts(pos xmlscan.Offset) {
	for last := len(r.hosts) - 1; last >= 0 && r.doc.El(r.hosts[last].app).End <= pos; last-- {
		if h := r.hosts[last]; h.lifted != nil && !h.content.Empty() {
			r.ed.Cut(span{Start: h.content.End, End: r.doc.El(h.app).End}, "")
		}
		r.hosts = r.hosts[:last]
	}
}

func (r *reader) read(app *tei.App) host {
	d := r.doc
	h := host{app: app.Node}
	if !r.task.Takes(app, tei.PSM) || r.task.IsRefused(app.Node) || !r.movable(app.Node) {
		if lem := d.Lemma(app.Node); lem != tei.None {
			h.content = d.El(lem).Content()
		}
		return h
	}
	whole := d.El(app.Node).Span()
	// A point inside the entry's own tag is distinct from the ends of all its neighbours.
	e := r.ed.Add(app.Node, xmlscan.At(whole.Start+1))
	e.InPlace, e.Exact, h.lifted = true, true, e
	if e.Lemma == tei.None {
		r.chooseBase(e)
	}
	incoming := r.task.Incoming(app.Node)
	e.Supplied = e.Lemma != tei.None && incoming.Value(hint.Lem) == rewrite.LemSupplied
	if e.Lemma != tei.None && !e.Supplied {
		h.content = d.El(e.Lemma).Content()
		if count, ok := incoming.Number(hint.Notes); ok {
			e.More().Notes = d.EndingNotes(e.Lemma, count)
		}
		if !e.Notes().Empty() {
			h.content.End = e.Notes().Start
		}
	}
	if h.content.Empty() {
		r.ed.Cut(whole, "")
		return h
	}
	e.From, e.To = h.content.Start, h.content.End
	r.ed.Cut(span{Start: whole.Start, End: e.From}, "")
	r.liftMarks(e)
	return h
}

// movable reports whether the lemma can leave its entry and mean the same.
func (r *reader) movable(app tei.Node) bool {
	d := r.doc
	if r.task.To == tei.NoMethod {
		return app != xmlscan.Root
	}
	if d.IsFileRoot(app) {
		r.ed.Refuse(app, diag.NoRoom, "the entry is the root of its file, so there is no text to point at; put it inside a paragraph")
		return false
	}
	if d.OneScope() {
		return true
	}
	for _, reading := range d.Readings(app, nil) {
		for n := reading.Node; n >= app && d.El(reading.Node).After > reading.Node+1; n = d.Parent(n) {
			if slices.ContainsFunc(d.BindingsOn(n), func(b xmlscan.Binding) bool {
				return d.Scope(d.Parent(app))[b.Prefix] != b.Space && d.UsesPrefix(reading.Node, b.Prefix)
			}) {
				r.ed.Refuse(app, diag.NoRoom, "the entry declares a namespace that the markup of its lemma needs; declare it on the root element")
				return false
			}
		}
	}
	return true
}

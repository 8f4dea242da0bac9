package rewrite

import (
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/splice"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// joinTags undoes the links of AsPiece, and takes over what an editor has added to later pieces.
func (f *Form) joinTags() {
	d, e := f.doc, f.Entry
	next, _ := d.Attr(e.App, "next")
	if id, ok := d.IDAttr(e.App); ok && ir.HasAddedID(d, e.App) {
		f.Replace(id.Span, "")
	}
	if own, ok := d.Attr(e.Parts()[len(e.Parts())-1].App, "next"); ok {
		f.Replace(next.Value, d.Raw(own.Value))
	} else {
		f.Replace(next.Span, "")
	}
	for n := e.App; n < d.El(e.App).After; n++ {
		if d.Tag(n) == tei.Wit && d.Value(n, "rend") == ir.PieceRend {
			f.Replace(d.El(n).Span(), "")
		}
	}
	for _, part := range e.Parts() {
		f.takeOver(e.App, part.App)
	}
}

// takeOver copies what a later piece holds besides its readings. A note goes to the end; a witDetail
// without a target stays behind its reading, since that is how it names it.
func (f *Form) takeOver(own, later tei.Node) {
	d := f.doc
	var readings []tei.Node
	for n := range d.Children(own) {
		if isReadingOrGroup(d.Tag(n)) {
			readings = append(readings, n)
		}
	}
	passed := 0
	for _, item := range f.items(later) {
		n := f.elementAt(item)
		byPosition := d.Tag(n) == tei.WitDetail && d.Value(n, "target") == "" && passed > 0
		switch {
		case isReadingOrGroup(d.Tag(n)):
			passed++
			if d.Tag(n) == tei.RdgGrp {
				f.takeOver(readings[passed-1], n)
			}
		case d.Tag(n) == tei.Wit:
		case byPosition:
			f.edits = append(f.edits, splice.Edit{Span: xmlscan.At(d.El(readings[passed-1]).End), Fill: func() { f.Out.Copy(item) }})
		default:
			f.addLast(func() { f.Out.Copy(item) })
		}
	}
}

func isReadingOrGroup(tag tei.Tag) bool { return tag == tei.Lem || tag == tei.Rdg || tag == tei.RdgGrp }

// MendChains is for a conversion that joins pieces: what followed the last piece follows the entry.
func (w *Writer) MendChains() {
	d := w.Edition.Doc
	for _, e := range w.Edition.Entries {
		if parts := e.Parts(); len(parts) > 0 {
			w.Redirect(parts[len(parts)-1].App, d.ID(e.App))
		}
	}
}

// Redirect keeps a chain of next and prev whole when the entry that leads on to its next link gets
// another id: the prev of that link follows suit.
func (w *Writer) Redirect(app tei.Node, id string) {
	d := w.Edition.Doc
	if follower := ir.Follower(d, app); follower != tei.None {
		prev, _ := d.Attr(follower, "prev")
		if file, ok := strings.CutSuffix(d.Raw(prev.Value), d.ID(app)); ok {
			w.Task.Edit(splice.Edit{Span: prev.Value, Text: file + id})
		}
	}
}

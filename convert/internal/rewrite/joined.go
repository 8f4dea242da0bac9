package rewrite

import (
	"bytes"
	"strconv"
	"strings"

	"github.com/teiconv/teiconv/internal/hint"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/splice"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// joinedContent undoes setShare, for the reading at position in the entry and index in the hints.
func (f *Form) joinedContent(position, index int) string {
	d := f.doc
	var joined []byte
	for _, piece := range append([]*ir.Entry{f.Entry}, f.Entry.Parts()...) {
		reading := d.Readings(piece.App, nil)[position].Node
		content := d.El(reading).Content()
		for _, field := range f.Task.Incoming(piece.App) {
			value, mine := strings.CutPrefix(field.Value, strconv.Itoa(index)+",")
			switch {
			case !mine || field.Key != hint.Padded:
			case value == "0" && strings.HasPrefix(d.Raw(content), " "):
				content.Start++
			case value == "1" && strings.HasSuffix(d.Raw(content), " "):
				content.End--
			}
		}
		for n, depth := reading+1, f.reopened(piece, index); depth > 0 && n < d.El(reading).After; n, depth = n+1, depth-1 {
			end := f.endTag(n)
			continues := d.El(n).Start == content.Start && !d.El(n).SelfClosed() && bytes.HasSuffix(joined, []byte(end))
			if !continues || !f.repeatsTag(joined, n) {
				break
			}
			joined, content.Start = joined[:len(joined)-len(end)], d.El(n).Inner
		}
		joined = append(joined, d.Raw(content)...)
	}
	return string(joined)
}

// repeatsTag reports whether a tag that was opened again still says only what its original does.
func (f *Form) repeatsTag(earlier []byte, n tei.Node) bool {
	for a := range f.doc.Attrs(n) {
		if !bytes.Contains(earlier, []byte(strings.TrimSpace(f.doc.Raw(a.Span)))) {
			return false
		}
	}
	return true
}

func (f *Form) reopened(piece *ir.Entry, index int) int {
	for _, field := range f.Task.Incoming(piece.App) {
		if value, mine := strings.CutPrefix(field.Value, strconv.Itoa(index)+","); mine && field.Key == hint.Reopened {
			depth, _ := hint.Count(value)
			return depth
		}
	}
	return 0
}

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
			if passed++; d.Tag(n) == tei.RdgGrp {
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

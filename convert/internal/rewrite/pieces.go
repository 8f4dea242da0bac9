package rewrite

import (
	"fmt"
	"html"
	"slices"

	"github.com/teiconv/teiconv/internal/hint"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/splice"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// AsPiece makes the entry one piece of a split one. The first piece keeps the ids and the notes.
func (f *Form) AsPiece(part int, stem string) {
	d, e := f.doc, f.Entry
	id := func(part int) string {
		if own := d.ID(e.App); part == 0 && own != "" {
			return own
		}
		return ir.PartID(stem, part)
	}
	if part > 0 {
		f.Hints = f.Hints[:0]
		f.strip(e.App)
	}
	if part > 0 || d.ID(e.App) == "" {
		f.AddAttrs(xmlscan.FormatAttr(d.Dialect.ID, id(part)))
	}
	if part > 0 {
		f.setAttr("prev", d.Dialect.Hash+id(part-1))
	}
	if part < len(e.Split().Ranges)-1 {
		f.setAttr("next", d.Dialect.Hash+id(part+1))
	}
	counted := 0
	for _, r := range d.Readings(e.App, nil) {
		if r.Node != e.Lemma {
			f.setShare(r, counted, part)
			counted++
		}
	}
}

func (f *Form) setAttr(name, value string) {
	if a, ok := f.doc.Attr(f.Entry.App, name); ok {
		f.Replace(a.Value, value)
	} else {
		f.AddAttrs(xmlscan.FormatAttr(name, value))
	}
}

// strip removes what must appear only once. A wit element stays, since it attributes a reading.
func (f *Form) strip(parent tei.Node) {
	d := f.doc
	if id, ok := d.IDAttr(parent); ok {
		f.Replace(id.Span, "")
	}
	if tag := d.Tag(parent); tag != tei.AppTag && tag != tei.RdgGrp {
		return
	}
	for _, item := range f.items(parent) {
		switch n := f.elementAt(item); d.Tag(n) {
		case tei.Lem, tei.Rdg, tei.RdgGrp:
			f.strip(n)
		case tei.Wit:
			for inner := n; inner < d.El(n).After; inner++ {
				f.strip(inner)
			}
		default:
			f.Remove(item)
		}
	}
}

// LaterLemma writes the lem of a piece that is not the first.
func (f *Form) LaterLemma(fill func()) {
	e := f.Entry
	write := func() { f.writeNewLemma(fill) }
	if e.Lemma != tei.None {
		if fill != nil || !f.doc.El(e.Lemma).SelfClosed() {
			f.SetContent(e.Lemma, fill)
		}
	} else if items := f.items(e.App); len(items) == 0 || isReadingOrGroup(f.doc.Tag(f.elementAt(items[0]))) {
		f.addFirst(write)
	} else { // before a note, which strip removes together with its indentation
		f.edits = append(f.edits, splice.Edit{Span: xmlscan.At(f.doc.El(e.App).Inner), Fill: write})
	}
}

func (f *Form) setShare(r tei.Attribution, index, part int) {
	d := f.doc
	s := f.Entry.Split().Slices[r.Node][part]
	if len(s.Reopened) > 0 {
		f.Hints.Add(hint.Reopened, fmt.Sprintf("%d,%d", index, len(s.Reopened)))
	}
	for side, padded := range [...]bool{s.Lead, s.Trail} {
		if padded {
			f.Hints.Add(hint.Padded, fmt.Sprintf("%d,%d", index, side))
		}
	}
	if own := d.Child(r.Node, tei.Wit); own != tei.None && !s.Span.Contains(d.El(own).Span()) {
		f.repeatWit(r, own)
	}
	if d.El(r.Node).SelfClosed() && !s.Lead && !s.Trail {
		return
	}
	f.SetContent(r.Node, func() { f.writeShare(s) })
}

// repeatWit keeps a reading attributed in the pieces that lack the wit element which stood in it.
func (f *Form) repeatWit(r tei.Attribution, own tei.Node) {
	d, rend := f.doc, xmlscan.FormatAttr("rend", ir.PieceRend)
	if sigla := d.WitElementSigla(r.Node); sigla != "" && d.OwnSigla(r.Node) == "" {
		words := html.EscapeString(d.Flatten(d.El(own).Content(), nil).Words())
		f.Replace(xmlscan.At(d.El(r.Node).End), f.spelling().Open("wit", rend)+words+f.spelling().Close("wit"))
	} else if r.Sigla == "" {
		f.Replace(xmlscan.At(d.El(r.Node).End), f.spelling().Leaf("wit", rend))
	}
}

func (f *Form) writeShare(s ir.Slice) {
	d := f.doc
	if s.Lead {
		f.Out.Text(" ")
	}
	for _, n := range s.Reopened {
		f.Out.Text(copyOfTag(d, n, unlinked))
	}
	var drops []splice.Edit
	for _, mark := range f.Entry.Dropped() {
		if s.Span.Contains(mark) {
			drops = append(drops, splice.Edit{Span: mark})
		}
	}
	f.Out.Edited(s.Span, drops)
	for _, n := range slices.Backward(s.Closed) {
		f.Out.Text(f.endTag(n))
	}
	if s.Trail {
		f.Out.Text(" ")
	}
}

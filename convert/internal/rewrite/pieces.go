package rewrite

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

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
		n := d.NodeFrom(item.Start)
		if int(n) == len(d.Elements) || d.El(n).Start != item.Start {
			n = tei.None
		}
		switch d.Tag(n) {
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
	if f.Entry.Lemma == tei.None {
		f.addFirst(func() { f.writeNewLemma(fill) })
	} else {
		f.SetContent(f.Entry.Lemma, fill)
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
	if own := d.Child(r.Node, tei.Wit); own != tei.None && r.Sigla == "" && !s.Span.Contains(d.El(own).Span()) {
		f.Replace(xmlscan.At(d.El(r.Node).End), f.spelling().Leaf("wit", xmlscan.FormatAttr("rend", pieceRend)))
	}
	if d.El(r.Node).SelfClosed() && !s.Lead && !s.Trail {
		return
	}
	f.SetContent(r.Node, func() { f.writeShare(s) })
}

// pieceRend marks the wit that keeps a reading attributed in the pieces that lack its real one.
const pieceRend = "in-other-piece"

func (f *Form) writeShare(s ir.Slice) {
	d := f.doc
	if s.Lead {
		f.Out.Text(" ")
	}
	for _, n := range s.Reopened {
		f.Out.Text(StartTagWithoutID(d, n))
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
			if e := d.El(n); e.Start != content.Start || e.SelfClosed() || !strings.HasSuffix(string(joined[max(0, len(joined)-len(end)):]), end) {
				break
			}
			joined, content.Start = joined[:len(joined)-len(end)], d.El(n).Inner
		}
		joined = append(joined, d.Raw(content)...)
	}
	return string(joined)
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
	if id, ok := d.IDAttr(e.App); ok && strings.TrimSuffix(d.ID(e.App), "1")+"2" == d.ID(e.Parts()[0].App) {
		f.Replace(id.Span, "")
	}
	if own, ok := d.Attr(e.Parts()[len(e.Parts())-1].App, "next"); ok {
		f.Replace(next.Value, d.Raw(own.Value))
	} else {
		f.Replace(next.Span, "")
	}
	for n := e.App; n < d.El(e.App).After; n++ {
		if d.Tag(n) == tei.Wit && d.Value(n, "rend") == pieceRend {
			f.Replace(d.El(n).Span(), "")
		}
	}
	for _, part := range e.Parts() {
		for _, item := range f.items(part.App) {
			n := d.NodeFrom(item.Start)
			isElement := int(n) < len(d.Elements) && d.El(n).Start == item.Start
			if tag := d.Tag(min(n, tei.Node(len(d.Elements)-1))); !isElement || tag != tei.Lem && tag != tei.Rdg && tag != tei.RdgGrp && tag != tei.Wit {
				f.addLast(func() { f.Out.Copy(item) })
			}
		}
	}
}

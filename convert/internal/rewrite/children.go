package rewrite

import (
	"strings"

	"github.com/teiconv/teiconv/internal/hint"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/splice"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// items returns the children of parent, comments and stray words too, but no hint that is used up.
func (f *Form) items(parent tei.Node) []span {
	d := f.doc
	var items []span
	for c := d.Walk(d.El(parent).Content(), nil); c.Next(); {
		raw := d.Raw(c.Span)
		switch {
		case c.Node != tei.None:
			items = append(items, d.El(c.Node).Span())
			c.Skip()
		case xmlscan.Blank(raw), hint.Is(raw) && strings.HasPrefix(raw, "<?teiconv "+f.Task.To.String()):
		default:
			items = append(items, span{Start: d.SpaceAfter(c.Span.Start).End, End: d.SpaceBefore(c.Span.End).Start})
		}
	}
	return items
}

// addFirst has write put a new first child into the entry, indented like the old one.
func (f *Form) addFirst(write func()) {
	d := f.doc
	pos, space := d.El(f.Entry.App).InnerEnd, ""
	if items := f.items(f.Entry.App); len(items) > 0 {
		pos, space = items[0].Start, d.Raw(d.SpaceBefore(items[0].Start))
	}
	f.edits = append(f.edits, splice.Edit{Span: xmlscan.At(pos), Fill: func() {
		write()
		f.Out.Text(space)
	}})
}

// removeFirst undoes addFirst.
func (f *Form) removeFirst(n tei.Node) {
	e := f.doc.El(n)
	f.Replace(span{Start: e.Start, End: f.doc.SpaceAfter(e.End).End}, "")
}

// addLast has write put a new last child into the entry. Remove undoes it.
func (f *Form) addLast(write func()) {
	d := f.doc
	pos, space := d.El(f.Entry.App).InnerEnd, ""
	if items := f.items(f.Entry.App); len(items) > 0 {
		last := items[len(items)-1]
		pos, space = last.End, d.Raw(d.SpaceBefore(last.Start))
	}
	f.edits = append(f.edits, splice.Edit{Span: xmlscan.At(pos), Text: space, Fill: write})
}

// AddNote adds a note of that type at the end of the entry.
func (f *Form) AddNote(noteType string, content func()) {
	f.addLast(func() {
		f.Out.Text(f.spelling().Open("note", xmlscan.FormatAttr("type", noteType)))
		content()
		f.Out.Text(f.spelling().Close("note"))
	})
}

// lastChild returns the entry's last child that suits, or None.
func (f *Form) lastChild(suits func(tei.Node) bool) tei.Node {
	last := tei.None
	for n := range f.doc.Children(f.Entry.App) {
		if suits(n) {
			last = n
		}
	}
	return last
}

// elementAt returns the element that an item is, or None.
func (f *Form) elementAt(item span) tei.Node {
	d := f.doc
	if n := d.NodeFrom(item.Start); int(n) < len(d.Elements) && d.El(n).Start == item.Start {
		return n
	}
	return tei.None
}

// isCommentedOn reports whether what follows a reading is about it by its position alone: a wit, or
// a witDetail without a target. Nothing may come between the two but notes.
func (f *Form) isCommentedOn(reading tei.Node) bool {
	d := f.doc
	for n := d.NextSibling(reading); n != tei.None; n = d.NextSibling(n) {
		switch d.Tag(n) {
		case tei.Lem, tei.Rdg, tei.RdgGrp:
			return false
		case tei.Wit:
			return true
		case tei.WitDetail:
			if d.Value(n, "target") == "" {
				return true
			}
		default:
		}
	}
	return false
}

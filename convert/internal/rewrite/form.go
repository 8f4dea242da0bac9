// Package rewrite rewrites the markup of one entry, as a few edits to its source. Each change has
// its inverse beside it, with the hint that leads from one to the other.
package rewrite

import (
	"slices"
	"strings"

	"github.com/teiconv/teiconv/convert/internal/conversion"
	"github.com/teiconv/teiconv/internal/hint"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/splice"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

type span = xmlscan.Span

// Writer writes the entries of one conversion.
type Writer struct {
	Edition *ir.Edition
	Task    *conversion.Task
	Out     *splice.Writer

	spare   []*Form
	scratch []byte
}

// Form is an entry with the edits made to it so far.
type Form struct {
	*Writer
	Entry    *ir.Entry
	Hints    hint.Fields // for the way back
	Incoming hint.Fields // from the way here

	doc   *tei.Document
	edits []splice.Edit
	cue   string // the n attribute for a lem that is yet to be made
}

// Begin starts on an entry. Write ends it.
func (w *Writer) Begin(e *ir.Entry) *Form {
	if len(w.spare) == 0 {
		w.spare = append(w.spare, new(Form))
	}
	f := w.spare[len(w.spare)-1]
	w.spare = w.spare[:len(w.spare)-1]
	*f = Form{w, e, f.Hints[:0], w.Task.Incoming(e.App), w.Edition.Doc, f.edits[:0], ""}
	return f
}

// Write writes the entry with its edits and its hint.
func (f *Form) Write() {
	d := f.doc
	app := d.El(f.Entry.App)
	if pin, ok := f.Task.PinOf(f.Entry.App); ok {
		f.Hints.AddNumber(hint.Pinned, pin)
	}
	hinted := f.Task.Record && (len(f.Hints) > 0 || f.Task.MarksAll())
	opens := app.SelfClosed() && (hinted || slices.ContainsFunc(f.edits, func(e splice.Edit) bool { return e.Span.Start == app.End }))
	if opens {
		f.Hints.Add(hint.Closed, "")
		f.Replace(span{Start: app.End - 2, End: app.End}, ">"+f.Task.Hint(f.Hints...))
	} else if hinted {
		f.Replace(span{Start: app.Inner - 1, End: app.Inner}, ">"+f.Task.Hint(f.Hints...))
	}
	if f.Incoming.Has(hint.Closed) && f.emptied() {
		f.selfClose(f.Entry.App)
	}
	f.Out.Edited(app.Span(), f.edits)
	if opens {
		f.Out.Text(f.endTag(f.Entry.App))
	}
	f.spare = append(f.spare, f)
}

// emptied reports whether the edits remove all that the entry holds.
func (f *Form) emptied() bool {
	for _, item := range f.items(f.Entry.App) {
		if !slices.ContainsFunc(f.edits, func(e splice.Edit) bool { return e.Span.Contains(item) && e.Text == "" && e.Fill == nil }) {
			return false
		}
	}
	return true
}

// Replace puts text in place of a span of the entry.
func (f *Form) Replace(s xmlscan.Span, text string) {
	f.edits = append(f.edits, splice.Edit{Span: s, Text: text})
}

// Remove takes out a child, with the white space before it.
func (f *Form) Remove(item xmlscan.Span) {
	f.Replace(span{Start: f.doc.SpaceBefore(item.Start).Start, End: item.End}, "")
}

// SetContent has fill write the content of n.
func (f *Form) SetContent(n tei.Node, fill func()) {
	e := f.doc.El(n)
	if !e.SelfClosed() {
		f.edits = append(f.edits, splice.Edit{Span: e.Content(), Fill: fill})
		return
	}
	f.edits = append(f.edits, splice.Edit{Span: span{Start: e.End - 2, End: e.End}, Text: ">", Fill: func() {
		fill()
		f.Out.Text(f.endTag(n))
	}})
}

func (f *Form) selfClose(n tei.Node) {
	if e := f.doc.El(n); !e.SelfClosed() {
		f.Replace(span{Start: e.Inner - 1, End: e.End}, "/>")
	}
}

func (f *Form) endTag(n tei.Node) string { return "</" + f.doc.NameOf(n).Written + ">" }

func (f *Form) spelling() tei.Spelling { return f.doc.SpellingIn(f.Entry.App) }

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

func (f *Form) hasAttrs(n tei.Node) bool { return f.doc.NameEnd(n) < f.doc.AttrsEnd(n) }

// stale warns that an entry has changed so that its hint no longer fits.
func (f *Form) stale(consequence string) { f.Task.WarnStale(f.Entry.App, consequence) }

// Package rewrite rewrites the markup of one entry, as a few edits to its source. Each change leaves a
// hint, and has an inverse for the way back:
//
//	Unlink and Relink                    from, to and loc
//	Requote and Quote                    a lem that is the text, or only quotes it
//	promote and Demote                   a rdg that serves as the lem
//	AsPiece and RestoreReadings          the pieces of a split entry
//	DropQualifier and RestoreQualifier   the n of a lem in a location reference
//	Inherit, both ways                   xml:lang and xml:base
//
// takeback.go has the rule for when an inverse may remove what its change added.
package rewrite

import (
	"slices"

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
	changes []change // in the order of the source; nil until asked for
}

// Form is an entry with the edits made to it so far.
type Form struct {
	*Writer
	Entry    *ir.Entry
	Hints    hint.Fields // for the way back
	Incoming hint.Fields // from the way here

	doc      *tei.Document
	edits    []splice.Edit
	lemAttrs string // for a lem that is yet to be made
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
	addsChild := func(e splice.Edit) bool { return e.Span.Start == app.End }
	opens := app.SelfClosed() && (hinted || slices.ContainsFunc(f.edits, addsChild))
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

// attrsOf returns the attributes of n as the edits so far leave them, for a tag that is written anew.
func (f *Form) attrsOf(n tei.Node) string {
	d := f.doc
	rest := span{Start: d.NameEnd(n), End: d.AttrsEnd(n)}
	var own []splice.Edit
	for _, edit := range f.edits {
		if rest.Contains(edit.Span) {
			own = append(own, edit)
		}
	}
	splice.Sort(own)
	attrs := ""
	for _, edit := range own {
		attrs += d.Src[rest.Start:edit.Span.Start] + edit.Text
		rest.Start = edit.Span.End
	}
	return attrs + d.Raw(rest)
}

// addLemAttr gives the lem an attribute. Call it before the lem is written.
func (f *Form) addLemAttr(attr string) {
	if lem := f.Entry.Lemma; lem == tei.None {
		f.lemAttrs += attr
	} else {
		f.Replace(xmlscan.At(f.doc.AttrsEnd(lem)), attr)
	}
}

func (f *Form) endTag(n tei.Node) string { return "</" + f.doc.NameOf(n).Written + ">" }

func (f *Form) spelling() tei.Spelling { return f.doc.SpellingIn(f.Entry.App) }

// stale warns that an entry has changed so that its hint no longer fits.
func (f *Form) stale(consequence string) { f.Task.WarnStale(f.Entry.App, consequence) }

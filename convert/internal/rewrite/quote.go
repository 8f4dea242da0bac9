package rewrite

import (
	"github.com/teiconv/teiconv/internal/hint"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/lemma"
	"github.com/teiconv/teiconv/internal/xml/splice"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// Manner says how Quote writes a lem.
type Manner uint8

// The manners.
const (
	AsBefore Manner = iota // as the hint says it was written, else as a repeat of the text
	Afresh                 // as a repeat, whatever the hint says
	Briefly                // as tei.Elided
)

// Quote makes the lem of an entry a quotation of the base text.
func (f *Form) Quote(manner Manner) {
	d, e := f.doc, f.Entry
	form := f.Incoming.Value(hint.Lem)
	switch {
	case e.Supplied:
	case e.Lemma == tei.None:
		f.addLemma(f.Repeat(false))
	case !f.onlyRepeats(): // an editor has written in it, and it stays as it is
	case manner == Briefly:
		f.setQuotation(tei.Elided)
	case manner == Afresh || form == "" || d.Tag(e.Lemma) != tei.Lem:
		f.setQuotation(f.repeatAs(manner) + d.Raw(e.Notes()))
	case form == lemAbsent && f.takeBackLem():
	case form == lemClosed && len(e.Marks()) == 0 && e.Notes().Empty():
		f.selfClose(e.Lemma)
	case (form == lemInNote || form == lemUnlike) && f.quoteFromNote(form):
	default:
		f.setQuotation(f.affix(hint.Lead) + f.derive(form) + f.affix(hint.Trail) + d.Raw(e.Notes()) + f.affix(hint.Tail))
	}
}

// repeatAs gives a lem that once repeated the text to the letter its pointers back.
func (f *Form) repeatAs(manner Manner) string {
	if manner == AsBefore && len(f.Incoming) > 0 {
		return f.derive(lemRepeat)
	}
	return f.repeat(f.Entry)
}

// Repeat is a fill for Requote that repeats the base text, or nil if there is nothing to repeat.
func (f *Form) Repeat(elide bool) func() {
	text := tei.Elided
	if !elide {
		text = f.repeat(f.Entry)
	}
	if text == "" {
		return nil
	}
	return func() { f.Out.Text(text) }
}

func (f *Form) affix(key hint.Key) string {
	if value := f.Incoming.Value(key); isAffix(value) {
		return value
	}
	f.stale("its lem repeats the text")
	return ""
}

func (f *Form) setQuotation(text string) {
	lem := f.Entry.Lemma
	switch {
	case f.doc.Tag(lem) != tei.Lem:
		f.promote(text)
	case !f.doc.El(lem).SelfClosed():
		f.Replace(f.doc.El(lem).Content(), text)
	case text != "":
		f.SetContent(lem, func() { f.Out.Text(text) })
	}
}

// quoteFromNote moves the saved quotation back into the lem, and reports whether it could.
func (f *Form) quoteFromNote(form string) bool {
	d, e := f.doc, f.Entry
	note, untouched := f.addedNote()
	if note == tei.None {
		return false
	}
	content := d.El(note).Content()
	if form == lemInNote && f.disagrees(content) {
		if untouched {
			f.Remove(d.El(note).Span()) // the text has been edited, and the quotation follows it
		} else {
			f.stale("its note of type lemma does not match the text, so the note stays and the lem repeats the text")
		}
		return false
	}
	f.Remove(d.El(note).Span())
	var edits []splice.Edit
	marks := e.Marks()
	for c := d.Walk(content, nil); c.Next(); {
		if len(marks) > 0 && c.Kind == xmlscan.Aside && d.Raw(c.Span) == hint.Format(f.Task.To.String(), hint.Field{Key: hint.Mark}) {
			edits, marks = append(edits, splice.Edit{Span: c.Span, Text: d.Raw(d.El(marks[0].Node).Span())}), marks[1:]
		}
	}
	f.SetContent(e.Lemma, func() {
		f.Out.Edited(content, edits)
		for _, m := range marks {
			f.Out.Copy(d.El(m.Node).Span())
		}
		f.Out.Copy(e.Notes())
	})
	return true
}

func (f *Form) disagrees(quotation span) bool {
	d := f.doc
	if d.TextIn(quotation, nil) != tei.Something || lemma.Compare(d, quotation, f.Entry.Range()) != lemma.Different {
		return false
	}
	// The range may hold the lem of another entry, which the base text lacks.
	return lemma.NewQuote(d, quotation, nil).Compare(lemma.Read(d, f.Entry.Range(), f.Edition.Gaps())) == lemma.Different
}

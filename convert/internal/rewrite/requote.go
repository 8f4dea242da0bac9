package rewrite

import (
	"slices"
	"strconv"

	"github.com/teiconv/teiconv/internal/hint"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/lemma"
	"github.com/teiconv/teiconv/internal/xml/splice"
)

const lemmaNote = "lemma"

// Requote gives an entry that quoted its lemma, or had no lem, a lem whose content fill writes;
// fill is nil if there is none. What the old lem said is kept in the hint or in a note.
func (f *Form) Requote(fill func()) {
	d, e := f.doc, f.Entry
	switch {
	case e.Lemma == tei.None:
		f.addLemma(fill)
		return
	case e.Supplied:
		f.Hints.Add(hint.Lem, LemSupplied)
		return
	case d.El(e.Lemma).SelfClosed():
		if fill == nil {
			return
		}
		f.Hints.Add(hint.Lem, lemClosed)
	default:
		f.keepQuotation()
	}
	f.setLemma(fill)
}

// setLemma also writes the notes that end the lem.
func (f *Form) setLemma(fill func()) {
	e := f.Entry
	if fill == nil {
		fill = func() {}
	}
	if content := fill; !e.Notes().Empty() && !f.noted() {
		fill = func() {
			content()
			f.Out.Copy(e.Notes())
		}
	}
	f.SetContent(e.Lemma, fill)
}

func (f *Form) noted() bool {
	form := f.Hints.Value(hint.Lem)
	return form == lemInNote || form == lemUnlike
}

func (f *Form) addLemma(fill func()) {
	if fill == nil && f.lemAttrs == "" && !f.needsEmptyLemma() {
		return
	}
	f.Hints.Add(hint.Lem, lemAbsent)
	f.addFirst(func() { f.writeNewLemma(fill) })
}

// needsEmptyLemma reports whether an insertion would be misread without a lem. Beside the text,
// silence means the base text; in place of it, one of the readings might be taken for that.
func (f *Form) needsEmptyLemma() bool {
	form := f.without(tei.None)
	if f.Task.To == tei.PSM && f.Task.Back {
		// Only a reading without sigla can be taken for the base text, and asking costs time.
		hasNoSigla := func(r tei.Attribution) bool { return r.Sigla == "" }
		return slices.ContainsFunc(form.Readings, hasNoSigla) && !f.Edition.ReadAlike(f.Entry, form)
	}
	return f.Task.To != tei.DEP && len(form.Readings) > 0
}

func (f *Form) writeNewLemma(fill func()) {
	if fill == nil {
		f.Out.Text(f.spelling().Leaf("lem", f.lemAttrs))
		return
	}
	f.Out.Text(f.spelling().Open("lem", f.lemAttrs))
	fill()
	f.Out.Text(f.spelling().Close("lem"))
}

// quotation returns the written lemma without the notes that end it.
func (f *Form) quotation() span {
	written := f.doc.El(f.Entry.Lemma).Content()
	if !f.Entry.Notes().Empty() {
		written.End = f.Entry.Notes().Start
	}
	return written
}

// keepQuotation saves what the lem says before it is overwritten: in the hint if that takes no words,
// else in a note.
func (f *Form) keepQuotation() {
	e := f.Entry
	if !f.Task.Record && f.onlyRepeats() {
		return
	}
	if f.describeQuotation() {
		return
	}
	if e.Agreement == lemma.Different || len(e.Nested()) > 0 || f.disagrees(f.quotation()) {
		f.Hints.Add(hint.Lem, lemUnlike)
	} else {
		f.Hints.Add(hint.Lem, lemInNote)
		f.Hints.Add(hint.Sum, f.Task.ContentSum(e.Lemma))
	}
	f.AddNote(lemmaNote, func() { f.Out.Edited(f.doc.El(e.Lemma).Content(), f.placeholders()) })
}

// placeholders stand in the note for the marks and entries, which move on with the lemma.
func (f *Form) placeholders() []splice.Edit {
	var edits []splice.Edit
	for _, m := range f.Entry.Marks() {
		edits = append(edits, splice.Edit{Span: f.doc.El(m.Node).Span(), Text: f.Task.Hint(hint.Field{Key: hint.Mark})})
	}
	for _, nested := range f.Entry.Nested() {
		place := f.Task.Hint(hint.Field{Key: hint.Entries, Value: strconv.Itoa(f.Task.Numbers[nested.App])})
		edits = append(edits, splice.Edit{Span: f.doc.El(nested.App).Span(), Text: place})
	}
	return edits
}

package rewrite

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/teiconv/teiconv/internal/hint"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/fold"
	"github.com/teiconv/teiconv/internal/text/lemma"
	"github.com/teiconv/teiconv/internal/xml/splice"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// How a lem was written, as the lem key of a hint gives it. Without the key it repeated the text.
const (
	lemAbsent   = "none"
	lemClosed   = "closed"   // as one tag
	lemEmpty    = "empty"    // without words
	lemRepeat   = "repeat"   // as the text has it, but with something before or after
	lemCopy     = "copy"     // as the text has it, with its notes
	lemPlain    = "plain"    // the words without their markup
	lemInNote   = "note"     // in some other way: the note of type lemma has it
	lemUnlike   = "unlike"   // the same, and it does not match the text
	LemSupplied = "supplied" // in place of words that the base text lacks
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
	if fill == nil && f.cue == "" && !f.needsEmptyLemma() {
		return
	}
	f.Hints.Add(hint.Lem, lemAbsent)
	f.addFirst(func() { f.writeNewLemma(fill) })
}

// needsEmptyLemma reports whether an insertion would be misread without a lem. Beside the text,
// silence means the base text; in place of it, one of the readings might be taken for that.
func (f *Form) needsEmptyLemma() bool {
	readings := f.doc.Readings(f.Entry.App, nil)
	if f.Task.To == tei.PSM && f.Task.Back {
		return tei.Unattributed(readings) >= 0
	}
	return len(readings) > 0 && f.Task.To != tei.DEP
}

func (f *Form) writeNewLemma(fill func()) {
	if fill == nil {
		f.Out.Text(f.spelling().Leaf("lem", f.cue))
		return
	}
	f.Out.Text(f.spelling().Open("lem", f.cue))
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

func (f *Form) keepQuotation() {
	e := f.Entry
	if !f.Task.Record && e.Agreement == lemma.Same && !f.hasOwnMarkup() || f.describeQuotation() {
		return
	}
	form := lemInNote
	if e.Agreement == lemma.Different || len(e.Nested()) > 0 {
		form = lemUnlike
	}
	f.Hints.Add(hint.Lem, form)
	f.AddNote(lemmaNote, func() { f.Out.Edited(f.doc.El(e.Lemma).Content(), f.placeholders()) })
}

// hasOwnMarkup reports whether the written lemma has tags or comments that the text lacks.
func (f *Form) hasOwnMarkup() bool {
	d, e := f.doc, f.Entry
	if d.El(e.Lemma).After == e.Lemma+1 && !strings.Contains(d.Raw(f.quotation()), "<!--") {
		return false
	}
	if d.Raw(f.quotation()) == f.repeat(e) {
		return false
	}
	text := d.Raw(e.Range())
	for c := d.Walk(f.quotation(), nil); c.Next(); {
		switch {
		case c.Node != tei.None && (d.IsMark(c.Node) || slices.ContainsFunc(e.Nested(), func(n *ir.Entry) bool { return n.App == c.Node })):
			c.Skip()
		case c.Kind == xmlscan.Open || c.Kind == xmlscan.Leaf:
			if d.IsSilent(c.Node) || !strings.Contains(text, d.Src[c.Span.Start:d.NameEnd(c.Node)]) || d.ID(c.Node) != "" {
				return true
			}
		case c.Kind == xmlscan.Aside && !hint.Is(d.Raw(c.Span)):
			return true
		}
	}
	return false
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

// describeQuotation says in the hint how to derive the written lemma from the text, if it can be.
func (f *Form) describeQuotation() bool {
	d, e := f.doc, f.Entry
	if len(e.Nested()) > 0 || slices.ContainsFunc(e.Marks(), func(m ir.Mark) bool { return m.At != e.From && m.At != e.To }) {
		return false
	}
	written := d.Raw(f.quotation())
	forms := []string{lemRepeat, lemCopy, lemPlain, lemEmpty}
	if (written == tei.Elided || d.TextIn(f.quotation(), nil) != tei.Something) && f.Edition.TextIn(e.Range()) == tei.Something {
		forms = []string{lemEmpty}
	}
	for _, form := range forms {
		core := f.derive(form)
		if core == "" && form != lemEmpty && written != "" {
			continue
		}
		if lead, trail, found := strings.Cut(written, core); found && isAffix(lead) && isAffix(trail) && (f.Task.Record || saysNothing(lead+trail)) {
			f.describeForm(form, lead, trail)
			return true
		}
	}
	return false
}

func (f *Form) describeForm(form, lead, trail string) {
	d, e := f.doc, f.Entry
	if form != lemRepeat || lead+trail != "" || !e.Notes().Empty() || f.Task.To != tei.PSM {
		f.Hints.Add(hint.Lem, form)
	}
	fields := hint.Fields{{Key: hint.Lead, Value: lead}, {Key: hint.Trail, Value: trail}}
	if !e.Notes().Empty() {
		count := 0
		for n := d.NodeFrom(e.Notes().Start); n < d.El(e.Lemma).After; n = d.El(n).After {
			count++
		}
		fields.AddNumber(hint.Notes, count)
		fields.Add(hint.Tail, d.Src[e.Notes().End:d.El(e.Lemma).InnerEnd])
	}
	f.Hints = append(f.Hints, slices.DeleteFunc(fields, func(field hint.Field) bool { return field.Value == "" })...)
}

// isAffix reports whether s is only white space and punctuation, which a hint may hold.
func isAffix(s string) bool {
	return !strings.ContainsFunc(s, func(r rune) bool {
		return r == '<' || r == '&' || r == ']' && strings.Contains(s, ">") || !unicode.IsSpace(r) && !unicode.IsPunct(r) && !fold.IsJoiningMark(r)
	})
}

// saysNothing reports whether an affix is only white space and joining marks, and may go unrecorded.
func saysNothing(affix string) bool {
	return strings.Trim(affix, xmlscan.Spaces+fold.JoiningMarks+tei.Elided) == ""
}

func (f *Form) derive(form string) string {
	switch form {
	case lemEmpty, lemClosed:
		return f.marksOnly(f.Entry)
	case lemCopy:
		return f.copyOf(f.Entry) + f.marksOnly(f.Entry)
	case lemPlain:
		return f.plain(f.Entry) + f.marksOnly(f.Entry)
	default:
		return f.repeat(f.Entry)
	}
}

package rewrite

import (
	"slices"
	"strings"
	"unicode"

	"github.com/teiconv/teiconv/internal/hint"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/fold"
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
	lemMarkup   = "markup"   // the same letters in other markup, which the hint has
	lemInNote   = "note"     // in some other way: the note of type lemma has it
	lemUnlike   = "unlike"   // the same, and it does not match the text
	LemSupplied = "supplied" // in place of words that the base text lacks
)

// describeQuotation says in the hint how to derive the written lemma from the text, if it can be.
func (f *Form) describeQuotation() bool {
	d, e := f.doc, f.Entry
	amongWords := func(m ir.Mark) bool { return m.At != e.From && m.At != e.To }
	if len(e.Nested()) > 0 || slices.ContainsFunc(e.Marks(), amongWords) {
		return false
	}
	written := d.Raw(f.quotation())
	forms := []string{lemRepeat, lemCopy, lemPlain, lemEmpty}
	wordless := written == tei.Elided || d.TextIn(f.quotation(), nil) != tei.Something
	if wordless && f.Edition.TextIn(e.Range()) == tei.Something {
		forms = []string{lemEmpty}
	}
	for _, form := range forms {
		core := f.derive(form)
		if core == "" && form != lemEmpty && written != "" {
			continue
		}
		lead, trail, found := strings.Cut(written, core)
		keepsAffixes := f.Task.Record || saysNothing(lead+trail)
		if found && isAffix(lead) && isAffix(trail) && keepsAffixes {
			f.describeForm(form, lead, trail)
			return true
		}
	}
	return f.Task.Record && f.describeMarkup()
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
	isMarkup := strings.ContainsAny(s, "<&") || strings.Contains(s, "]") && strings.Contains(s, ">")
	return !isMarkup && !strings.ContainsFunc(s, func(r rune) bool {
		return !unicode.IsSpace(r) && !unicode.IsPunct(r) && !fold.IsJoiningMark(r)
	})
}

// saysNothing reports whether an affix is only white space and joining marks, and may go unrecorded.
func saysNothing(affix string) bool {
	return strings.Trim(affix, xmlscan.Spaces+fold.JoiningMarks+tei.Elided) == ""
}

// derive returns the content of a lem that is written in that form.
func (f *Form) derive(form string) string {
	switch form {
	case lemEmpty, lemClosed:
		return f.marksOnly(f.Entry)
	case lemCopy:
		return f.copyOf(f.Entry) + f.marksOnly(f.Entry)
	case lemPlain:
		return f.plain(f.Entry) + f.marksOnly(f.Entry)
	case lemMarkup:
		return f.withMarkup()
	case lemRepeat:
		return f.repeatWith(f.Entry, verbatim)
	default:
		return f.repeat(f.Entry)
	}
}

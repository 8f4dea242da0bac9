package rewrite

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/teiconv/teiconv/convert/internal/conversion"
	"github.com/teiconv/teiconv/internal/hint"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/lemma"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// Where a lem has the letters of the text in other markup, the hint keeps a pattern: the lem with each
// run of letters replaced by its length. For mil<lb/>ler it is 3<lb/>3.

// letters returns the characters of the base text as they are spelled, without white space.
// A reference counts as one.
func (f *Form) letters() []string {
	var letters []string
	for c := f.doc.WalkText(f.Entry.Range(), f.Edition.Gaps()); c.Next(); {
		if c.IsChars() {
			letters = append(letters, slices.DeleteFunc(f.characters(c.Token), xmlscan.Blank)...)
		}
	}
	return letters
}

func (f *Form) characters(t xmlscan.Token) []string {
	if t.Kind == xmlscan.Text {
		return strings.Split(f.doc.Raw(t.Span), "")
	}
	return []string{f.doc.Raw(t.Span)}
}

// describeMarkup puts the pattern of the lem into the hint, and reports whether it has one.
func (f *Form) describeMarkup() bool {
	if len(f.Entry.Marks()) > 0 || f.Entry.Agreement == lemma.Different {
		return false
	}
	pattern, ok := f.pattern()
	if ok {
		f.describeForm(lemMarkup, "", "")
		f.Hints.Add(hint.Markup, pattern)
		f.Hints.Add(hint.Sum, conversion.Checksum(f.plain(f.Entry)))
	}
	return ok
}

func (f *Form) pattern() (pattern string, ok bool) {
	d, letters := f.doc, f.letters()
	var out strings.Builder
	matched, counted := 0, 0
	literal := func(s string) {
		if matched > counted {
			out.WriteString(strconv.Itoa(matched - counted))
		}
		out.WriteString(s)
		counted = matched
	}
	for c := d.Walk(f.quotation(), nil); c.Next(); {
		if !c.IsChars() {
			// Comments and notes are words, and something may point at an id.
			if c.Node == tei.None || d.IsSilent(c.Node) || d.Tag(c.Node) == tei.AppTag || d.ID(c.Node) != "" {
				return "", false
			}
			literal(d.Raw(c.Span))
			continue
		}
		for _, char := range f.characters(c.Token) {
			atEdge := matched == 0 || matched == len(letters)
			switch {
			case matched < len(letters) && char == letters[matched]:
				matched++
			case xmlscan.Blank(char), atEdge && isAffix(char):
				literal(char)
			default:
				return "", false
			}
		}
	}
	literal("")
	return out.String(), matched == len(letters) && matched > 0
}

// withMarkup undoes describeMarkup. Once the words have been edited, the lem repeats them.
func (f *Form) withMarkup() string {
	pattern := f.Incoming.Value(hint.Markup)
	sameWords := f.Incoming.Value(hint.Sum) == conversion.Checksum(f.plain(f.Entry))
	if text, ok := fillPattern(pattern, f.letters()); ok && sameWords && !f.Task.Distrust {
		return text + f.marksOnly(f.Entry)
	}
	if strings.Contains(pattern, "<") {
		f.stale("its lem repeats the text, and loses the markup that it had for the old words")
	}
	return f.repeat(f.Entry)
}

func fillPattern(pattern string, letters []string) (text string, ok bool) {
	var out strings.Builder
	for pattern != "" {
		digits := len(pattern) - len(strings.TrimLeft(pattern, "0123456789"))
		if count, _ := hint.Count(pattern[:digits]); count > 0 && count <= len(letters) {
			out.WriteString(strings.Join(letters[:count], ""))
			pattern, letters = pattern[digits:], letters[count:]
			continue
		}
		size := hint.TagEnd(pattern)
		if size < 0 {
			_, size = utf8.DecodeRuneInString(pattern)
			if !isAffix(pattern[:size]) {
				return "", false
			}
		}
		out.WriteString(pattern[:size])
		pattern = pattern[size:]
	}
	return out.String(), len(letters) == 0
}

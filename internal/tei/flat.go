package tei

import (
	"sort"
	"strings"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// ObjectChar stands in a Flat for an empty gap, space, g or graphic.
const ObjectChar = "\uFFFC"

// Flat is running text as one string, with the way back to the source.
// The tags of a block appear in it as "\n".
type Flat struct {
	Text string
	span Span
	runs []run
}

// run is the text of one token. Only plain text can be cut inside.
type run struct {
	at    int32
	span  Span
	plain bool
}

// Flatten returns the running text in s, without the spans in hidden.
func (d *Document) Flatten(s Span, hidden []Span) Flat {
	f := Flat{span: s}
	var text strings.Builder
	for c := d.WalkText(s, hidden); c.Next(); {
		if chars, span := c.flat(); chars != "" {
			f.runs = append(f.runs, run{int32(text.Len()), span, c.Kind == xmlscan.Text})
			text.WriteString(chars)
		}
	}
	f.Text = text.String()
	return f
}

func (c *TextCursor) flat() (string, Span) {
	d := c.doc
	switch {
	case c.Node == None:
		return c.Chars(), c.Span
	case d.IsBlock(c.Node):
		return "\n", c.Span
	case c.Kind != xmlscan.Close && d.IsObject(c.Node):
		c.Skip()
		return ObjectChar, d.El(c.Node).Span()
	}
	return "", c.Span
}

// IsObject reports whether n stands for something in the text without spelling it.
func (d *Document) IsObject(n Node) bool {
	if !d.Is(n, Object) {
		return false
	}
	// A space of no extent is how some editions write that there is nothing.
	return (d.Local(n) != "g" || d.El(n).Content().Empty()) && (d.Local(n) != "space" || d.Value(n, "quantity") != "0")
}

// Substance says how much a stretch of the running text holds.
type Substance uint8

// From least to most.
const (
	Nothing Substance = iota
	OnlySpace
	Something
)

// TextIn looks at s, without hidden, only as far as the first thing that is not white space.
func (d *Document) TextIn(s Span, hidden []Span) Substance {
	found := Nothing
	for c := d.WalkText(s, hidden); c.Next(); {
		if chars, _ := c.flat(); !xmlscan.Blank(chars) {
			return Something
		} else if chars != "" {
			found = OnlySpace
		}
	}
	return found
}

// runAt returns the run that holds byte i of the text, and how far into it that is.
func (f *Flat) runAt(i int) (run, Offset) {
	r := f.runs[sort.Search(len(f.runs), func(k int) bool { return int(f.runs[k].at) > i })-1]
	return r, Offset(i) - Offset(r.at)
}

// Before returns the source position just before byte i of the text. If that is inside a
// reference or CDATA, which cannot be cut, it gives its start and exact is false.
func (f *Flat) Before(i int) (pos Offset, exact bool) {
	if i >= len(f.Text) {
		return f.span.End, true
	}
	r, into := f.runAt(i)
	if r.plain {
		return r.span.Start + into, true
	}
	return r.span.Start, into == 0
}

// After returns the source position just after the first i bytes of the text. If that is inside a
// reference or CDATA it gives its end, and exact is false.
func (f *Flat) After(i int) (pos Offset, exact bool) {
	if i <= 0 {
		return f.span.Start, true
	}
	r, into := f.runAt(i - 1)
	if r.plain {
		return r.span.Start + into + 1, true
	}
	_, next := f.runAt(min(i, len(f.Text)-1))
	return r.span.End, i == len(f.Text) || next == 0
}

// Index returns how many bytes of the text stand before a source position.
func (f *Flat) Index(pos Offset) int {
	k := sort.Search(len(f.runs), func(k int) bool { return f.runs[k].span.End > pos })
	if k == len(f.runs) {
		return len(f.Text)
	}
	if r := f.runs[k]; r.plain && r.span.Start < pos {
		return int(r.at) + int(pos-r.span.Start)
	}
	return int(f.runs[k].at)
}

// Words returns the text as it is shown: white space collapsed, and without ObjectChar.
func (f Flat) Words() string { return Collapse(strings.ReplaceAll(f.Text, ObjectChar, "")) }

// Quote returns the text for a message.
func (f Flat) Quote() string { return diag.Quote(strings.ReplaceAll(f.Text, ObjectChar, "◊")) }

// Collapse trims s and makes each run of XML white space one space.
func Collapse(s string) string {
	collapsed := s == "" || s[0] > ' ' && s[len(s)-1] > ' '
	for i := 1; collapsed && i < len(s); i++ {
		collapsed = s[i] > ' ' || s[i] == ' ' && s[i-1] != ' '
	}
	if collapsed {
		return s
	}
	return strings.Join(strings.FieldsFunc(s, func(r rune) bool { return r <= ' ' }), " ")
}

package tei

import (
	"strings"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/text/words"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// ObjectChar stands in a Flat for an empty gap, space, g or graphic.
const ObjectChar = "\uFFFC"

// Flat is running text with its white space as it is written, for those who cut the source by it.
type Flat struct {
	Text string
	words.Ranges

	doc    *Document
	hidden []Span
}

// Flatten returns the running text in s, without the spans in hidden.
func (d *Document) Flatten(s Span, hidden []Span) Flat {
	f := Flat{Ranges: words.Ranges{Source: s}, doc: d, hidden: hidden}
	var text strings.Builder
	for c := d.WalkText(s, hidden); c.Next(); {
		if chars, source := c.Written(); chars != "" {
			f.Add(text.Len(), text.Len()+len(chars), source, c.Kind == xmlscan.Text)
			text.WriteString(chars)
		}
	}
	f.Text = text.String()
	return f
}

// Words returns the text as a witness's is shown.
func (f Flat) Words() string { return f.doc.Words(f.Source, f.hidden, "") }

// Quote returns the text for a message.
func (f Flat) Quote() string { return diag.Quote(f.doc.Words(f.Source, f.hidden, "◊")) }

// Written returns the characters that the token adds to a Flat: "\n" for the tag of a block.
func (c *TextCursor) Written() (string, Span) {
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
		if chars, _ := c.Written(); !xmlscan.Blank(chars) {
			return Something
		} else if chars != "" {
			found = OnlySpace
		}
	}
	return found
}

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

package entity

import (
	"fmt"
	"strings"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// content is what a general entity holds, with the entities that it refers to.
type content struct {
	markup  *tei.Document // nil for plain text, and once the text is built
	inner   []string
	size    int
	holds   holding
	unknown string // a name, its own or one in it, that nothing declares
}

// holding says which kinds of markup an entity holds, itself or by way of others.
type holding uint8

const (
	elements holding = 1 << iota
	entries
	witnesses
	blocks
	glyphs // a character that has no code, written as g or as an element of the project's own
)

func holdingOf(doc *tei.Document) (holds holding) {
	for n := xmlscan.Root + 1; int(n) < len(doc.Elements); n++ {
		switch holds |= elements; {
		case doc.Tag(n) == tei.AppTag:
			holds |= entries
		case doc.Tag(n) == tei.Witness:
			holds |= witnesses
		case doc.AsideAt(doc.El(n).Start) != tei.None:
		case doc.IsBlock(n):
			holds |= blocks
		case doc.Local(n) == "g" || !doc.Model(n).Known():
			holds |= glyphs
		}
	}
	return holds
}

func (r *resolver) measure(name string) *content {
	if c := r.contents[name]; c != nil {
		return c
	}
	c := &content{}
	if d := r.general[name]; d != nil {
		r.expand("&"+name+";", d, func(text, _ string) { r.parse(name, text, c) })
	} else if text, ok := standard(name); ok {
		r.Text[name], c.size = text, len(text)
	} else {
		c.unknown = name
	}
	c.size = max(c.size, 1)
	r.contents[name] = c
	return c
}

func (r *resolver) parse(name, text string, c *content) {
	if c.size = len(text); !strings.ContainsAny(text, "<&") {
		r.Text[name] = text
		return
	}
	markup, err := xmlscan.Scan("<seg>" + text + "</seg>")
	if err != nil {
		r.Findings.Add(r.at, diag.BadEntity, fmt.Sprintf("&%s; stays as written, because its text is not well formed: %v", name, err))
		return
	}
	c.markup = tei.Open(markup, tei.Context{})
	c.holds = holdingOf(c.markup)
	c.inner = inOrder(markup.EntityUses)
	for _, inner := range c.inner {
		nested := r.measure(inner)
		c.size = grow(c.size, nested.size, markup.EntityUses[inner].Count)
		c.holds |= nested.holds
		if c.unknown == "" {
			c.unknown = nested.unknown
		}
	}
	r.spend(c.size - len(text))
}

func (r *resolver) build(name string) {
	c := r.contents[name]
	if c.markup == nil {
		return
	}
	for _, inner := range c.inner {
		r.build(inner)
	}
	doc := c.markup
	doc.Entities = r.Text
	var text strings.Builder
	for walk := doc.WalkText(doc.El(xmlscan.Root).Content(), nil); walk.Next(); {
		if doc.IsBlock(walk.Node) {
			text.WriteByte('\n')
		}
		text.WriteString(walk.Chars())
	}
	// A glyph must count as a character, and its name is all that tells it from others.
	if text.Len() == 0 && c.holds&glyphs != 0 {
		text.WriteString("&" + name + ";")
	}
	r.Text[name], c.markup = text.String(), nil
}

// WithoutDeclaration drops what may stand before the text of an entity file.
func WithoutDeclaration(text string) string {
	text = strings.TrimPrefix(text, "\uFEFF")
	if rest, ok := strings.CutPrefix(text, "<?xml"); ok && strings.IndexAny(rest, xmlscan.Spaces) == 0 {
		_, text, _ = strings.Cut(rest, "?>")
	}
	return text
}

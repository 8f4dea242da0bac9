package entity

import (
	"fmt"
	"strings"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xmlscan"
)

// content is what a general entity holds, with the entities that it refers to.
type content struct {
	markup  *xmlscan.Document // nil for plain text, and once the text is built
	inner   []string
	size    int
	entries bool   // it holds app elements
	unknown string // a name, its own or one in it, that nothing declares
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
	c.markup = markup
	for _, element := range markup.Names {
		c.entries = c.entries || element.Local == "app"
	}
	c.inner = inOrder(markup.EntityUses)
	for _, inner := range c.inner {
		nested := r.measure(inner)
		c.size = grow(c.size, nested.size, markup.EntityUses[inner].Count)
		c.entries = c.entries || nested.entries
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
	c.markup.Entities = r.Text
	doc := tei.Open(c.markup, tei.Context{})
	var text strings.Builder
	for walk := doc.WalkText(doc.El(xmlscan.Root).Content(), nil); walk.Next(); {
		if doc.IsBlock(walk.Node) {
			text.WriteByte('\n')
		}
		text.WriteString(walk.Chars())
	}
	r.Text[name], c.markup = text.String(), nil
}

// withoutDeclaration drops what may stand before the text of an entity file.
func withoutDeclaration(text string) string {
	text = strings.TrimPrefix(text, "\uFEFF")
	if rest, ok := strings.CutPrefix(text, "<?xml"); ok && strings.IndexAny(rest, xmlscan.Spaces) == 0 {
		_, text, _ = strings.Cut(rest, "?>")
	}
	return text
}

// report says nothing of the header, whose words no conversion reads.
func (r *resolver) report(doc *xmlscan.Document, names []string) {
	const most = 10
	var header xmlscan.Span
	if len(doc.Elements) > 1 && doc.NameOf(1).Local == "teiHeader" {
		header = doc.El(1).Span()
	}
	told := map[string]bool{"": true}
	for _, name := range names {
		use, c := doc.EntityUses[name], r.contents[name]
		if c.entries {
			r.Findings.Add(use.First, diag.EntryInEntity, "&"+name+"; holds entries, which are not converted; "+
				"expand it first (xmllint --noent), or include its file with XInclude")
		}
		if use.Last < header.End || told[c.unknown] {
			continue
		}
		if use.First < header.End {
			use.First = use.Last
		}
		if told[c.unknown] = true; len(told) <= most+1 {
			r.Findings.Add(use.First, diag.UnknownEntity, r.undeclared(c.unknown))
		} else if len(told) == most+2 {
			r.Findings.Add(use.First, diag.UnknownEntity, "more entities are not declared; they stay as written too")
		}
	}
}

func (r *resolver) undeclared(name string) string {
	message := "&" + name + "; is not declared, so it is matched and shown as written"
	if r.missing != "" {
		return message + "; " + r.missing
	}
	return message + "; declare it in the DOCTYPE"
}

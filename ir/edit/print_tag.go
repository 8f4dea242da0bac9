package edit

import (
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// startTag keeps the order, the spacing and the quotes of the attributes that the tag's model has.
func (p *printer) startTag(t *tag, name string, closed bool) {
	d := p.Doc
	p.out.WriteString("<")
	p.out.WriteString(name)
	quote, tail := byte(0), ""
	if t.model != tei.None {
		quote = p.oldAttributes(t)
		tail = strings.TrimRight(d.Src[d.AttrsEnd(t.model):d.El(t.model).Inner], "/>")
	}
	for _, a := range t.set {
		if a.Value != "" && !p.spells(t.model, a.Name) && (!p.repeating || a.Name != d.Dialect.ID) {
			p.out.WriteString(" " + a.Name + "=")
			p.quoted(a.Value, quote)
		}
	}
	p.out.WriteString(tail)
	if closed {
		p.out.WriteString("/")
	}
	p.out.WriteString(">")
}

// oldAttributes returns the quote of the last one.
func (p *printer) oldAttributes(t *tag) (quote byte) {
	d := p.Doc
	for a := range d.Attrs(t.model) {
		quote = d.Src[a.Value.End]
		switch i := t.changed(a.Name); {
		case p.repeating && a.Name == d.Dialect.ID:
		case i < 0:
			p.out.WriteString(d.Raw(a.Span))
		case t.set[i].Value != "":
			p.out.WriteString(d.Src[a.Span.Start : a.Value.Start-1])
			p.quoted(t.set[i].Value, quote)
		}
	}
	return quote
}

func (p *printer) spells(n tei.Node, attribute string) bool {
	if n == tei.None {
		return false
	}
	for a := range p.Doc.Attrs(n) {
		if a.Name == attribute {
			return true
		}
	}
	return false
}

// quoted prints a value between such quotes, or else between those that the edition prefers.
func (p *printer) quoted(value string, quote byte) {
	if quote == 0 {
		quote = p.usualQuote()
	}
	if strings.ContainsAny(value, `&<>"'`) {
		value = strings.ReplaceAll(xmlscan.FormatText(value), string(quote), map[byte]string{'"': "&quot;", '\'': "&apos;"}[quote])
	}
	p.out.WriteByte(quote)
	p.out.WriteString(value)
	p.out.WriteByte(quote)
}

// usualQuote goes by the first attribute in the apparatus.
func (p *printer) usualQuote() byte {
	d, first := p.Doc, xmlscan.Root
	if len(d.Apps) > 0 {
		first = d.Apps[0].Node
	}
	const sample = 50
	for n := first; n < min(first+sample, tei.Node(len(d.Elements))); n++ {
		if end := d.AttrsEnd(n); end > d.NameEnd(n) {
			return d.Src[end-1]
		}
	}
	return '"'
}

// element prints an element under a name, with the content that fill prints; nil for none.
func (p *printer) element(t *tag, name string, fill func()) {
	d := p.Doc
	twoTags := t.model != tei.None && !d.El(t.model).SelfClosed()
	wasEmpty := twoTags && d.El(t.model).Content().Empty()
	closed := fill == nil && !wasEmpty
	if p.startTag(t, name, closed); closed {
		return
	}
	if fill != nil {
		fill()
	}
	p.endTag(t.model, name)
}

func (p *printer) endTag(model tei.Node, name string) {
	d, tail := p.Doc, ">"
	if model != tei.None && !d.El(model).SelfClosed() {
		tail = d.Src[int(d.El(model).InnerEnd)+len("</")+len(d.NameOf(model).Written) : d.El(model).End]
	}
	p.out.WriteString("</" + name + tail)
}

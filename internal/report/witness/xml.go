// Package witness prints the document as one witness has it.
package witness

import (
	"strings"

	"github.com/teiconv/teiconv/internal/hint"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// XML returns the document in UTF-8, with a witness's readings in place of the apparatus.
// markupOf spells the entities that hold elements.
func XML(ed *ir.Edition, who ir.Who, markupOf func(entity string) (string, bool)) string {
	d := ed.Doc
	p := &xmlPrinter{doc: d, skipped: tei.None, written: map[tei.Node]bool{}, markup: map[string]string{}}
	for name := range d.EntityUses {
		if markup, ok := markupOf(name); ok {
			p.markup["&"+name+";"] = markup
		}
	}
	p.out.WriteString(`<?xml version="1.0" encoding="UTF-8"?>` + "\n")
	if p.hasUnknownEntities() {
		p.out.WriteString(d.Raw(d.Doctype) + "\n")
	}
	ed.Walk(who, p)
	p.out.WriteByte('\n')
	return p.out.String()
}

type xmlPrinter struct {
	ir.IgnoresPieces
	doc     *tei.Document
	out     strings.Builder
	open    []tei.Node
	skipped tei.Node          // an element that is left out with its content
	written map[tei.Node]bool // elements with ids: a split reading opens some twice, and a copy repeats them
	markup  map[string]string // by the reference that stands for it
}

func (p *xmlPrinter) hasUnknownEntities() bool {
	for name := range p.doc.EntityUses {
		if _, known := p.doc.Entities[name]; !known {
			return !p.doc.Doctype.Empty()
		}
	}
	return false
}

func (p *xmlPrinter) Token(t xmlscan.Token, _ bool) {
	d := p.doc
	switch {
	case p.skipped != tei.None:
		if t.Node == p.skipped {
			p.skipped = tei.None
		}
	case t.Kind == xmlscan.Aside:
		if raw := d.Raw(t.Span); !hint.Is(raw) {
			p.out.WriteString(raw)
		}
	case t.IsChars():
		p.chars(t)
	case d.Tag(t.Node) == tei.Included:
	case d.IsApparatus(t.Node) && d.Tag(t.Node) != tei.StandOff && t.Node != xmlscan.Root:
		if t.Kind == xmlscan.Open {
			p.skipped = t.Node
		}
	case t.Kind == xmlscan.Close:
		p.open = p.open[:max(len(p.open)-1, 0)]
		if p.out.WriteString(d.Raw(t.Span)); t.Span.Empty() {
			p.out.WriteString("</" + d.NameOf(t.Node).Written + ">")
		}
	default:
		p.startTag(t)
	}
}

var escaper = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&quot;")

// chars resolves what it can: the result is to stand without the edition's entity files.
func (p *xmlPrinter) chars(t xmlscan.Token) {
	raw, chars := p.doc.Raw(t.Span), p.doc.Chars(t)
	if markup, ok := p.markup[raw]; ok {
		raw = markup
	} else if chars != raw {
		raw = escaper.Replace(chars)
	}
	p.out.WriteString(raw)
}

func (p *xmlPrinter) startTag(t xmlscan.Token) {
	d := p.doc
	pos, isFilledCopy := d.NameEnd(t.Node), t.Kind == xmlscan.Open && d.CopyTarget(t.Node) != tei.None
	p.out.WriteString(d.Src[t.Span.Start:pos])
	for a := range d.Attrs(t.Node) {
		pos = a.Span.End
		if isFilledCopy && (a.Name == "copyOf" || a.Name == "sameAs") {
			continue
		}
		if a.Name == d.Dialect.ID {
			if p.written[t.Node] {
				continue
			}
			p.written[t.Node] = true
		}
		p.out.WriteString(d.Src[a.Span.Start:a.Value.Start])
		for c := d.Walk(a.Value, nil); c.Next(); {
			if raw := d.Raw(c.Span); c.Chars() != raw {
				p.out.WriteString(strings.ReplaceAll(escaper.Replace(c.Chars()), "'", "&apos;"))
			} else {
				p.out.WriteString(raw)
			}
		}
		p.out.WriteString(d.Src[a.Value.End:a.Span.End])
	}
	if len(p.open) > 0 && !d.OneScope() && d.Parent(t.Node) != p.parent() {
		p.out.WriteString(d.Imports(t.Node, p.parent(), d.El(t.Node).Span()))
	}
	if t.Kind == xmlscan.Open {
		p.out.WriteString(strings.Replace(d.Src[pos:t.Span.End], "/", "", 1))
		p.open = append(p.open, t.Node)
	} else {
		p.out.WriteString(d.Src[pos:t.Span.End])
	}
}

func (p *xmlPrinter) parent() tei.Node { return p.open[len(p.open)-1] }

func (p *xmlPrinter) Space() { p.out.WriteByte(' ') }

func (p *xmlPrinter) Lacuna() {
	if p.skipped == tei.None && len(p.open) > 0 {
		p.out.WriteString(p.doc.SpellingIn(p.parent()).Leaf("gap", xmlscan.FormatAttr("reason", "lost")))
	}
}

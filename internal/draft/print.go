package draft

import (
	"cmp"
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// printer spells words, and notes where each of them comes to stand.
type printer struct {
	strings.Builder
	name  tei.Spelling
	words []tei.Span
}

// Text returns the draft as a TEI document that still lacks its witnesses and entries, and the range of each word in it.
func (d *Draft) Text() (document string, words []tei.Span) {
	var p printer
	element := func(name, text string) string {
		return p.name.Open(name, "") + xmlscan.FormatText(text) + p.name.Close(name)
	}
	p.WriteString(`<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <teiHeader>
    <fileDesc>
      <titleStmt>` + element("title", d.Title) + `</titleStmt>
      <publicationStmt><p>Unpublished.</p></publicationStmt>
      <sourceDesc>
        ` + element("bibl", cmp.Or(d.Source, "The witnesses below.")) + `
      </sourceDesc>
    </fileDesc>
  </teiHeader>
  <text` + Attributes("xml:lang", d.Language) + `>
    <body>`)
	blocks := d.Blocks
	if len(blocks) == 0 {
		blocks = []Block{{}} // a body may not be empty
	}
	p.blocks(blocks, "\n      ")
	p.WriteString("\n    </body>\n  </text>\n</TEI>\n")
	return p.String(), p.words
}

// Range returns where an entry's lemma stands, given the ranges of the words.
func (e *Entry) Range(words []tei.Span) tei.Span {
	switch {
	case e.From < e.To:
		return tei.Span{Start: words[e.From].Start, End: words[e.To-1].End}
	case e.From < len(words) && (e.Ahead || e.From == 0):
		return xmlscan.At(words[e.From].Start)
	}
	return xmlscan.At(words[e.From-1].End)
}

var blockNames = [...]string{Paragraph: "p", Line: "l", Heading: "head", Stanza: "lg", Division: "div"}

func (p *printer) blocks(blocks []Block, indent string) {
	begun, divided := false, false
	for _, b := range blocks {
		name, attrs := blockNames[b.Kind], Attributes("type", b.Type, "n", b.Number)
		// TEI has headings only at the top of a division, and nothing but divisions after the first one.
		if b.Kind == Heading && begun {
			name, attrs = "label", Attributes("type", cmp.Or(b.Type, "heading"), "n", b.Number)
		} else if b.Kind == Paragraph || b.Kind == Line {
			attrs = Attributes("n", b.Number)
		}
		if divided && b.Kind != Division {
			p.blocks([]Block{{Kind: Division, Blocks: []Block{b}}}, indent)
			continue
		}
		begun, divided = begun || b.Kind != Heading, divided || b.Kind == Division
		p.WriteString(indent + p.name.Open(name, attrs))
		if p.spell(b.Words); len(b.Blocks) > 0 {
			p.blocks(b.Blocks, indent+"  ")
			p.WriteString(indent)
		}
		p.WriteString(p.name.Close(name))
	}
}

// markup has the element of each kind of word, with the attributes that it always has.
var markup = [...]struct{ name, attrs string }{
	Italic: {"hi", ` rend="italic"`}, Raised: {"hi", ` rend="superscript"`},
	Unclear: {"unclear", ""}, Deleted: {"del", ""}, Added: {"add", ""}, Lost: {"gap", ` reason="lost"`}, Note: {"note", ""},
	Section: {"milestone", ` unit="section"`}, PageBreak: {"pb", ""}, LineBreak: {"lb", ""},
	LacunaStart: {"lacunaStart", ""}, LacunaEnd: {"lacunaEnd", ""},
	WitnessStart: {"witStart", ""}, WitnessEnd: {"witEnd", ""},
}

// Spell returns words as the content of an element.
func Spell(words []Word, name tei.Spelling) string {
	p := printer{name: name}
	p.spell(words)
	return p.String()
}

func (p *printer) spell(words []Word) {
	for i, w := range words {
		if i > 0 && !w.Joined {
			p.WriteByte(' ')
		}
		element := markup[w.Kind]
		open, text, end := p.name.Open(element.name, element.attrs), xmlscan.FormatText(w.Text), p.name.Close(element.name)
		switch w.Kind {
		case Plain:
			p.word(text)
		case Italic: // a run of them shares its tags
			if i == 0 || words[i-1].Kind != Italic {
				p.WriteString(open)
			}
			if p.word(text); i == len(words)-1 || words[i+1].Kind != Italic {
				p.WriteString(end)
			}
		case Raised, Unclear, Deleted, Added, Note:
			p.word(open + text + end)
		default:
			p.word(p.name.Leaf(element.name, element.attrs+Attributes("n", w.Text)))
		}
	}
}

func (p *printer) word(spelled string) {
	start := p.Len()
	p.WriteString(spelled)
	p.words = append(p.words, tei.Span{Start: xmlscan.Offset(start), End: xmlscan.Offset(p.Len())})
}

// Attributes spells pairs of a name and a value, but for those whose value is empty.
func Attributes(pairs ...string) (spelled string) {
	for i := 0; i < len(pairs); i += 2 {
		if pairs[i+1] != "" {
			spelled += xmlscan.FormatAttr(pairs[i], pairs[i+1])
		}
	}
	return spelled
}

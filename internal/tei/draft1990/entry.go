package draft1990

import (
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// entry writes an app, with its lemma first as P5 demands.
func (w *writer) entry(e *entry, links string) {
	w.mark(w.El(e.app).Start)
	w.write("<app", links)
	if e.point == nowhere {
		w.brokenLinks(e.app)
	}
	w.attributes(e.app, false)
	w.write(">")
	lem := w.lemma(e.app)
	if lem != tei.None {
		w.reading(e, lem, "lem")
	}
	for c := w.Walk(w.El(e.app).Content(), nil); c.Next(); {
		switch {
		case c.Node == tei.None:
			w.write(withoutShorthand(strings.Trim(w.Raw(c.Span), xmlscan.Spaces)))
			continue
		case c.Node == lem:
		case w.Tag(c.Node) == tei.Rdg:
			w.reading(e, c.Node, "rdg")
		default:
			w.element(c.Node)
		}
		c.Skip()
	}
	w.write("</app>")
}

// brokenLinks keeps dangling and reversed pointers, for the conversion to report.
func (w *writer) brokenLinks(app tei.Node) {
	for _, names := range [][2]string{{"startpoint", "from"}, {"endpoint", "to"}} {
		if id := w.Value(app, names[0]); id != "" {
			w.write(xmlscan.FormatAttr(names[1], "#"+strings.TrimPrefix(id, "#")))
		}
	}
}

func (w *writer) reading(e *entry, n tei.Node, name string) {
	w.mark(w.El(n).Start)
	w.write("<", name)
	w.attributes(n, name == "lem")
	w.write(">")
	content := w.El(n).Content()
	// The draft sets its examples out with spaces round the readings, where the text has its own.
	if !e.lemma.Empty() {
		content = w.trimmed(content)
	}
	if name == "lem" && e.expand {
		w.write(w.plain(e.lemma, w.hidden))
		w.notes(n)
	} else {
		w.content(w.addition(e, n, content))
	}
	w.write("</", name, ">")
}

func (w *writer) trimmed(s tei.Span) tei.Span {
	s.Start = min(w.SpaceAfter(s.Start).End, s.End)
	s.End = max(w.SpaceBefore(s.End).Start, s.Start)
	return s
}

// notes writes what a lem holds besides its words.
func (w *writer) notes(lem tei.Node) {
	for n := lem + 1; n < w.El(lem).After; n++ {
		if w.Is(n, tei.Silent) || w.gone[n] {
			w.element(n)
			n = w.El(n).After - 1
		}
	}
}

// addition writes the lemma for a reading that begins with &plus;, and returns the rest of it.
func (w *writer) addition(e *entry, rdg tei.Node, content tei.Span) tei.Span {
	const plus = "&" + Plus + ";"
	words := w.trimmed(content)
	if !strings.HasPrefix(w.Raw(words), plus) {
		return content
	}
	lemma := w.plain(e.lemma, w.hidden)
	if lem := w.lemma(e.app); !e.found && lem != tei.None && lem != rdg {
		lemma = w.plain(w.El(lem).Content(), nil)
	}
	content.Start = words.Start + tei.Offset(len(plus))
	if w.write(lemma); lemma != "" && strings.IndexFunc(w.Raw(content), isWordRune) == 0 {
		w.write(" ")
	}
	return content
}

// plain returns the running text in s as it is spelled, without its tags.
func (w *writer) plain(s tei.Span, hidden []tei.Span) string {
	var text strings.Builder
	for c := w.WalkText(s, hidden); c.Next(); {
		if c.IsChars() {
			text.WriteString(withoutShorthand(w.Raw(c.Span)))
		} else if w.IsBlock(c.Node) {
			text.WriteByte(' ')
		}
	}
	return tei.Collapse(text.String())
}

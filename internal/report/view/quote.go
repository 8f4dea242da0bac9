package view

import (
	"html/template"
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// quoter sets a lemma, reading or note of the apparatus on one line.
type quoter struct {
	*book
	pen
	withNotes bool
	separator string // due before the next word
}

// quote returns a stretch of the source as HTML, without the spans in hidden.
func (b *book) quote(s tei.Span, hidden []tei.Span, withNotes bool) template.HTML {
	q := &quoter{book: b, withNotes: withNotes}
	q.walk(s, hidden)
	q.out.WriteString(q.closeFrom(0))
	return template.HTML(q.out.String())
}

func (q *quoter) walk(s tei.Span, hidden []tei.Span) {
	d := q.doc
	if q.quoting > mostShown {
		q.put("…")
		return
	}
	q.quoting++
	defer func() { q.quoting-- }()
	for c := d.Walk(s, hidden); c.Next(); {
		switch n := c.Node; {
		case c.IsChars():
			eachWord(c.Chars(), q.putWord, q.space)
		case n == tei.None:
		case d.IsBlock(n):
			q.separator = " / "
		case c.Kind == xmlscan.Close:
			q.out.WriteString(q.close(n))
		case d.Tag(n) == tei.AppTag:
			c.Skip()
			q.nestedEntry(n)
		case d.IsSilent(n):
			if c.Skip(); q.withNotes && (d.Tag(n) == tei.Note || d.Tag(n) == tei.WitDetail) {
				q.space()
				q.put(string(q.remark(n)))
			}
		default:
			q.inline(c.Token)
		}
	}
}

func (q *quoter) inline(t xmlscan.Token) {
	style := q.styleOf(t.Node)
	q.put(style.object)
	if t.Kind == xmlscan.Open {
		q.open(t.Node, style)
	}
}

func (q *quoter) space() {
	if q.separator == "" {
		q.separator = " "
	}
}

func (q *quoter) putWord(word string) { q.put(template.HTMLEscapeString(word)) }

func (q *quoter) put(html string) {
	if html == "" {
		return
	}
	if q.out.Len() > 0 {
		q.out.WriteString(q.separator)
	}
	q.separator = ""
	q.markup(html)
}

// nestedEntry gives an entry's lemma and then, unless the entry is listed by itself, its other
// readings in parentheses.
func (q *quoter) nestedEntry(app tei.Node) {
	d := q.doc
	lemma := tei.None
	if d.App(app).Method == tei.PSM {
		lemma = d.Lemma(app)
	}
	if lemma != tei.None {
		q.walk(d.El(lemma).Content(), nil)
	}
	if q.byApp[app] != nil {
		return
	}
	variants := ""
	for _, r := range d.Readings(app, nil) {
		if r.Node == lemma {
			continue
		}
		if variants != "" {
			variants += " : "
		}
		text := q.quote(d.El(r.Node).Content(), nil, q.withNotes)
		if text == "" {
			text = "<i>om.</i>"
		}
		variants += "<bdi>" + string(text) + "</bdi> " + string(q.attribution(r))
	}
	if variants != "" {
		q.space()
		q.put(`<span class="nested">(` + variants + ")</span>")
	}
}

// remark sets a note, witDetail or wit.
func (b *book) remark(n tei.Node) template.HTML {
	d := b.doc
	text := b.quote(d.El(n).Content(), nil, true)
	if d.Tag(n) == tei.WitDetail {
		if text == "" {
			text = template.HTML(template.HTMLEscapeString(detailOfType(d.Value(n, "type"))))
		}
		text = joinHTML(b.sigla(tei.Sigla(d.Value(n, "wit"))), text)
	}
	if text == "" {
		return ""
	}
	class := "remark"
	if strings.HasPrefix(string(text), "(") && strings.HasSuffix(string(text), ")") {
		class += " enclosed"
	}
	return template.HTML("<bdi"+attr("class", class)+attr("lang", b.language(n))+">") + text + "</bdi>"
}

// detailOfType words a witDetail that has only a type.
func detailOfType(kind string) string {
	switch kind {
	case "ac", "correction-original":
		return "a.c."
	case "pc", "correction-altered":
		return "p.c."
	}
	return kind
}

// joinHTML puts spaces between the pieces that are not empty.
func joinHTML(pieces ...template.HTML) template.HTML {
	var joined []byte
	for _, piece := range pieces {
		if len(joined) > 0 && piece != "" {
			joined = append(joined, ' ')
		}
		joined = append(joined, piece...)
	}
	return template.HTML(joined)
}

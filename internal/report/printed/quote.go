package printed

import (
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/words"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// quoter sets a lemma, reading or note on one line.
type quoter struct {
	*Edition
	Pen
	words.Reader
	ir.IgnoresPieces
	state     ir.State
	withNotes bool
	track     Track
	newLine   bool // a line has ended since the last word
}

// quoteElement gives every word that was written in an element; brackets tell the states apart.
func (p *Edition) quoteElement(n tei.Node, withNotes bool) string {
	return p.quote(ir.Every, withNotes, func(w *ir.Walker) { w.Content(n, nil) })
}

// quote marks up what walk goes through.
func (p *Edition) quote(state ir.State, withNotes bool, walk func(*ir.Walker)) string {
	if p.depth > MostNested {
		return p.markup.Escape("…")
	}
	p.depth++
	defer func() { p.depth-- }()
	q := &quoter{Edition: p, state: state, withNotes: withNotes}
	walk(p.ed.Walker(ir.Who{State: state}, q))
	q.Out.WriteString(q.closeFrom(0))
	return q.Out.String()
}

func (q *quoter) Token(t xmlscan.Token, aside bool) {
	if q.track.Follow(q.ed, t) && q.withNotes {
		q.put(q.remark(t.Node), true)
	}
	if aside {
		return
	}
	q.Read(q.ed.Wording().Token(t), func(word words.Word) { q.put(q.Spell(word.Text, q.markup), word.Spaced) })
	switch {
	case t.Node == tei.None:
	case q.doc.IsBlock(t.Node):
		q.newLine = true
	case t.Kind == xmlscan.Close:
		q.Out.WriteString(q.Close(t.Node))
	default:
		style := q.Style(t.Node, q.state)
		if style.Object != "" {
			q.put(style.Object, q.BeforeSign())
		}
		if t.Kind == xmlscan.Open {
			q.Open(t.Node, style)
		}
	}
}

func (q *quoter) Lacuna() {}

func (q *quoter) put(text string, spaced bool) {
	switch {
	case text == "":
		return
	case q.Out.Len() == 0:
	case q.newLine:
		q.Out.WriteString(" / ")
	case spaced:
		q.Out.WriteByte(' ')
	}
	q.newLine = false
	q.Write(text)
}

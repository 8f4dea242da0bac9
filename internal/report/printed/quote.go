package printed

import (
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/words"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// quoter sets a lemma, reading or note on one line.
type quoter struct {
	Compositor
	ir.IgnoresPieces
	walker    *ir.Walker
	withNotes bool
	newLine   bool // a line has ended since the last word
}

// quoteElement gives every word that was written in an element; brackets tell the states apart.
func (p *Edition) quoteElement(n tei.Node, withNotes bool) string {
	return p.quote(ir.Every, withNotes, func(q *quoter) { q.walker.Content(n, nil) })
}

// quote marks up what walk goes through.
func (p *Edition) quote(state ir.State, withNotes bool, walk func(*quoter)) string {
	if p.depth > MostNested {
		return p.markup.Escape("…")
	}
	q := p.quoters[p.depth] // a large edition has a million quotations
	if q == nil {
		q = &quoter{}
		q.Compositor, q.walker = p.Compositor(state, q), p.ed.Walker(ir.Who{State: state}, q)
		p.quoters[p.depth], q.SpacesBooks = q, true
	}
	q.Out.Reset()
	q.Resume(Progress{})
	q.walker.For(ir.Who{State: state})
	q.state, q.withNotes, q.newLine, q.closed = state, withNotes, false, nil
	p.depth++
	walk(q)
	q.Close(tei.None)
	p.depth--
	return Clean(q.Out.String())
}

func (q *quoter) BeginNote(n tei.Node) {
	if !q.withNotes {
		return
	}
	if remark := q.edition.remark(n); remark != "" {
		q.BeginSign(!q.edition.clings(n))
		q.Write(remark)
	}
}

func (q *quoter) Beside(sign string) {
	q.BeginSign(q.BeforeSign())
	q.Write(sign)
}

func (q *quoter) BeginSign(spaced bool) {
	switch {
	case q.Out.Len() == 0:
	case q.newLine:
		q.Out.WriteString(" / ")
	case spaced:
		q.Out.WriteByte(' ')
	}
	q.newLine = false
}

func (q *quoter) BeginWord(w words.Word)       { q.BeginSign(w.Spaced) }
func (q *quoter) BlockTag(xmlscan.Token)       { q.newLine = true }
func (q *quoter) BreakLine(xmlscan.Token) bool { return false }
func (q *quoter) BeginClosing()                {}
func (q *quoter) Lacuna()                      {}

package printed

import (
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
)

// Reading is one that is set against the lemma.
type Reading struct {
	Text    string
	Support string // "om." or "add.", who has it, and the remarks on it
	Kind    string // its type and cause, as plain text
}

// Joined returns all of an entry after the lemma's bracket, with a separator between the readings.
func (e *Entry) Joined(separator string) string {
	var parts []string
	if e.Support != "" {
		parts = append(parts, e.Support)
	}
	for _, r := range e.Readings {
		parts = append(parts, join(r.Text, r.Support))
	}
	return strings.Join(parts, separator)
}

// setReadings words all of an entry but its lemma.
func (p *Edition) setReadings(e *Entry) {
	about := p.commentaries(e)
	for i, r := range p.ed.Readings(e.Entry) {
		marks := p.marksOf(e, i)
		support := join(p.attribution(r, about[i].details), p.marks(marks))
		if r.IsLemma() {
			if e.position != "" && r.Attributed && support != "" {
				support = join(p.wrap(Term, "nihil"), support)
			}
			e.Support = join(p.innerEntries(r), support, about[i].remarks)
			continue
		}
		text, term := p.readingText(e, i, marks)
		e.Readings = append(e.Readings, Reading{
			Text: join(p.wrap(Quoted, text), p.innerEntries(r)), Support: join(p.wrap(Term, term), support, about[i].remarks),
			Kind: tei.Collapse(p.doc.Value(r.Node, "type") + " " + p.doc.Value(r.Node, "cause")),
		})
	}
	e.Support = join(e.Support, about[len(about)-1].remarks)
}

// readingText returns the words of a reading, and the term for what its witnesses do.
func (p *Edition) readingText(e *Entry, index int, marks []tei.Node) (text, term string) {
	r, adds := p.ed.Readings(e.Entry)[index], e.position != ""
	switch {
	case r.Kind.Is(tei.Label):
		return "", p.quoteElement(r.Node, true)
	case r.Kind.Is(tei.Bounds):
		return "", ""
	case p.onlyOmits(r.Node):
		return "", "om."
	}
	text = p.quote(ir.Every, true, func(q *quoter) { q.walker.Reading(e.Entry, index) })
	switch {
	case text != "" && adds && p.ed.Words(e.Entry, index, ir.Who{State: ir.Every}) != "":
		return text, "add."
	case text != "", slices.ContainsFunc(marks, func(m tei.Node) bool { return p.doc.Is(m, tei.Extent) }):
		return text, ""
	case r.Kind.Is(tei.Lost):
		return "", "lac."
	case adds:
		return "", "nihil"
	}
	return "", "om."
}

// onlyOmits reports whether a reading is nothing but a gap that says so.
func (p *Edition) onlyOmits(r tei.Node) bool {
	d := p.doc
	onlyChild := d.El(r).After == r+2 && p.Words(r) == ""
	return onlyChild && d.Local(r+1) == "gap" && d.Value(r+1, "reason") == "omitted"
}

// innerEntries words the entries that stand in a reading, each in parentheses.
func (p *Edition) innerEntries(r *ir.Reading) (text string) {
	if p.depth++; p.depth <= MostNested {
		for _, inner := range p.ed.Inner(r) {
			if p.byApp[inner.App] != nil {
				continue // it is listed by itself
			}
			e := &Entry{Entry: inner, Start: Nowhere}
			p.setReadings(e)
			if inner.Lemma != tei.None {
				e.Head = p.wrap(Quoted, p.quoteLemma(inner.Lemma))
			}
			if e.Head != "" {
				e.Head += "]"
			}
			text = join(text, p.wrap(Nested, "("+join(e.Head, e.Joined(" : "))+")"))
		}
	}
	p.depth--
	return text
}

// marksOf returns the wit elements and marks of extent of a reading, in all pieces of its entry.
func (p *Edition) marksOf(e *Entry, index int) (marks []tei.Node) {
	for _, share := range p.ed.Shares(e.Entry, index) {
		marks = append(marks, p.doc.Marks(share)...)
	}
	return marks
}

var extentTerms = map[tei.Tag]string{tei.WitStart: "incipit", tei.WitEnd: "desinit", tei.LacunaStart: "deficit", tei.LacunaEnd: "redit"}

// marks says where a reading's witnesses begin and break off, and gives its wit elements.
func (p *Edition) marks(marks []tei.Node) (text string) {
	for _, m := range marks {
		if term, isExtent := extentTerms[p.doc.Tag(m)]; isExtent {
			text = join(text, p.wrap(Term, term), p.sigla(p.doc.OwnSigla(m), nil))
		} else {
			text = join(text, p.witElement(m, p.doc.Parent(m)))
		}
	}
	return text
}

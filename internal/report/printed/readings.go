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

// setReadings words all of an entry but its lemma, which is given as it is quoted.
func (p *Edition) setReadings(e *Entry, lemma string) {
	about, readings := p.commentaries(e), p.ed.Readings(e.Entry)
	var agreeing tei.Sigla // of the readings that only repeat the lemma
	own := -1
	e.Readings = make([]Reading, 0, max(len(readings)-1, 0))
	for i, r := range readings {
		if r.IsLemma() {
			own = i
			continue
		}
		marks, inner := p.marksOf(e, i), p.innerEntries(r)
		text, term := p.readingText(e, i, marks)
		said := p.saidOf(r, about[i], marks)
		if text != "" && text == lemma && term+inner+said+about[i].lead == "" && about[i].details == nil {
			agreeing += " " + r.Sigla
			continue
		}
		if r.Kind.Is(tei.Conjecture) && r.Sigla == "" && term+said+about[i].lead == "" {
			term = "conj."
		}
		e.Readings = append(e.Readings, Reading{
			Text:    join(about[i].lead, p.wrap(Quoted, text), inner),
			Support: strings.TrimLeft(join(p.wrap(Term, term), p.sigla(r.Sigla, about[i].details))+said, " "),
			Kind:    tei.Collapse(p.doc.Value(r.Node, "type") + " " + p.doc.Value(r.Node, "cause")),
		})
	}
	p.setSupport(e, own, agreeing, about)
}

// setSupport words who has the lemma, which is the reading with that index, or -1.
func (p *Edition) setSupport(e *Entry, own int, agreeing tei.Sigla, about []commentary) {
	var inner, said, nihil string
	var details details
	support := p.sigla(agreeing, nil)
	if own >= 0 {
		r := p.ed.Readings(e.Entry)[own]
		inner, said, details = p.innerEntries(r), p.saidOf(r, about[own], p.marksOf(e, own)), about[own].details
		if said == "" {
			support = p.sigla(r.Sigla+agreeing, details)
		} else {
			support = join(p.sigla(r.Sigla, details)+said, support)
		}
		if e.position != "" && r.Attributed && support != "" {
			nihil = p.wrap(Term, "nihil")
		}
	}
	general := about[len(about)-1].remarks
	e.Support = strings.TrimLeft(join(inner, nihil, strings.TrimLeft(support, " "))+general, " ")
	e.Silent = len(e.Readings) == 0 && inner+said+general == "" && details == nil && !p.someoneLacks(e)
}

// someoneLacks reports whether a witness has nothing at an entry, though no reading says so.
func (p *Edition) someoneLacks(e *Entry) bool {
	return p.doc.Tag(e.Lemma) != tei.Lem && slices.ContainsFunc(p.doc.Witnesses().All, func(w *tei.WitnessInfo) bool {
		return w.Citations > 0 && p.ed.Reads(e.Entry, ir.Who{Witness: w}).Standing == ir.HasNothing
	})
}

// saidOf returns what follows the sigla of a reading, with the space before it if it needs one.
func (p *Edition) saidOf(r *ir.Reading, about commentary, marks []tei.Node) string {
	said := p.hand(r, about.details)
	if more := join(p.authorities(r), p.marks(marks)); more != "" {
		said += " " + more
	}
	return said + about.remarks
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
	walk := func(q *quoter) { q.walker.Reading(e.Entry, index) }
	if p.hasOnlyWords(r.Node) && len(e.Parts())+len(e.Dropped()) == 0 && !r.Kind.Is(tei.Copy) {
		walk = func(q *quoter) { q.walker.Content(r.Node, nil) } // the same, without reading the entry again
	}
	if text = p.quote(ir.Every, true, walk); e.rest.isLetters || text != "" && e.rest != (rest{}) {
		text = p.quoteWith(e.rest, ir.Every, true, walk)
	}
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
			lemma := ""
			if inner.Lemma != tei.None {
				lemma = p.quoteLemma(e)
			}
			e.Head = p.wrap(Quoted, lemma)
			if p.setReadings(e, lemma); !e.Silent {
				text = join(text, p.InParentheses(e))
			}
		}
	}
	p.depth--
	return text
}

// InParentheses words a whole entry for a place inside another, or inside a note.
func (p *Edition) InParentheses(e *Entry) string {
	head := e.Head
	if head != "" {
		head += "]"
	}
	return p.wrap(Nested, "("+join(head, e.Joined(" : "))+")")
}

// marksOf returns the wit elements and marks of extent of a reading, in all pieces of its entry.
func (p *Edition) marksOf(e *Entry, index int) (marks []tei.Node) {
	for _, share := range p.ed.Shares(e.Entry, index) {
		marks = append(marks, p.doc.Marks(share)...)
	}
	return marks
}

var extentTerms = map[tei.Tag]string{
	tei.WitStart: "incipit", tei.WitEnd: "desinit", tei.LacunaStart: "deficit", tei.LacunaEnd: "redit",
}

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

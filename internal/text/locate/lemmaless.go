package locate

import (
	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/lemma"
)

// onlyNotes reports whether an entry has nothing that could replace any words.
func (t *Text) onlyNotes(e *entry) bool {
	return e.words == "" && e.qualifier == (qualifier{}) && t.doc.Child(e.app, tei.Rdg) == tei.None && t.doc.Child(e.app, tei.RdgGrp) == tei.None
}

// pointsAtWords reports whether an entry names, by a pointer, the very words that it is about.
func (t *Text) pointsAtWords(e *entry) bool {
	if e.source != itsPointer || len(e.tiers[0].places) > 1 {
		return false
	}
	n := e.tiers[0].places[0].first.node
	return !t.doc.IsBlock(n) && !t.doc.El(n).Content().Empty()
}

// takeWhole ties an entry to all of its place.
func (t *Text) takeWhole(e *entry) {
	r := e.tiers[0]
	switch {
	case len(r.places) > 1 && !r.listed:
		e.refuse(diag.NoSuchLocation, "loc "+quoted(e.loc)+" may mean several places, and the entry has no lemma to choose by; name the division in the loc")
	case r.rough:
		t.refuseLocation(e)
	case t.pointsAtWords(e):
		p := r.places[0]
		e.outcome = &Result{Span: tei.Span{Start: t.doc.El(p.first.node).Start, End: t.doc.El(p.last.node).End}}
	default:
		// Of lines that lie apart, the first stands for all: those between are not meant.
		scope := t.scope(r, r.places[0], inPlace).Within
		if words := t.passage.Trim(scope); words.Empty() {
			e.outcome = &Result{Span: pointAt(t.contentStart(r.places[0].first))}
		} else {
			e.outcome = &Result{Span: t.passage.Span(words)}
		}
	}
}

func (t *Text) contentStart(u *unit) tei.Offset { return max(u.span.Start, t.doc.El(u.node).Inner) }

// guessLemma ties an entry without a lem to the words that its readings clearly resemble.
func (t *Text) guessLemma(e *entry, guess bool) {
	const remedy = " has no lem; add one with the words that its readings replace"
	if !guess {
		e.refuse(diag.NoLemma, "the entry for "+t.where(e)+remedy+", or pass --guess")
		return
	}
	var readings []*lemma.Quote
	for _, reading := range t.doc.Readings(e.app, nil) {
		readings = append(readings, lemma.NewQuote(t.doc, t.doc.El(reading.Node).Content(), nil))
	}
	r := e.tiers[0]
	fit, found := t.passage.Resembling(readings, t.scope(r, r.places[0], runningOver))
	if !found || len(r.places) > 1 {
		e.refuse(diag.NoLemma, "the readings are not clearly like any words there, and the entry for "+t.where(e)+remedy)
		return
	}
	e.outcome = &Result{
		Span: t.passage.Span(fit.Range), Match: Guessed, DropLead: fit.DropLead, DropTrail: fit.DropTrail, Code: diag.GuessedLemma,
		Message: "the entry for " + t.where(e) + " has no lem; took " + inContext(t.passage, fit.Range) + ", which its readings resemble: check it",
	}
}

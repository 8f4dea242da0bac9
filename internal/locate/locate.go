// Package locate finds the words that a location reference means, and cites words by location.
package locate

import (
	"strings"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
)

// Text is the running text of a document.
type Text struct {
	doc  *tei.Document
	flat tei.Flat
}

// NewText reads the running text, without the spans in hidden.
func NewText(doc *tei.Document, hidden []tei.Span) *Text {
	return &Text{doc, doc.Flatten(doc.El(0).Content(), hidden)}
}

// Match says how a lemma was found.
type Match uint8

// From surest to least sure.
const (
	Exact Match = iota
	Folded
	Abbreviated
	Nearby
	Guessed
)

// Result is the place of one entry, or the reason why it has none.
type Result struct {
	Span                tei.Span
	Match               Match
	DropLead, DropTrail bool
	Code                diag.Code
	Message             string
}

// Find places entries.
func (t *Text) Find(apps []tei.Node, _ bool) []Result {
	results := make([]Result, len(apps))
	for i, app := range apps {
		results[i] = Result{Code: diag.LemmaNotFound, Message: "lemma not found"}
		if lem := t.doc.Lemma(app); lem != tei.None {
			words := t.doc.Flatten(t.doc.El(lem).Content(), nil).Words()
			if at := strings.Index(t.flat.Text, words); words != "" && strings.Count(t.flat.Text, words) == 1 {
				start, _ := t.flat.Before(at)
				end, _ := t.flat.After(at + len(words))
				results[i] = Result{Span: tei.Span{Start: start, End: end}}
			}
		}
	}
	return results
}

// Citation is what an entry needs to find its lemma again.
type Citation struct{ Loc, Qualifier string }

// Cite gives the location of a span.
func (t *Text) Cite(span tei.Span, _ bool) Citation {
	for n := t.doc.Enclosing(span.Start); n != tei.None; n = t.doc.Parent(n) {
		if label := t.doc.Value(n, "n"); label != "" {
			return Citation{Loc: label}
		}
	}
	return Citation{Loc: "1"}
}

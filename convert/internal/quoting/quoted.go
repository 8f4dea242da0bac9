// Package quoting holds what double end-points and location references have in common: entries
// that quote their lemmata and stand apart from them.
package quoting

import (
	"fmt"
	"math"
	"strings"

	"github.com/teiconv/teiconv/convert/internal/conversion"
	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/hint"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/lemma"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

type span = xmlscan.Span

// Reader gathers the entries of one method as their lemmata are found.
type Reader struct {
	Edition *ir.Edition
	Task    *conversion.Task

	edges
	first     int // of its entries in the edition
	markHints map[tei.Node][]hint.Hint
}

// NewReader starts on the entries of a method.
func NewReader(ed *ir.Edition, t *conversion.Task) *Reader {
	return &Reader{Edition: ed, Task: t, edges: edges{doc: ed.Doc}, first: len(ed.Entries), markHints: markHints(t)}
}

// Entries returns the entries that this reader has added.
func (r *Reader) Entries() []*ir.Entry { return r.Edition.Entries[r.first:] }

// Add makes an entry, and compares its lem with the text.
func (r *Reader) Add(app tei.Node, lemmaRange xmlscan.Span) *ir.Entry {
	d := r.doc
	e := r.Edition.Add(app, lemmaRange)
	if e.Lemma == tei.None {
		return e
	}
	written := d.El(e.Lemma).Content()
	if d.Raw(written) != d.Raw(lemmaRange) && d.Quotes(e.Lemma) {
		e.Agreement = lemma.Compare(d, written, lemmaRange)
	}
	if d.El(e.Lemma).After > e.Lemma+1 {
		// A note that the text has too is only quoted.
		notes := d.EndingNotes(e.Lemma, math.MaxInt)
		if !notes.Empty() && !strings.HasSuffix(strings.TrimRight(d.Raw(lemmaRange), xmlscan.Spaces), d.Raw(notes)) {
			e.More().Notes = notes
		}
		r.placeMarks(e)
	}
	return e
}

// Supply adds an entry whose lemma the base text lacks.
func (r *Reader) Supply(app tei.Node, at xmlscan.Offset) *ir.Entry {
	e := r.Edition.Add(app, xmlscan.At(at))
	e.Supplied = true
	return e
}

// Disagreement deals with a lem that really differs from the text.
func (r *Reader) Disagreement(e *ir.Entry) {
	d := r.doc
	if r.Task.TrustLemma && r.Task.To != tei.LOC {
		e.Supplied, e.More().Marks, e.More().Notes = true, nil, span{}
		return
	}
	r.Edition.Warn(e.App, diag.LemmaDisagrees, fmt.Sprintf(
		"the lem reads %s but the text %s; the text stays and the lem is kept in a note; correct one of them, or pass --trust-lemma",
		d.Flatten(d.El(e.Lemma).Content(), nil).Quote(), d.Flatten(e.Range(), nil).Quote()))
}

// Package standoff holds what double end-points and location references have in common: entries
// that quote their lemmata and stand apart from them.
package standoff

import (
	"fmt"
	"math"
	"strings"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/hint"
	"github.com/teiconv/teiconv/internal/lemma"
	"github.com/teiconv/teiconv/internal/markup"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/trip"
	"github.com/teiconv/teiconv/internal/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

type span = xmlscan.Span

// Reader gathers the entries of one method as their lemmata are found.
type Reader struct {
	Edition *ir.Edition
	Trip    *trip.Trip

	doc      *tei.Document
	first    int               // of its entries in the edition
	markPins map[string][]span // by the number of their entry
}

// NewReader starts on the entries of a method.
func NewReader(ed *ir.Edition, t *trip.Trip) *Reader {
	r := &Reader{Edition: ed, Trip: t, doc: ed.Doc, first: len(ed.Entries), markPins: map[string][]span{}}
	for _, h := range t.Used {
		if pin, ok := h.Fields.Get(hint.Mark); ok {
			r.markPins[pin] = append(r.markPins[pin], h.Span)
		}
	}
	return r
}

// Entries returns the entries that this reader has added.
func (r *Reader) Entries() []*ir.Entry { return r.Edition.Entries[r.first:] }

// Quotes reports whether a lem has words of its own. One without stands for the base text.
func Quotes(d *tei.Document, lem tei.Node) bool {
	if lem == tei.None {
		return false
	}
	content := d.El(lem).Content()
	return d.Raw(content) != markup.Elided && d.Weigh(content, nil) == tei.Something
}

// Add makes an entry, and compares its lem with the text.
func (r *Reader) Add(app tei.Node, lemmaRange xmlscan.Span) *ir.Entry {
	d := r.doc
	e := r.Edition.Add(app, lemmaRange)
	if e.Lemma == tei.None {
		return e
	}
	written := d.El(e.Lemma).Content()
	if d.Raw(written) != d.Raw(lemmaRange) && Quotes(d, e.Lemma) {
		e.Agreement = lemma.Compare(d, written, lemmaRange)
	}
	if d.El(e.Lemma).After > e.Lemma+1 {
		if notes := d.EndingNotes(e.Lemma, math.MaxInt); !notes.Empty() {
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
	if r.Trip.TrustLemma && r.Trip.To != tei.LOC {
		e.Supplied, e.More().Marks, e.More().Notes = true, nil, span{}
		return
	}
	r.Edition.Warn(e.App, diag.LemmaDisagrees, fmt.Sprintf(
		"the lem reads %s but the text %s; the text stays and the lem is kept in a note; correct one of them, or pass --trust-lemma",
		diag.Quote(d.Flatten(d.El(e.Lemma).Content(), nil).Words()), diag.Quote(d.Flatten(e.Range(), nil).Words())))
}

// placeMarks finds where in the base text the marks of the lem belong.
func (r *Reader) placeMarks(e *ir.Entry) {
	d := r.doc
	marks := d.Marks(e.Lemma)
	pins := r.markPins[r.Trip.Incoming(e.App).Value(hint.Pinned)]
	pinned := len(pins) == len(marks) && len(pins) > 0 && e.Range().Contains(span{Start: pins[0].Start, End: pins[len(pins)-1].End})
	last := e.From
	for i, mark := range marks {
		if pinned {
			last = pins[i].End
		} else {
			last = max(last, r.markPlace(e, mark))
		}
		e.More().Marks = append(e.Marks, ir.Mark{Node: mark, At: last})
	}
}

// markPlace goes by the letters before the mark or, at an edge, by the white space beside it.
func (r *Reader) markPlace(e *ir.Entry, mark tei.Node) ir.Anchor {
	d := r.doc
	written := d.El(e.Lemma).Content()
	before := d.Flatten(span{Start: written.Start, End: d.El(mark).Start}, nil).Text
	after := d.Flatten(span{Start: d.El(mark).End, End: written.End}, nil).Text
	switch {
	case xmlscan.Blank(before) && (Quotes(d, e.Lemma) || e.Agreement == lemma.Same && r.opens(e, mark)):
		return min(e.From+ir.Anchor(len(before)), d.SpaceAfter(e.From).End, e.To)
	case xmlscan.Blank(after):
		return max(e.To-ir.Anchor(len(after)), d.SpaceBefore(e.To).Start, e.From)
	}
	text := d.Flatten(e.Range(), nil)
	at := afterLetters(text.Text, countLetters(before))
	if xmlscan.IsSpace(before[len(before)-1]) {
		at = len(text.Text) - len(strings.TrimLeft(text.Text[at:], xmlscan.Spaces))
	}
	pos, _ := text.After(at)
	return pos
}

// opens settles the side of a mark in a lem without words: one that breaks a witness off follows
// the text that the lem stands for.
func (r *Reader) opens(e *ir.Entry, mark tei.Node) bool {
	return r.doc.Resumes(mark) || r.doc.Weigh(e.Range(), nil) != tei.Something
}

// countLetters counts the characters of s that are not white space.
func countLetters(s string) int {
	count := 0
	for _, c := range s {
		if c > ' ' {
			count++
		}
	}
	return count
}

// afterLetters returns the offset in s after so many characters that are not white space.
func afterLetters(s string, count int) int {
	for i, c := range s {
		if count == 0 {
			return i
		}
		if c > ' ' {
			count--
		}
	}
	return len(s)
}

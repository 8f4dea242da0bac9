// Package ir holds an edition apart from any linking method: a base text made of segments of the
// source, and entries that each span two anchors in it. Its passes fit and nest those ranges.
//
// It is teiconv's own plumbing and takes internal types. Programs use the root package.
package ir

import (
	"fmt"
	"slices"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// Anchor is a place in the base text, given as an offset into the source.
type Anchor = xmlscan.Offset

type span = xmlscan.Span

// Edition is a base text and its entries.
type Edition struct {
	Doc      *tei.Document
	Entries  []*Entry // after Seal, by the start of their lemmata, the outer first
	Findings diag.List
	Refused  []Refusal
	Place    func(Anchor) diag.Place
	Part     tei.Part // a walk gives no text outside it
	Silence  Silence

	gaps        []span // all of the source that is not base text
	standIns    []gapText
	baseParents map[tei.Node]tei.Node // what inBase has found deep in nested entries
	spare       []Entry
	pieces      []Piece // once Pieces has been asked for

	index
}

// Refusal is an entry that stays as it is, and why.
type Refusal struct {
	App    tei.Node
	Code   diag.Code
	Reason string
}

// Add makes an entry. They are allocated many at a time, since there may be a million.
func (ed *Edition) Add(app tei.Node, lemmaRange xmlscan.Span) *Entry {
	if len(ed.spare) == 0 {
		ed.spare = make([]Entry, min(len(ed.Doc.Apps), 1024))
	}
	e := &ed.spare[0]
	ed.spare = ed.spare[1:]
	*e = Entry{App: app, Lemma: ed.Doc.Lemma(app), From: lemmaRange.Start, To: lemmaRange.End}
	ed.Entries = append(ed.Entries, e)
	return e
}

// Copy returns an edition as its reader left it a second time, so that one may be joined and the other cut.
func (ed *Edition) Copy() *Edition {
	other := &Edition{Doc: ed.Doc, Refused: slices.Clip(ed.Refused), Place: ed.Place, Part: ed.Part, gaps: ed.gaps}
	for _, e := range ed.Entries {
		own := other.Add(e.App, e.Range())
		if *own = *e; e.detail != nil {
			own.detail = new(*e.detail)
			own.detail.Marks, own.detail.apparatus = slices.Clone(e.Marks()), apparatus{}
		}
	}
	return other
}

// Refuse notes that an entry cannot be converted, with a warning.
func (ed *Edition) Refuse(app tei.Node, code diag.Code, reason string) {
	ed.Refused = append(ed.Refused, Refusal{app, code, reason})
	ed.Warn(app, code, reason)
}

// Warn notes a warning about an element.
func (ed *Edition) Warn(n tei.Node, code diag.Code, message string) {
	ed.Findings.Add(ed.Doc.El(n).Start, code, message)
}

// describe names an entry in a message.
func (ed *Edition) describe(e *Entry) string {
	place := ed.Place(ed.Doc.El(e.App).Start)
	return fmt.Sprintf("%s (line %d, column %d)", ed.BaseText(e.Range()).Quote(), place.Line, place.Column)
}

// Warnings returns what reading the edition has found doubtful.
func (ed *Edition) Warnings() []diag.Diagnostic { return ed.Findings.Diagnostics(ed.Place) }

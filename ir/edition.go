// Package ir holds an edition apart from any linking method: a base text made of segments of the
// source, and entries that each span two anchors in it. Its passes fit and nest those ranges.
//
// It is teiconv's own plumbing and takes internal types. Programs use the root package.
package ir

import (
	"fmt"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/lemma"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xmlscan"
)

// Anchor is a place in the base text, given as an offset into the source.
type Anchor = xmlscan.Offset

type span = xmlscan.Span

// Edition is a base text and its entries.
type Edition struct {
	Doc      *tei.Document
	Entries  []*Entry // after Seal, by the start of their lemmata, the outer first
	Findings diag.List
	Left     []Left
	Place    func(Anchor) diag.Place
	Hand     string // whose readings Walk follows where a witness has several

	gaps        []span                // all of the source that is not base text
	standIns    map[Anchor]string     // what is written in place of a gap, by its start
	baseParents map[tei.Node]tei.Node // what inBase has found deep in nested entries
	spare       []Entry
}

// Entry is one place where the witnesses differ.
type Entry struct {
	App      tei.Node // its markup in the source
	Lemma    tei.Node // the reading that stands for the base text, or None
	From, To Anchor

	InPlace   bool          // the lemma's content is the base text itself, not a quotation of it
	Exact     bool          // the ends are meant to the byte, and no pass may move them
	Supplied  bool          // the base text lacks the lemma, and Lemma's content supplies it
	Inexact   bool          // the lemma was found by a match that is not word for word
	Agreement lemma.Verdict // of a quoted lemma with the base text

	*Detail
}

// Detail is what few entries have. Those without share one that is empty: change it through More.
type Detail struct {
	Marks   []Mark             // of the lemma: they belong to the entry, not to the base text
	Notes   span               // the notes that end the lemma, if they belong to the entry
	Dropped []span             // joining marks that are no part of the readings
	Silent  []*tei.WitnessInfo // witnesses that read nothing here, though no reading says so
	Nested  []*Entry           // entries that stood in the quoted lemma
	Parts   []*Entry           // the later pieces, if this entry was joined from several
	Split   *Split             // set by Nest if the entry is cut
}

var noDetail Detail

// More returns the entry's own Detail.
func (e *Entry) More() *Detail {
	if e.Detail == &noDetail {
		e.Detail = new(Detail)
	}
	return e.Detail
}

// Mark is a wit, witStart, witEnd or lacuna mark, with its place in the base text.
type Mark struct {
	Node tei.Node
	At   Anchor
}

// Range covers the entry's lemma in the base text.
func (e *Entry) Range() xmlscan.Span { return span{Start: e.From, End: e.To} }

// MoveTo changes the range. The marks at its ends move with them.
func (e *Entry) MoveTo(r xmlscan.Span) {
	for i, m := range e.Marks {
		switch {
		case m.At <= e.From:
			e.Marks[i].At = r.Start
		case m.At >= e.To:
			e.Marks[i].At = r.End
		default:
			e.Marks[i].At = min(max(m.At, r.Start), r.End)
		}
	}
	e.From, e.To = r.Start, r.End
}

// Left is an entry that stays as it is, and why.
type Left struct {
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
	*e = Entry{App: app, Lemma: ed.Doc.Lemma(app), From: lemmaRange.Start, To: lemmaRange.End, Detail: &noDetail}
	ed.Entries = append(ed.Entries, e)
	return e
}

// Leave notes that an entry cannot be converted, with a warning.
func (ed *Edition) Leave(app tei.Node, code diag.Code, reason string) {
	ed.Left = append(ed.Left, Left{app, code, reason})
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

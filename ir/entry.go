package ir

import (
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/lemma"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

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
	Cued      bool          // the n of its lem only serves to find the lemma again
	Padded    [2]bool       // the readings that have words get a space before, or after, them: the text has none there

	detail *Detail
}

// Detail is what few entries have. It is read through the methods of Entry, and changed through More.
type Detail struct {
	Marks   []Mark
	Notes   span
	Dropped []span
	Silent  []*tei.WitnessInfo
	Nested  []*Entry
	Parts   []*Entry
	Split   *Split

	apparatus
}

var noDetail Detail

func (e *Entry) details() *Detail {
	if e.detail == nil {
		return &noDetail
	}
	return e.detail
}

// More returns the entry's Detail, to be changed.
func (e *Entry) More() *Detail {
	if e.detail == nil {
		e.detail = new(Detail)
	}
	return e.detail
}

// Marks returns the marks of the lemma.
func (e *Entry) Marks() []Mark { return e.details().Marks }

// Notes returns the notes that end the lemma, if they belong to the entry.
func (e *Entry) Notes() xmlscan.Span { return e.details().Notes }

// Dropped returns the joining marks that are no part of the readings.
func (e *Entry) Dropped() []xmlscan.Span { return e.details().Dropped }

// Silent returns the witnesses that read nothing here, though no reading says so.
func (e *Entry) Silent() []*tei.WitnessInfo { return e.details().Silent }

// Nested returns the entries that stood in the quoted lemma.
func (e *Entry) Nested() []*Entry { return e.details().Nested }

// Parts returns the later pieces, if the entry was joined from several.
func (e *Entry) Parts() []*Entry { return e.details().Parts }

// Split returns how Nest has cut the entry, or nil.
func (e *Entry) Split() *Split { return e.details().Split }

// Mark is a wit, witStart, witEnd or lacuna mark, with its place in the base text.
type Mark struct {
	Node tei.Node
	At   Anchor
}

// Range covers the entry's lemma in the base text.
func (e *Entry) Range() xmlscan.Span { return span{Start: e.From, End: e.To} }

// MoveTo changes the range. The marks at its ends move with them.
func (e *Entry) MoveTo(r xmlscan.Span) {
	for i, m := range e.Marks() {
		switch {
		case m.At <= e.From:
			e.detail.Marks[i].At = r.Start
		case m.At >= e.To:
			e.detail.Marks[i].At = r.End
		default:
			e.detail.Marks[i].At = min(max(m.At, r.Start), r.End)
		}
	}
	e.From, e.To = r.Start, r.End
}

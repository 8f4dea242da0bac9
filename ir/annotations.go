package ir

import (
	"iter"
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
)

// EntryAttributes yields the names and values that an editor has given an entry: not its id, nor
// what ties it to the text or its pieces to each other.
func (ed *Edition) EntryAttributes(e *Entry) iter.Seq2[string, string] {
	d, last := ed.Doc, e.App
	if parts := e.Parts(); len(parts) > 0 {
		last = parts[len(parts)-1].App
	}
	return func(yield func(string, string) bool) {
		for name, value := range ed.Attributes(e.App, d.Dialect.ID, "from", "to", "loc", "next") {
			if (name != "prev" || !IsLaterPiece(d, e.App)) && !yield(name, value) {
				return
			}
		}
		follower := Follower(d, last)
		isContinued := follower != tei.None && IsLaterPiece(d, follower)
		if next := d.Value(last, "next"); next != "" && !isContinued {
			yield("next", next)
		}
	}
}

// ReadingAttributes yields those of a reading or of a group of readings, without its sigla.
func (ed *Edition) ReadingAttributes(e *Entry, n tei.Node) iter.Seq2[string, string] {
	if n == e.Lemma && e.Cued {
		return ed.Attributes(n, "wit", "n")
	}
	return ed.Attributes(n, "wit")
}

// Attributes yields those of any element, but for its namespaces and some others.
func (ed *Edition) Attributes(n tei.Node, except ...string) iter.Seq2[string, string] {
	return func(yield func(string, string) bool) {
		for a := range ed.Doc.AttrsWithDefaults(n) {
			if !strings.HasPrefix(a.Name, "xmlns") && !slices.Contains(except, a.Name) && !yield(a.Name, ed.Doc.ValueOf(a.Value)) {
				return
			}
		}
	}
}

// Shares returns the element of the reading with that index in each piece of an entry.
func (ed *Edition) Shares(e *Entry, index int) []tei.Node {
	shares := []tei.Node{ed.Readings(e)[index].Node}
	for _, part := range e.Parts() {
		shares = append(shares, ed.Readings(part)[index].Node)
	}
	return shares
}

// Remarks returns what stands beside the readings of an entry, in all its pieces: notes, witDetail
// and wit elements, and anything unknown. What the pieces repeat is given once.
func (ed *Edition) Remarks(e *Entry) []tei.Node {
	remarks := ed.appendRemarks(nil, e.App, true)
	for _, part := range e.Parts() {
		remarks = ed.appendRemarks(remarks, part.App, false)
	}
	return remarks
}

func (ed *Edition) appendRemarks(remarks []tei.Node, parent tei.Node, withWit bool) []tei.Node {
	d := ed.Doc
	for n := range d.Children(parent) {
		switch tag := d.Tag(n); {
		case tag == tei.RdgGrp:
			remarks = ed.appendRemarks(remarks, n, withWit)
		case tag == tei.Lem, tag == tei.Rdg, IsLemmaNote(d, n):
		case tag != tei.Wit, withWit && d.Value(n, "rend") != PieceRend:
			remarks = append(remarks, n)
		}
	}
	return remarks
}

// IsLemmaNote reports whether n is a note in which a conversion keeps a lem as it was written, or
// the base text that a lem replaces.
func IsLemmaNote(d *tei.Document, n tei.Node) bool {
	return d.Tag(n) == tei.Note && (d.Value(n, "type") == "lemma" || d.Value(n, "type") == "base-text")
}

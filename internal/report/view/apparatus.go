package view

import (
	"cmp"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/report/printed"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
)

// underlines is how many levels of underline the style sheet has.
const underlines = 4

// entry is what the page adds to the printed form of an entry.
type entry struct {
	*printed.Entry
	ID, Lang  string
	Ordinal   int // which of several like words in its line the lemma is
	Reference string
	Kind      string
	Source    string   // its line in the XML, with the file if that is not the main one
	Flags     []string // what there is to review, marked up

	number    string   // what the apparatus cites it by
	whole     *entry   // the first piece, if the file has it in several; else itself
	later     []*entry // the other pieces, if this is the first
	index     int
	underline string
}

// listEntries numbers the entries in the order of the text.
func (b *book) listEntries() {
	for i, worded := range b.Entries {
		e := &entry{
			Entry: worded, ID: "e" + strconv.Itoa(i+1), Lang: b.LanguageAt(worded), Ordinal: b.Repeats(worded).Ordinal(),
			Reference: b.Place(worded), Source: b.source(b.ed.Place(b.doc.El(worded.App).Start)), index: i,
			Kind: b.kind(worded), number: worded.Numbers(),
		}
		if e.Reference == tei.Everywhere { // the text has nothing to cite
			e.Reference = cmp.Or(b.doc.ID(e.App), b.doc.Value(e.App, "n"), e.ID)
			e.number = e.Reference
		}
		e.whole, b.byApp[e.App], b.entries = e, e, append(b.entries, e)
	}
	b.linkPieces()
	b.underline()
}

// kind lists how an entry and its lemma are classed. Each of the other readings has a list of its own.
func (b *book) kind(e *printed.Entry) string {
	d := b.doc
	kinds := d.Value(e.App, "type") + " " + d.Value(e.App, "ana")
	if e.Lemma != tei.None {
		kinds += " " + d.Value(e.Lemma, "type")
	}
	return tei.Collapse(strings.ReplaceAll(kinds, "#", ""))
}

// fillSheets puts each entry on its sheet, with the others of its line.
func (b *book) fillSheets() {
	s := b.sheets[0]
	for _, e := range b.entries {
		pos := e.Line.Source
		if e.Start != printed.Nowhere && e.Start < e.End {
			pos = max(pos, e.From)
		} else if e.Start != printed.Nowhere {
			pos = max(pos, e.From-1)
		}
		if own := b.sheetBefore(pos); own.Index > s.Index {
			s = own
		}
		if len(s.Groups) == 0 || s.Groups[len(s.Groups)-1].Number != e.number {
			s.Groups = append(s.Groups, entryGroup{Number: e.number})
		}
		group := &s.Groups[len(s.Groups)-1]
		group.Entries = append(group.Entries, e)
	}
}

// source cites a place in the edition's files, naming any but the main one.
func (b *book) source(place diag.Place) string {
	name := filepath.Base(place.File)
	switch {
	case place.Line == 0:
		return name
	case place.File == b.ed.Place(0).File:
		return "line " + strconv.Itoa(place.Line)
	}
	return name + ", line " + strconv.Itoa(place.Line)
}

// linkPieces finds the entries that a conversion has split.
func (b *book) linkPieces() {
	d := b.doc
	for _, e := range b.entries {
		if next := b.byApp[ir.Follower(d, e.App)]; next != nil && next.index > e.index && ir.IsLaterPiece(d, next.App) {
			next.whole, e.whole.later = e.whole, append(e.whole.later, next)
		}
	}
}

// underline gives lemmata that share any text different levels, the inner nearest to the words.
// One that does not nest is dashed.
func (b *book) underline() {
	byEnd := slices.SortedStableFunc(slices.Values(b.entries), func(x, y *entry) int {
		return cmp.Or(cmp.Compare(x.End, y.End), cmp.Compare(y.index, x.index))
	})
	var ends [underlines]int
	for _, e := range byEnd {
		level := 0
		if e.Start < e.End {
			for level < underlines-1 && ends[level] > e.Start {
				level++
			}
			ends[level] = e.End
		}
		e.underline = "u" + strconv.Itoa(level+1)
	}
	for _, e := range b.entries {
		if e.Split() != nil || e.whole != e {
			e.dash()
			e.whole.dash()
		}
	}
}

func (e *entry) dash() { e.underline = strings.Replace(e.underline, "u", "x", 1) }

// entryAt returns the listed entry whose markup holds a place in the source, or nil.
func (b *book) entryAt(pos tei.Offset) *entry {
	if pos < 0 {
		return nil
	}
	for n := b.doc.Enclosing(pos + 1); n != tei.None; n = b.doc.Parent(n) {
		if e := b.byApp[n]; e != nil {
			return e
		}
	}
	return nil
}

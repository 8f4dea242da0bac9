package view

import (
	"html/template"
	"sort"
	"strconv"

	"github.com/teiconv/teiconv/internal/report/printed"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
)

// book is an edition laid out for the page.
type book struct {
	*printed.Edition
	ed  *ir.Edition
	doc *tei.Document

	sheets  []*sheet
	entries []*entry
	byApp   map[tei.Node]*entry
	notes   map[tei.Node]*note

	// A slot begins at each end of a piece and at each tag that breaks a line of the base text.
	stretches  []stretch
	pieceSlots map[ir.Piece]pieceSlots
	tagSlots   map[tei.Offset]int
}

// stretch is a part of the base text that can be set by itself. One begins at each line and at
// each entry, unless that lies in an entry.
type stretch struct {
	tei.Span
	firstPiece, lastPiece int
	firstSlot, lastSlot   int // the last is the next stretch's first
}

// pieceSlots are the first slot in a piece and the first one after it.
type pieceSlots struct{ inside, after int }

// sheet is a stretch of text that is short enough to be seen together with its apparatus.
type sheet struct {
	Index    int
	Division string
	Leftward int // positive if its text runs from right to left
	Text     template.HTML
	Groups   []entryGroup
	Notes    []*note

	places []place
	slot   int
	start  tei.Offset
}

// entryGroup is the entries of one line.
type entryGroup struct {
	Number  string
	Entries []*entry
}

// note is a note in the running text.
type note struct {
	Index       int
	Label, Text string
}

func newBook(ed *ir.Edition) *book {
	b := &book{
		Edition: printed.New(ed, ir.Usual, "", htmlMarkup{}), ed: ed, doc: ed.Doc, sheets: []*sheet{{}},
		byApp: map[tei.Node]*entry{}, notes: map[tei.Node]*note{},
		pieceSlots: map[ir.Piece]pieceSlots{}, tagSlots: map[tei.Offset]int{},
	}
	b.listEntries()
	b.survey()
	b.fillSheets()
	return b
}

func (s *sheet) id() string { return "s" + strconv.Itoa(s.Index) }

// sheetBefore returns the last sheet that starts at or before a place in the source.
func (b *book) sheetBefore(pos tei.Offset) *sheet {
	after := sort.Search(len(b.sheets), func(i int) bool { return b.sheets[i].start > pos })
	return b.sheets[max(after-1, 0)]
}

func (b *book) sheetOf(slot int) int {
	return sort.Search(len(b.sheets), func(i int) bool { return b.sheets[i].slot > slot }) - 1
}

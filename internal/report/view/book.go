package view

import (
	"html/template"
	"sort"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// book is an edition laid out for the page.
type book struct {
	ed     *ir.Edition
	doc    *tei.Document
	pieces []ir.Piece

	plain   []byte // the base text, a block a line
	sheets  []*sheet
	lines   []line
	entries []*entry
	byApp   map[tei.Node]*entry
	notes   map[tei.Node]*note
	numbers map[tei.Node]string // of lines and paragraphs, written or counted

	// A slot begins at each end of a piece and at each tag that breaks a line of the base text.
	slots      int
	pieceSlots map[ir.Piece]pieceSlots
	tagSlots   map[tei.Offset]int

	quoting   int // how deep in entries and notes the apparatus is being set
	languages map[tei.Node]string
	styles    map[tei.Node]style
	citations map[string]template.HTML
}

// pieceSlots are the first slot in a piece and the first one after it.
type pieceSlots struct{ inside, after int }

// sheet is a stretch of text that is short enough to be seen together with its apparatus.
type sheet struct {
	Index     int
	Division  string
	Direction string
	Text      template.HTML
	Groups    []entryGroup
	Notes     []*note

	slot  int
	start tei.Offset
}

// entryGroup is the entries of one line.
type entryGroup struct {
	Number  string
	Entries []*entry
}

// line is a place in the base text that can be cited.
type line struct {
	number, division string
	sheet            *sheet
	start            tei.Offset
	at               int // in book.plain
}

// reference cites the line with its division.
func (l line) reference() string {
	if l.division == "" || l.number == "" {
		return l.division + l.number
	}
	return l.division + "." + l.number
}

// note is a note in the running text.
type note struct {
	Index int
	Label string
	Text  template.HTML
}

// lineBefore returns the last line that starts at or before a place in the source, else the first.
func (b *book) lineBefore(pos tei.Offset) line {
	after := sort.Search(len(b.lines), func(i int) bool { return b.lines[i].start > pos })
	return b.lines[max(after-1, 0)]
}

// words returns the running text of an element.
func (b *book) words(n tei.Node) string {
	return b.doc.Flatten(b.doc.El(n).Content(), nil).Words()
}

// asides follows the silent elements of a walk, since Enter and Leave do not tell of them.
type asides struct{ depth int }

func (a *asides) follow(d *tei.Document, t xmlscan.Token) {
	switch {
	case t.Kind == xmlscan.Open && d.IsSilent(t.Node):
		a.depth++
	case t.Kind == xmlscan.Close && d.IsSilent(t.Node):
		a.depth--
	}
}

func (a *asides) inside() bool { return a.depth > 0 }

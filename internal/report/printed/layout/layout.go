// Package layout makes a book of an edition: paragraphs with their numbers, and footnotes that are
// tied to ranges of them. The exports to LaTeX and to Word only spell that book.
package layout

import (
	"cmp"
	"slices"
	"sort"
	"strings"
	"unicode/utf8"

	"github.com/teiconv/teiconv/internal/report/printed"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
)

// Options are the editor's choices.
type Options struct {
	State  ir.State
	Signs  printed.Signs
	Series []string // the types of entries and notes that get a series each
}

// Book is an edition laid out for print. All text in it is marked up, and is read with a Cursor.
type Book struct {
	*printed.Edition
	Body       []byte // "\n" stands between two paragraphs, and "\t" between two cells of a row
	Paragraphs []Paragraph
	Footnotes  []*Footnote // in the order of the text, the outer first
	Unplaced   []Item
	Series     []string
	InProse    bool // entries are cited by the lines of the page, not by those of the edition

	doc   *tei.Document
	words []word
}

// word ties a place in Text to one in Body.
type word struct{ inText, inBody int32 }

// Item is a row of a list.
type Item struct{ Label, Text string }

// Between separates the readings of an entry.
const Between = begin + "or" + named + " : " + end

// Or is the role of that separator.
const Or printed.Role = "or"

// New lays out an edition whose split entries have been joined.
func New(ed *ir.Edition, options Options) *Book {
	b := &Book{Edition: printed.New(ed, options.State, options.Signs, markup{}), Series: options.Series, doc: ed.Doc}
	b.InProse = !b.citesLines()
	s := &setter{Book: b, ed: ed, state: options.State, entries: make([]*Footnote, len(b.Entries))}
	s.Compositor = b.Compositor(options.State, s)
	s.SpacesBooks, b.words = true, make([]word, 0, len(b.Text)/8)
	s.Out.Grow(len(b.Text) * 5 / 4)
	s.findTargets()
	ed.Walk(ir.Who{State: options.State}, s)
	s.finish()
	b.number()
	return b
}

// citesLines reports whether lines of the edition's own hold two thirds of its entries, and a third of its words.
func (b *Book) citesLines() bool {
	var entries, letters [2]int // outside such lines, and in them
	side := func(line tei.Node) int {
		if b.IsLine(line) {
			return 1
		}
		return 0
	}
	for _, e := range b.Entries {
		if e.Start != printed.Nowhere && b.doc.Local(e.Line.Node) != "head" {
			entries[side(e.Line.Node)]++
		}
	}
	for i, l := range b.Lines {
		if l.Node != tei.None && !b.isAside(l.Node) {
			letters[side(l.Node)] += b.LineEnd(i) - l.At
		}
	}
	return letters[1] > 0 && entries[1] >= 2*entries[0] && 2*letters[1] >= letters[0]
}

func (b *Book) isAside(n tei.Node) bool {
	return b.IsBesideText(n) || b.doc.IsApparatus(b.doc.Closest(n, tei.Div))
}

// IsLine reports whether an element is a verse, or begins a line of the source.
func (b *Book) IsLine(n tei.Node) bool { return b.doc.Tag(n) == tei.Lb || isVerse(b.doc.Local(n)) }

func isVerse(local string) bool { return local == "l" || local == "line" }

// ParagraphAt returns the index of the paragraph that holds a place in Body.
func (b *Book) ParagraphAt(at int) int {
	i, _ := slices.BinarySearchFunc(b.Paragraphs, at, func(p Paragraph, at int) int { return cmp.Compare(p.End, at) })
	return min(i, len(b.Paragraphs)-1)
}

// InBody returns the place in Body of the word that holds a place in Text, or of that very character
// in a script without spaces.
func (b *Book) InBody(inText int) int {
	i := sort.Search(len(b.words), func(i int) bool { return int(b.words[i].inText) > inText })
	w := b.words[max(i-1, 0)]
	at := int(w.inBody) + inText - int(w.inText)
	at, _ = printed.WholeWords(b.Body, at, at)
	return at
}

// Title returns the title or the author, as Heading names them.
func (b *Book) Title(local string) string { return markup{}.Escape(b.Words(b.Heading(local))) }

// RunningTitle returns the title if it fits the head of a page, else "".
func (b *Book) RunningTitle() string {
	const longest = 50
	if title := b.Title("title"); utf8.RuneCountInString(title) <= longest {
		return title
	}
	return ""
}

// Sigla lists the witnesses and groups that the edition describes.
func (b *Book) Sigla() (items []Item) {
	for _, w := range b.doc.Witnesses().All {
		if description := b.FullDescription(w); description != "" {
			items = append(items, Item{markup{}.wrap(printed.Sigla, b.Siglum(w)), description})
		}
	}
	return items
}

// Whole words an entry with its lemma.
func Whole(e *printed.Entry) string {
	if e.Head == "" {
		return e.Joined(Between)
	}
	return strings.TrimSpace(e.Head + "] " + e.Joined(Between))
}

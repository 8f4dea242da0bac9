package view

import (
	"cmp"
	"html/template"
	"strconv"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// How much a sheet holds, in characters, before it ends at the next place of each kind.
// A line and an entry take up room beyond their characters.
const (
	fullAtStanza = 900
	fullAtLine   = 1500
	fullAtWord   = 4000
	lineWeight   = 40
	entryWeight  = 40
)

// surveyor walks the base text to find its slots, sheets and lines, and the line of each entry.
type surveyor struct {
	*book
	counter
	asides asides
	pos    tei.Offset
	nested int // how many pieces are open

	weight   int  // of the current sheet
	breakAt  int  // the slot at which the last line ended; 0 while one is running
	stanza   bool // a stanza, speech or division ended with it
	heading  bool // it was a heading, which stays with what follows
	entering []*entry
	noting   []*note
}

func survey(ed *ir.Edition, pieces []ir.Piece) *book {
	first := &sheet{}
	b := &book{
		ed: ed, doc: ed.Doc, pieces: pieces, slots: 1, sheets: []*sheet{first}, lines: []line{{sheet: first}},
		byApp: map[tei.Node]*entry{}, notes: map[tei.Node]*note{}, numbers: map[tei.Node]string{},
		pieceSlots: map[ir.Piece]pieceSlots{}, tagSlots: map[tei.Offset]int{},
		languages: map[tei.Node]string{}, styles: map[tei.Node]style{}, citations: map[string]template.HTML{},
	}
	for _, left := range ed.Refused {
		b.byApp[left.App] = &entry{app: left.App, from: -1, Unplaced: left.Reason}
	}
	for _, p := range pieces {
		b.byApp[p.Entry.App] = &entry{app: p.Entry.App, placed: p.Entry, from: -1}
	}
	s := &surveyor{book: b}
	ed.Walk(ir.Who{}, s)
	s.fileNotes()
	return b
}

func (s *surveyor) newSlot() int {
	s.slots++
	return s.slots - 1
}

func (s *surveyor) Token(t xmlscan.Token, aside bool) {
	d := s.doc
	if s.nested == 0 {
		s.pos = t.Span.Start
	}
	switch {
	case aside:
		if !s.asides.inside() && t.Kind == xmlscan.Open {
			s.note(t.Node)
		}
		s.asides.follow(d, t)
	case t.IsChars():
		s.chars(d.Chars(t))
	case d.IsBlock(t.Node):
		s.endLine(t)
		s.separate('\n')
		s.block(s.book, t)
	case t.Kind == xmlscan.Close:
	case d.IsObject(t.Node):
		s.content()
	default:
		if breaksLine(d, t.Node) {
			s.endLine(t)
		}
		if d.Tag(t.Node) == tei.Lb {
			s.lineBeginning(d, t.Node)
		}
	}
}

func (s *surveyor) Space()  { s.separate(' ') }
func (s *surveyor) Lacuna() {}

func (s *surveyor) separate(by byte) {
	switch last := len(s.plain) - 1; {
	case last < 0 || s.plain[last] == '\n':
	case s.plain[last] == ' ':
		s.plain[last] = by
	default:
		s.plain = append(s.plain, by)
	}
}

func (s *surveyor) chars(chars string) {
	if !xmlscan.Blank(chars) {
		s.content()
	}
	for i := range len(chars) {
		if chars[i] <= ' ' {
			s.separate(' ')
			continue
		}
		s.plain = append(s.plain, chars[i])
		if chars[i]&0xC0 != 0x80 {
			s.weight++
		}
	}
}

func (s *surveyor) endLine(t xmlscan.Token) {
	slot := s.newSlot()
	s.tagSlots[t.Span.Start] = slot
	s.fileNotes()
	local := s.doc.Local(t.Node)
	if s.breakAt == 0 {
		s.breakAt, s.stanza = slot, false
		s.heading = t.Kind == xmlscan.Close && (local == "head" || local == "speaker")
	}
	s.stanza = s.stanza || local == "lg" || local == "sp" || s.doc.Tag(t.Node) == tei.Div
}

// content is called before anything that is seen. Only then is it known that a line has begun.
func (s *surveyor) content() {
	last := s.lines[len(s.lines)-1]
	if s.breakAt > 0 {
		full := !s.heading && (s.weight > fullAtLine || s.stanza && s.weight > fullAtStanza)
		if s.weight > 0 && (full || s.division() != last.division) {
			s.newSheet(s.breakAt)
		}
		s.breakAt, s.weight = 0, s.weight+lineWeight
	}
	current := s.sheets[len(s.sheets)-1]
	current.Division = s.division()
	if s.number != last.number || current != last.sheet || s.division() != last.division {
		s.lines = append(s.lines, line{s.number, s.division(), current, s.pos, len(s.plain)})
	}
	for _, e := range s.entering {
		e.line, e.from = s.lines[len(s.lines)-1], len(s.plain)
		s.weight += entryWeight
	}
	s.entering = s.entering[:0]
	s.fileNotes()
}

func (s *surveyor) newSheet(slot int) {
	s.sheets, s.weight = append(s.sheets, &sheet{Index: len(s.sheets), slot: slot, start: s.pos}), 0
}

func (s *surveyor) Enter(p ir.Piece, _ tei.Node, _ bool) {
	slot := s.newSlot()
	s.pieceSlots[p] = pieceSlots{inside: slot}
	s.nested++
	if s.asides.inside() {
		return
	}
	s.pos = max(s.pos, p.From)
	if s.breakAt == 0 && s.weight > fullAtWord && s.nested == 1 && s.betweenWords() {
		s.newSheet(slot)
	}
	if p.Part == 0 {
		s.entering = append(s.entering, s.byApp[p.Entry.App])
	}
}

// betweenWords gives up on spaces in a script that has shown none for a long while.
func (s *surveyor) betweenWords() bool {
	return s.weight > 2*fullAtWord || len(s.plain) > 0 && s.plain[len(s.plain)-1] == ' '
}

func (s *surveyor) Leave(p ir.Piece, _ bool) {
	e := s.byApp[p.Entry.App]
	if e.from < 0 && !s.asides.inside() {
		s.content()
	}
	e.to, e.lastLine = len(s.plain), s.lines[len(s.lines)-1]
	s.pieceSlots[p] = pieceSlots{s.pieceSlots[p].inside, s.newSlot()}
	s.nested--
}

func (s *surveyor) note(n tei.Node) {
	d := s.doc
	if d.Tag(n) != tei.Note && d.Tag(n) != tei.WitDetail {
		return
	}
	text := s.remark(n)
	if text == "" {
		return
	}
	index := len(s.notes) + 1
	label := "n" + strconv.Itoa(index)
	for target := range tei.Sigla(d.Value(n, "target")).All() {
		label = cmp.Or(s.numbers[d.ByID(string(target))], label)
		break
	}
	s.notes[n] = &note{index, label, text}
	s.noting = append(s.noting, s.notes[n])
}

// fileNotes puts the notes on the current sheet. One that begins a line has waited for that line's.
func (s *surveyor) fileNotes() {
	current := s.sheets[len(s.sheets)-1]
	current.Notes, s.noting = append(current.Notes, s.noting...), s.noting[:0]
}

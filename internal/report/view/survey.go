package view

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/teiconv/teiconv/internal/report/printed"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/words"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// How much a sheet holds, in characters, before it ends at the next place of each kind.
// A line and an entry take up room beyond their characters.
const (
	fullAtStanza = 900
	fullAtLine   = 1500
	fullAtWord   = 4000
	lineRoom     = 40
	entryRoom    = 40
)

// surveyor walks the base text, with every word of it, to divide it into slots and sheets.
type surveyor struct {
	*book
	words.Reader
	track     printed.Track
	token     tei.Span // the last that stands in place
	number    string   // of a section, page or line that has begun, and has no word yet
	slots     int
	nextPiece int        // the first that lies in none before it
	cutUntil  tei.Offset // the end of the last entry that has been cut into pieces

	filled  int        // how much the current sheet holds
	breakAt int        // the slot at which the last line ended; 0 while one is running
	ended   tei.Offset // and where it did so
	stanza  bool       // a stanza, speech or division ended with it
	heading bool       // it was a heading, which stays with what follows
	noting  []*note
}

func (b *book) survey() {
	root := b.doc.El(xmlscan.Root)
	s := &surveyor{book: b, slots: 1}
	b.stretches = []stretch{{Span: root.Span()}}
	b.ed.Walk(ir.Who{State: ir.Every}, s)
	s.endStretch(root.End, s.slots)
	s.fileNotes()
}

// newStretch begins one at a place outside all entries and notes.
func (s *surveyor) newStretch(at tei.Offset, slot int) {
	if s.track.Depth() == 0 && !s.track.Aside() && at >= s.cutUntil {
		s.endStretch(at, slot)
		s.stretches = append(s.stretches, stretch{Span: xmlscan.At(at), firstPiece: s.nextPiece, firstSlot: slot})
	}
}

func (s *surveyor) endStretch(at tei.Offset, slot int) {
	last := &s.stretches[len(s.stretches)-1]
	last.End, last.lastPiece, last.lastSlot = at, s.nextPiece, slot
}

func (s *surveyor) newSlot() int {
	s.slots++
	return s.slots - 1
}

func (s *surveyor) sheet() *sheet { return s.sheets[len(s.sheets)-1] }

func (s *surveyor) Token(t xmlscan.Token, aside bool) {
	d := s.doc
	if s.track.Follow(s.ed, t) {
		s.note(t.Node)
	}
	if aside {
		return
	}
	inPlace := s.track.InPlace(s.ed, t)
	if inPlace {
		s.token = t.Span
	}
	s.Read(s.ed.Wording().Token(t), s.word)
	switch {
	case d.IsObject(t.Node):
		s.content()
	case !inPlace, t.Node == tei.None:
	case d.IsBlock(t.Node), t.Kind != xmlscan.Close && s.BreaksLine(t.Node):
		s.endLine(t)
	case t.Kind != xmlscan.Close && (d.Is(t.Node, tei.Milestone) || d.Local(t.Node) == "seg" || d.Local(t.Node) == "s"):
		s.number = cmp.Or(s.CitedNumber(t.Node), s.number)
	}
}

func (s *surveyor) Lacuna() {}

func (s *surveyor) word(word words.Word) {
	s.content()
	s.filled += utf8.RuneCountInString(word.Text)
	s.sheet().Leftward += printed.Leftward(word.Text)
}

func (s *surveyor) endLine(t xmlscan.Token) {
	slot := s.newSlot()
	s.tagSlots[t.Span.Start] = slot
	if t.Kind != xmlscan.Close {
		s.newStretch(t.Span.Start, slot)
	}
	s.fileNotes()
	local := s.doc.Local(t.Node)
	if s.breakAt == 0 {
		s.breakAt, s.ended, s.stanza = slot, s.token.End, false
		s.heading = t.Kind == xmlscan.Close && (local == "head" || local == "speaker")
	}
	s.stanza = s.stanza || local == "lg" || local == "sp" || s.doc.Tag(t.Node) == tei.Div
}

// content is called before anything that is seen. Only then is it known that a line has begun.
func (s *surveyor) content() {
	beginsLine := s.breakAt > 0
	if beginsLine {
		division := cmp.Or(s.LineBefore(s.token.End).Division, s.otherMatter())
		full := s.filled > fullAtLine || s.stanza && s.filled > fullAtStanza
		if ends := full && !s.heading || division != s.sheet().Division; ends && s.filled > 0 {
			s.newSheet(s.breakAt, s.ended)
		}
		s.sheet().Division, s.breakAt, s.filled = division, 0, s.filled+lineRoom
	}
	s.notePlace(beginsLine)
	s.fileNotes()
}

// otherMatter names a division that stands beside the edited text, if the walk is in one.
func (s *surveyor) otherMatter() string {
	i := slices.IndexFunc(s.track.Blocks, func(n tei.Node) bool { return s.doc.Tag(n) == tei.Div })
	if i < 0 {
		return ""
	}
	if kind := s.doc.Value(s.track.Blocks[i], "type"); kind == "translation" || kind == "commentary" || kind == "bibliography" {
		return kind
	}
	return ""
}

func (s *surveyor) newSheet(slot int, start tei.Offset) {
	s.sheets, s.filled = append(s.sheets, &sheet{Index: len(s.sheets), Division: s.sheet().Division, slot: slot, start: start}), 0
}

func (s *surveyor) Enter(p ir.Piece, _ tei.Node, _ bool) {
	slot := s.newSlot()
	s.pieceSlots[p] = pieceSlots{inside: slot}
	if s.track.Depth() == 0 {
		s.newStretch(p.From, slot)
		s.nextPiece = int(p.After)
	}
	if p.Entry.Split() != nil {
		s.cutUntil = max(s.cutUntil, p.Entry.To)
	}
	if s.track.Enter(p); s.track.Aside() {
		return
	}
	// A script that has shown no space for a long while has none.
	betweenWords := s.BeforeSign() || s.filled > 2*fullAtWord
	if s.breakAt == 0 && s.filled > fullAtWord && s.track.Depth() == 1 && betweenWords {
		s.newSheet(slot, p.From)
	}
	s.filled += entryRoom
}

func (s *surveyor) Leave(p ir.Piece, _ bool) {
	s.pieceSlots[p] = pieceSlots{s.pieceSlots[p].inside, s.newSlot()}
	s.track.Leave()
}

func (s *surveyor) note(n tei.Node) {
	d := s.doc
	text := s.Note(n)
	if text == "" {
		return
	}
	index := len(s.notes) + 1
	label := "n" + strconv.Itoa(index)
	if targets := strings.Fields(d.Value(n, "target")); len(targets) > 0 && d.Target(targets[0]) != tei.None {
		label = cmp.Or(s.Number(d.Target(targets[0])), label)
	}
	s.notes[n] = &note{index, label, text}
	s.noting = append(s.noting, s.notes[n])
}

// fileNotes puts the notes on the current sheet. One that begins a line has waited for that line's.
func (s *surveyor) fileNotes() {
	s.sheet().Notes, s.noting = append(s.sheet().Notes, s.noting...), s.noting[:0]
}

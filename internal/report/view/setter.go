package view

import (
	"slices"
	"strconv"

	"github.com/teiconv/teiconv/internal/report/printed"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/words"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// setter walks a text and fills its slots with parts. A part is the start of a line, or a run: one
// element whose text lies in the same lemmata throughout. Runs never nest, so that lemmata may
// cross each other and the ends of lines, and each run can be a link.
type setter struct {
	*book
	printed.Compositor
	position
	waiting  []string // numbers and note marks, until the line has text
	state    ir.State
	walker   *ir.Walker
	variants map[*entry]*ir.Variants

	slots    []slot // those that are full
	slot     int
	parts    []int // where each of the current slot's begins in Out
	lemmata  []openLemma
	seen     int    // how many of them have something in them so far
	runEnd   string // the end tag of the open run
	runDepth int    // how many lemmata it lies in
}

// moveTo ends the slots before the given one. Those that the text passes over are empty.
func (s *setter) moveTo(next int) {
	if next <= s.slot {
		return
	}
	s.endRun()
	html, parts := s.Out.String(), make(slot, len(s.parts))
	for i, start := range slices.Backward(s.parts) {
		html, parts[i] = html[:start], printed.Clean(html[start:])
	}
	s.slots = append(append(s.slots, parts), make([]slot, next-s.slot-1)...)
	if s.sheetOf(next) != s.sheetOf(s.slot) {
		s.runOn()
	}
	s.Out.Reset()
	s.slot, s.parts = next, s.parts[:0]
}

func (s *setter) Token(t xmlscan.Token, aside bool) {
	if s.doc.Tag(t.Node) == tei.TEI {
		s.inLacuna = false // each text of a corpus has its own
	}
	s.Compositor.Token(t, aside)
}

func (s *setter) BeginNote(node tei.Node) {
	if n := s.notes[node]; n != nil {
		s.Beside(`<a class="note-mark" href="#n` + strconv.Itoa(n.Index) + `"` + attr("data-sign", n.Label) + "></a>")
	}
}

func (s *setter) BeginClosing() { s.beginRun(s.seen) }

// Beside puts in a part that is no text: a page number, or the mark of a note.
func (s *setter) Beside(html string) {
	switch {
	case s.Absent:
	case s.inLine:
		s.putPart(html)
	default:
		s.waiting = append(s.waiting, html)
	}
}

func (s *setter) BeginWord(word words.Word) {
	s.inLacuna = false
	s.BeginSign(word.Spaced)
}

// putSpace keeps a space at the edge of a lemma outside its underline.
func (s *setter) putSpace(spaced bool) {
	switch {
	case !spaced:
	case s.inLine:
		s.beginRun(s.seen)
		s.Out.WriteByte(' ')
	case s.next.runsOn:
		s.next.spaced = true
	}
}

func (s *setter) Lacuna() {
	if !s.inLacuna {
		s.putSpace(s.Add(ir.Gap).Spaced)
		s.beginLine()
		s.putPart(`<span class="lacuna" title="not extant">` + ir.Gap + "</span>")
	}
	s.Absent, s.inLacuna, s.seen = true, true, len(s.lemmata)
}

func (s *setter) Enter(p ir.Piece, reading tei.Node, extant bool) {
	s.Track.Enter(p)
	s.moveTo(s.pieceSlots[p].inside)
	e := s.byApp[p.Entry.App]
	s.lemmata, s.Absent = append(s.lemmata, openLemma{e, s.variant(e, reading)}), !extant
	if p.Part > 0 && s.seen == len(s.lemmata)-1 {
		s.seen++ // the space between two pieces of a lemma is underlined with them
	}
}

func (s *setter) Leave(p ir.Piece, extant bool) {
	s.Track.Leave()
	last := len(s.lemmata) - 1
	if isEmpty := s.seen <= last && p.Part == 0; isEmpty && extant && !s.Track.Aside() {
		s.putSpace(s.BeforeSign())
		s.beginLine()
		s.putPart(runTag(s.lemmata, "point") + "</a>")
		s.seen = last
	}
	if s.runDepth > last {
		s.endRun()
	}
	s.lemmata, s.seen, s.Absent = s.lemmata[:last], min(s.seen, last), !extant
	s.moveTo(s.pieceSlots[p].after)
}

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
	printed.Pen
	carry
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
		html, parts[i] = html[:start], html[start:]
	}
	s.slots = append(append(s.slots, parts), make([]slot, next-s.slot-1)...)
	if s.sheetOf(next) != s.sheetOf(s.slot) {
		s.runOn()
	}
	s.Out.Reset()
	s.slot, s.parts = next, s.parts[:0]
}

func (s *setter) Token(t xmlscan.Token, aside bool) {
	d := s.doc
	if s.track.Follow(s.ed, t) && s.notes[t.Node] != nil {
		n := s.notes[t.Node]
		s.beside(`<a class="note-mark" href="#n` + strconv.Itoa(n.Index) + `"` + attr("data-sign", n.Label) + "></a>")
	}
	if aside {
		return
	}
	s.Read(s.ed.Wording().Token(t), s.putWord)
	switch {
	case t.Node == tei.None:
	case d.Tag(t.Node) == tei.TEI:
		s.inLacuna = false // each text of a corpus has its own
	case d.IsBlock(t.Node):
		s.block(t)
	case t.Kind == xmlscan.Close:
		if due := s.Close(t.Node); due != "" {
			s.beginRun(s.seen)
			s.Write(due)
		}
	case s.BreaksLine(t.Node):
		s.lineBeginning(t)
	default:
		s.inline(t)
	}
}

func (s *setter) inline(t xmlscan.Token) {
	style := s.Style(t.Node, s.state)
	switch {
	case style.Object == "" || s.absent:
	case style.Margin:
		s.beside(style.Object)
	default:
		s.beginContent(s.BeforeSign())
		s.Write(style.Object)
	}
	if t.Kind == xmlscan.Open {
		s.Open(t.Node, style)
	}
}

// beside puts in a part that is no text: a page number, or the mark of a note.
func (s *setter) beside(html string) {
	switch {
	case s.absent:
	case s.inLine:
		s.putPart(html)
	default:
		s.waiting = append(s.waiting, html)
	}
}

func (s *setter) putWord(word words.Word) {
	s.absent, s.inLacuna = false, false
	s.beginContent(word.Spaced)
	s.Write(htmlMarkup{}.Escape(word.Text))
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
	s.absent, s.inLacuna, s.seen = true, true, len(s.lemmata)
}

func (s *setter) Enter(p ir.Piece, reading tei.Node, extant bool) {
	s.track.Enter(p)
	s.moveTo(s.pieceSlots[p].inside)
	e := s.byApp[p.Entry.App]
	s.lemmata, s.absent = append(s.lemmata, openLemma{e, s.departs(e, reading)}), !extant
	if p.Part > 0 && s.seen == len(s.lemmata)-1 {
		s.seen++ // the space between two pieces of a lemma is underlined with them
	}
}

func (s *setter) Leave(p ir.Piece, extant bool) {
	s.track.Leave()
	last := len(s.lemmata) - 1
	if isEmpty := s.seen <= last && p.Part == 0; isEmpty && extant && !s.track.Aside() {
		s.putSpace(s.BeforeSign())
		s.beginLine()
		s.putPart(runTag(s.lemmata, "point") + "</a>")
		s.seen = last
	}
	if s.runDepth > last {
		s.endRun()
	}
	s.lemmata, s.seen, s.absent = s.lemmata[:last], min(s.seen, last), !extant
	s.moveTo(s.pieceSlots[p].after)
}

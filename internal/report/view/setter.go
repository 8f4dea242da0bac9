package view

import (
	"slices"
	"strconv"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// setter walks a text and fills its slots with parts. A part is the start of a line, or a run: one
// element whose text lies in the same lemmata throughout. Runs never nest, so that lemmata may
// cross each other and the ends of lines, and each run can be a link.
type setter struct {
	*book
	pen
	fill    func(slot int, html []byte, parts []int) // parts are offsets into html
	choices choices
	asides  asides

	slot, sheet int
	parts       []int
	lemmata     []openLemma
	seen        int    // how many of them have something in them so far
	runEnd      string // the end tag of the open run
	runDepth    int    // how many lemmata it lies in

	blocks  []tei.Node
	next    lineStart
	inLine  bool
	spaced  bool
	absent  bool
	waiting []string // numbers and note marks, until the line has text
}

type openLemma struct {
	*entry
	departs bool
}

// set walks the text of a witness, or the base text, and returns its choices.
func (b *book) set(w *tei.WitnessInfo, fill func(slot int, html []byte, parts []int)) choices {
	s := &setter{book: b, fill: fill, choices: make(choices, len(b.entries)), next: lineStart{first: true}}
	b.ed.Walk(ir.Who{Witness: w}, s)
	s.moveTo(b.slots)
	return s.choices
}

// moveTo hands in the slots before the given one. Those that the text passes over are empty.
func (s *setter) moveTo(slot int) {
	if slot <= s.slot {
		return
	}
	s.putSpace()
	s.endRun()
	for ; s.slot < slot; s.slot++ {
		s.fill(s.slot, s.out.Bytes(), s.parts)
		s.out.Reset()
		s.parts = s.parts[:0]
	}
	for ; s.sheet+1 < len(s.sheets) && s.sheets[s.sheet+1].slot <= slot; s.sheet++ {
		s.runOn()
	}
}

func (s *setter) Token(t xmlscan.Token, aside bool) {
	d := s.doc
	switch {
	case aside:
		if n := s.notes[t.Node]; n != nil && t.Kind == xmlscan.Open {
			s.beside(`<a class="note-mark" href="#n` + strconv.Itoa(n.Index) + `"` + attr("data-sign", n.Label) + "></a>")
		}
		s.asides.follow(d, t)
	case t.IsChars():
		eachWord(d.Chars(t), s.putWord, s.Space)
	case t.Node == tei.None:
	case d.IsBlock(t.Node):
		s.block(t)
	case t.Kind == xmlscan.Close:
		if due := s.close(t.Node); due != "" {
			s.beginRun(s.seen)
			s.markup(due)
		}
	case breaksLine(d, t.Node):
		s.lineBeginning(t)
	default:
		s.inline(t)
	}
}

func (s *setter) inline(t xmlscan.Token) {
	style := s.styleOf(t.Node)
	switch {
	case style.object == "" || s.absent:
	case style.margin:
		s.beside(style.object)
	default:
		s.beginContent()
		s.markup(style.object)
	}
	if t.Kind == xmlscan.Open {
		s.open(t.Node, style)
	}
}

// beside puts in a part that is no text: a page number, or the mark of a note.
func (s *setter) beside(html string) {
	switch {
	case s.absent:
	case s.inLine:
		s.putSpace()
		s.putPart(html)
	default:
		s.waiting = append(s.waiting, html)
	}
}

func (s *setter) putWord(word string) {
	s.absent = false
	s.beginContent()
	s.word(word)
}

func (s *setter) Space() { s.spaced = true }

// putSpace keeps a space at the edge of a lemma outside its underline.
func (s *setter) putSpace() {
	switch {
	case !s.spaced:
	case s.inLine:
		s.beginRun(s.seen)
		s.out.WriteByte(' ')
	case s.next.runsOn:
		s.next.spaced = true
	}
	s.spaced = false
}

func (s *setter) Lacuna() {
	s.putSpace()
	s.beginLine()
	s.putPart(`<span class="lacuna" title="not extant">` + ir.Gap + "</span>")
	s.absent, s.seen = true, len(s.lemmata)
	for _, l := range s.lemmata[max(len(s.lemmata)-mostShown, 0):] {
		s.choices.record(l.entry, notExtant)
	}
}

func (s *setter) Enter(p ir.Piece, reading tei.Node, extant bool) {
	// The space between two pieces of a lemma is underlined with them.
	bridged := p.Part > 0 && s.spaced
	s.spaced = s.spaced && !bridged
	s.moveTo(s.pieceSlots[p].inside)
	e := s.byApp[p.Entry.App]
	choice := e.choiceOf(reading)
	s.choices.record(e, choice)
	s.lemmata = append(s.lemmata, openLemma{e, choice != readsLemma})
	if p.Part > 0 {
		s.seen, s.spaced = len(s.lemmata), bridged
	}
	s.noteExtent(e, extant)
}

func (s *setter) noteExtent(e *entry, extant bool) {
	if s.absent = !extant; s.absent {
		s.choices.record(e, notExtant)
	}
}

func (s *setter) Leave(p ir.Piece, extant bool) {
	last := len(s.lemmata) - 1
	s.noteExtent(s.lemmata[last].entry, extant)
	if s.seen <= last && extant && !s.asides.inside() {
		s.beginLine()
		s.putPart(runTag(s.lemmata, "point") + "</a>")
		s.seen = last
	}
	if s.runDepth > last {
		s.endRun()
	}
	s.lemmata, s.seen = s.lemmata[:last], min(s.seen, last)
	s.moveTo(s.pieceSlots[p].after)
}

func (s *setter) beginContent() {
	s.putSpace()
	s.seen = len(s.lemmata)
	s.beginRun(s.seen)
}

func (s *setter) beginRun(depth int) {
	s.beginLine()
	switch {
	case s.runEnd != "" && s.runDepth == depth:
	case depth == 0:
		s.putPart("<span>")
		s.runEnd, s.runDepth = "</span>", depth
	default:
		s.putPart(runTag(s.lemmata[:depth], ""))
		s.runEnd, s.runDepth = "</a>", depth
	}
}

func (s *setter) endRun() {
	s.lift(0)
	s.out.WriteString(s.runEnd)
	s.runEnd = ""
}

func (s *setter) putPart(html string) {
	s.endRun()
	s.parts = append(s.parts, s.out.Len())
	s.out.WriteString(html)
}

// runTag links a run to its innermost entry, and names the others and the underline of each.
func runTag(lemmata []openLemma, class string) string {
	inner := lemmata[len(lemmata)-1]
	if inner.departs {
		class += " departs"
	}
	outer := ""
	for _, l := range slices.Backward(lemmata[max(len(lemmata)-mostShown, 0):]) {
		class += " " + l.underline
		if l.entry != inner.entry {
			outer += " " + l.ID
		}
	}
	return `<a href="#` + inner.ID + `"` + attr("class", tei.Collapse(class)) + attr("data-within", tei.Collapse(outer)) + ">"
}

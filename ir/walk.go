package ir

import (
	"sort"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// Visitor receives one witness's text, in its state and with copies resolved.
type Visitor interface {
	// Token is given the characters and the markup. Aside is true in the header and in notes.
	// An empty element that stands for another comes as Open and Close, round the other's content.
	Token(t xmlscan.Token, aside bool)
	// Space keeps apart two words that the source has no space between.
	Space()
	// Lacuna begins a stretch where the witness is not extant. Only tags are given until it resumes.
	Lacuna()
	// Enter and Leave surround a piece. The reading is None where the witness has none, and
	// extant is whether it is extant at that moment.
	Enter(p Piece, reading tei.Node, extant bool)
	Leave(p Piece, extant bool)
}

// Walk gives v the text of a witness, or the base text if who names none.
func (ed *Edition) Walk(who Who, v Visitor) {
	ed.Walker(who, v).Stretch(0, len(ed.Pieces()), ed.Doc.El(xmlscan.Root).Span())
}

// Walker gives a visitor parts of a witness's text. It can be used any number of times.
type Walker struct {
	ed       *Edition
	doc      *tei.Document
	v        Visitor
	who      Who
	pieces   []Piece
	wordwise bool
	layered  bool // the edition has corrections or choices
	base     xmlscan.Cursor

	turns       []turn // those still to come
	absent      bool
	outside     bool   // of the part that the edition is confined to
	announced   bool   // Lacuna has been called, and there has been no word since
	passedSpace bool   // since the witness broke off
	aside       int    // how many silent elements are open
	lacking     int    // and how many whose content this state is without
	lacked      []span // by delSpan and addSpan
	at          Anchor // the start of the piece whose reading is being walked
	copies
}

// Walker returns one for a witness.
func (ed *Edition) Walker(who Who, v Visitor) *Walker {
	w := &Walker{ed: ed, doc: ed.Doc, v: v, pieces: ed.Pieces(), wordwise: ed.Wordwise(), layered: ed.Doc.Uses(tei.Layered), copies: copies{any: ed.HasCopies()}}
	return w.For(who)
}

// For makes the walker follow another witness or state.
func (w *Walker) For(who Who) *Walker {
	if w.who = who; w.layered {
		w.lacked = w.ed.lackedSpans(who)
	}
	return w
}

// Range walks a part of the base text whose ends lie outside all pieces. An insertion at its end is left to the next part.
func (w *Walker) Range(s xmlscan.Span) { w.Stretch(w.pieceFrom(s.Start), w.pieceFrom(s.End), s) }

// Stretch walks s, which holds the pieces from first up to last and no others.
func (w *Walker) Stretch(first, last int, s xmlscan.Span) { w.Continue(first, last, s, Hiatus{}) }

// Hiatus is what a walk that ends where its witness is not extant leaves to the next.
type Hiatus struct{ announced, passedSpace bool }

// Continue is Stretch for a visitor that has had the text before.
func (w *Walker) Continue(first, last int, s xmlscan.Span, before Hiatus) Hiatus {
	// A mark at the very start of s belongs to this walk, unless an insertion just before s has obeyed it already.
	start := moment{s.Start, -1}
	if first > 0 && w.pieces[first-1].From == s.Start && w.pieces[first-1].Range().Empty() {
		start = closing(w.pieces[first-1].Entry.App, w.pieces[first-1].Range())
	} else if s.Start > 0 && s.Start != w.doc.El(xmlscan.Root).Start {
		start.tick = 0
	}
	w.begin(s.Start, start)
	w.announced, w.passedSpace = before.announced, before.passedSpace
	w.base = w.doc.Walk(s, w.ed.gaps)
	w.lemma(first, last, s.End)
	return Hiatus{w.announced, w.passedSpace}
}

func (w *Walker) pieceFrom(pos Anchor) int {
	return sort.Search(len(w.pieces), func(i int) bool { return w.pieces[i].From >= pos })
}

// begin finds out what holds at a place: a lacuna, a note, a deletion.
func (w *Walker) begin(pos Anchor, m moment) {
	w.turns, w.absent = turnsFrom(w.ed.turnsOf(w.who.Witness), m)
	w.announced, w.passedSpace, w.aside, w.lacking, w.copied = false, false, 0, 0, 0
	w.outside = !w.doc.InPart(w.ed.Part, xmlscan.At(pos))
	for n := w.ed.ParentAt(pos); n != tei.None; n = w.ed.inBase(w.doc.Parent(n)) {
		if w.doc.IsSilent(n) {
			w.aside, w.lacking = w.aside+1, 0 // a note has no states
		}
		w.lacking += count(w.ed.Lacks(w.who, n))
	}
}

// lemma walks the base text up to end, with the pieces first to last.
func (w *Walker) lemma(first, last int, end Anchor) {
	for i := first; i < last; i = int(w.pieces[i].After) {
		w.baseUpTo(w.pieces[i].From)
		w.piece(i)
	}
	w.baseUpTo(end)
}

// baseUpTo walks the base text, and obeys the marks before end.
func (w *Walker) baseUpTo(end Anchor) {
	for len(w.turns) > 0 && w.turns[0].at < end {
		w.tokensUpTo(w.turns[0].at)
		if len(w.turns) > 0 && w.turns[0].at < end {
			w.turn()
		}
	}
	w.tokensUpTo(end)
}

func (w *Walker) tokensUpTo(end Anchor) {
	for w.base.Limit(end); w.base.Next(); {
		if w.doc.Tag(w.base.Node) == tei.AppTag {
			w.base.Skip() // it could not be placed
		} else {
			w.token(&w.base)
		}
	}
}

func (w *Walker) piece(i int) {
	p := w.pieces[i]
	e := p.Entry
	if w.surroundsOriginal(p) {
		w.inside(i)
		return
	}
	s := w.ed.statement(e)
	defer s.release()
	v := s.verdictOrBase(w.who)
	reading := s.node(v.Index)
	w.at = p.From
	if w.wordwise && p.Part == 0 {
		w.space()
	}
	shown := len(w.copying) == 0 && w.doc.InPart(w.ed.Part, p.Range())
	if shown {
		w.v.Enter(p, reading, !w.absent)
	}
	own := tei.None // the reading whose marks are obeyed where they stand
	if v.Standing == HasReading || v.Standing == HasLemma && e.Supplied {
		own = reading
	}
	w.turnUpTo(w.beforeLemma(p), own)
	if own != tei.None {
		w.resumeFor(p, own)
	}
	w.withOtherStates(i, s, v)
	w.base.Seek(p.To)
	if p.isLast() {
		own = tei.None
	}
	w.turnUpTo(closing(e.App, p.Range()), own)
	if shown {
		w.v.Leave(p, !w.absent)
	}
}

func (p Piece) isLast() bool {
	return p.Entry.Split() == nil || int(p.Part) == len(p.Entry.Split().Ranges)-1
}

// follow walks what the witness has in a piece.
func (w *Walker) follow(i int, s *statement, v Verdict) {
	p := w.pieces[i]
	e, reading := p.Entry, s.node(v.Index)
	switch {
	case v.Standing == NotExtant:
		w.announce()
	case v.Standing == HasNothing:
		if w.absent && w.lacking == 0 && w.ed.TextIn(p.Range()) == tei.Something {
			w.announce()
		}
	case v.Index >= 0 && s.claims[v.Index].Kind.Is(tei.Label):
	case v.Index >= 0 && s.claims[v.Index].Kind.Is(tei.Copy) && (v.Standing == HasReading || w.ed.TextIn(e.Range()) != tei.Something):
		if app, _ := s.head(); app == e.App && p.Part == 0 {
			w.copy(w.doc.CopyTarget(reading))
		}
	case !v.leavesBase(e):
		w.lemma(i+1, int(p.After), p.To)
	default:
		padded := e.Padded != [2]bool{} && reading != e.Lemma && w.doc.TextIn(w.doc.El(reading).Content(), nil) == tei.Something
		if padded && e.Padded[0] && p.Part == 0 {
			w.space()
		}
		w.share(p, reading, v.Index)
		if padded && e.Padded[1] && p.isLast() {
			w.space()
		}
	}
}

func (w *Walker) space() {
	if !w.absent && w.lacking == 0 && w.aside == 0 && !w.outside {
		w.v.Space()
	}
}

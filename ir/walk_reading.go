package ir

import (
	"slices"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// Content walks what stands in an element outside the base text, such as a reading or a note, without regard to lacunae.
func (w *Walker) Content(n tei.Node, hidden []xmlscan.Span) {
	w.forget()
	w.reading(w.doc.El(n).Content(), hidden)
}

func (w *Walker) forget() {
	w.turns, w.absent, w.announced, w.aside, w.lacking, w.copied = nil, false, false, 0, 0, 0
}

// share walks the part of a reading that falls to a piece.
func (w *Walker) share(p Piece, reading tei.Node, index int) {
	d, e := w.doc, p.Entry
	if e.Split() == nil || reading == e.Lemma {
		if p.Part == 0 {
			w.reading(d.El(reading).Content(), e.Dropped())
		}
	} else {
		w.slice(e.Split().Slices[reading][p.Part], e.Dropped())
	}
	// An entry that was joined before it was cut has no pieces for its later parts.
	if parts := e.Parts(); len(parts) > 0 && p.To >= parts[len(parts)-1].To {
		for _, part := range parts {
			w.reading(d.El(d.Readings(part.App, nil)[index].Node).Content(), nil)
		}
	}
}

func (w *Walker) slice(s Slice, hidden []span) {
	d := w.doc
	if s.Lead {
		w.space()
	}
	for _, n := range s.Reopened {
		w.tag(xmlscan.Token{Kind: xmlscan.Open, Node: n, Span: span{Start: d.El(n).Start, End: d.El(n).Inner}})
	}
	w.reading(s.Span, hidden)
	for _, n := range slices.Backward(s.Closed) {
		w.tag(xmlscan.Token{Kind: xmlscan.Close, Node: n, Span: span{Start: d.El(n).InnerEnd, End: d.El(n).End}})
	}
	if s.Trail {
		w.space()
	}
}

// reading walks the content of a reading, where nested entries still stand in place.
func (w *Walker) reading(content span, hidden []span) {
	d := w.doc
	for c := d.Walk(content, hidden); c.Next(); {
		if d.Tag(c.Node) != tei.AppTag {
			w.token(&c)
			continue
		}
		app := c.Node
		if c.Skip(); d.App(app).Method == tei.PSM {
			w.nested(app)
		}
	}
}

func (w *Walker) nested(app tei.Node) {
	s := w.ed.looseStatement(app)
	defer s.release()
	v := s.verdictOrBase(w.who)
	if w.absent && len(w.turns) > 0 && !w.turns[0].absent && w.doc.Holds(app, w.turns[0].node()) && !w.waitsFor(s.node(v.Index)) {
		w.turn()
	}
	if v.Standing == NotExtant {
		w.announce()
	} else if v.Index >= 0 {
		w.whole(s, v.Index, false)
	}
	w.turnIn(app)
}

// whole walks a reading that is not base text, and with allPieces its shares in the later pieces of a split entry.
func (w *Walker) whole(s *statement, index int, allPieces bool) {
	d, c := w.doc, s.claims[index]
	switch pieces := w.ed.chainOf(s.app); {
	case c.Kind.Is(tei.Label):
	case c.Kind.Is(tei.Copy):
		w.copy(d.CopyTarget(c.Node))
	case allPieces && pieces != nil:
		for _, app := range pieces.apps {
			w.reading(d.El(d.Readings(app, nil)[index].Node).Content(), nil)
		}
	default:
		w.reading(d.El(c.Node).Content(), nil)
	}
}

// otherStates returns, for every word written, the witness's readings besides the one that it follows.
func (w *Walker) otherStates(s *statement, v Verdict) (others []int) {
	if w.who.State != Every || w.who.Witness == nil || v.Named < ThroughHand || w.who.Witness.Manuscript != nil {
		return nil
	}
	s.candidates = s.candidates[:0]
	s.gatherManuscript(w.who)
	for _, c := range s.candidates {
		marked := c.Kind.IsState() || c.Seq > 0 || c.Hand != ""
		if c.index >= 0 && s.claims[c.index].as != v.Index && !c.Kind.Is(tei.Lost) && !slices.Contains(others, c.index) && (marked || s.hasStates()) {
			others = append(others, c.index)
		}
	}
	return others
}

// besides walks those of the other states' readings that are older than the one followed, or the rest.
func (w *Walker) besides(s *statement, p Piece, others []int, followed int, before bool) {
	if len(others) == 0 {
		return
	}
	first, last := p.Part == 0, p.isLast()
	if c := w.ed.chainOf(s.app); c != nil && len(p.Entry.Parts()) == 0 {
		first, last = first && s.app == c.apps[0], last && s.app == c.apps[len(c.apps)-1]
	}
	if before && !first || !before && !last {
		return
	}
	earliest := s.verdict(Who{Witness: w.who.Witness, State: First}).Index
	for _, other := range others {
		if older := other == earliest && earliest != followed; older != before {
			continue
		}
		if !before {
			w.space()
		}
		if other == s.base && !p.Entry.Supplied {
			w.copy(s.node(other))
		} else {
			w.whole(s, other, true)
		}
		if before {
			w.space()
		}
	}
}

func (w *Walker) token(c *xmlscan.Cursor) {
	d := w.doc
	switch {
	case c.Node == tei.None:
		w.chars(c)
	case d.IsMark(c.Node):
		c.Skip()
		w.turnIn(c.Node)
	case w.any && c.Kind != xmlscan.Close && w.aside == 0 && d.CopyTarget(c.Node) != tei.None:
		n := c.Node
		c.Skip()
		w.tag(xmlscan.Token{Kind: xmlscan.Open, Node: n, Span: span{Start: d.El(n).Start, End: d.El(n).Inner}})
		w.copy(d.CopyTarget(n))
		w.tag(xmlscan.Token{Kind: xmlscan.Close, Node: n, Span: span{Start: d.El(n).InnerEnd, End: d.El(n).End}})
	default:
		w.tag(c.Token)
	}
}

func (w *Walker) chars(c *xmlscan.Cursor) {
	if w.aside > 0 || !c.IsChars() {
		if w.lacking == 0 {
			w.v.Token(c.Token, w.aside > 0)
		}
		return
	}
	blank := xmlscan.Blank(c.Chars())
	switch {
	case w.lacking > 0, blank && w.isIndentation(c.Span):
	case w.absent && !blank:
		w.announce()
	case !w.absent:
		w.announced = w.announced && blank
		w.v.Token(c.Token, false)
	}
}

// isIndentation reports whether white space stands between the parts of a subst or a choice, which hold no text.
func (w *Walker) isIndentation(s span) bool {
	return w.who.State != Every && w.layered && isWrapper(w.doc, w.doc.Enclosing(s.Start))
}

func isWrapper(d *tei.Document, n tei.Node) bool {
	return d.Is(n, tei.Layered) && (d.Tag(n) == tei.Choice || d.Local(n) == "subst")
}

// tag gives the visitor a tag, unless this state is without its element.
func (w *Walker) tag(t xmlscan.Token) {
	d := w.doc
	silent, lacks := d.IsSilent(t.Node), w.layered && w.aside == 0 && w.ed.Lacks(w.who, t.Node)
	if t.Kind == xmlscan.Open {
		w.aside, w.lacking = w.aside+count(silent), w.lacking+count(lacks)
	}
	// With one side gone, a subst or a choice is none any more.
	dissolved := w.aside == 0 && w.who.State != Every && isWrapper(d, t.Node)
	switch isGlyph := d.IsObject(t.Node) && d.Local(t.Node) == "g"; {
	case w.lacking > 0 || lacks || dissolved:
	case isGlyph && w.absent && w.aside == 0:
		w.announce()
	default:
		w.announced = w.announced && (!isGlyph || w.aside > 0)
		w.v.Token(t, w.aside > 0)
	}
	if t.Kind == xmlscan.Close {
		w.aside, w.lacking = w.aside-count(silent), w.lacking-count(lacks)
	}
}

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

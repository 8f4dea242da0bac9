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
	w.outside = false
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
	// Where several app elements were joined into this entry, its last piece gets what the later ones hold.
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
		w.nestedStates(s, v)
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

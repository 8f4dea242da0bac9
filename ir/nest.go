package ir

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// Piece is an entry, or a part of one, in a text whose lemmata all nest.
type Piece struct {
	Entry    *Entry
	From, To Anchor
	Part     int32 // which of the entry's pieces it is
	After    int32 // the index of the first piece that is not inside it
}

// Range covers the piece's share of the lemma.
func (p Piece) Range() xmlscan.Span { return span{Start: p.From, End: p.To} }

// Marks returns the marks of the lemma that fall to this piece.
func (p Piece) Marks() []Mark {
	if p.Entry.Split() == nil || len(p.Entry.Marks()) == 0 {
		return p.Entry.Marks()
	}
	ranges := p.Entry.Split().Ranges
	return slices.DeleteFunc(slices.Clone(p.Entry.Marks()), func(m Mark) bool {
		inEarlier := p.Part > 0 && m.At <= ranges[p.Part-1].End
		inLater := int(p.Part) < len(ranges)-1 && m.At > p.To
		return inEarlier || inLater
	})
}

// Split is how an entry is cut.
type Split struct {
	Ranges []xmlscan.Span
	Slices map[tei.Node][]Slice // for each reading but the lemma, one for each range
}

// Strictness says what Nest does with a range that valid TEI could not hold.
type Strictness uint8

// The degrees of strictness.
const (
	Valid    Strictness = iota // refuse to convert its entry
	Restored                   // the same, but trust exact ranges: they were entries before
	ToRead                     // keep it: nothing is going to be written
)

// mostNested keeps the output within the scanner's depth limit.
const mostNested = xmlscan.MaxDepth/2 - 1000

// Nest makes the lemmata nest in each other and in the elements of the text, cutting the entries
// that cross, and returns the pieces in the order of their start tags.
func (ed *Edition) Nest(strictness Strictness) []Piece {
	n := nester{Edition: ed, strictness: strictness, ranges: make([]span, len(ed.Entries)), texts: map[tei.Node]string{}}
	n.liftBlocks()
	for i, e := range ed.Entries {
		n.ranges[i] = e.Range()
		n.note(ed.Doc, e.Range())
		if !e.Exact && !e.Range().Empty() && ed.TextIn(e.Range()) != tei.Something && !ed.Suits(e) {
			n.insertions = append(n.insertions, e.From) // it will become one
		}
	}
	slices.Sort(n.ends)
	if !nests(n.ranges) {
		n.tangle = uncross(n.ranges)
		if n.snap() {
			n.tangle = uncross(n.ranges)
		}
	}
	refused, warned := len(ed.Refused), len(ed.Findings)
	pieces := n.pieces()
	if n.spareBlocks(pieces) {
		ed.Refused, ed.Findings = ed.Refused[:refused], ed.Findings[:warned]
		pieces = n.pieces()
	}
	pieces = n.order(pieces)
	n.cutReadings(pieces)
	n.link(pieces)
	ed.warnOfHiddenReadings(pieces)
	return pieces
}

// nests is the quick test, for ranges that are in order.
func nests(ranges []span) bool {
	var ends []Anchor
	for _, r := range ranges {
		for len(ends) > 0 && ends[len(ends)-1] <= r.Start {
			ends = ends[:len(ends)-1]
		}
		if len(ends) > 0 && ends[len(ends)-1] < r.End {
			return false
		}
		ends = append(ends, r.End)
	}
	return true
}

type nester struct {
	*Edition
	tangle
	strictness Strictness
	landmarks
	ranges []span              // by entry
	inside map[int]bool        // the entries that must go inside their blocks
	texts  map[tei.Node]string // of the lemmata and readings that others are aligned with
	fitted bool                // some piece is not simply its entry's range
}

// pieces keeps the index of a piece's entry in After, until link gives it its real value.
func (n *nester) pieces() []Piece {
	pieces := make([]Piece, 0, len(n.Entries)+len(n.crossings))
	slices.Sort(n.excess)
	crossings := n.crossings
	for i, e := range n.Entries {
		own := 0
		for own < len(crossings) && crossings[own].cut == i {
			own++
		}
		if _, tooMany := slices.BinarySearch(n.excess, i); tooMany {
			n.Refuse(e.App, diag.Limit, "this lemma crosses so many others that splitting it passes the limit on pieces; shorten some of them")
		} else {
			for _, r := range n.runs(i, crossings[:own]) {
				n.fitted = n.fitted || r != e.Range()
				pieces = append(pieces, Piece{Entry: e, From: r.Start, To: r.End, After: int32(i)})
			}
		}
		crossings = crossings[own:]
	}
	return pieces
}

// trusts reports whether an entry is known to fit where it is, because it stands or once stood there.
func (n *nester) trusts(e *Entry) bool { return e.Exact && (n.strictness == Restored || e.InPlace) }

// order sorts the pieces. Fitting may have moved ends past each other, so it cuts once more.
func (n *nester) order(pieces []Piece) []Piece {
	if !n.fitted {
		return pieces
	}
	slices.SortStableFunc(pieces, n.comparePieces)
	ranges := make([]span, len(pieces))
	for i, p := range pieces {
		ranges[i] = p.Range()
	}
	crossings := sweep(ranges, indexes(len(ranges))).crossings
	for _, c := range slices.Backward(crossings) {
		rest := pieces[c.cut]
		rest.From, pieces[c.cut].To = c.at, c.at
		if !n.Bare(rest.Range()) { // anchors alone make no piece
			pieces = append(pieces, rest)
		}
	}
	if len(crossings) > 0 {
		slices.SortStableFunc(pieces, n.comparePieces)
	}
	return pieces
}

// comparePieces makes the entry that stayed whole the outer one, where two pieces are equal.
func (n *nester) comparePieces(a, b Piece) int {
	if order := xmlscan.Compare(a.Range(), b.Range()); order != 0 {
		return order
	}
	x, y := n.ranges[a.After], n.ranges[b.After]
	if n.backwards != nil && n.backwards[a.After] && n.backwards[b.After] {
		return cmp.Or(cmp.Compare(y.End, x.End), cmp.Compare(x.Start, y.Start), cmp.Compare(a.After, b.After))
	}
	return cmp.Or(xmlscan.Compare(x, y), cmp.Compare(a.After, b.After))
}

// link sets After in each piece.
func (n *nester) link(pieces []Piece) {
	var open []int
	for i, p := range pieces {
		for len(open) > 0 && pieces[open[len(open)-1]].To <= p.From {
			pieces[open[len(open)-1]].After, open = int32(i), open[:len(open)-1]
		}
		if len(open) >= mostNested && n.strictness == Valid {
			n.Refuse(p.Entry.App, diag.Limit, fmt.Sprintf("this lemma lies inside more others than the depth limit of %d", mostNested))
		}
		open = append(open, i)
	}
	for _, i := range open {
		pieces[i].After = int32(len(pieces))
	}
}

// Pieces returns the entries as they nest for reading. The first call cuts those that cross.
func (ed *Edition) Pieces() []Piece {
	if ed.pieces == nil {
		ed.pieces = ed.Nest(ToRead)
	}
	return ed.pieces
}

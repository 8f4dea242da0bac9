package ir

import (
	"sort"
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// Lacks reports whether the witness, in its state, is without the content of n: a deletion,
// an addition that came later, or the editor's side of a choice.
func (ed *Edition) Lacks(who Who, n tei.Node) bool {
	d := ed.Doc
	if who.State == Every || n == xmlscan.Root {
		return false
	}
	if parent := d.Parent(n); d.Tag(parent) == tei.Choice {
		return n != ed.sideOf(parent, who) && !d.IsSilent(n) && d.Tag(n) != tei.Anchor && !d.IsMark(n)
	}
	if !d.Is(n, tei.Layered) {
		return false
	}
	switch d.Local(n) {
	case "add":
		return !ed.isMade(who, n)
	case "del":
		if ed.isEditorial(n) {
			return who.Witness == nil && !who.Unedited && who.State != First
		}
		restored := d.Local(d.Parent(n)) == "restore" && ed.isMade(who, d.Parent(n))
		return ed.isMade(who, n) && !restored
	}
	return false
}

// isMade reports whether a correction belongs to the state, or to the hand asked for or an earlier one.
func (ed *Edition) isMade(who Who, correction tei.Node) bool {
	if who.Hand != "" {
		if hand := ed.Doc.HandOfCorrection(correction); hand != "" {
			return ed.Doc.CompareHands(hand, who.Hand) <= 0
		}
	}
	return who.InState().State != First
}

// sideOf returns what the source has. If that is no words, the base text has the editor's.
func (ed *Edition) sideOf(choice tei.Node, who Who) tei.Node {
	d := ed.Doc
	source := d.SourceOf(choice)
	if who.Witness != nil || who.Unedited {
		return source
	}
	gaps := ed.gaps
	if ed.isCut(choice) {
		gaps = nil // it stands in a reading
	}
	hasWords := func(side tei.Node) bool {
		return d.TextIn(d.El(side).Content(), gaps) == tei.Something || ed.suppliesWordsIn(d.El(side).Content())
	}
	if hasWords(source) {
		return source
	}
	chosen := source
	for side := range d.Children(choice) {
		isEditors := side != source && !d.IsSilent(side) && d.Tag(side) != tei.Anchor && !d.IsMark(side)
		if isEditors && (chosen == source || !hasWords(chosen)) {
			chosen = side
		}
	}
	return chosen
}

// isEditorial reports whether it is the editor who deletes words of the base text, which the witnesses have.
func (ed *Edition) isEditorial(del tei.Node) bool {
	d := ed.Doc
	byScribe := d.Value(del, "hand") != "" || d.Value(del, "rend") != "" || d.Local(d.Parent(del)) == "subst"
	return d.Value(del, "resp") != "" && !byScribe && !ed.isCut(del)
}

// lackedSpans returns the stretches, from a delSpan or an addSpan to where it points, that a witness is without.
func (ed *Edition) lackedSpans(who Who) (spans []span) {
	d, l := ed.Doc, ed.laidOut()
	if l.spanning == nil {
		l.spanning = []tei.Node{}
		for n := range tei.Node(len(d.Elements)) {
			if d.Is(n, tei.Layered) && strings.HasSuffix(d.Local(n), "Span") && d.Target(d.Value(n, "spanTo")) > n {
				l.spanning = append(l.spanning, n)
			}
		}
	}
	for _, n := range l.spanning {
		if who.State != Every && ed.isMade(who, n) == (d.Local(n) == "delSpan") {
			spans = append(spans, span{Start: d.El(n).End, End: d.El(d.Target(d.Value(n, "spanTo"))).End})
		}
	}
	return spans
}

// suppliesWordsIn reports whether the lem of an entry that stands elsewhere gives s words which the text lacks.
func (ed *Edition) suppliesWordsIn(s span) bool {
	pieces := ed.Pieces()
	i := sort.Search(len(pieces), func(i int) bool { return pieces[i].From >= s.Start })
	for ; i < len(pieces) && pieces[i].From <= s.End; i++ {
		if pieces[i].Entry.Supplied && ed.Doc.AsideAt(pieces[i].From) == ed.Doc.AsideAt(s.Start) {
			return true
		}
	}
	return false
}

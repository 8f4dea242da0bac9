package verify

import (
	"bytes"
	"slices"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// half is one of two editions that are read in step.
type half struct {
	*ir.Edition
	pieces             []ir.Piece
	walker             *ir.Walker
	out                *digester
	pos                ir.Anchor      // the base text has been compared up to here
	gaps, instructions []xmlscan.Span // those still to come
	bytes              []byte
}

// likeness compares two editions entry by entry. What has the same bytes in the same surroundings
// needs no reading; that is nearly all of a conversion.
type likeness struct {
	a, b        half
	stranger    *tei.WitnessInfo   // to read the base text as a witness does
	individuals []*tei.WitnessInfo // of a
	counterpart map[*tei.WitnessInfo]*tei.WitnessInfo
	marked      map[*ir.Entry][]*tei.WitnessInfo // in either edition
	looseMarks  bool                             // some stand in the running text
}

// writtenAlike is true only if every witness reads the same. False means that it takes more to tell.
func writtenAlike(a, b *ir.Edition) bool {
	reachesFar := func(ed *ir.Edition) bool { return ed.HasCopies() || ed.HasLinks() || ed.HasSpannedCorrections() }
	sameHabits := a.Wordwise() == b.Wordwise() && a.Wording().SameHabits(b.Wording())
	if reachesFar(a) || reachesFar(b) || !sameHabits || len(a.Pieces()) != len(b.Pieces()) {
		return false
	}
	l := likeness{a: halfOf(a), b: halfOf(b), stranger: &tei.WitnessInfo{Node: tei.None}, individuals: a.Doc.Individuals()}
	return l.sameWitnesses() && l.sameTurns() &&
		l.sameLemma(0, len(l.a.pieces), a.Doc.El(xmlscan.Root).End, b.Doc.El(xmlscan.Root).End)
}

func halfOf(ed *ir.Edition) half {
	out := &digester{wording: ed.Wording()}
	return half{
		Edition: ed, pieces: ed.Pieces(), walker: ed.Walker(ir.Who{}, out), out: out,
		pos: ed.Doc.El(xmlscan.Root).Start, gaps: ed.Gaps(), instructions: ed.Doc.Instructions,
	}
}

func (l *likeness) sameWitnesses() bool {
	all, others := l.a.Doc.Witnesses().All, l.b.Doc.Witnesses()
	l.counterpart = make(map[*tei.WitnessInfo]*tei.WitnessInfo, len(all))
	for _, w := range all {
		l.counterpart[w] = others.Lookup(w.Siglum)
	}
	same := func(x, y *tei.WitnessInfo) bool { return l.counterpart[x] == y }
	return len(all) == len(others.All) && !slices.ContainsFunc(all, func(w *tei.WitnessInfo) bool {
		other := l.counterpart[w]
		if other == nil || other.Siglum != w.Siglum || other.Layer != w.Layer || !same(w.Manuscript, other.Manuscript) {
			return true
		}
		citedAlike := len(w.Hands)+len(w.Members) == 0 || (w.Citations > 0) == (other.Citations > 0)
		return !citedAlike || !slices.EqualFunc(w.Hands, other.Hands, same) || !slices.EqualFunc(w.Members, other.Members, same)
	})
}

// sameTurns checks that each witness breaks off and resumes as often. Where it does so shows later.
func (l *likeness) sameTurns() bool {
	l.marked = map[*ir.Entry][]*tei.WitnessInfo{}
	theirs := map[*tei.WitnessInfo][]ir.Turn{}
	for _, t := range l.b.Turns() {
		theirs[t.Witness] = append(theirs[t.Witness], t)
	}
	for _, t := range l.a.Turns() {
		w := l.counterpart[t.Witness]
		if len(theirs[w]) == 0 || theirs[w][0].Absent != t.Absent || l.b.Doc.Tag(theirs[w][0].Mark) != l.a.Doc.Tag(t.Mark) {
			return false
		}
		for _, own := range [...]ir.Turn{t, theirs[w][0]} {
			l.marked[own.Entry] = append(l.marked[own.Entry], t.Witness)
			l.looseMarks = l.looseMarks || own.Entry == nil && own.Mark != tei.None
		}
		theirs[w] = theirs[w][1:]
	}
	return !slices.ContainsFunc(l.b.Fragmentary(), func(w *tei.WitnessInfo) bool { return len(theirs[w]) > 0 })
}

// sameLemma compares the base texts up to their ends, with the pieces first to last.
func (l *likeness) sameLemma(first, last int, endA, endB ir.Anchor) bool {
	for i := first; i < last; i = int(l.a.pieces[i].After) {
		p, q := l.a.pieces[i], l.b.pieces[i]
		if p.After != q.After || !l.sameBase(i, p.From, q.From) || !l.sameEntry(i) || !l.sameLemma(i+1, int(p.After), p.To, q.To) {
			return false
		}
	}
	return l.sameBase(last, endA, endB)
}

// sameBase compares a stretch without entries, which comes before the piece with index next.
func (l *likeness) sameBase(next int, endA, endB ir.Anchor) bool {
	inA, inB := xmlscan.Span{Start: l.a.pos, End: endA}, xmlscan.Span{Start: l.b.pos, End: endB}
	if bytes.Equal(l.a.baseUpTo(endA), l.b.baseUpTo(endB)) {
		return true
	}
	for _, w := range [...]*tei.WitnessInfo{nil, l.stranger} {
		for _, state := range states {
			if who := (ir.Who{Witness: w, State: state}); l.a.read(who, next, next, inA) != l.b.read(who, next, next, inB) {
				return false
			}
		}
	}
	// What follows must lie in the same elements: a note or a deletion would change it.
	return !l.looseMarks && slices.Equal(l.a.openTags(), l.b.openTags())
}

// baseUpTo returns the next bytes of the base text, without the hints among them.
func (h *half) baseUpTo(end ir.Anchor) []byte {
	h.bytes = h.bytes[:0]
	for h.pos < end {
		skipped := firstOf(&h.gaps, h.pos, end)
		if hint := firstOf(&h.instructions, h.pos, end); hint.Start < skipped.Start {
			skipped = hint
		}
		h.bytes, h.pos = append(h.bytes, h.Doc.Src[h.pos:skipped.Start]...), skipped.End
	}
	return h.bytes
}

// firstOf drops the spans that end by pos, and returns what lies of the first between pos and end.
func firstOf(spans *[]xmlscan.Span, pos, end ir.Anchor) xmlscan.Span {
	for len(*spans) > 0 && (*spans)[0].End <= pos {
		*spans = (*spans)[1:]
	}
	if len(*spans) == 0 {
		return xmlscan.At(end)
	}
	return xmlscan.Span{Start: min(max((*spans)[0].Start, pos), end), End: min((*spans)[0].End, end)}
}

func (h *half) openTags() (tags []string) {
	d := h.Doc
	for n := h.ParentAt(h.pos); n > xmlscan.Root; n = h.ParentAt(d.El(n).Start) {
		tags = append(tags, d.Src[d.El(n).Start:d.El(n).Inner])
	}
	return tags
}

func (h *half) read(who ir.Who, first, last int, s xmlscan.Span) digest {
	h.walker.For(who).Stretch(first, last, s)
	return h.out.take()
}

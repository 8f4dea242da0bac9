package ir

import "slices"

// otherStates serves the state Every. It returns the witness's readings besides the one that it usually
// follows: the one written before it, and those after. An index of -1 is the base text.
func (w *Walker) otherStates(s *statement, v Verdict) (before, after []int) {
	witness := w.who.Witness
	isManuscript := witness != nil && witness.Manuscript == nil
	if w.who.State != Every || !isManuscript || len(witness.Hands) == 0 && !s.hasStates() {
		return nil, nil
	}
	first, last := s.verdict(Who{Witness: witness, State: First}), s.verdict(Who{Witness: witness, State: Last})
	seen := []int{v.Index}
	isNew := func(other Verdict) bool {
		hasWords := other.Standing == HasLemma || other.Standing == HasReading
		if !hasWords || slices.Contains(seen, other.Index) {
			return false
		}
		seen = append(seen, other.Index)
		return true
	}
	if isNew(first) {
		before = []int{first.Index}
	}
	endsWithLast := isNew(last)
	s.candidates = s.candidates[:0]
	s.gatherManuscript(w.who)
	for _, c := range s.candidates {
		marked := c.Kind.IsState() || c.Seq > 0 || c.Hand != ""
		if other := s.follow(c.index, Itself); c.index >= 0 && marked && isNew(other) {
			after = append(after, other.Index)
		}
	}
	if endsWithLast {
		after = append(after, last.Index)
	}
	return before, after
}

// beginsAndEnds reports whether a piece is the first and the last of its entry, through all the apps that it is split into.
func (w *Walker) beginsAndEnds(p Piece) (begins, ends bool) {
	begins, ends = p.Part == 0, p.isLast()
	if c := w.ed.chainOf(p.Entry.App); c != nil && len(p.Entry.Parts()) == 0 {
		return begins && p.Entry.App == c.apps[0], ends && p.Entry.App == c.apps[len(c.apps)-1]
	}
	return begins, ends
}

// otherReading walks a whole reading, as if it were copied here.
func (w *Walker) otherReading(s *statement, e *Entry, index int) {
	if c := w.ed.chainOf(e.App); c != nil && w.ed.entryOf(c.apps[0]) != nil {
		e = w.ed.entryOf(c.apps[0])
	}
	w.apart(e.App, func() {
		if s.isBaseText(e, index) {
			w.piecesOf(e, w.inside)
		} else {
			w.whole(s, index, true)
		}
	})
}

// withOtherStates walks what a witness follows in a piece, between its readings of other states.
func (w *Walker) withOtherStates(i int, s *statement, v Verdict) {
	before, after := w.otherStates(s, v)
	if w.absent || len(before)+len(after) == 0 {
		w.follow(i, s, v)
		return
	}
	p := w.pieces[i]
	begins, ends := w.beginsAndEnds(p)
	if begins && len(before) > 0 {
		w.otherReading(s, p.Entry, before[0])
		w.space()
	}
	// A mark that ends the witness here ends it after all its readings.
	turns := w.turns
	w.turns = nil
	w.follow(i, s, v)
	for k := 0; ends && k < len(after); k++ {
		w.space()
		w.otherReading(s, p.Entry, after[k])
	}
	w.turns = turns
}

// nestedStates is withOtherStates for an entry inside a reading.
func (w *Walker) nestedStates(s *statement, v Verdict) {
	before, after := w.otherStates(s, v)
	for k, index := range slices.Concat(before, []int{v.Index}, after) {
		if k > 0 {
			w.space()
		}
		if index == v.Index {
			w.whole(s, index, false)
		} else if index >= 0 && !w.absent {
			w.apart(s.app, func() { w.whole(s, index, false) })
		}
	}
}

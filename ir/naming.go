package ir

import (
	"math/bits"
	"slices"

	"github.com/teiconv/teiconv/internal/tei"
)

// byName looks for the witness itself, then for its manuscript or its hands, then for its groups.
// passed says that a reading names it, but belongs to another state than the one asked for.
func (s *statement) byName(who Who) (v Verdict, found, passed bool) {
	w := who.Witness
	if w == nil {
		return v, false, false
	}
	if i := s.onlyClaimOf(w); i >= 0 {
		return s.follow(i, Itself), true, false
	}
	try := func(who Who, mayPass bool) bool {
		if len(s.candidates) == 0 {
			return false
		}
		// An entry without lem inside a reading has no base text that the witness could read instead.
		mayPass = mayPass && (s.hasBase || s.lem >= 0 || !s.inPlace)
		c, ok := s.ed.choose(s.candidates, who, mayPass)
		switch {
		case !ok:
			passed = true
		case c.index < 0:
			v = Verdict{Standing: NotExtant, Named: c.named, Index: -1}
		default:
			v = s.follow(c.index, c.named)
		}
		s.candidates = s.candidates[:0]
		return ok
	}
	s.candidates = s.candidates[:0]
	if w.Manuscript != nil {
		if s.gather(w, Itself); try(who, false) {
			return v, true, passed
		}
	}
	who = who.InState()
	if mayPass := s.gatherManuscript(who); try(who, mayPass) {
		return v, true, passed
	}
	for _, level := range s.ed.GroupsOf(w) {
		for _, group := range level {
			s.gather(group, ThroughGroup)
		}
		slices.SortStableFunc(s.candidates, func(a, b candidate) int { return a.index - b.index })
		if try(who, true) {
			return v, true, passed
		}
	}
	return v, false, passed
}

// onlyClaimOf is a short cut for the usual case: a witness without hands is named once, for a plain reading. Else it returns -1.
func (s *statement) onlyClaimOf(w *tei.WitnessInfo) int {
	namedOnce := s.citing != nil && s.claimsPerBit() == 1 && bits.OnesCount64(s.citing[w.Number]) == 1
	standsAlone := w.Manuscript == nil && len(w.Hands)+len(w.Members) == 0
	if !namedOnce || !standsAlone || len(s.details) > 0 {
		return -1
	}
	i := bits.TrailingZeros64(s.citing[w.Number])
	if c := &s.claims[i]; c.Kind.IsState() || c.Kind.Is(tei.Bounds) || c.Hand != "" {
		return -1
	}
	return i
}

// gatherManuscript collects the readings of a manuscript and its hands, up to the hand that is asked for.
// It reports whether the witness may pass them over, if none is of its state.
func (s *statement) gatherManuscript(who Who) bool {
	w := who.Witness
	ms, named := w, Itself
	if w.Manuscript != nil {
		ms, named = w.Manuscript, ThroughHand
	}
	s.gather(ms, named)
	mayPass, later := true, false
	for rank, hand := range ms.Hands {
		before := len(s.candidates)
		s.gather(hand, ThroughHand)
		if later && hand.Layer == tei.Corrected && len(s.candidates) > before {
			// B2 is asked for and B3 has a correction here, so B2 still had the uncorrected reading.
			s.candidates, mayPass = s.candidates[:before], false
		}
		for i := before; i < len(s.candidates); i++ {
			s.candidates[i].Kind |= layerKinds[hand.Layer]
			s.candidates[i].rank = rank + 1
		}
		later = later || hand == w && w.Layer == tei.Corrected
	}
	if who.State == Last {
		s.gatherInnerCorrections(ms)
	}
	return mayPass
}

// gatherInnerCorrections adds what the hands declared inside a witness wrote, where it is marked as a correction.
func (s *statement) gatherInnerCorrections(ms *tei.WitnessInfo) {
	own := len(s.candidates)
	for _, member := range ms.Members {
		if s.ed.isInnerHand(member, ms) {
			s.gather(member, ThroughHand)
		}
	}
	corrections := slices.DeleteFunc(s.candidates[own:], func(c candidate) bool { return !c.Kind.Is(tei.After) })
	s.candidates = s.candidates[:own+len(corrections)]
}

var layerKinds = [...]tei.Kind{tei.Uncorrected: tei.Before, tei.Corrected: tei.After, tei.Aside: tei.Beside}

// gather adds the readings that name w. A witDetail that calls it lost outranks them.
func (s *statement) gather(w *tei.WitnessInfo, named Naming) {
	ws := s.ed.Doc.Witnesses()
	for _, detail := range s.details {
		if detail.kind.Is(tei.Lost) && slices.Contains(ws.Named(detail.sigla), w) {
			s.candidates = append(s.candidates, candidate{index: -1, named: named})
			return
		}
	}
	add := func(i int) {
		c := candidate{Nature: s.claims[i].Nature, index: i, named: named, inherited: s.claims[i].Inherited}
		for _, detail := range s.details {
			if detail.reading == i && (detail.sigla == "" || slices.Contains(ws.Named(detail.sigla), w)) {
				c.Kind |= detail.kind &^ tei.Lost
			}
		}
		if !c.Kind.Is(tei.Bounds) {
			s.candidates = append(s.candidates, c)
		}
	}
	if s.citing != nil {
		for rest, per := s.citing[w.Number], s.claimsPerBit(); rest != 0; rest &= rest - 1 {
			first := per * bits.TrailingZeros64(rest)
			for i := first; i < min(first+per, len(s.claims)); i++ {
				if per == 1 || slices.Contains(s.named(i), w) {
					add(i)
				}
			}
		}
		return
	}
	for i := range s.claims {
		if slices.Contains(s.named(i), w) {
			add(i)
		}
	}
}

package view

import (
	"slices"

	"github.com/teiconv/teiconv/internal/report/printed"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
)

// carry is all that the setter takes from the end of one stretch into the next.
type carry struct {
	position
	progress printed.Progress
	waiting  []string
}

// position is the part of a carry that can be compared as it is.
type position struct {
	next     lineStart
	inLine   bool
	inLacuna bool // one has been shown, and no word since
	hiatus   ir.Hiatus
}

func firstCarry() *carry { return &carry{position: position{next: lineStart{first: true}}} }

// among returns the equal of c among those known, or else adds it.
func (c *carry) among(known *[]*carry) *carry {
	for _, other := range *known {
		if c.position == other.position && c.progress.Equal(other.progress) && slices.Equal(c.waiting, other.waiting) {
			return other
		}
	}
	*known = append(*known, c)
	return c
}

func (b *book) newSetter(state ir.State) *setter {
	s := &setter{book: b, state: state, variants: map[*entry]*ir.Variants{}}
	s.Compositor = b.Compositor(state, s)
	s.walker = b.ed.Walker(ir.Who{State: state}, s)
	return s
}

// set returns the slots of a stretch as a witness has it, or the base text if that is nil.
func (s *setter) set(w *tei.WitnessInfo, st stretch, before *carry) ([]slot, *carry) {
	s.Resume(before.progress)
	s.position, s.waiting, s.slot, s.slots = before.position, slices.Clone(before.waiting), st.firstSlot, nil
	walker := s.walker.For(ir.Who{Witness: w, State: s.state})
	s.hiatus = walker.Continue(st.firstPiece, st.lastPiece, st.Span, s.hiatus)
	s.moveTo(st.lastSlot)
	return s.slots, &carry{s.position, s.Progress(), s.waiting}
}

// setAll returns the slots of the whole base text.
func (s *setter) setAll() (slots []slot) {
	at := firstCarry()
	for _, st := range s.stretches {
		var own []slot
		own, at = s.set(nil, st, at)
		slots = append(slots, own...)
	}
	return slots
}

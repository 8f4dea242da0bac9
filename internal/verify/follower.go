package verify

import (
	"github.com/teiconv/teiconv/ir"
)

// base is the base text in one state, as far as it has been read.
type base struct {
	digest
	walker  *ir.Walker
	shown   bool        // the piece that is being entered is part of it
	waiting []*follower // those that have come back to it since its last character
}

// follower is one witness in one state. While it has the words of the base text it costs nothing:
// it catches up when it next leaves them.
type follower struct {
	digest
	walker *ir.Walker
	who    ir.Who
	layer  layer
	base   *base

	inPiece bool // it has been given all of a piece that the base text is still in
	away    bool // that, or it is not extant
	waiting bool // it is in base.waiting
	inStep  bool // it has had the base text since that was as in joined
	joined  struct {
		hash   uint64
		length int
	}
}

// add takes the next stretch of the base text. Those who have just come back need to see how it begins.
func (b *base) add(next *digest) {
	b.digest.add(next)
	for _, f := range b.waiting {
		switch {
		case f.away:
		case f.walker.Extant():
			f.add(next)
		case next.length > 0:
			f.trail.lost, f.away = true, true
		default:
			f.trail.Between = f.trail.Then(next.trail.Between)
		}
		if next.length > 0 {
			f.waiting, f.inStep = false, !f.away
			f.joined.hash, f.joined.length = b.hash, b.length
		}
	}
	if next.length > 0 {
		b.waiting = b.waiting[:0]
	}
}

func (f *follower) leave() {
	if b := f.base; f.inStep {
		since := b.length - f.joined.length
		f.hash = (f.hash-f.joined.hash)*power(since) + b.hash
		f.length, f.last, f.trail = f.length+since, b.last, b.trail
	}
	f.away, f.inStep = true, false
}

// comeBack leaves a witness that is not extant away, as soon as its text shows the loss.
func (f *follower) comeBack() {
	f.inPiece, f.away = false, !f.walker.Extant() && f.trail.lost
	if !f.away && !f.waiting {
		f.waiting, f.base.waiting = true, append(f.base.waiting, f)
	}
}

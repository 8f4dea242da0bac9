package verify

import (
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// summer makes the digests of all witnesses in one pass, at a cost that goes with the length of the
// text and the number of departures from it.
type summer struct {
	ed        *ir.Edition
	pieces    []ir.Piece
	out       *digester // every walker's visitor
	states    []ir.State
	spanned   bool    // a correction may take in an entry without holding it
	bases     []*base // those that differ
	baseOf    [layers]*base
	followers map[*tei.WitnessInfo][]*follower
	everyone  []*follower

	turns    []ir.Turn // those still to come
	marked   map[*ir.Entry][]*tei.WitnessInfo
	parties  map[*ir.Roll][]party
	departed []*follower // those that are in a piece, the outer pieces' first
}

func sumAll(ed *ir.Edition, stranger *tei.WitnessInfo, states []ir.State) map[ir.Who]digest {
	s := summer{
		ed: ed, pieces: ed.Pieces(), out: &digester{wording: ed.Wording()}, states: states, turns: ed.Turns(), spanned: ed.HasSpannedCorrections(),
		followers: map[*tei.WitnessInfo][]*follower{}, marked: map[*ir.Entry][]*tei.WitnessInfo{}, parties: map[*ir.Roll][]party{},
	}
	for _, t := range s.turns {
		s.marked[t.Entry] = append(s.marked[t.Entry], t.Witness)
	}
	s.makeBases(stranger)
	for _, w := range append([]*tei.WitnessInfo{nil}, ed.Doc.Witnesses().All...) {
		for _, state := range states {
			s.follow(ir.Who{Witness: w, State: state})
		}
	}
	s.lemma(0, len(s.pieces), ed.Doc.El(xmlscan.Root).End)
	sums := make(map[ir.Who]digest, len(s.everyone))
	for _, f := range s.everyone {
		f.leave()
		sums[f.who] = f.whole()
	}
	return sums
}

func (s *summer) follow(who ir.Who) {
	f := &follower{who: who, walker: s.ed.Walker(who, s.out).Start(), layer: layerOf(who)}
	f.base = s.baseOf[f.layer]
	s.followers[who.Witness], s.everyone = append(s.followers[who.Witness], f), append(s.everyone, f)
	f.comeBack()
}

// lemma reads the base text up to end, with the pieces first to last.
func (s *summer) lemma(first, last int, end ir.Anchor) {
	for i := first; i < last; i = int(s.pieces[i].After) {
		p, outer := s.pieces[i], len(s.departed)
		s.advance(p.From)
		s.enter(i)
		s.lemma(i+1, int(p.After), p.To)
		for _, f := range s.departed[outer:] {
			f.comeBack()
		}
		s.departed = s.departed[:outer]
	}
	s.advance(end)
}

// advance reads the base text, and stops wherever a witness breaks off or resumes in it.
func (s *summer) advance(end ir.Anchor) {
	for ; len(s.turns) > 0 && s.turns[0].At < end; s.turns = s.turns[1:] {
		t := s.turns[0]
		s.baseUpTo(t.At)
		for _, f := range s.followers[t.Witness] {
			if !f.inPiece && f.walker.TurnsBy(t.At) {
				f.leave()
				f.walker.TurnAt(t.At)
				s.give(&f.digest)
				f.comeBack()
			}
		}
	}
	s.baseUpTo(end)
}

func (s *summer) baseUpTo(end ir.Anchor) {
	for _, b := range s.bases {
		b.walker.BaseUpTo(end)
		next := s.out.take()
		b.add(&next)
	}
}

// give adds what has just been walked.
func (s *summer) give(to *digest) {
	next := s.out.take()
	to.add(&next)
}

// enter gives the whole piece to those who do not simply read the base text in it.
func (s *summer) enter(i int) {
	p := s.pieces[i]
	for _, b := range s.bases {
		b.shown = b.walker.BaseEnters(p)
		next := s.out.take()
		b.add(&next)
	}
	for _, w := range s.marked[p.Entry] {
		for _, f := range s.followers[w] {
			if !f.inPiece {
				s.depart(f)
				f.walker.Piece(i, f.base.walker)
				s.give(&f.digest)
			}
		}
	}
	for _, party := range s.partiesAt(p.Entry) {
		s.giveTo(party, i)
	}
}

func (s *summer) depart(f *follower) {
	f.leave()
	f.inPiece, s.departed = true, append(s.departed, f)
}

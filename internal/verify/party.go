package verify

import (
	"slices"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
)

// party is those who leave the base text for the same reading of an entry.
type party struct {
	side
	followers []*follower
}

// side is what the members of a party have in common.
type side struct {
	standing ir.Standing
	index    int  // of the reading, or -1
	several  bool // each may have further readings besides, for every word that was written
}

// partiesAt keeps its answer for the entries that have the same sigla on the same kinds of reading.
func (s *summer) partiesAt(e *ir.Entry) []party {
	roll := s.ed.Roll(e, ir.Usual)
	parties, known := s.parties[roll]
	if !known || e.Supplied {
		parties = s.divide(e, roll)
	}
	if !known && roll.Shared && !e.Supplied {
		s.parties[roll] = parties
	}
	return parties
}

func (s *summer) divide(e *ir.Entry, usual *ir.Roll) (parties []party) {
	plainLemma := !e.Supplied && isPlain(s.ed.Doc, e.Lemma)
	at, allChange := map[side]int{}, usual.States && othersChange(s.ed, e)
	join := func(f *follower, v ir.Verdict) {
		own := side{v.Standing, v.Index, usual.States && f.who.State == ir.Every && (allChange || v.Named != ir.Unnamed)}
		if v.Standing == ir.HasLemma && plainLemma && !own.several {
			return
		}
		if _, known := at[own]; !known {
			at[own], parties = len(parties), append(parties, party{side: own})
		}
		parties[at[own]].followers = append(parties[at[own]].followers, f)
	}
	roll := usual
	for i, state := range s.states {
		if usual.States && state != ir.Usual {
			roll = s.ed.Roll(e, state)
		}
		join(s.followers[nil][i], s.ed.BaseVerdict(e, state))
		if roll.Others.Standing == ir.HasLemma && plainLemma && !allChange {
			for _, vote := range roll.Cited {
				join(s.followers[vote.Witness][i], vote.Verdict)
			}
			continue
		}
		for _, f := range s.everyone {
			if f.who.State == state && f.who.Witness != nil {
				join(f, roll.Of(f.who.Witness))
			}
		}
	}
	return parties
}

// othersChange reports whether even a witness that an entry does not name has several of its readings,
// one after the other. That is so in an edition of one manuscript, whose readings need no sigla.
func othersChange(ed *ir.Edition, e *ir.Entry) bool {
	usual := ed.Roll(e, ir.Usual).Others
	return slices.ContainsFunc(states[1:], func(state ir.State) bool { return ed.Roll(e, state).Others != usual })
}

// isPlain is false for a reading whose content is not its words: it says "om.", or stands for another.
func isPlain(d *tei.Document, reading tei.Node) bool {
	return reading == tei.None || !d.NatureOf(tei.Attribution{Node: reading}).Kind.Is(tei.Label|tei.Copy)
}

// giveTo walks a piece for one of the party, and for more only as far as they may have other words.
func (s *summer) giveTo(party party, i int) {
	p := s.pieces[i]
	byWitness, byState, inner := s.varies(p.Entry, party.side)
	var texts [layers]digest
	var known [layers]bool
	for _, f := range party.followers {
		turns := f.walker.TurnsBy(p.To)
		if f.inPiece || f.away && !turns {
			continue
		}
		s.depart(f)
		var own layer
		if byState {
			own = f.layer
		}
		switch {
		case byWitness || standsOut(f, inner) || turns || !f.walker.Extant() || !f.base.shown:
			f.walker.Piece(i, f.base.walker)
			s.give(&f.digest)
			continue
		case !known[own]:
			f.walker.Piece(i, f.base.walker)
			texts[own], known[own] = s.out.take(), true
		}
		f.add(&texts[own])
	}
}

// varies says what the words of a side may depend on: a reading can hold copies, corrections, and entries with those rolls.
func (s *summer) varies(e *ir.Entry, side side) (byWitness, byState bool, inner []*ir.Roll) {
	if side.several || side.standing == ir.HasLemma || len(e.Parts()) > 0 {
		return true, true, nil
	}
	if byState = s.spanned; side.index < 0 {
		return false, byState, nil
	}
	d := s.ed.Doc
	reading, _ := nthReading(d, e.App, side.index)
	for n := reading; n < d.El(reading).After; n++ {
		if s.ed.HasCopies() && d.CopyTarget(n) != tei.None {
			return true, true, nil
		}
		if d.Tag(n) == tei.AppTag {
			nested := s.ed.EntryAt(n)
			if nested == nil || nested.Within() == nil || s.ed.Roll(nested, ir.Usual).States {
				return true, true, nil
			}
			inner = append(inner, s.ed.Roll(nested, ir.Usual))
		}
		byState = byState || d.Is(n, tei.Layered)
	}
	return false, byState, inner
}

// standsOut reports whether a follower reads something else at some entries than those whom they do not name.
func standsOut(f *follower, entries []*ir.Roll) bool {
	return slices.ContainsFunc(entries, func(roll *ir.Roll) bool {
		return f.who.Witness == nil || roll.Of(f.who.Witness).Index != roll.Others.Index || roll.Of(f.who.Witness).Standing != roll.Others.Standing
	})
}

// nthReading is quicker than reading all of them with their sigla. If there are too few, it returns how many more it takes.
func nthReading(d *tei.Document, group tei.Node, index int) (found tei.Node, rest int) {
	for n := range d.Children(group) {
		switch d.Tag(n) {
		case tei.Lem, tei.Rdg:
			if index--; index < 0 {
				return n, 0
			}
		case tei.RdgGrp:
			if found, index = nthReading(d, n, index); found != tei.None {
				return found, 0
			}
		default:
		}
	}
	return tei.None, index
}

package ir

import (
	"encoding/binary"
	"slices"

	"github.com/teiconv/teiconv/internal/tei"
)

// Roll is what an entry, taken by itself, says of all witnesses in one state.
// Entries with the same sigla on the same kinds of reading share one, so it must not be changed.
type Roll struct {
	Cited  []Vote  // the witnesses that the entry has a bearing on, their hands and their groups included
	Others Verdict // everybody else's
	States bool    // the roll may be another in another state
	Shared bool    // it is kept, and later entries may get it too

	index []int32 // into Cited plus one, by a witness's number; only if Cited is long
}

// Vote is one witness's part in a roll.
type Vote struct {
	Witness *tei.WitnessInfo
	Verdict
}

// Of returns the verdict for one witness.
func (r *Roll) Of(w *tei.WitnessInfo) Verdict {
	if i := r.find(w); i >= 0 {
		return r.Cited[i].Verdict
	}
	return r.Others
}

func (r *Roll) find(w *tei.WitnessInfo) int {
	if r.index == nil {
		return slices.IndexFunc(r.Cited, func(v Vote) bool { return v.Witness == w })
	}
	if w == nil {
		return -1
	}
	return int(r.index[w.Number]) - 1
}

// add needs to know how many witnesses the edition has.
func (r *Roll) add(total int, witnesses ...*tei.WitnessInfo) {
	const few = 16
	for _, w := range witnesses {
		if w == nil || r.find(w) >= 0 {
			continue
		}
		if r.Cited = append(r.Cited, Vote{Witness: w}); r.index != nil {
			r.index[w.Number] = int32(len(r.Cited))
		} else if len(r.Cited) == few {
			r.index = make([]int32, total+1)
			for i, vote := range r.Cited {
				r.index[vote.Witness.Number] = int32(i + 1)
			}
		}
	}
}

// rolls keeps them by pattern, up to a limit: in a large collation hardly two entries are alike.
type rolls struct {
	last [Every + 1]struct {
		app  tei.Node
		base int
		roll *Roll
	}
	byPattern map[string]*Roll
	votes     int
	pattern   []byte
	recent    recent
	citing    []uint64 // room for that of a statement; all zero between rolls
	cited     []Vote   // room for those of a roll
}

// Roll answers for all witnesses at once, at a cost that goes with the sigla cited.
// Exceptions has those for whom the entry's surroundings decide otherwise.
func (ed *Edition) Roll(e *Entry, state State) *Roll {
	s := ed.statement(e)
	defer s.release()
	return s.sharedRoll(state)
}

// With more readings than this, going through them for each witness in turn costs more than one roll for all.
const manyReadings = 32

func (s *statement) lastRoll(state State) *Roll {
	last := &s.ed.rolls.last[state]
	if last.roll == nil || last.app != s.app || last.base != s.base {
		last.app, last.base, last.roll = s.app, s.base, s.sharedRoll(state)
	}
	return last.roll
}

func (s *statement) sharedRoll(state State) *Roll {
	const mostVotes = 1 << 19
	kept := &s.ed.rolls
	if s.isLinked() {
		return s.roll(state)
	}
	kept.pattern = s.appendPattern(append(kept.pattern[:0], byte(state)))
	r := kept.byPattern[string(kept.pattern)]
	if r != nil {
		return r
	}
	if r = s.roll(state); kept.votes < mostVotes {
		if kept.byPattern == nil {
			kept.byPattern = map[string]*Roll{}
		}
		kept.byPattern[string(kept.pattern)], r.Shared = r, true
		kept.votes += len(r.Cited) + 4
	}
	return r
}

func (s *statement) appendPattern(p []byte) []byte {
	number := func(n int) { p = binary.AppendVarint(p, int64(n)) }
	text := func(s string) { p = append(append(p, s...), 0) }
	number(s.lem)
	number(s.base)
	number(len(s.claims)<<2 | count(s.inPlace)<<1 | count(s.hasBase))
	for i := range s.claims {
		c := &s.claims[i]
		text(string(c.Sigla))
		text(c.Hand)
		number(int(c.Kind)<<2 | count(c.Attributed)<<1 | count(c.Inherited))
		number(c.Seq)
		number(c.as)
	}
	for _, d := range s.details {
		text(string(d.sigla))
		number(int(d.kind))
		number(d.reading)
	}
	return p
}

func (s *statement) roll(state State) *Roll {
	ws, kept := s.ed.Doc.Witnesses(), &s.ed.rolls
	r := &Roll{Others: s.verdict(Who{State: state}), States: s.hasStates() || s.isLinked()}
	r.Cited, kept.cited = kept.cited[:0], nil
	add := func(witnesses ...*tei.WitnessInfo) { r.add(len(ws.All), witnesses...) }
	for i := range s.claims {
		add(s.named(i)...)
	}
	for _, d := range s.details {
		add(ws.Named(d.sigla)...)
	}
	// If readings without sigla are states, B* and Bc differ from the others though nothing names them.
	unnamedStates := r.States && (r.Others != s.verdict(Who{State: First}) || r.Others != s.verdict(Who{State: Last}))
	if s.isLinked() || unnamedStates {
		add(ws.All...)
	}
	isHand := func(v Vote) bool { return v.Witness.Manuscript != nil }
	r.States = r.States || slices.ContainsFunc(r.Cited, isHand)
	for i := 0; i < len(r.Cited); i++ {
		w := r.Cited[i].Witness
		add(w.Manuscript)
		add(w.Hands...)
		add(w.Members...)
	}
	for i := 0; i < len(r.Cited); i++ {
		add(r.Cited[i].Witness.Groups...)
	}
	s.indexCitations()
	for i, vote := range r.Cited {
		r.Cited[i].Verdict = s.verdict(Who{Witness: vote.Witness, State: state})
	}
	for _, vote := range r.Cited {
		s.citing[vote.Witness.Number] = 0
	}
	kept.citing, s.citing = s.citing, nil
	kept.cited, r.Cited = r.Cited, slices.Clone(r.Cited)
	return r
}

// indexCitations prepares for questions about many witnesses.
func (s *statement) indexCitations() {
	kept, per := &s.ed.rolls, s.claimsPerBit()
	if s.citing, kept.citing = kept.citing, nil; s.citing == nil {
		s.citing = make([]uint64, len(s.ed.Doc.Witnesses().All)+1)
	}
	for i := range s.claims {
		for _, w := range s.named(i) {
			s.citing[w.Number] |= 1 << (i / per)
		}
	}
}

// claimsPerBit is 1 unless there are more readings than bits.
func (s *statement) claimsPerBit() int { return (len(s.claims) + 63) / 64 }

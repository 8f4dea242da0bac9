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

	index map[*tei.WitnessInfo]int // into Cited, if that is long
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
	return r.index[w] - 1
}

func (r *Roll) add(witnesses ...*tei.WitnessInfo) {
	const few = 16
	for _, w := range witnesses {
		if w == nil || r.find(w) >= 0 {
			continue
		}
		if r.Cited = append(r.Cited, Vote{Witness: w}); len(r.Cited) == few {
			r.index = map[*tei.WitnessInfo]int{}
		}
		for i := len(r.index); r.index != nil && i < len(r.Cited); i++ {
			r.index[r.Cited[i].Witness] = i + 1
		}
	}
}

// rolls keeps them by pattern, up to a limit: in a large collation hardly two entries are alike.
type rolls struct {
	byPattern map[string]*Roll
	votes     int
	pattern   []byte
	recent    *recent
}

// Roll answers for all witnesses at once, at a cost that goes with the sigla cited.
// Exceptions has those for whom the entry's surroundings decide otherwise.
func (ed *Edition) Roll(e *Entry, state State) *Roll {
	s := ed.statement(e)
	defer s.release()
	return s.sharedRoll(state)
}

func (s *statement) sharedRoll(state State) *Roll {
	const mostVotes = 1 << 17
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
	ws := s.ed.Doc.Witnesses()
	r := &Roll{Others: s.verdict(Who{State: state}), States: s.hasStates() || s.isLinked()}
	s.citing = map[*tei.WitnessInfo][]int{}
	for i := range s.claims {
		for _, w := range s.named(i) {
			s.citing[w] = append(s.citing[w], i)
		}
		r.add(s.named(i)...)
	}
	for _, d := range s.details {
		r.add(ws.Named(d.sigla)...)
	}
	// The hands read by state where the readings have no sigla.
	if s.isLinked() || r.States && r.Others != s.verdict(Who{State: First}) || r.States && r.Others != s.verdict(Who{State: Last}) {
		r.add(ws.All...)
	}
	for i := 0; i < len(r.Cited); i++ {
		w := r.Cited[i].Witness
		r.add(w.Manuscript)
		r.add(w.Hands...)
		r.add(w.Members...)
		r.States = r.States || w.Manuscript != nil
	}
	for i := 0; i < len(r.Cited); i++ {
		r.add(r.Cited[i].Witness.Groups...)
	}
	for i, vote := range r.Cited {
		r.Cited[i].Verdict = s.verdict(Who{Witness: vote.Witness, State: state})
	}
	return r
}

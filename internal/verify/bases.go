package verify

import (
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
)

// layer numbers the ways of reading corrections and choices: each state, for a witness and for the base text.
type layer int

const layers = 2 * len(states)

func layerOf(who ir.Who) layer {
	if who.Witness == nil {
		return layer(len(states)) + layer(who.State)
	}
	return layer(who.InState().State)
}

// makeBases lets the layers share a base text where they are without the same elements of it.
func (s *summer) makeBases(stranger *tei.WitnessInfo) {
	d := s.ed.Doc
	var doubtful []tei.Node
	layered := d.Uses(tei.Layered)
	for n := tei.Node(1); layered && int(n) < len(d.Elements); n++ {
		if d.Is(n, tei.Layered) || d.Is(d.Parent(n), tei.Layered) {
			if start := d.El(n).Start; s.ed.PastGaps(start) == start {
				doubtful = append(doubtful, n)
			}
		}
	}
	known := map[string]*base{}
	for _, w := range [...]*tei.WitnessInfo{stranger, nil} {
		for _, state := range s.states {
			who := ir.Who{Witness: w, State: state}
			lacks := make([]byte, len(doubtful)+1)
			for i, n := range doubtful {
				if s.ed.Lacks(who, n) {
					lacks[i] = 1
				}
			}
			if s.spanned || state == ir.Every && len(doubtful) > 0 {
				lacks[len(doubtful)] = 1 + byte(state)
			}
			if known[string(lacks)] == nil {
				known[string(lacks)] = &base{walker: s.ed.Walker(who, s.out).Start()}
				s.bases = append(s.bases, known[string(lacks)])
			}
			s.baseOf[layerOf(who)] = known[string(lacks)]
		}
	}
}

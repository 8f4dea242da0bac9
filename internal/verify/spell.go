package verify

import (
	"slices"
	"sort"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// spelled is a witness's text, with where its parts come from.
type spelled struct {
	digester
	ed      *ir.Edition
	entries []origin // in the order of their starts
	tokens  []origin
	open    []int       // indexes of entries
	refused []ir.Anchor // where the entries without a place stand, if they are still to come
}

type origin struct {
	stretch
	at      ir.Anchor
	departs bool // the witness does not have the lemma
}

func spell(ed *ir.Edition, who ir.Who) *spelled {
	s := &spelled{digester: digester{wording: ed.Wording(), text: []byte{}}, ed: ed}
	for _, r := range ed.Refused {
		s.refused = append(s.refused, ed.Doc.El(r.App).Start)
	}
	slices.Sort(s.refused)
	ed.Walk(who, s)
	return s
}

func (s *spelled) String() string {
	text := string(s.text)
	if s.lead.lost {
		text = ir.Gap + " " + text
	}
	if s.trail.lost {
		text += " " + ir.Gap
	}
	return text
}

// pos is the length of the text so far.
func (s *spelled) pos() int {
	if s.lead.lost {
		return len(ir.Gap+" ") + s.length
	}
	return s.length
}

func (s *spelled) Token(t xmlscan.Token, aside bool) {
	start := s.pos()
	for len(s.open) == 0 && len(s.refused) > 0 && s.refused[0] < t.Span.Start {
		if !aside {
			s.entries = append(s.entries, origin{stretch{start, start}, s.refused[0], true})
		}
		s.refused = s.refused[1:]
	}
	if s.digester.Token(t, aside); s.pos() > start {
		s.tokens = append(s.tokens, origin{stretch: stretch{start, s.pos()}, at: t.Span.Start})
	}
}

func (s *spelled) Enter(p ir.Piece, reading tei.Node, _ bool) {
	s.open = append(s.open, len(s.entries))
	s.entries = append(s.entries, origin{stretch{s.pos(), s.pos()}, s.ed.Doc.El(p.Entry.App).Start, reading != p.Entry.Lemma})
}

func (s *spelled) Leave(ir.Piece, bool) {
	last := len(s.open) - 1
	s.entries[s.open[last]].end, s.open = s.pos(), s.open[:last]
}

// placeOf returns the entry at which a change lies: the nearest, one where the witness leaves the lemma
// before one where it has it, and the inner before the outer. Far from any, it is the words' own place.
func (s *spelled) placeOf(changed stretch) ir.Anchor {
	const near, mostTried = 2, 1000
	after := sort.Search(len(s.entries), func(i int) bool { return s.entries[i].start > changed.end+near })
	best, least := ir.Anchor(-1), 2*near+2
	for _, e := range slices.Backward(s.entries[max(0, after-mostTried):after]) {
		// The space before an entry's words is counted as its first character.
		cost := 2 * max(0, e.start-changed.end+1, changed.start-e.end)
		if !e.departs {
			cost++
		}
		if cost < least {
			best, least = e.at, cost
		}
	}
	if best >= 0 {
		return best
	}
	if i := sort.Search(len(s.tokens), func(i int) bool { return s.tokens[i].end > changed.start }); len(s.tokens) > 0 {
		return s.tokens[min(i, len(s.tokens)-1)].at
	}
	return 0
}

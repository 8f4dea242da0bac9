package lemma

import (
	"cmp"
	"slices"
	"sort"
	"unicode/utf8"

	"github.com/teiconv/teiconv/internal/text/fold"
)

// mostHits bounds a list of inexact matches. No evidence could choose among more.
const mostHits = 32

// Hits is the matches of a lemma, in the order of the text.
type Hits struct {
	Verdict Verdict
	More    bool // there are more than these

	list []Range
}

// Len returns the number of matches.
func (h Hits) Len() int { return len(h.list) }

// At returns a match.
func (h Hits) At(i int) Range { return h.list[i] }

// From returns the number of the first match that starts at or after a position.
func (h Hits) From(start int) int {
	return sort.Search(h.Len(), func(i int) bool { return h.At(i).Start >= start })
}

// Join returns the matches of both searches, or those of the one that matched more closely.
func (h Hits) Join(other Hits) Hits {
	switch {
	case other.Len() == 0, h.Len() > 0 && h.Verdict < other.Verdict:
		return h
	case h.Len() == 0, other.Verdict < h.Verdict:
		return other
	}
	both := Hits{Verdict: h.Verdict, More: h.More || other.More}
	for _, part := range []Hits{h, other} {
		for i := 0; i < part.Len() && both.add(part.At(i)); i++ {
		}
	}
	both.sort()
	return both
}

// add reports whether there is room for another match.
func (h *Hits) add(r Range) bool {
	if len(h.list) == mostHits {
		h.More = true
		return false
	}
	h.list = append(h.list, r)
	return true
}

func (h *Hits) sort() {
	slices.SortFunc(h.list, func(a, b Range) int { return cmp.Or(a.Start-b.Start, a.End-b.End) })
	h.list = slices.Compact(h.list)
}

// merge adds the matches in another form of the text. Of two at the same place, the one that
// accounts for more of the lemma stays.
func (h *Hits) merge(other Hits) {
	known := len(h.list)
	h.More = h.More || other.More
	for _, r := range other.list {
		if i := slices.IndexFunc(h.list[:known], r.Overlaps); i < 0 {
			h.add(r)
		} else if h.Verdict == Folded && r.Holds(h.list[i]) {
			h.list[i] = r
		}
	}
	h.sort()
}

// unfold returns the part of the passage that some bytes of a folded key come from.
func (p *Passage) unfold(v *view, r Range) Range {
	last := int(v.at[r.End-1])
	if v.key[r.End-1] == '\'' {
		_, size := utf8.DecodeRuneInString(p.text[last:])
		return Range{int(v.at[r.Start]), last + size}
	}
	return Range{int(v.at[r.Start]), fold.ClusterEnd(p.text, last)}
}

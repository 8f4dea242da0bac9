package lemma

import (
	"sort"

	"github.com/teiconv/teiconv/internal/tei"
)

// Range is the bytes of a passage from Start up to, but without, End.
type Range struct{ Start, End int }

// Empty reports whether the range has no bytes.
func (r Range) Empty() bool { return r.End <= r.Start }

// Holds reports whether inner lies within r.
func (r Range) Holds(inner Range) bool { return r.Start <= inner.Start && inner.End <= r.End }

// Overlaps reports whether the two ranges share a byte.
func (r Range) Overlaps(other Range) bool { return r.Start < other.End && other.Start < r.End }

// Within returns the part of r that lies in outer.
func (r Range) Within(outer Range) Range {
	start := min(max(r.Start, outer.Start), outer.End)
	return Range{start, max(start, min(r.End, outer.End))}
}

// All covers the whole passage.
func (p *Passage) All() Range { return Range{0, len(p.text)} }

// Index returns how many bytes of the passage stand before a source position.
func (p *Passage) Index(pos tei.Offset) int { return p.ranges.Index(pos) }

// Range returns the part of the passage that a source span covers.
func (p *Passage) Range(span tei.Span) Range {
	return Range{p.Index(span.Start), p.Index(max(span.Start, span.End))}
}

// Before returns the source position just before byte i, or before the reference that holds it.
func (p *Passage) Before(i int) tei.Offset {
	if i >= len(p.text) {
		return p.After(i)
	}
	pos, _ := p.ranges.Before(i)
	return pos
}

// After returns the source position just after the first i bytes, or after the reference there.
func (p *Passage) After(i int) tei.Offset {
	pos, _ := p.ranges.After(i)
	return pos
}

// Span returns the source of a range: tight round its characters, but with the tags of a choice
// that it covers.
func (p *Passage) Span(r Range) tei.Span {
	if r.Empty() {
		return tei.Span{Start: p.After(r.Start), End: p.After(r.Start)}
	}
	span := tei.Span{Start: p.Before(r.Start), End: p.After(r.End)}
	if c := p.choiceAt(r.Start); c != nil && r.Holds(c.Range) {
		span.Start = c.span.Start
	}
	if c := p.choiceAt(r.End - 1); c != nil && r.Holds(c.Range) {
		span.End = c.span.End
	}
	return span
}

func (p *Passage) choiceAt(i int) *choice {
	k := sort.Search(len(p.choices), func(k int) bool { return p.choices[k].End > i })
	if k == len(p.choices) || p.choices[k].Start > i {
		return nil
	}
	return &p.choices[k]
}

// Blocks returns where the tags of blocks stand in r.
func (p *Passage) Blocks(r Range) []int {
	return p.blocks[sort.SearchInts(p.blocks, r.Start):sort.SearchInts(p.blocks, max(r.Start, r.End))]
}

package lemma

import (
	"sort"
	"strings"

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

// run is the text of one token. Only plain text can be cut inside.
type run struct {
	at    int32
	span  tei.Span
	plain bool
}

// All covers the whole passage.
func (p *Passage) All() Range { return Range{0, len(p.text)} }

// Index returns how many bytes of the passage stand before a source position.
func (p *Passage) Index(pos tei.Offset) int {
	k := sort.Search(len(p.runs), func(k int) bool { return p.runs[k].span.End > pos })
	if k == len(p.runs) {
		return len(p.text)
	}
	if r := p.runs[k]; r.plain && r.span.Start < pos {
		return int(r.at) + int(pos-r.span.Start)
	}
	return int(p.runs[k].at)
}

// Range returns the part of the passage that a source span covers.
func (p *Passage) Range(span tei.Span) Range {
	return Range{p.Index(span.Start), p.Index(max(span.Start, span.End))}
}

func (p *Passage) runAt(i int) run {
	return p.runs[sort.Search(len(p.runs), func(k int) bool { return int(p.runs[k].at) > i })-1]
}

// Before returns the source position just before byte i, or before the reference that holds it.
func (p *Passage) Before(i int) tei.Offset {
	if i >= len(p.text) {
		return p.After(i)
	}
	r := p.runAt(i)
	if r.plain {
		return r.span.Start + tei.Offset(i) - tei.Offset(r.at)
	}
	return r.span.Start
}

// After returns the source position just after the first i bytes, or after the reference there.
func (p *Passage) After(i int) tei.Offset {
	if i <= 0 {
		return p.span.Start
	}
	r := p.runAt(i - 1)
	if r.plain {
		return r.span.Start + tei.Offset(i) - tei.Offset(r.at)
	}
	return r.span.End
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

// Gap returns the run of white space that touches position i; it is empty inside a word.
func (p *Passage) Gap(i int) Range {
	const short = 64
	gap := Range{i, i}
	for gap.Start > 0 && isSpace(p.text[gap.Start-1]) && i-gap.Start < short {
		gap.Start--
	}
	for gap.End < len(p.text) && isSpace(p.text[gap.End]) && gap.End-i < short {
		gap.End++
	}
	if gap.End-gap.Start < short {
		return gap
	}
	// Many empty lines make one long run, which is not to be walked for each of their entries.
	v := p.view(asWritten)
	k := v.index(i)
	if k > 0 && v.key[k-1] == ' ' {
		k--
	}
	return Range{int(v.at[k]), int(v.at[k+1])}
}

// Trim returns r without the white space at its edges.
func (p *Passage) Trim(r Range) Range {
	start := min(p.Gap(r.Start).End, r.End)
	return Range{start, max(start, p.Gap(r.End).Start)}
}

// Words returns the characters of r, with white space collapsed.
func (p *Passage) Words(r Range) string {
	v := p.view(asWritten)
	return strings.Trim(v.key[v.index(r.Start):v.index(max(r.Start, r.End))], " ")
}

func isSpace(c byte) bool { return c <= ' ' }

func blank(s string) bool { return trim(s, Range{0, len(s)}).Empty() }

func trim(s string, r Range) Range {
	for r.Start < r.End && isSpace(s[r.Start]) {
		r.Start++
	}
	for r.Start < r.End && isSpace(s[r.End-1]) {
		r.End--
	}
	return r
}

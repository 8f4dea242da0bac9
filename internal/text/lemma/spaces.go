package lemma

import (
	"sort"
	"unicode/utf8"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/fold"
	"github.com/teiconv/teiconv/internal/text/words"
)

// cut says what kind of place lies between two bytes.
type cut uint8

const (
	uncuttable cut = iota
	beforeMark
	inWord
	wordEdge // at punctuation, or between ideographs
	spaced
)

// cutBeside returns the least that lies on either side of a character.
func cutBeside(c rune) cut {
	if fold.IsLetter(c) && !words.StandsAlone(c) {
		return inWord
	}
	return wordEdge
}

// cutAt judges the place before the character at i, in the text as it is written.
func (p *Passage) cutAt(i int) cut {
	gap := p.Gap(i)
	switch {
	case p.flags[i]&sealed != 0:
		return uncuttable
	case gap.Start == 0, i == len(p.text), p.parts(gap):
		return spaced
	}
	before, _ := utf8.DecodeLastRuneInString(p.text[:gap.Start])
	switch c, _ := utf8.DecodeRuneInString(p.text[i:]); {
	case i < gap.End:
		return cutBeside(before)
	case gap.Empty() && fold.IsMark(c):
		return beforeMark
	case p.isSeam(i):
		return spaced
	default:
		return max(cutBeside(before), cutBeside(c))
	}
}

func (p *Passage) isSeam(i int) bool { return p.flags[i]&(seam|glue) == seam }

// parts reports whether a run of white space parts words, and is not only layout.
func (p *Passage) parts(gap Range) (parts bool) {
	const neitherSide = sourceOnly | editedOnly
	for _, f := range p.flags[gap.Start:gap.End] {
		if f&glue != 0 {
			return false
		}
		parts = parts || f&neitherSide != neitherSide
	}
	return parts && p.flags[gap.End]&glue == 0
}

// longGap is the length from which a run of white space is looked up and not walked: many empty
// lines make one run, and each may have entries.
const longGap = 512

// Gap returns the run of white space that touches position i; it is empty inside a word.
func (p *Passage) Gap(i int) Range {
	text, start, end := p.text, i, i
	for limit := max(0, i-longGap); start > limit && isSpace(text[start-1]); {
		start--
	}
	for limit := min(len(text), i+longGap); end < limit && isSpace(text[end]); {
		end++
	}
	if end-start < longGap {
		return Range{start, end}
	}
	gaps := p.longGaps()
	return gaps[sort.Search(len(gaps), func(k int) bool { return gaps[k].End >= i })]
}

func (p *Passage) longGaps() []Range {
	s := p.spellings()
	if s.longGaps != nil {
		return s.longGaps
	}
	for i, start := 0, 0; i <= len(p.text); i++ {
		if i < len(p.text) && isSpace(p.text[i]) {
			continue
		}
		if i-start >= longGap {
			s.longGaps = append(s.longGaps, Range{start, i})
		}
		start = i + 1
	}
	return s.longGaps
}

// Trim returns r without the white space at its edges.
func (p *Passage) Trim(r Range) Range {
	if r.Start < r.End && isSpace(p.text[r.Start]) {
		r.Start = min(p.Gap(r.Start).End, r.End)
	}
	if r.Start < r.End && isSpace(p.text[r.End-1]) {
		r.End = p.Gap(r.End).Start
	}
	return Range{min(r.Start, r.End), r.End}
}

// Words returns the characters of r, with white space collapsed.
func (p *Passage) Words(r Range) string { return tei.Collapse(p.text[r.Start:max(r.Start, r.End)]) }

func isSpace(c byte) bool { return c <= ' ' }

func trim(s string, r Range) Range {
	for r.Start < r.End && isSpace(s[r.Start]) {
		r.Start++
	}
	for r.Start < r.End && isSpace(s[r.End-1]) {
		r.End--
	}
	return r
}

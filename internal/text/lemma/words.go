package lemma

import (
	"unicode"
	"unicode/utf8"

	"github.com/teiconv/teiconv/internal/text/fold"
	"github.com/teiconv/teiconv/internal/text/words"
)

// longestWord bounds a walk through a script that has no spaces.
const longestWord = 48

// WordBefore returns the word, or part of one, that ends at the end of r, with its punctuation.
func (p *Passage) WordBefore(r Range) Range {
	start, lettered := r.End, false
	for start > r.Start && !isSpace(p.text[start-1]) {
		c, size := utf8.DecodeLastRuneInString(p.text[:start])
		start, lettered = start-size, lettered || fold.IsLetter(c)
		if cut := p.cutAt(start); lettered && cut >= wordEdge || r.End-start > longestWord && cut > uncuttable {
			break
		}
	}
	return Range{start, r.End}
}

// WordAfter returns the word, or part of one, that starts at the start of r.
func (p *Passage) WordAfter(r Range) Range {
	end, lettered := r.Start, false
	for end < r.End && !isSpace(p.text[end]) {
		c, size := utf8.DecodeRuneInString(p.text[end:])
		end, lettered = end+size, lettered || fold.IsLetter(c)
		if cut := p.cutAt(end); lettered && cut >= wordEdge || end-r.Start > longestWord && cut > uncuttable {
			break
		}
	}
	return Range{r.Start, end}
}

// LastLetter returns r from its last letter on, so that punctuation after a word is passed over.
func (p *Passage) LastLetter(r Range) Range {
	start := r.End
	for start > r.Start && r.End-start < longestWord {
		c, size := utf8.DecodeLastRuneInString(p.text[:start])
		if start -= size; fold.IsLetter(c) && !fold.IsMark(c) && p.flags[start]&(sourceOnly|editedOnly) == 0 {
			break
		}
	}
	return Range{start, r.End}
}

// First returns the first character of r.
func (p *Passage) First(r Range) Range {
	_, size := utf8.DecodeRuneInString(p.text[r.Start:r.End])
	return Range{r.Start, r.Start + size}
}

// Last returns the last character of r.
func (p *Passage) Last(r Range) Range {
	_, size := utf8.DecodeLastRuneInString(p.text[r.Start:r.End])
	return Range{r.End - size, r.End}
}

// Run returns r up to its first white space.
func (p *Passage) Run(r Range) Range {
	end := r.Start
	for end < r.End && !isSpace(p.text[end]) {
		end++
	}
	return Range{r.Start, end}
}

// Leftover counts the letters that a match leaves of the words at its ends. A cut at a line break
// or at the editor's markup is a natural one, and leaves none.
func (p *Passage) Leftover(r Range) int {
	count := 0
	natural := func(i int) bool {
		gap := p.Gap(i)
		return !gap.Empty() || p.cutAt(i) >= wordEdge || p.flags[i]&editorial != 0
	}
	if !natural(r.Start) {
		count += letters(p.Words(p.WordBefore(Range{End: r.Start})))
	}
	if !natural(r.End) {
		count += letters(p.Words(p.WordAfter(Range{r.End, len(p.text)})))
	}
	return count
}

func letters(text string) int {
	const ideograph = 2
	count := 0
	for _, c := range text {
		if words.StandsAlone(c) {
			count += ideograph
		} else if fold.IsLetter(c) && !fold.IsMark(c) {
			count++
		}
	}
	return count
}

// PartsWords reports whether a word begins or ends at a position.
func (p *Passage) PartsWords(at int) bool {
	return !p.Gap(at).Empty() || p.cutAt(at) >= wordEdge
}

// Counting is a way of counting the characters of a text.
type Counting uint8

// The countings differ in the white space that they count.
const (
	SingleSpaces Counting = iota // one between two words
	NoSpaces
	AllSpaces
)

// Characters returns where each counted character of r starts, and then where the last ends.
func (p *Passage) Characters(r Range, counting Counting) []int {
	if counting != AllSpaces {
		r = p.Trim(r)
	}
	var starts []int
	for i, c := range p.text[r.Start:r.End] {
		at := r.Start + i
		switch {
		case c > ' ':
		case counting == SingleSpaces && !isSpace(p.text[at-1]):
		case counting == AllSpaces && string(c) != blockTag:
		default:
			continue
		}
		starts = append(starts, at)
	}
	return append(starts, r.End)
}

// PunctuationAt reports whether a punctuation mark starts at a position.
func (p *Passage) PunctuationAt(at int) bool {
	c, _ := utf8.DecodeRuneInString(p.text[at:])
	return unicode.IsPunct(c)
}

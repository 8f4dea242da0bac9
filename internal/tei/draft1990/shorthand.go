package draft1990

import (
	"iter"
	"slices"
	"sort"
	"strings"
	"unicode"

	"github.com/teiconv/teiconv/internal/text/words"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// stretch is a range of bytes in the running text.
type stretch struct{ start, end int }

// term is a word of a lemma as written.
type term struct {
	word     string
	cut      bool // a full stop follows, so it may be the start of a word
	afterGap bool // an ellipsis stands before it
}

func isWordRune(r rune) bool { return unicode.In(r, unicode.L, unicode.M, unicode.N) }

// wordsIn counts each character as a word in the scripts that are written without spaces.
func wordsIn(text string) iter.Seq[stretch] {
	return func(yield func(stretch) bool) {
		start, wasAlone := -1, false
		for i, r := range text + " " {
			alone := words.StandsAlone(r)
			if start >= 0 && (alone || wasAlone || !isWordRune(r)) {
				if !yield(stretch{start, i}) {
					return
				}
				start = -1
			}
			if wasAlone = alone; start < 0 && isWordRune(r) {
				start = i
			}
		}
	}
}

func termsOf(lemma string) []term {
	var terms []term
	last := 0
	for w := range wordsIn(lemma) {
		between := strings.ReplaceAll(lemma[last:w.start], " ", "")
		gap := last > 0 && (strings.Contains(between, "...") || strings.Contains(between, "…"))
		terms, last = append(terms, term{lemma[w.start:w.end], strings.HasPrefix(lemma[w.end:], "."), gap}), w.end
	}
	return terms
}

func (t term) matches(word string) bool {
	word, want := strings.ToLower(word), strings.ToLower(t.word)
	return word == want || t.cut && strings.HasPrefix(word, want)
}

// direction says on which side of its point of attachment a lemma lies.
type direction int

const (
	backward direction = -1
	forward  direction = 1
)

// baseText is the running text without the attached entries.
type baseText struct {
	text  string
	words []stretch
}

// match finds the words that the terms stand for, next to a point.
func (b *baseText) match(terms []term, point int, way direction) (stretch, bool) {
	const reach = 2000 // words that an ellipsis may cover
	at := sort.Search(len(b.words), func(i int) bool { return b.words[i].start >= point })
	runs := splitAtGaps(terms)
	if way == backward {
		at--
		slices.Reverse(runs)
	}
	first, step := at, int(way)
	for i, run := range runs {
		for skipped := 0; !b.holds(run, at, way); skipped++ {
			if at += step; i == 0 || skipped == reach {
				return stretch{}, false
			}
		}
		at += step * len(run)
	}
	if len(runs) == 0 {
		return stretch{}, false
	}
	last := at - step
	return stretch{b.words[min(first, last)].start, b.words[max(first, last)].end}, true
}

func splitAtGaps(terms []term) (runs [][]term) {
	for i, t := range terms {
		if i == 0 || t.afterGap {
			runs = append(runs, nil)
		}
		runs[len(runs)-1] = append(runs[len(runs)-1], t)
	}
	return runs
}

// holds reports whether the run begins, or going backward ends, with word number at.
func (b *baseText) holds(run []term, at int, way direction) bool {
	if way == backward {
		at -= len(run) - 1
	}
	if at < 0 || at+len(run) > len(b.words) {
		return false
	}
	return slices.EqualFunc(run, b.words[at:at+len(run)], func(t term, w stretch) bool { return t.matches(b.text[w.start:w.end]) })
}

// quote finds a lemma that is written in full, with its punctuation, next to a point.
func (b *baseText) quote(lemma string, point int, way direction) (stretch, bool) {
	fields := strings.Fields(lemma)
	found := stretch{point, point}
	for i := range fields {
		if way == forward {
			rest, ok := strings.CutPrefix(strings.TrimLeftFunc(b.text[found.end:], unicode.IsSpace), fields[i])
			if found.end = len(b.text) - len(rest); !ok {
				return found, false
			}
		} else {
			rest, ok := strings.CutSuffix(strings.TrimRightFunc(b.text[:found.start], unicode.IsSpace), fields[len(fields)-1-i])
			if found.start = len(rest); !ok {
				return found, false
			}
		}
	}
	// "d." is an initial, not the end of "bird."
	if i := sort.Search(len(b.words), func(i int) bool { return b.words[i].end > found.start }); i < len(b.words) &&
		b.words[i].start < found.start && strings.HasSuffix(lemma, ".") {
		return found, false
	}
	return b.trim(found), true
}

func (b *baseText) trim(s stretch) stretch {
	s.start = s.end - len(strings.TrimLeft(b.text[s.start:s.end], xmlscan.Spaces))
	s.end = s.start + len(strings.TrimRight(b.text[s.start:s.end], xmlscan.Spaces))
	return s
}

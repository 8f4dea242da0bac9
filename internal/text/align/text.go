package align

import (
	"sort"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/clipperhouse/uax29/v2/graphemes"
	uax29 "github.com/clipperhouse/uax29/v2/words"

	"github.com/teiconv/teiconv/internal/text/words"

	"github.com/teiconv/teiconv/internal/text/fold"
)

// text is a string divided into words. In a script without spaces each character is a word.
// What stands between two words is a joint: punctuation, with at most one run of white space.
// Joint i precedes word i, and there is one more after the last word.
type text struct {
	source string
	words  []word

	partings []int // the joints at which a line could end, listed on demand
}

type word struct {
	start, end int
	key        string // without case and diacritics
}

func split(source string) text {
	t := text{source: source, words: make([]word, 0, len(source)/4+1)}
	for at := skipSpace(source, 0); at < len(source); at = skipSpace(source, at) {
		start, plain := at, true
		for ; at < len(source) && !isSpace(source[at]); at++ {
			plain = plain && 'a' <= source[at] && source[at] <= 'z'
		}
		if plain {
			t.words = append(t.words, word{start, at, source[start:at]})
		} else {
			t.addWords(start, at)
		}
	}
	return t
}

// addWords divides a stretch without white space. Punctuation that stands alone counts as a word.
func (t *text) addWords(start, end int) {
	had := len(t.words)
	for tokens := uax29.FromString(t.source[start:end]); tokens.Next(); {
		from, token := start+tokens.Start(), tokens.Value()
		switch first, size := utf8.DecodeRuneInString(token); {
		case size < len(token) && words.StandsAlone(first):
			t.addLetters(from, from+len(token))
		case strings.ContainsFunc(token, isWordly):
			t.add(from, from+len(token))
		}
	}
	if len(t.words) == had {
		t.add(start, end)
	}
}

func (t *text) addLetters(start, end int) {
	for letters := graphemes.FromString(t.source[start:end]); letters.Next(); {
		t.add(start+letters.Start(), start+letters.End())
	}
}

func (t *text) add(start, end int) {
	t.words = append(t.words, word{start, end, fold.Loose(t.source[start:end])})
}

// spell divides a string into letters, which are then aligned as words are.
func spell(source string) text {
	t := text{source: source, words: make([]word, 0, len(source))}
	t.addLetters(0, len(source))
	return t
}

func (t *text) word(i int) string { return t.source[t.words[i].start:t.words[i].end] }

func (t *text) joint(i int) (start, end int) {
	end = len(t.source)
	if i > 0 {
		start = t.words[i-1].end
	}
	if i < len(t.words) {
		end = t.words[i].start
	}
	return start, end
}

// find returns the word that at is strictly inside, or else the joint that holds it.
func (t *text) find(at int) (i int, inside bool) {
	i = sort.Search(len(t.words), func(i int) bool { return t.words[i].end > at })
	return i, i < len(t.words) && t.words[i].start < at
}

// space returns the white space in joint i. Where there is none it returns the place that
// leaves the punctuation with its word.
func (t *text) space(i int) (start, end int) {
	from, to := t.joint(i)
	for start = from; start < to; start++ {
		if isSpace(t.source[start]) {
			return start, skipSpace(t.source, start)
		}
	}
	if i == 0 {
		return 0, 0
	}
	return to, to
}

// spaced reports whether joint i is an end of the text or has white space.
func (t *text) spaced(i int) bool {
	start, end := t.space(i)
	return start < end || i == 0 || i == len(t.words)
}

// parts reports whether a line could end at joint i.
func (t *text) parts(i int) bool { return t.spaced(i) || t.unspaced(i-1) || t.unspaced(i) }

func (t *text) unspaced(i int) bool { return words.StandsAlone(firstRune(t.word(i))) }

// isWordly counts symbols, private characters and U+FFFC as parts of words.
func isWordly(r rune) bool { return !unicode.IsPunct(r) && !unicode.IsSpace(r) }

func isSpace(c byte) bool { return c <= ' ' }

func skipSpace(s string, at int) int {
	for at < len(s) && isSpace(s[at]) {
		at++
	}
	return at
}

func skipSpaceBack(s string, at int) int {
	for at > 0 && isSpace(s[at-1]) {
		at--
	}
	return at
}

func startsWithSpace(s string) bool { return s != "" && isSpace(s[0]) }

func endsWithSpace(s string) bool { return s != "" && isSpace(s[len(s)-1]) }

func blank(s string) bool { return skipSpace(s, 0) == len(s) }

func firstRune(s string) rune {
	r, _ := utf8.DecodeRuneInString(s)
	return r
}

func lastRune(s string) rune {
	r, _ := utf8.DecodeLastRuneInString(s)
	return r
}

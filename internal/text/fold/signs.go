package fold

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

const (
	apostrophes = "'’‘ʼʻ᾽᾿´`′\u02B9\u0374"
	numerals    = "\u0375" // the Greek sign before thousands; the one after a numeral is among the apostrophes
	brackets    = "[](){}<>⟨⟩\u2329\u232A\u3008\u3009⟦⟧〚〛⌈⌉⌊⌋⸢⸣⸤⸥†\u00AD\u200B\u200C\u200D\u2060"
	hyphens     = "-‐‑"
	rings       = "°˚º॰∘◦"
)

// JoiningMarks say that a lemma or a reading is only part of a word, as in "mill°" and "-pond".
const JoiningMarks = hyphens + rings

// IsJoiningMark reports whether c is one of JoiningMarks.
func IsJoiningMark(c rune) bool { return strings.ContainsRune(JoiningMarks, c) }

// IsHyphen reports whether c is a hyphen of any kind.
func IsHyphen(c rune) bool { return strings.ContainsRune(hyphens, c) }

// IsApostrophe reports whether c is an apostrophe, or a sign that is typed in place of one.
func IsApostrophe(c rune) bool { return !IsCommonLetter(c) && strings.ContainsRune(apostrophes, c) }

// IsBracket reports whether c is an editor's sign that may stand inside a word.
func IsBracket(c rune) bool { return strings.ContainsRune(brackets+numerals, c) }

// IsMark reports whether c is an accent or another mark that combines with the letter before it.
func IsMark(c rune) bool { return c >= 0x300 && !IsCommonLetter(c) && unicode.IsMark(c) }

// IsLetter reports whether c is part of a word. Editions keep rare letters in the private use areas.
func IsLetter(c rune) bool {
	switch {
	case IsCommonLetter(c):
		return true
	case c < utf8.RuneSelf:
		return '0' <= c && c <= '9' || c == '&'
	case c == 'º':
		return false
	case unicode.IsLetter(c):
		return !unicode.Is(unicode.Lm, c) || !IsApostrophe(c)
	}
	return unicode.In(c, unicode.M, unicode.N, unicode.Co)
}

// IsCommonLetter reports, without a search through Unicode's tables, whether c is one of the usual
// Latin, Greek or Cyrillic letters.
func IsCommonLetter(c rune) bool {
	switch {
	case c < 0x100:
		return 'a' <= c|0x20 && c|0x20 <= 'z'
	case c < 0x1E00:
		return c < 0x2B0 || 0x3A3 <= c && c < 0x482 && c != '϶'
	}
	return c < 0x1FBD
}

// SameSign reports whether two characters that are not letters stand for one another.
func SameSign(a, b rune) bool {
	const raisedDots, questionMarks = "\u00B7\u0387", ";\u037E"
	both := func(set string) bool { return strings.ContainsRune(set, a) && strings.ContainsRune(set, b) }
	return a == b || both(apostrophes) || both(hyphens) || both(raisedDots) || both(questionMarks) || both(`"“”„`)
}

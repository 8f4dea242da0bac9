package lemma

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

const (
	apostrophes = "'’‘ʼʻ᾽᾿´`′ʹʹ"
	brackets    = "[](){}<>⟨⟩〈〉〈〉⟦⟧〚〛⌈⌉⌊⌋⸢⸣⸤⸥†\u00AD\u200B\u200C\u200D\u2060"
	hyphens     = "-‐‑"
	rings       = "°˚॰∘"
	object      = '\uFFFC'
)

func isApostrophe(c rune) bool { return strings.ContainsRune(apostrophes, c) }

// isBracket reports whether c is an editor's sign that may stand inside a word.
func isBracket(c rune) bool { return strings.ContainsRune(brackets, c) }

func isHyphen(c rune) bool { return strings.ContainsRune(hyphens, c) }

func isJoiningMark(c rune) bool { return isHyphen(c) || strings.ContainsRune(rings, c) }

func isMark(c rune) bool { return c >= 0x300 && unicode.IsMark(c) }

// isLetter reports whether c is part of a word. Editions keep rare letters in the private use areas.
func isLetter(c rune) bool {
	if c < utf8.RuneSelf {
		return 'a' <= c|0x20 && c|0x20 <= 'z' || '0' <= c && c <= '9' || c == '&'
	}
	if unicode.IsLetter(c) {
		return !unicode.Is(unicode.Lm, c) || !isApostrophe(c)
	}
	return unicode.In(c, unicode.M, unicode.N, unicode.Co)
}

// standsAlone reports whether c is of a script in which a word may start at any character.
func standsAlone(c rune) bool {
	return c >= 0xE00 && unicode.In(c, unicode.Han, unicode.Hiragana, unicode.Katakana,
		unicode.Thai, unicode.Lao, unicode.Khmer, unicode.Myanmar)
}

// isPointed reports whether c is of a script whose accents or points are often left off.
func isPointed(c rune) bool {
	return unicode.In(c, unicode.Greek, unicode.Hebrew, unicode.Arabic, unicode.Syriac)
}

// clusterEnd returns the end of the character at i with its combining marks.
func clusterEnd(s string, i int) int {
	_, size := utf8.DecodeRuneInString(s[i:])
	for i += size; i < len(s) && s[i] >= utf8.RuneSelf; i += size {
		var c rune
		if c, size = utf8.DecodeRuneInString(s[i:]); !isMark(c) {
			break
		}
	}
	return i
}

// appendFolded appends a letter and its marks in the form in which they are compared. Only scripts
// whose accents are an aid to reading ever lose them: in Sanskrit or Czech they make another word.
func appendFolded(key []byte, cluster string, bare bool) []byte {
	if len(cluster) == 1 {
		return append(key, byte(unicode.ToLower(rune(cluster[0]))))
	}
	const acute, grave, underdot = '\u0301', '\u0300', '\u0323'
	greek, pointed := false, false
	for _, c := range norm.NFKD.String(cluster) {
		switch c = unicode.ToLower(c); {
		case c == 'ς':
			c, greek, pointed = 'σ', true, true
		case !isMark(c):
			greek = unicode.Is(unicode.Greek, c)
			pointed = isPointed(c)
		case bare && pointed, greek && c == underdot, unicode.Is(unicode.Variation_Selector, c):
			continue
		case greek && c == grave:
			c = acute
		}
		key = utf8.AppendRune(key, c)
	}
	return key
}

// sameSign reports whether two characters that are not letters stand for one another.
func sameSign(a, b rune) bool {
	const raisedDots, questionMarks = "\u00B7\u0387", ";\u037E"
	both := func(set string) bool { return strings.ContainsRune(set, a) && strings.ContainsRune(set, b) }
	return a == b || both(apostrophes) || both(hyphens) || both(raisedDots) || both(questionMarks) || both(`"“”„`)
}

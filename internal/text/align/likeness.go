package align

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// fold removes case and diacritics.
func fold(s string) string {
	if !strings.ContainsFunc(s, mayFold) {
		return s
	}
	var room [64]byte
	folded := room[:0]
	for i, r := range s {
		if r >= utf8.RuneSelf {
			if parts := norm.NFD.PropertiesString(s[i:]).Decomposition(); parts != nil {
				r, _ = utf8.DecodeRune(parts)
			}
			if i > 0 && unicode.Is(unicode.Mn, r) {
				continue
			}
		}
		// By way of the capital, final sigma and long s become the plain letters.
		folded = utf8.AppendRune(folded, unicode.ToLower(unicode.ToUpper(r)))
	}
	return string(folded)
}

func mayFold(r rune) bool {
	const firstIdeograph, lastIdeograph = 0x3400, 0x9FFF
	return 'A' <= r && r <= 'Z' || r >= utf8.RuneSelf && (r < firstIdeograph || r > lastIdeograph)
}

// likeness is the percentage of their letters that two words have in common, in the same order.
// Only the beginning of a very long word is looked at.
func likeness(a, b string) int {
	const most = 32
	var letters [most]rune
	var common [most + 1]int
	n, m := 0, 0
	for _, r := range a {
		if n == most {
			break
		}
		letters[n] = r
		n++
	}
	for _, r := range b {
		if m == most {
			break
		}
		m++
		diagonal := 0
		for i, letter := range letters[:n] {
			if letter == r {
				diagonal++
			}
			diagonal, common[i+1] = common[i+1], max(diagonal, common[i], common[i+1])
		}
	}
	if common[n] < 2 {
		return 0 // one letter is chance
	}
	return 200 * common[n] / (n + m)
}

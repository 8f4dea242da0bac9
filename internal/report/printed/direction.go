package printed

import (
	"slices"
	"strings"
	"unicode"

	"github.com/teiconv/teiconv/internal/text/words"
)

// IsRightToLeft reports whether a language tag names a language or script that runs that way.
func IsRightToLeft(tag string) bool {
	subtags := strings.Split(strings.ToLower(tag), "-")
	if len(subtags) > 1 && len(subtags[1]) == len("arab") {
		return slices.Contains([]string{"arab", "aran", "hebr", "syrc", "syre", "syrj", "syrn", "thaa", "nkoo", "samr", "mand", "phnx", "armi", "avst", "khar"}, subtags[1])
	}
	return slices.Contains([]string{
		"ar", "ara", "arb", "fa", "fas", "per", "ur", "urd", "ps", "ota", "he", "heb", "hbo", "yi", "yid", "jrb",
		"arc", "jpa", "tmr", "sam", "syr", "syc", "dv", "ckb", "ug",
	}, subtags[0])
}

// Leftward returns how many more letters of a text run right to left than left to right.
func Leftward(text string) (balance int) {
	for _, r := range text {
		if words.IsLeftward(r) {
			balance++
		} else if unicode.IsLetter(r) {
			balance--
		}
	}
	return balance
}

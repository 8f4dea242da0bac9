// Package fold says which differences of spelling leave a word the same word, and what the signs
// round it mean. It knows nothing of XML.
package fold

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/teiconv/teiconv/internal/text/words"
)

// Words returns s as it is compared: its words folded, with one space between them, and without
// punctuation, brackets and joining marks.
func Words(s string) string {
	key := make([]byte, 0, len(s))
	parted := false
	for i, end := 0, 0; i < len(s); i = end {
		c, _ := utf8.DecodeRuneInString(s[i:])
		end = ClusterEnd(s, i)
		if !IsLetter(c) {
			parted = parted || !IsBracket(c)
			continue
		}
		if parted && len(key) > 0 {
			key = append(key, ' ')
		}
		key, parted = Append(key, s[i:end], false), false
	}
	return string(key)
}

// ClusterEnd returns the end of the character at i with its combining marks.
func ClusterEnd(s string, i int) int {
	_, size := utf8.DecodeRuneInString(s[i:])
	for i += size; i < len(s) && s[i] >= utf8.RuneSelf; i += size {
		var c rune
		if c, size = utf8.DecodeRuneInString(s[i:]); !IsMark(c) {
			break
		}
	}
	return i
}

// Append appends a letter and its marks in the form in which they are compared. Only scripts
// whose accents are an aid to reading ever lose them: in Sanskrit or Czech they make another word.
func Append(key []byte, cluster string, bare bool) []byte {
	if len(cluster) == 1 {
		return append(key, byte(unicode.ToLower(rune(cluster[0]))))
	}
	const acute, grave, underdot = '\u0301', '\u0300', '\u0323'
	greek, pointed := false, false
	for _, c := range norm.NFKD.String(cluster) {
		switch c = unicode.ToLower(c); {
		case c == 'ς', c == 'ϛ': // the numeral is often typed as a final sigma
			c, greek, pointed = 'σ', true, true
		case !IsMark(c):
			greek = unicode.Is(unicode.Greek, c)
			pointed = words.IsPointed(c)
		case bare && pointed, greek && c == underdot, unicode.Is(unicode.Variation_Selector, c):
			continue
		case greek && c == grave:
			c = acute
		}
		key = utf8.AppendRune(key, c)
	}
	return key
}

// Loose removes case and the diacritics of every script. It is for pairing words that are alike, and
// never decides that two are the same.
func Loose(s string) string {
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

// Latin returns folded letters with the Latin ones in place of the Greek and Cyrillic that look like
// them, in one case or the other. Typists and scanners mix them up, and the eye cannot tell.
func Latin(folded []byte) []byte {
	const others, latin = "αβεζηικμνορτχυаеорсухіјкмт", "abezhikmnoptxyaeopcyxijkmt"
	c, size := utf8.DecodeRune(folded)
	if i := strings.IndexRune(others, c); i >= 0 {
		return append(append(folded[:0], latin[i/size]), folded[size:]...)
	}
	return folded
}

package view

import (
	"slices"
	"strings"
	"unicode"

	"github.com/teiconv/teiconv/internal/tei"
)

// language returns the language that holds for an element, or "" if that is no language tag.
func (b *book) language(n tei.Node) string {
	if n == tei.None {
		return ""
	}
	tag, known := b.languages[n]
	if !known {
		if tag = b.doc.Value(n, b.doc.Dialect.Lang); tag == "" {
			tag = b.language(b.doc.Parent(n))
		} else if !isLanguageTag(tag) {
			tag = ""
		}
		b.languages[n] = tag
	}
	return tag
}

func isLanguageTag(tag string) bool {
	const longest = 40
	return len(tag) <= longest && !strings.ContainsFunc(strings.ToLower(tag), func(r rune) bool {
		return r != '-' && (r < 'a' || r > 'z') && (r < '0' || r > '9')
	})
}

// languageAttrs spells lang and dir. Only right-to-left is stated: many an edition says "en" on
// its root and never says what its text is in, so otherwise the letters decide.
func languageAttrs(tag string) string {
	dir := ` dir="auto"`
	if isRightToLeft(tag) {
		dir = ` dir="rtl"`
	}
	return attr("lang", tag) + dir
}

func isRightToLeft(tag string) bool {
	subtags := strings.Split(strings.ToLower(tag), "-")
	if len(subtags) > 1 && len(subtags[1]) == len("arab") {
		return slices.Contains([]string{"arab", "aran", "hebr", "syrc", "syre", "syrj", "syrn", "thaa", "nkoo", "samr", "mand", "phnx", "armi", "avst", "khar"}, subtags[1])
	}
	return slices.Contains([]string{
		"ar", "ara", "arb", "fa", "fas", "per", "ur", "urd", "ps", "ota", "he", "heb", "hbo", "yi", "yid", "jrb",
		"arc", "jpa", "tmr", "sam", "syr", "syc", "dv", "ckb", "ug",
	}, subtags[0])
}

// direction returns the direction in which most of the letters run.
func direction(text []byte) string {
	balance := 0
	for _, r := range string(text) {
		if r >= '\u0590' && unicode.In(r, unicode.Arabic, unicode.Hebrew, unicode.Syriac, unicode.Thaana, unicode.Nko, unicode.Samaritan, unicode.Mandaic) {
			balance++
		} else if unicode.IsLetter(r) {
			balance--
		}
	}
	if balance > 0 {
		return "rtl"
	}
	return "ltr"
}

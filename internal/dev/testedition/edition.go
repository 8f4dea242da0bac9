package testedition

import (
	"fmt"
	"slices"
	"strings"

	"pgregory.net/rapid"
)

// Edition is a random edition. Its texts are decided first and encoded afterwards, so they owe
// nothing to the code under test.
type Edition struct {
	XML   string
	Texts map[string]string // by siglum, white space collapsed; "" is the base text
	First map[string]string // the same before correction; nil if nothing is corrected
}

// words are few, so that they repeat and share letters.
var words = []string{"the", "then", "a", "mill", "millstone", "rain", "grain", "of", "old", "cold", "né", "λόγος", "sea", "see", "&"}

func word(t *rapid.T) string { return rapid.SampledFrom(words).Draw(t, "word") }

func phrase(t *rapid.T, least, most int) string {
	parts := make([]string, rapid.IntRange(least, most).Draw(t, "length"))
	for i := range parts {
		parts[i] = word(t)
	}
	return strings.Join(parts, " ")
}

// chance is true once in so many draws, and shrinks to false.
func chance(t *rapid.T, in int, what string) bool { return rapid.IntRange(1, in).Draw(t, what) == in }

func escape(text string) string { return strings.ReplaceAll(text, "&", "&amp;") }

// lost stands in a text where its witness is not extant.
const lost = "[…]"

// Collapse trims a text and makes each run of white space one space. A run of losses becomes one,
// with a space on each side.
func Collapse(text string) string {
	fields := strings.Fields(strings.ReplaceAll(text, lost, " "+lost+" "))
	return strings.Join(slices.CompactFunc(fields, func(a, b string) bool { return a == lost && b == lost }), " ")
}

func drawSigla(t *rapid.T, most int) []string {
	sigla := make([]string, rapid.IntRange(2, most).Draw(t, "witnesses"))
	for i := range sigla {
		sigla[i] = fmt.Sprintf("W%d", i+1)
	}
	return sigla
}

func wit(sigla []string) string { return ` wit="#` + strings.Join(sigla, " #") + `"` }

// document declares the method unless it is empty.
func document(t *rapid.T, sigla []string, method, body, back string) string {
	var witnesses, declaration string
	for _, siglum := range sigla {
		witnesses += `<witness xml:id="` + siglum + `"/>`
	}
	if method != "" {
		declaration = `<encodingDesc><variantEncoding method="` + method + `" location="internal"/></encodingDesc>`
	}
	xml := `<TEI xmlns="http://www.tei-c.org/ns/1.0">
<teiHeader><fileDesc><titleStmt><title>Random</title></titleStmt><publicationStmt><p>Test input.</p></publicationStmt>
<sourceDesc><listWit>` + witnesses + `</listWit></sourceDesc></fileDesc>` + declaration + `</teiHeader>
<text>
<body>` + body + "</body>" + back + "\n</text>\n</TEI>\n"
	if chance(t, 5, "CRLF") {
		xml = strings.ReplaceAll(xml, "\n", "\r\n")
	}
	return xml
}

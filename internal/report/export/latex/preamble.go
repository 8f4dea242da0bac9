package latex

import (
	_ "embed"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/teiconv/teiconv/internal/report/printed"
	"github.com/teiconv/teiconv/internal/report/printed/layout"
	"github.com/teiconv/teiconv/internal/text/words"
)

//go:embed preamble.tex
var preamble string

func preambleFor(b *layout.Book, document string) string {
	bidi, direction := "", ""
	if strings.ContainsFunc(document, words.IsLeftward) {
		bidi, direction = ",bidi=basic", directions(b)
	}
	above, below, arranged := "", "", "A"
	for i, kind := range b.Series {
		letter := seriesLetter(layout.Chosen + i)
		if slices.Contains(seriesAbove, kind) {
			above += letter + ","
		} else {
			below += letter + ","
		}
		arranged += "," + letter
	}
	separator := "]"
	if b.Signs == printed.Leiden {
		separator = `\textbf{]}` // or it would be taken for the end of a restoration
	}
	return strings.NewReplacer(
		"<<separator>>", separator, "<<bidi>>", bidi, "<<direction>>", direction,
		"<<fonts>>", neededFonts(document), "<<signs>>", signs(b),
		"<<series>>", above+"A,"+below+"B", "<<run in>>", arranged,
	).Replace(preamble)
}

// directions gives each series one direction, that of most of its letters. Sigla and terms do not count.
func directions(b *layout.Book) (tex string) {
	balances := make([]int, layout.Chosen+len(b.Series))
	for _, f := range b.Footnotes {
		if balances[f.Series] += printed.Leftward(layout.Plain(f.Note)); f.Entry != nil {
			balances[f.Series] += printed.Leftward(f.Entry.Words)
		}
	}
	for series, balance := range balances {
		direction := `{\teiltr}{TLT}`
		if balance > 0 {
			direction = `{\teirtl}{TRT}`
		}
		tex += `\tei@notes{` + seriesLetter(series) + "}" + direction + "\n"
	}
	if balances[layout.Apparatus] > 0 {
		tex += "\\linenummargin{right}\n"
	}
	return tex
}

// seriesAbove are the types whose series stand above the apparatus, as is the custom.
var seriesAbove = []string{"source", "sources", "fontes", "testimonium", "testimonia", "parallel", "parallels"}

func seriesLetter(series int) string { return string(rune('A' + series)) }

func signs(b *layout.Book) (tex string) {
	pairs := b.Signs.Brackets()
	for _, bracket := range slices.Sorted(maps.Keys(pairs)) {
		for i, role := range bracket.Roles() {
			tex += fmt.Sprintf("\\providecommand*{\\tei%s}{%s}\n", role, escape(pairs[bracket][i]))
		}
	}
	return tex
}

var provided = regexp.MustCompile(`(?m)^\\providecommand\*?\{(\\\w+)\}.*\n`)

// fallbacks defines the macros of a fragment that a preamble saved from an earlier release lacks.
// In preamble.tex each of those is one line, with \providecommand.
func fallbacks(b *layout.Book, fragment string) (tex string) {
	for _, definition := range provided.FindAllStringSubmatch(preamble+signs(b), -1) {
		if strings.Contains(fragment, definition[1]) {
			tex += definition[0]
		}
	}
	for i := range b.Series {
		tex += `\providecommand*{\` + seriesLetter(layout.Chosen+i) + "footnote}{\\csuse{Bfootnote}}\n"
	}
	return tex
}

// scriptFonts are the fonts for scripts that the main font lacks, with their OpenType tags.
var scriptFonts = []struct {
	script    *unicode.RangeTable
	font, tag string
}{
	{unicode.Arabic, "Naskh Arabic", "arab"}, {unicode.Hebrew, "Serif Hebrew", "hebr"},
	{unicode.Syriac, "Sans Syriac", "syrc"}, {unicode.Coptic, "Sans Coptic", "copt"},
	{unicode.Ethiopic, "Serif Ethiopic", "ethi"}, {unicode.Armenian, "Serif Armenian", "armn"},
	{unicode.Georgian, "Serif Georgian", "geor"}, {unicode.Devanagari, "Serif Devanagari", "dev2"},
	{unicode.Bengali, "Serif Bengali", "bng2"}, {unicode.Telugu, "Serif Telugu", "tel2"},
	{unicode.Kannada, "Serif Kannada", "knd2"}, {unicode.Malayalam, "Serif Malayalam", "mlm2"},
	{unicode.Sinhala, "Serif Sinhala", "sinh"}, {unicode.Tamil, "Serif Tamil", "tml2"},
	{unicode.Tibetan, "Serif Tibetan", "tibt"}, {unicode.Thai, "Serif Thai", "thai"},
	{unicode.Khmer, "Serif Khmer", "khmr"}, {unicode.Myanmar, "Serif Myanmar", "mym2"},
	{unicode.Gothic, "Sans Gothic", "goth"}, {unicode.Runic, "Sans Runic", "runr"},
	{unicode.Hiragana, "Serif CJK JP", "kana"}, {unicode.Hangul, "Serif CJK KR", "hang"},
	{unicode.Han, "Serif CJK TC", "hani"},
}

// neededFonts returns the lines of the preamble for the scripts that occur in a text.
func neededFonts(text string) (lines string) {
	used := map[rune]bool{}
	for _, r := range text {
		if r > unicode.MaxLatin1 {
			used[r] = true
		}
	}
	letters := slices.Collect(maps.Keys(used))
	for _, f := range scriptFonts {
		if slices.ContainsFunc(letters, func(r rune) bool { return unicode.Is(f.script, r) }) {
			lines += `\teineeds{Noto ` + f.font + "}{" + f.tag + "}\n"
		}
	}
	return lines
}

package latex

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/teiconv/teiconv/internal/report/printed"
	"github.com/teiconv/teiconv/internal/text/fold"
	"github.com/teiconv/teiconv/internal/text/words"
)

// texMarkup spells the printed form in TeX. A role is a macro of the preamble.
type texMarkup struct{}

var escapes = map[rune]string{
	'\\': `\textbackslash{}`, '^': `\textasciicircum{}`, '~': `\textasciitilde{}`,
	'{': `\{`, '}': `\}`, '$': `\$`, '&': `\&`, '#': `\#`, '%': `\%`, '_': `\_`,
}

func (texMarkup) Escape(text string) string {
	var out strings.Builder
	for _, r := range text {
		switch {
		case escapes[r] != "":
			out.WriteString(escapes[r])
		case r <= ' ':
			out.WriteByte(' ')
		case unicode.IsControl(r), r == unicode.ReplacementChar:
			// TeX stops at these if they are written plainly.
			fmt.Fprintf(&out, `\symbol{%d}`, unicode.ReplacementChar)
		case r == '/' && strings.Contains(text, "://"):
			out.WriteString(`/\allowbreak{}`)
		case words.StandsAlone(r):
			// A line may break anywhere in a script without spaces.
			out.WriteString(`\hspace{0pt plus 1pt}` + string(r))
		default:
			out.WriteRune(r)
		}
	}
	return out.String()
}

// Dotted puts a dot below each letter, as the Leiden conventions do.
func (m texMarkup) Dotted(text string) string {
	var out strings.Builder
	for i, end := 0, 0; i < len(text); i = end {
		end = fold.ClusterEnd(text, i)
		out.WriteString(text[i:end] + "\u0323")
	}
	return m.Escape(out.String())
}

func (texMarkup) Tags(role printed.Role, _ string) (start, end string) {
	if role == printed.Plain {
		return "", ""
	}
	return `\tei` + string(role) + "{", "}"
}

func (m texMarkup) Sign(role printed.Role, sign string) string {
	if role == printed.Gap || role == printed.Subsection || strings.HasSuffix(string(role), "open") || strings.HasSuffix(string(role), "close") {
		role = printed.Plain
	}
	start, end := m.Tags(role, "")
	return start + m.Escape(sign) + end
}

// scriptFonts are the fonts for scripts that the main font lacks, with their OpenType tags.
var scriptFonts = []struct {
	script    *unicode.RangeTable
	font, tag string
}{
	{unicode.Arabic, "Noto Naskh Arabic", "arab"}, {unicode.Hebrew, "Noto Serif Hebrew", "hebr"},
	{unicode.Syriac, "Noto Sans Syriac", "syrc"}, {unicode.Coptic, "Noto Sans Coptic", "copt"},
	{unicode.Ethiopic, "Noto Serif Ethiopic", "ethi"}, {unicode.Armenian, "Noto Serif Armenian", "armn"},
	{unicode.Georgian, "Noto Serif Georgian", "geor"}, {unicode.Devanagari, "Noto Serif Devanagari", "dev2"},
	{unicode.Tamil, "Noto Serif Tamil", "tml2"}, {unicode.Tibetan, "Noto Serif Tibetan", "tibt"},
	{unicode.Gothic, "Noto Sans Gothic", "goth"}, {unicode.Runic, "Noto Sans Runic", "runr"},
	{unicode.Han, "Noto Serif CJK TC", "hani"},
}

// fallbackFonts returns the lines of the preamble for the scripts that occur in a text.
func fallbackFonts(text string) (lines string) {
	for _, f := range scriptFonts {
		if strings.ContainsFunc(text, func(r rune) bool { return r > unicode.MaxLatin1 && unicode.Is(f.script, r) }) {
			lines += `\teifallback{` + f.font + "}{" + f.tag + "}\n"
		}
	}
	return lines
}

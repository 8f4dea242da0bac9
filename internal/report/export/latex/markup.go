package latex

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/teiconv/teiconv/internal/report/printed"
	"github.com/teiconv/teiconv/internal/report/printed/layout"
	"github.com/teiconv/teiconv/internal/text/words"
)

var escapes = [unicode.MaxASCII + 1]string{
	'\\': `\textbackslash{}`, '^': `\textasciicircum{}`, '~': `\textasciitilde{}`,
	'{': `\{`, '}': `\}`, '$': `\$`, '&': `\&`, '#': `\#`, '%': `\%`, '_': `\_`,
}

// escape makes sure that words from the edition stay text.
func escape(text string) string {
	var out strings.Builder
	isAddress := strings.Contains(text, "://")
	for _, r := range text {
		switch {
		case r <= unicode.MaxASCII && escapes[r] != "":
			out.WriteString(escapes[r])
		case r <= ' ':
			out.WriteByte(' ')
		case unicode.IsControl(r), r == unicode.ReplacementChar:
			// TeX stops at these if they are written plainly.
			fmt.Fprintf(&out, `\symbol{%d}`, unicode.ReplacementChar)
		case r == '\u00A0':
			out.WriteByte('~')
		case r == '/' && isAddress:
			out.WriteString(`/\allowbreak{}`)
		case words.StandsAlone(r) && !unicode.IsMark(r):
			// A line may break anywhere in a script without spaces.
			out.WriteString(`\hspace{0pt plus 1pt}` + string(r))
		default:
			out.WriteRune(r)
		}
	}
	return out.String()
}

// speller turns marked-up text into TeX. A role is a macro of the preamble.
type speller struct {
	out strings.Builder
	layout.Cursor
	open     []int  // how many braces each of the cursor's tags has open
	nextCell string // what stands between two cells
	line     int    // where in out the current line of the file begins, if long lines are to be broken
	breaks   bool
	mixed    bool // it stands among text that runs from right to left
}

func spell(marked string, mixed bool) string {
	s := speller{mixed: mixed}
	s.write(marked)
	return s.out.String()
}

// write leaves no brace open, so that those of an entry never cross those of a role.
func (s *speller) write(marked string) {
	for run := range s.Runs(marked) {
		s.closeTo(s.Kept)
		tags, sign := s.Tags, ""
		if last := len(tags) - 1; last >= 0 && isSign(tags[last]) {
			tags, sign = tags[:last], `\tei`+string(tags[last])+"{}"
		}
		for _, tag := range tags[min(len(s.open), len(tags)):] {
			tex := opening(tag)
			if role, _ := tag.Parts(); s.mixed && role == printed.Remark && printed.Leftward(run) < 0 {
				tex += `\teirightward{` // or its last full stop would go to its other end
			}
			s.out.WriteString(tex)
			s.open = append(s.open, strings.Count(tex, "{")-strings.Count(tex, "}"))
		}
		switch {
		case sign != "":
			s.out.WriteString(strings.Replace(sign, `\teior{}`, `\teior `, 1))
		case run == "\t":
			s.out.WriteString(s.nextCell)
		case s.Has(printed.Unclear):
			s.writeWords(escape(layout.Marking(run, layout.DotBelow)))
		default:
			s.writeWords(escape(run))
		}
	}
	s.closeTo(0)
}

// isSign reports whether a macro stands in the place of the text, rather than round it.
func isSign(tag layout.Tag) bool {
	role := printed.Role(tag)
	return role == layout.Or || role.IsBracket()
}

func opening(tag layout.Tag) string {
	role, language := tag.Parts()
	tex := ""
	if role != printed.Plain {
		tex = `\tei` + string(role) + "{"
	}
	if language != "" {
		tex += "{" + selectLanguage(language)
	}
	return tex
}

func selectLanguage(tag string) string {
	return `\teilanguage{` + layout.LanguageOf(tag).Patterns + "}"
}

func (s *speller) closeTo(depth int) {
	for ; len(s.open) > depth; s.open = s.open[:len(s.open)-1] {
		s.out.WriteString("}}}"[:s.open[len(s.open)-1]])
	}
}

// writeWords keeps the lines of the file short, and never leaves one empty, which would end the paragraph.
func (s *speller) writeWords(tex string) {
	const width = 80
	for s.breaks && tex != "" {
		from := max(s.line+width-s.out.Len(), 1)
		space := strings.IndexByte(tex[min(from, len(tex)):], ' ')
		if space < 0 {
			break
		}
		s.out.WriteString(tex[:from+space] + "\n")
		tex, s.line = strings.TrimLeft(tex[from+space:], " "), s.out.Len()
	}
	s.out.WriteString(tex)
}

package importing

import (
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/docx"
	"github.com/teiconv/teiconv/internal/draft"
)

// The styles of teiconv's own export.
var (
	wordRoles = map[string]style{
		"lemma": asQuoted, "reading": asQuoted, "siglum": asSigla, "term": asTerm, "authority": asName, "remark": asRemark,
	}
	wordNumbers = map[string]draft.WordKind{
		"line number": draft.LineBreak, "section number": draft.Section, "milestone": draft.Section,
	}
)

func (t text) addStretch(s docx.Stretch) text {
	st := wordRoles[s.Style]
	if s.Italic {
		st |= italic
	}
	if s.Raised {
		st |= raised
	}
	return t.add(s.Text, st)
}

func wordText(passages ...docx.Passage) (all text) {
	for _, p := range passages {
		for _, s := range p.Stretches {
			all = all.addStretch(s)
		}
		all = all.add(" ", 0)
	}
	return all.trim()
}

// readWord reads a text and its footnotes. Word has no lines, so a note's number stands for its line in warnings.
func (b *book) readWord(file string, c *docx.Contents, verse bool) {
	kind, count := draft.Paragraph, 0
	if verse {
		kind = draft.Line
	}
	for _, p := range c.Paragraphs {
		switch words := wordText(p); {
		case p.Style == "title" && b.title == "" && !slices.ContainsFunc(p.Stretches, func(s docx.Stretch) bool { return s.Note != "" }):
			b.title = words.String()
			continue
		case strings.HasPrefix(p.Style, "heading"):
			b.begin(draft.Heading, "")
		case verse && len(words) == 0:
			b.begin(draft.Stanza, "")
			fallthrough
		default:
			b.begin(kind, "")
		}
		for _, s := range p.Stretches {
			number, isNumber := wordNumbers[s.Style]
			switch {
			case s.Note != "":
				count++
				for _, body := range entriesIn(wordText(c.Notes[s.Note]...)) {
					origin := diag.Place{File: file, Line: count, Column: 1}
					b.notes = append(b.notes, &note{origin: origin, body: body, from: len(b.text), to: len(b.text)})
				}
			case isNumber:
				b.marks = append(b.marks, mark{len(b.text), number, strings.TrimSpace(s.Text)})
			case s.Text == "\n" && verse:
				b.begin(draft.Line, "")
			default:
				s.Style = ""
				b.text = b.text.addStretch(s)
			}
		}
	}
	b.takeNumbers(verse)
}

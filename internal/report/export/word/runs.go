package word

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/teiconv/teiconv/internal/docx"
	"github.com/teiconv/teiconv/internal/report/printed"
	"github.com/teiconv/teiconv/internal/report/printed/layout"
	"github.com/teiconv/teiconv/internal/text/words"
)

// writer spells marked-up text as Word's runs, which do not nest.
type writer struct {
	*book
	layout.Cursor
	out docx.Out

	leftward     bool   // the paragraph runs that way
	lastLeftward bool   // and so does the last letter
	spoken       string // its language
	inLemma      bool
	inFootnote   bool
	spaceDue     bool // it goes into the next run, which spares a large apparatus a quarter of its size
	afterMark    bool // nothing has been written since the mark of a footnote
	nextCell     func()
}

func (b *book) writer(out docx.Out) *writer { return &writer{book: b, out: out} }

func (w *writer) raw(xml ...string) { w.out.Raw(xml...) }

// look is how a run is set.
type look struct{ style, format, language string }

func (w *writer) styled(style, text string) {
	if text != "" {
		w.run(look{style: style}, text, false)
	}
}

func (w *writer) write(marked string) {
	for text := range w.Runs(marked) {
		switch w.afterMark = false; {
		case text == " " && w.inFootnote && !w.leftward && len(w.Tags) == 0:
			w.spaceDue = true
		case text == "\t" && w.nextCell != nil:
			w.nextCell()
		case text == "\t":
			w.raw("<w:r><w:tab/></w:r>")
		case w.Has(printed.Unclear):
			w.directed(layout.Marking(text, layout.DotBelow))
		case w.Has(printed.Overline): // Word has no such format
			w.directed(layout.Marking(text, layout.LineAbove))
		case w.Has(printed.Subsection), w.Has(printed.Milestone):
			w.directed(text + "\u202F")
		case w.leftward && w.Has(layout.Or):
			w.run(look{}, "\u200F"+text, true) // or the sigla on its two sides would be one phrase from left to right
		default:
			w.directed(text)
		}
	}
}

// look gives a run the style of its innermost role. Italics and the like give way to a role that
// says what the words are, and are then set directly.
func (w *writer) look() look {
	l, plainest := look{language: w.spoken}, ""
	var formats []string
	for _, tag := range w.Tags {
		role, language := tag.Parts()
		if language != "" {
			l.language = language
		}
		switch s := roleStyles[role]; {
		case s == nil && role.IsBracket():
			l.style = "Sign"
		case s == nil:
		case s.isFormat:
			formats, plainest = append(formats, s.run), s.id
		case role == printed.Quoted && w.inLemma:
			l.style = "Lemma"
		default:
			l.style = s.id
		}
	}
	if l.style == "" && formats != nil {
		l.style, formats = plainest, formats[:len(formats)-1]
	}
	for _, format := range formatOrder {
		if slices.Contains(formats, format) && (format != raised || !slices.Contains(formats, lowered)) {
			l.format += format
		}
	}
	return l
}

// directed divides a text where its direction changes, since Word goes by what a run says of itself.
// Spaces and punctuation go with the letters on both sides of them, or else with the paragraph.
func (w *writer) directed(text string) {
	l := w.look()
	if !w.leftward && !hasLeftward(text) {
		w.run(l, text, false)
		return
	}
	isLetter := func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r) }
	for text != "" {
		start := strings.IndexFunc(text, isLetter)
		if start < 0 || start > 0 && len(w.Tags) == 0 {
			if start < 0 {
				start = len(text)
			}
			w.run(l, text[:start], w.leftward && (len(w.Tags) == 0 || w.lastLeftward || w.Has(printed.Quoted)))
			text = text[start:]
			continue
		}
		first, _ := utf8.DecodeRuneInString(text[start:])
		end, leftward := start, words.IsLeftward(first)
		for i, r := range text {
			if unicode.IsLetter(r) && words.IsLeftward(r) != leftward {
				break
			} else if isLetter(r) || len(w.Tags) > 0 {
				end = i + utf8.RuneLen(r)
			}
		}
		w.run(l, text[:end], leftward)
		text, w.lastLeftward = text[end:], leftward
	}
}

// hasLeftward looks at the characters only if some byte may begin one of a script beyond Armenian.
func hasLeftward(text string) bool {
	for i := range len(text) {
		if text[i] >= 0xD6 && text[i] <= 0xE0 || text[i] >= 0xEF {
			return strings.ContainsFunc(text[i:], words.IsLeftward)
		}
	}
	return false
}

func (w *writer) run(l look, text string, leftward bool) {
	w.raw("<w:r>")
	isForeign := l.language != w.language && l.language != ""
	if l.style != "" || l.format != "" || leftward || isForeign {
		if w.raw("<w:rPr>"); l.style != "" {
			w.raw(`<w:rStyle w:val="`, l.style, `"/>`)
		}
		if w.raw(l.format); leftward {
			w.raw("<w:rtl/>")
		}
		if isForeign {
			w.raw(languageProperty(l.language))
		}
		w.raw("</w:rPr>")
	}
	switch {
	case w.spaceDue:
		w.raw(`<w:t xml:space="preserve"> `)
	case text[0] == ' ' || text[len(text)-1] == ' ':
		w.raw(`<w:t xml:space="preserve">`)
	default:
		w.raw("<w:t>")
	}
	w.spaceDue = false
	w.out.Escape(text)
	w.raw("</w:t></w:r>")
}

// languageProperty needs no escape, since the tag has only letters, digits and hyphens.
func languageProperty(tag string) string {
	if tag == "" {
		return ""
	} else if printed.IsRightToLeft(tag) {
		return `<w:lang w:bidi="` + tag + `"/>`
	}
	return `<w:lang w:val="` + layout.LanguageOf(tag).Tag + `"/>`
}

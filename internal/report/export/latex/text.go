package latex

import (
	"fmt"
	"strings"

	"github.com/teiconv/teiconv/internal/report/printed/layout"
)

// setter writes the paragraphs of a book, with the insertions that carry its footnotes.
type setter struct {
	*layout.Book
	speller
	insertions []insertion // those still to come
	names      map[string]int
	previous   layout.Paragraph
}

func setText(b *layout.Book) string {
	s := &setter{Book: b, speller: speller{breaks: true}, names: map[string]int{}}
	s.previous.Margin = layout.Unnumbered
	s.planFootnotes()
	if b.InProse && len(b.Paragraphs) > 0 {
		s.out.WriteString("\\lineation{page}\n")
	}
	for _, p := range b.Paragraphs {
		s.switchNumbering(p.Margin)
		s.before(p)
		s.paragraph(p)
		s.previous = p
	}
	s.switchNumbering(layout.Unnumbered)
	return s.out.String()
}

func (s *setter) switchNumbering(next layout.Margin) {
	switch was, is := s.previous.Margin != layout.Unnumbered, next != layout.Unnumbered; {
	case is && !was:
		s.out.WriteString("\\beginnumbering\n")
	case was && !is:
		s.out.WriteString("\\endnumbering\n")
	}
}

// before writes what stands between two paragraphs.
func (s *setter) before(p layout.Paragraph) {
	if p.Kind == layout.Heading && s.previous.Kind != layout.Heading || p.Division != "" {
		s.out.WriteString(`\teikeep`)
	}
	if p.Division != "" {
		s.out.WriteString(`\teidivision{` + escape(p.Division) + "}\n")
	}
	isSpaced := p.Spaced && (p.Kind != layout.Prose || s.previous.Kind != layout.Prose || !s.InProse)
	if s.previous.Kind == layout.Heading {
		s.out.WriteString(`\nobreak\teispace`)
	} else if isSpaced || p.Kind == layout.Heading {
		s.out.WriteString(`\teispace`)
	}
	if p.Language != s.previous.Language {
		s.out.WriteString(selectLanguage(p.Language))
	}
}

var kinds = [...]string{
	layout.Prose: `\teiprose `, layout.Verse: `\teiverse `, layout.Heading: `\teiheading `, layout.Row: "",
}

func (s *setter) paragraph(p layout.Paragraph) {
	start, end := s.frame(p)
	if start += kinds[p.Kind]; p.Leftward && p.Kind != layout.Row {
		start += `\teileftward `
	}
	if p.InStanza {
		start += `\teistanza{` + escape(p.Stanza) + "}"
	}
	if p.Kind == layout.Verse && s.InProse && !p.InStanza {
		p.Indent += 5 // as a quotation is
	}
	if p.Indent > 0 {
		start += fmt.Sprintf(`\teiindent{%d}`, p.Indent)
	}
	if p.Kind == layout.Row {
		cell := fmt.Sprintf(`\teicell{%d}`, max(p.Cells, 1))
		start, end, s.nextCell = start+cell, `\teicellend{}`+s.rowNotes(p)+end, `\teicellend`+cell
	}
	if p.Section != "" {
		start += `\teisection{` + escape(p.Section) + "}"
	}
	s.out.WriteString(start)
	s.line = s.out.Len()
	done := p.Start
	for ; len(s.insertions) > 0 && s.insertions[0].at <= p.End; s.insertions = s.insertions[1:] {
		at := max(s.insertions[0].at, done)
		s.write(string(s.Body[done:at]))
		s.out.WriteString(s.insertions[0].tex)
		done = at
	}
	s.write(string(s.Body[done:p.End]))
	s.out.WriteString(end + "\n")
}

// frame returns what begins and ends a paragraph. A verse counts as one line, however many it fills.
func (s *setter) frame(p layout.Paragraph) (start, end string) {
	switch p.Margin {
	case layout.Unnumbered:
		start, end = "{", `\par}`
	case layout.Counted:
		if start, end = `\pstart`, `\pend`; !s.InProse && s.previous.Margin != layout.Counted {
			start += `\setline{1}`
		}
	default:
		command := [...]string{layout.InSequence: "setline", layout.Marked: "teimarked", layout.Unmarked: "teiunmarked"}
		start, end = `\pstart\`+command[p.Margin]+"{"+escape(p.Number)+`}\leavevmode\startlock`, `\endlock\pend`
	}
	if p.Leftward {
		start, end = `\teirtl`+start, end+`\teiltr`
	}
	// Prose is marked at its end too, for the head of the page on which it ends.
	mark := `\teipassage{` + escape(p.Passage) + "}"
	beginsStanza := s.previous.Spaced && s.previous.Kind == layout.Verse && p.Kind == layout.Verse && !p.Spaced
	follows := s.previous.Kind == layout.Heading || beginsStanza || p.Division != ""
	switch {
	case p.Passage != s.previous.Passage && (follows || p.Kind == layout.Heading):
		start = mark + `\nobreak` + start
	case p.Passage != s.previous.Passage:
		start = `\allowbreak` + mark + `\nobreak` + start // the page may end before the mark, but not after it
	case follows:
		start = `\nobreak` + start
	}
	if p.Passage != "" && p.Kind == layout.Prose {
		end += mark
	}
	return start, end
}

// rowNotes takes the plain footnotes out of a row, in whose cells they would be lost, and leaves their marks.
func (s *setter) rowNotes(p layout.Paragraph) (tex string) {
	count := 0
	for ; p.Margin == layout.Unnumbered && count < len(s.insertions) && s.insertions[count].at <= p.End; count++ {
		note := &s.insertions[count].tex
		tex += `\stepcounter{footnote}\footnotetext` + strings.TrimPrefix(*note, `\footnote`)
		*note = `\footnotemark{}`
	}
	if count == 0 {
		return ""
	}
	return fmt.Sprintf(`\addtocounter{footnote}{-%d}`, count) + tex
}

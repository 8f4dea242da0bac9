package word

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/teiconv/teiconv/internal/report/printed"
	"github.com/teiconv/teiconv/internal/report/printed/layout"
)

// begin opens a paragraph. The properties are those that the schema puts before its direction.
func (w *writer) begin(style, properties string, leftward bool, language string) {
	w.raw(`<w:p><w:pPr><w:pStyle w:val="`, style, `"/>`, properties)
	if leftward {
		w.raw("<w:bidi/>")
	}
	w.raw("</w:pPr>")
	w.leftward, w.lastLeftward, w.spoken = leftward, leftward, language
	w.afterMark, w.spaceDue = false, false
}

func (w *writer) plainParagraph(style, text string, onNewPage bool) {
	if text == "" {
		return
	}
	properties := ""
	if onNewPage {
		properties = "<w:pageBreakBefore/>"
	}
	w.begin(style, properties, printed.Leftward(text) > 0, w.language)
	w.write(text)
	w.raw("</w:p>")
}

func (w *writer) list(heading string, items []layout.Item) {
	if len(items) > 0 {
		w.plainParagraph("ListHeading", heading, false)
	}
	for _, item := range items {
		w.begin("ListItem", "", false, "")
		w.write(item.Label + "\t" + item.Text)
		w.raw("</w:p>")
	}
}

// paragraph writes the one with that index, and returns the marks that come after it.
func (w *writer) paragraph(all []layout.Paragraph, i int, marks []mark) []mark {
	p := &all[i]
	w.plainParagraph("Division", p.Division, false)
	continues := func(other int) bool {
		return other >= 0 && other < len(all) && all[other].Kind == layout.Row && all[other].Cells == p.Cells &&
			!all[max(i, other)].Spaced && all[max(i, other)].Division == ""
	}
	if w.nextCell = nil; p.Kind == layout.Row {
		w.beginRow(p, !continues(i-1))
	} else {
		w.beginText(p, i > 0 && (p.Kind == layout.Verse || all[i-1].Kind == layout.Verse))
	}
	done := p.Start
	for ; len(marks) > 0 && marks[0].at <= p.End; marks = marks[1:] {
		at := max(marks[0].at, done)
		w.write(string(w.Body[done:at]))
		w.mark(marks[0])
		done = at
	}
	w.write(string(w.Body[done:p.End]))
	if w.raw("</w:p>"); p.Kind == layout.Row {
		if w.raw("</w:tc></w:tr>"); !continues(i + 1) {
			w.raw("</w:tbl>")
		}
	}
	w.nextCell = nil
	return marks
}

func (w *writer) beginText(p *layout.Paragraph, nearVerse bool) {
	style, properties := "Prose", ""
	switch {
	case p.Kind == layout.Heading:
		style = "Heading" + strconv.Itoa(min(max(p.Level, 1), headingLevels))
	case p.Kind == layout.Verse && p.Spaced && nearVerse:
		style = "VerseFirst"
	case p.Kind == layout.Verse:
		style = "Verse"
	case p.Spaced && nearVerse:
		style = "ProseFirst"
	}
	if p.Margin == layout.Unnumbered && w.InProse {
		properties = "<w:suppressLineNumbers/>"
	}
	w.begin(style, properties, p.Leftward, p.Language)
	if p.Kind == layout.Verse {
		isFifth := strings.HasSuffix(p.Number, "0") || strings.HasSuffix(p.Number, "5")
		if p.Stanza != "" {
			w.styled("StanzaNumber", p.Stanza)
		} else if p.Margin == layout.Marked || p.Margin == layout.InSequence && isFifth {
			w.styled("LineNumber", p.Number)
		}
		w.write("\t")
		w.styled("Indent", strings.Repeat("\u2002", p.Indent))
	}
	if p.Section != "" {
		w.styled("SectionNumber", p.Section+"\u00A0")
	}
}

func (w *writer) beginRow(p *layout.Paragraph, isFirst bool) {
	cells := max(p.Cells, 1)
	if isFirst {
		w.raw(`<w:tbl><w:tblPr><w:tblW w:w="5000" w:type="pct"/></w:tblPr><w:tblGrid>`,
			strings.Repeat(fmt.Sprintf(`<w:gridCol w:w="%d"/>`, textWidth/cells), cells), "</w:tblGrid>")
	}
	w.raw("<w:tr><w:tc>")
	w.begin("Cell", "", p.Leftward, p.Language)
	w.nextCell = func() {
		w.raw("</w:p></w:tc><w:tc>")
		w.begin("Cell", "", p.Leftward, p.Language)
	}
}

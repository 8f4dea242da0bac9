package word

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/teiconv/teiconv/internal/docx"
	"github.com/teiconv/teiconv/internal/report/printed"
	"github.com/teiconv/teiconv/internal/report/printed/layout"
)

const (
	textWidth     = 8166 // in twentieths of a point
	headingLevels = 4
)

// The properties of runs.
const (
	bold, italic, capitals = "<w:b/><w:bCs/>", "<w:i/>", "<w:smallCaps/>"
	raised, lowered        = `<w:vertAlign w:val="superscript"/>`, `<w:vertAlign w:val="subscript"/>`
)

// formatOrder is that of the schema.
var formatOrder = []string{bold, italic, capitals, raised, lowered}

func size(points int) string {
	return fmt.Sprintf(`<w:sz w:val="%d"/><w:szCs w:val="%[1]d"/>`, 2*points)
}

type characterStyle struct {
	id, run  string
	isFormat bool // it says only how words look
}

var roleStyles = map[printed.Role]*characterStyle{
	printed.Italic: {"Emphasis", italic, true}, printed.Bold: {"Strong", bold, true},
	printed.Capitals: {"Capitals", capitals, true}, printed.Raised: {"Raised", raised, true},
	printed.Lowered: {"Lowered", lowered, true},
	printed.Label:   {"Speaker", bold + capitals, false}, printed.Stage: {"Stage", italic, false},
	printed.Milestone: {"Milestone", raised, false}, printed.Subsection: {"SectionNumber", bold, false},
	printed.Gap: {"Gap", "", false}, printed.Quoted: {"Reading", "", false}, printed.Term: {"Term", italic, false},
	printed.Sigla: {"Siglum", italic, false}, printed.Hand: {"Hand", raised, false},
	printed.Authorities: {"Authority", italic, false}, printed.Remark: {"Remark", "", false},
	printed.Nested: {"Nested", "", false},
}

var otherStyles = []*characterStyle{
	{id: "Lemma"}, {id: "Sign"}, {id: "Indent"}, {id: "StanzaNumber", run: bold},
	{id: "LineNumber", run: size(8)}, {id: "FootnoteReference", run: raised},
}

type paragraphStyle struct{ id, parent, paragraph, run string }

const (
	centred    = `<w:jc w:val="center"/>`
	unnumbered = "<w:suppressLineNumbers/>"
	keep       = "<w:keepNext/>"
	spaced     = `<w:spacing w:before="140"/>`
	heading    = `<w:spacing w:before="240" w:after="120"/>` + centred
)

var paragraphStyles = []paragraphStyle{
	{"Title", "Normal", keep + unnumbered + `<w:spacing w:after="240"/>` + centred, size(16)},
	{"Author", "Normal", keep + unnumbered + centred, size(13)},
	{"Division", "Normal", keep + unnumbered + heading, bold},
	{"Prose", "Normal", `<w:ind w:firstLine="280"/><w:jc w:val="both"/>`, ""},
	{"ProseFirst", "Prose", spaced, ""},
	{"Verse", "Normal", `<w:tabs><w:tab w:val="left" w:pos="560"/></w:tabs>` +
		`<w:ind w:left="1000" w:hanging="1000"/>`, ""},
	{"VerseFirst", "Verse", spaced, ""},
	{"Cell", "Normal", "", ""},
	{"ListHeading", "Normal", keep + "<w:pageBreakBefore/>" + unnumbered + heading, bold},
	{"ListItem", "Normal", unnumbered + `<w:ind w:left="850" w:hanging="850"/>`, size(10)},
	{"Header", "Normal", `<w:tabs><w:tab w:val="right" w:pos="` + strconv.Itoa(textWidth) + `"/></w:tabs>`, size(9)},
	{"FootnoteText", "Normal", unnumbered, size(9)},
	{"Apparatus", "FootnoteText", "", ""},
	{"Note", "FootnoteText", "", ""},
}

// builtIn has the names by which Word knows its own styles.
var builtIn = map[string]string{
	"FootnoteText": "footnote text", "FootnoteReference": "footnote reference",
	"LineNumber": "line number", "Header": "header",
}

func seriesStyle(series int) string {
	switch series {
	case layout.Apparatus:
		return "Apparatus"
	case layout.Notes:
		return "Note"
	}
	return "Series" + strconv.Itoa(series-layout.Chosen+1)
}

func (b *book) styles(out docx.Out) {
	fmt.Fprintf(out, `<w:docDefaults><w:rPrDefault><w:rPr><w:rFonts w:ascii="%s" w:hAnsi="%[1]s" w:cs="%[1]s"/>%s%s`+
		`</w:rPr></w:rPrDefault></w:docDefaults><w:style w:type="paragraph" w:default="1" w:styleId="Normal">`+
		`<w:name w:val="Normal"/><w:qFormat/></w:style>`, "Times New Roman", size(12), languageProperty(b.language))
	all, names := slices.Clone(paragraphStyles), maps.Clone(builtIn)
	for level := range headingLevels {
		id := "Heading" + strconv.Itoa(level+1)
		outline := fmt.Sprintf(`<w:outlineLvl w:val="%d"/>`, level)
		all = append(all, paragraphStyle{id, "Normal", keep + heading + outline, bold})
		names[id] = "heading " + strconv.Itoa(level+1)
	}
	for i, kind := range b.Series {
		id := seriesStyle(layout.Chosen + i)
		all, names[id] = append(all, paragraphStyle{id, "FootnoteText", "", ""}), "Series "+kind
	}
	style := func(kind, id, more string) {
		fmt.Fprintf(out, `<w:style w:type="%s" w:styleId="%s"><w:name w:val="`, kind, id)
		out.Escape(cmp.Or(names[id], id))
		fmt.Fprintf(out, `"/>%s</w:style>`, more)
	}
	for _, s := range all {
		properties := "<w:pPr>" + s.paragraph + "</w:pPr><w:rPr>" + s.run + "</w:rPr>"
		style("paragraph", s.id, `<w:basedOn w:val="`+s.parent+`"/><w:qFormat/>`+properties)
	}
	byID := func(x, y *characterStyle) int { return strings.Compare(x.id, y.id) }
	for _, s := range append(slices.SortedFunc(maps.Values(roleStyles), byID), otherStyles...) {
		style("character", s.id, "<w:qFormat/><w:rPr>"+s.run+"</w:rPr>")
	}
}

// Package latex writes an edition for reledmac and LuaLaTeX: numbered lines, with the apparatus at
// the foot of the page. The wording is package printed's, and the look is preamble.tex's.
package latex

import (
	_ "embed"
	"io"
	"strings"

	"github.com/teiconv/teiconv/internal/report/printed"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/words"
	"github.com/teiconv/teiconv/ir"
)

//go:embed preamble.tex
var preamble string

// Write writes a whole document or, as a fragment, only its text and apparatus.
func Write(w io.Writer, ed *ir.Edition, state ir.State, fragment bool) error {
	p := printed.New(ed, state, printed.Leiden, texMarkup{})
	document := setText(ed, p, state) + entriesOutsideText(p)
	if !fragment {
		document = title(p) + document + sigla(ed.Doc, p)
		document = preambleFor(document, p.Text) + "\\begin{document}\n" + document + "\\end{document}\n"
	}
	_, err := io.WriteString(w, document)
	return err
}

func preambleFor(document string, baseText []byte) string {
	bidi := ""
	if strings.ContainsFunc(document, words.IsLeftward) {
		bidi = "\\usepackage[english,bidi=basic]{babel}\n"
	}
	direction := ""
	if bidi != "" && printed.Leftward(string(baseText)) > 0 {
		direction = "\\Xbhookgroup{\\teirtl}\n"
	}
	return strings.NewReplacer("<<bidi>>", bidi, "<<direction>>", direction, "<<fonts>>", fallbackFonts(document)).Replace(preamble)
}

func title(p *printed.Edition) string {
	heading := func(local string) string { return texMarkup{}.Escape(p.Words(p.Heading(local))) }
	return `\teititle{` + heading("title") + "}{" + heading("author") + "}\n"
}

// entriesOutsideText lists those that could not be placed, and those whose lemma is in a note.
func entriesOutsideText(p *printed.Edition) string {
	var items strings.Builder
	for _, e := range p.Entries {
		if e.Start == printed.Nowhere {
			items.WriteString(`\teiitem{` + texMarkup{}.Escape(p.Place(e)) + "}")
			if e.Head != "" {
				items.WriteString(e.Head + "] ")
			}
			items.WriteString(e.Joined(betweenReadings) + "\n")
		}
	}
	return list("Entries without a place in the text", items.String())
}

func sigla(d *tei.Document, p *printed.Edition) string {
	var items strings.Builder
	for _, w := range d.Witnesses().All {
		if description := p.Description(w); description != "" && d.Tag(w.Node) == tei.Witness {
			items.WriteString(`\teiitem{` + p.Siglum(w) + "}" + texMarkup{}.Escape(description) + "\n")
		}
	}
	return list("Sigla", items.String())
}

func list(heading, items string) string {
	if items == "" {
		return ""
	}
	return `\begin{teilist}{` + heading + "}\n" + items + "\\end{teilist}\n"
}

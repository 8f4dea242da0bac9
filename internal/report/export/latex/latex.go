// Package latex writes an edition for reledmac and LuaLaTeX: numbered lines, with the apparatus at
// the foot of the page. The book is package layout's, and the look is preamble.tex's.
package latex

import (
	"io"
	"strings"

	"github.com/teiconv/teiconv/internal/report/printed/layout"
)

// Write writes a whole document or, as a fragment, only its text and apparatus.
func Write(w io.Writer, b *layout.Book, fragment bool) error {
	document := setText(b) + list("Entries without a place in the text", b.Unplaced)
	if fragment {
		document = fallbacks(b, document) + document
	} else {
		document = list("Sigla", b.Sigla()) + title(b) + document
		document = preambleFor(b, document) + "\\begin{document}\n" + document + "\\end{document}\n"
	}
	_, err := io.WriteString(w, document)
	return err
}

func title(b *layout.Book) string {
	return `\teititle{` + escape(b.Title("title")) + "}{" + escape(b.Title("author")) + "}\n" +
		`\teirunningtitle{` + escape(b.RunningTitle()) + "}\n"
}

func list(heading string, items []layout.Item) string {
	if len(items) == 0 {
		return ""
	}
	var tex strings.Builder
	for _, item := range items {
		tex.WriteString(`\teiitem{` + spell(item.Label, false) + "}" + spell(item.Text, false) + "\n")
	}
	return `\begin{teilist}{` + heading + "}\n" + tex.String() + "\\end{teilist}\n"
}

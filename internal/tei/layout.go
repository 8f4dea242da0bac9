package tei

import (
	"strings"

	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// Layout is how a file is set out, which new markup follows.
type Layout struct {
	doc     *Document
	newline string
	step    string // one level of indentation
}

// LayoutAt returns the layout of the file that holds n.
func (d *Document) LayoutAt(n Node) Layout {
	for !d.IsFileRoot(n) {
		n = d.Parent(n)
	}
	l := Layout{doc: d, newline: "\n"}
	file := d.Src
	if n != xmlscan.Root {
		file = d.Raw(d.El(n).Span())
	}
	if i := strings.IndexAny(file, "\r\n"); i >= 0 && file[i] == '\r' {
		l.newline = "\r"
		if strings.HasPrefix(file[i:], "\r\n") {
			l.newline = "\r\n"
		}
	}
	const sample = 20
	for c := n + 1; l.step == "" && c < min(d.El(n).After, n+sample); c++ {
		if step, deeper := strings.CutPrefix(l.Indent(c), l.Indent(d.Parent(c))); deeper {
			l.step = step
		}
	}
	return l
}

// Indent returns the white space before n if n begins a line, else "".
func (l Layout) Indent(n Node) string {
	space := l.doc.Raw(l.doc.SpaceBefore(l.doc.El(n).Start))
	if i := strings.LastIndexAny(space, "\r\n"); i >= 0 {
		return space[i+1:]
	}
	return ""
}

// Line returns a line end with the indentation for a new element, depth levels below parent.
func (l Layout) Line(parent Node, depth int) string {
	indent := l.Indent(parent) + l.step
	if parent+1 < l.doc.El(parent).After && l.Indent(parent+1) != "" {
		indent = l.Indent(parent + 1)
	}
	return l.newline + indent + strings.Repeat(l.step, depth)
}

// Spreads reports whether content is set out on lines of its own, rather than run together.
func (l Layout) Spreads(content Span) bool {
	return strings.ContainsAny(l.doc.Raw(l.doc.SpaceAfter(content.Start))+l.doc.Raw(l.doc.SpaceBefore(content.End)), "\r\n")
}

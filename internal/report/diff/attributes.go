package diff

import (
	"cmp"
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
)

type attribute struct{ name, value string }

// attrs returns the attributes of n by name, without its id, namespaces and those in except.
func (e *edition) attrs(n tei.Node, except ...string) []attribute {
	var all []attribute
	for a := range e.doc.Attrs(n) {
		if a.Name != "xml:id" && a.Name != "id" && !strings.HasPrefix(a.Name, "xmlns") && !slices.Contains(except, a.Name) {
			all = append(all, attribute{a.Name, tei.Collapse(e.doc.ValueOf(a.Value))})
		}
	}
	slices.SortFunc(all, func(a, b attribute) int { return cmp.Compare(a.name, b.name) })
	return all
}

// entryAttrs leaves out the links to the text and between pieces. The last piece has the entry's own next.
func (e *edition) entryAttrs(first, last tei.Node) []attribute {
	all := e.attrs(first, "from", "to", "loc", "next")
	if next := e.doc.Value(last, "next"); next != "" {
		all = append(all, attribute{"next", next})
	}
	return slices.DeleteFunc(all, func(a attribute) bool { return (a.name == "next" || a.name == "prev") && ir.IsPartID(a.value) })
}

// readingAttrs adds those of the groups that a reading is in.
func (e *edition) readingAttrs(n tei.Node) []attribute {
	all, prefix := e.attrs(n, "wit"), ""
	for group := e.doc.Parent(n); e.doc.Tag(group) == tei.RdgGrp; group = e.doc.Parent(group) {
		prefix += "rdgGrp/"
		for _, a := range e.attrs(group, "wit") {
			all = append(all, attribute{prefix + a.name, a.value})
		}
	}
	return all
}

func spell(attrs []attribute) string {
	var text strings.Builder
	for _, a := range attrs {
		text.WriteString(" " + a.name + `="` + a.value + `"`)
	}
	return text.String()
}

func valueOf(attrs []attribute, name string) string {
	if i := slices.IndexFunc(attrs, func(a attribute) bool { return a.name == name }); i >= 0 {
		return attrs[i].value
	}
	return ""
}

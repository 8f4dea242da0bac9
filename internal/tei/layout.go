package tei

import (
	"maps"
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/xmlscan"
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

// Spelling is how the name of a new TEI element is written at some place.
type Spelling struct {
	prefix  string // with its colon
	binding string // a declaration to add, where no prefix is bound to TEI
}

// Name returns an element's name with the prefix.
func (s Spelling) Name(local string) string { return s.prefix + local }

// Open returns a start tag, with attributes spelled by xmlscan.FormatAttr.
func (s Spelling) Open(local, attrs string) string {
	return "<" + s.prefix + local + s.binding + attrs + ">"
}

// Close returns an end tag.
func (s Spelling) Close(local string) string { return "</" + s.prefix + local + ">" }

// Leaf returns an empty-element tag.
func (s Spelling) Leaf(local, attrs string) string {
	return "<" + s.prefix + local + s.binding + attrs + "/>"
}

// SpellingIn returns the spelling for a new child of parent.
func (d *Document) SpellingIn(parent Node) Spelling {
	if name := d.NameOf(parent); d.Local(parent) != "" && d.Tag(parent) != Included {
		return Spelling{prefix: name.Written[:len(name.Written)-len(name.Local)]}
	}
	scope := d.Scope(parent)
	if scope[""] == Namespace {
		return Spelling{}
	}
	for _, b := range d.Bindings {
		if b.Space == Namespace && scope[b.Prefix] == Namespace {
			return Spelling{prefix: b.Prefix + ":"}
		}
	}
	wanted := Namespace
	if len(d.Apps) > 0 {
		wanted = d.NameOf(d.Apps[0].Node).Space
	}
	if scope[""] == wanted {
		return Spelling{}
	}
	return Spelling{binding: xmlscan.FormatAttr("xmlns", wanted)}
}

// OneScope reports whether the same namespace bindings hold throughout the document.
func (d *Document) OneScope() bool {
	return len(d.Bindings) == 0 || d.Bindings[len(d.Bindings)-1].Node == xmlscan.Root
}

// Imports returns the namespace declarations that n needs if it is moved into home, spelled as
// attributes. Only the prefixes that occur in the spans count.
func (d *Document) Imports(n, home Node, spans ...Span) string {
	if d.OneScope() {
		return ""
	}
	needed, present := d.Scope(d.Parent(n)), d.Scope(home)
	for _, own := range d.BindingsOn(n) {
		delete(needed, own.Prefix)
		delete(present, own.Prefix)
	}
	var attrs string
	if needed[""] != present[""] {
		attrs = xmlscan.FormatAttr("xmlns", needed[""])
	}
	for _, prefix := range slices.Sorted(maps.Keys(needed)) {
		used := func(s Span) bool { return strings.Contains(d.Raw(s), prefix+":") }
		if prefix != "" && needed[prefix] != present[prefix] && slices.ContainsFunc(spans, used) {
			attrs += xmlscan.FormatAttr("xmlns:"+prefix, needed[prefix])
		}
	}
	return attrs
}

// Spreads reports whether content is set out on lines of its own, rather than run together.
func (l Layout) Spreads(content Span) bool {
	return strings.ContainsAny(l.doc.Raw(l.doc.SpaceAfter(content.Start))+l.doc.Raw(l.doc.SpaceBefore(content.End)), "\r\n")
}

// UsesPrefix reports whether the markup inside n may depend on a prefix, or on the default namespace.
func (d *Document) UsesPrefix(n Node, prefix string) bool {
	return prefix == "" || strings.Contains(d.Raw(d.El(n).Content()), prefix+":")
}

// Inside returns the spelling for the children of an element that is spelled by s.
func (s Spelling) Inside() Spelling { return Spelling{prefix: s.prefix} }

package tei

import (
	"maps"
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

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
	for d.IsEntityFile(parent) {
		parent = d.Parent(parent)
	}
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

// UsesPrefix reports whether the markup inside n may depend on a prefix, or on the default namespace.
func (d *Document) UsesPrefix(n Node, prefix string) bool {
	return prefix == "" || strings.Contains(d.Raw(d.El(n).Content()), prefix+":")
}

// Inside returns the spelling for the children of an element that is spelled by s.
func (s Spelling) Inside() Spelling { return Spelling{prefix: s.prefix} }

// Package tei says what the elements of a scanned document mean: dialects, content models,
// witnesses, readings, and the method that links each entry.
package tei

import (
	"slices"

	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

type (
	// Node is an element.
	Node = xmlscan.Node
	// Offset is a byte position in the source.
	Offset = xmlscan.Offset
	// Span is a range of the source.
	Span = xmlscan.Span
)

// None stands for no element.
const None = xmlscan.None

// Document is a scanned file, read as TEI. It is not safe for concurrent use.
type Document struct {
	*xmlscan.Document
	Dialect Dialect
	Apps    []App   // every app element, in document order
	Doubts  []Doubt // about the method of inline entries, if none was expected

	kinds     []kind // by name
	files     []string
	reaches   func(path string) bool
	ids       *idIndex
	wording   Wording
	prefixes  []prefixDef // nil until a pointer has a colon
	witnesses *Witnesses
	asides    []Node // by element
	extents   []Node
	details   map[Node][]Detail // by app
}

// Context is what the caller knows about a document beyond its bytes.
type Context struct {
	// Expected is the method that the user says the entries are in. It settles doubtful cases.
	Expected Method
	// Insist lets Expected decide every inline entry that could be read so, whatever the evidence.
	Insist bool
	// Settled gives the method of the entries for which an earlier conversion has noted it.
	Settled map[Node]Method
	// Files are the names by which a pointer such as text.xml#a1 may refer to this document.
	Files []string
	// Reaches reports whether a path with folders, which ends in one of those names, leads to that file.
	Reaches func(path string) bool
	// P4 says that a fragment is P4, though it no longer has the ids that showed it.
	P4 bool
}

// Open reads a scanned document as TEI.
func Open(scanned *xmlscan.Document, context Context) *Document {
	d := &Document{Document: scanned, files: context.Files, reaches: context.Reaches}
	d.Dialect = dialectOf(scanned, context.P4)
	for _, name := range d.Names {
		d.kinds = append(d.kinds, d.Dialect.kindOf(name))
	}
	d.disownOtherApps()
	d.survey(context)
	return d
}

// Tag returns what kind of TEI element n is.
func (d *Document) Tag(n Node) Tag {
	if n == None {
		return Other
	}
	return d.kinds[d.Elements[n].Name].tag
}

// Is reports whether n has one of the traits.
func (d *Document) Is(n Node, traits Trait) bool {
	return n != None && d.kinds[d.Elements[n].Name].traits&traits != 0
}

// Local returns the name of n if it is a TEI element, else "".
func (d *Document) Local(n Node) string {
	if n == None {
		return ""
	}
	return d.kinds[d.Elements[n].Name].local
}

// Child returns the first child of n with that tag, or None.
func (d *Document) Child(n Node, tag Tag) Node {
	for c := range d.Children(n) {
		if d.Tag(c) == tag {
			return c
		}
	}
	return None
}

// Closest returns n or its nearest ancestor with one of the tags, or None.
func (d *Document) Closest(n Node, tags ...Tag) Node {
	for n != None && !slices.Contains(tags, d.Tag(n)) {
		n = d.Parent(n)
	}
	return n
}

// Find returns the descendants of n with that tag.
func (d *Document) Find(n Node, tag Tag) []Node {
	var found []Node
	for c := n + 1; c < d.El(n).After; c++ {
		if d.Tag(c) == tag {
			found = append(found, c)
		}
	}
	return found
}

// Uses reports whether any element of the document has one of the traits.
func (d *Document) Uses(traits Trait) bool {
	return slices.ContainsFunc(d.kinds, func(k kind) bool { return k.traits&traits != 0 })
}

// IsApparatus reports whether n is there to hold entries apart from the text.
func (d *Document) IsApparatus(n Node) bool {
	switch d.Tag(n) {
	case ListApp, StandOff:
		return true
	case Div:
		return d.Value(n, "type") == "apparatus"
	default:
		return false
	}
}

// WrapperRend marks an element that is there only because bare words may not stand where it does.
const WrapperRend = "app-lemma"

// IsWrapper reports whether a conversion added n round a lemma.
func (d *Document) IsWrapper(n Node) bool {
	if n == None {
		return false
	}
	const attr = ` rend="` + WrapperRend + `">`
	return d.Src[d.NameEnd(n):d.El(n).Inner] == attr
}

// IsBlock reports whether the tags of n end a line of the text.
func (d *Document) IsBlock(n Node) bool { return d.Is(n, Block) && !d.IsWrapper(n) }

// IsSilent reports whether n and its content are no part of any witness's text.
func (d *Document) IsSilent(n Node) bool {
	isSourceOfQuotation := d.Tag(n) == Bibl && d.Local(d.Parent(n)) == "cit"
	return d.Is(n, Silent) || isSourceOfQuotation || d.Tag(n) == Div && d.IsApparatus(n)
}

// AsideAt returns the innermost silent element that holds pos, or None in the running text.
func (d *Document) AsideAt(pos Offset) Node {
	if d.asides == nil {
		d.asides = make([]Node, len(d.Elements))
		for n := range Node(len(d.Elements)) {
			if d.asides[n] = n; !d.IsSilent(n) {
				d.asides[n] = d.asideOf(d.Parent(n))
			}
		}
	}
	return d.asideOf(d.Enclosing(pos))
}

func (d *Document) asideOf(n Node) Node {
	if n == None {
		return None
	}
	return d.asides[n]
}

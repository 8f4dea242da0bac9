// Package xmlscan checks that XML is well formed and records where everything stands in it.
// It builds no tree and changes no byte: writers copy ranges of the source.
package xmlscan

import (
	"iter"
	"sort"
	"strings"
)

// Offset is a byte position in the source.
type Offset int32

// Span is the bytes from Start up to, but without, End.
type Span struct{ Start, End Offset }

// At returns the empty span at pos.
func At(pos Offset) Span { return Span{pos, pos} }

// Between returns the span from one position to another, whichever comes first.
func Between(a, b Offset) Span { return Span{min(a, b), max(a, b)} }

// Empty reports whether the span has no bytes.
func (s Span) Empty() bool { return s.End <= s.Start }

// Contains reports whether inner lies within s.
func (s Span) Contains(inner Span) bool { return s.Start <= inner.Start && inner.End <= s.End }

// Compare puts a span before those inside it. An empty span at another's start is outside it.
func Compare(a, b Span) int {
	switch {
	case a.Start != b.Start:
		return int(a.Start - b.Start)
	case a.Empty() || b.Empty():
		return int(a.End - b.End)
	default:
		return int(b.End - a.End)
	}
}

// Node numbers an element in document order.
type Node int32

// Root is the document element; None stands for no element.
const (
	Root Node = 0
	None Node = -1
)

// Element is one row of the scanner's table.
type Element struct {
	Start, Inner, InnerEnd, End Offset // the tags are Start..Inner and InnerEnd..End
	Parent                      Node
	After                       Node  // the first element that is not a descendant
	Name                        int32 // index into Document.Names

	attrs uint32 // see sieve
}

// Span covers the element with its tags.
func (e *Element) Span() Span { return Span{e.Start, e.End} }

// Content covers what stands between the tags.
func (e *Element) Content() Span { return Span{e.Inner, e.InnerEnd} }

// SelfClosed reports whether the element is written as one tag.
func (e *Element) SelfClosed() bool { return e.Inner == e.End }

// Name is an element's name, as written and as resolved.
type Name struct{ Written, Prefix, Local, Space string }

// Binding is a namespace declaration.
type Binding struct {
	Node          Node
	Prefix, Space string
}

// ID is an xml:id or id attribute.
type ID struct {
	Node  Node
	Value Span
	Plain bool // written id, not xml:id
}

// EntityUse says where a named entity is first and last referred to, and how often.
type EntityUse struct {
	First, Last Offset
	Count       int
}

// Document is the source with the scanner's findings.
type Document struct {
	Src          string
	Elements     []Element
	Names        []Name
	Bindings     []Binding
	IDs          []ID
	Instructions []Span // processing instructions, without the XML declaration
	Doctype      Span
	Subset       Span // the internal subset, without its brackets
	EntityUses   map[string]EntityUse

	// Entities gives the text of named entities; one that is missing stays as written.
	Entities map[string]string
	StandIns StandIns

	defaults map[string][]Attr // from the internal subset, by the element's name as written
	sieve    *sieve
	byBlock  []Node // for each block of the source, the first element that starts in it or later
	byEnd    []Node // made when first needed
}

// El returns the row of n.
func (d *Document) El(n Node) *Element { return &d.Elements[n] }

// Parent returns the element that holds n, or None.
func (d *Document) Parent(n Node) Node { return d.Elements[n].Parent }

// NameOf returns the name of n.
func (d *Document) NameOf(n Node) *Name { return &d.Names[d.Elements[n].Name] }

// Raw returns the bytes of a span as written.
func (d *Document) Raw(s Span) string { return d.Src[s.Start:s.End] }

// All covers the whole source.
func (d *Document) All() Span { return Span{0, Offset(len(d.Src))} }

// Children yields the child elements of n.
func (d *Document) Children(n Node) iter.Seq[Node] {
	return func(yield func(Node) bool) {
		for c := n + 1; c < d.Elements[n].After; c = d.Elements[c].After {
			if !yield(c) {
				return
			}
		}
	}
}

// NextSibling returns the element after n in the same parent, or None.
func (d *Document) NextSibling(n Node) Node {
	e := &d.Elements[n]
	if e.Parent == None || e.After >= d.Elements[e.Parent].After {
		return None
	}
	return e.After
}

// Holds reports whether inner is outer or one of its descendants.
func (d *Document) Holds(outer, inner Node) bool {
	return outer <= inner && inner < d.Elements[outer].After
}

// NodeFrom returns the first element that starts at or after pos; len(Elements) if none does.
func (d *Document) NodeFrom(pos Offset) Node {
	block := int(max(pos, 0)) / blockSize
	if block >= len(d.byBlock) {
		return Node(len(d.Elements))
	}
	n := d.byBlock[block]
	for int(n) < len(d.Elements) && d.Elements[n].Start < pos {
		n++
	}
	return n
}

// blockSize is so small that a block holds only a few elements. A binary search of a large table would
// miss the processor's cache at nearly every step.
const blockSize = 128

// Enclosing returns the innermost element that has pos between its first and last byte, or None.
func (d *Document) Enclosing(pos Offset) Node {
	const shortClimb = 8
	n := d.NodeFrom(pos) - 1
	for range shortClimb {
		if n == None || d.Elements[n].End > pos {
			return n
		}
		n = d.Elements[n].Parent
	}
	// Under deep nesting it is quicker to ask which element closed last.
	if d.byEnd == nil {
		d.byEnd = d.orderByEnd()
	}
	closed := sort.Search(len(d.byEnd), func(i int) bool { return d.Elements[d.byEnd[i]].End > pos })
	return d.Elements[d.byEnd[closed-1]].Parent
}

func (d *Document) orderByEnd() []Node {
	order := make([]Node, 0, len(d.Elements))
	for n := range Node(len(d.Elements)) {
		for last := n; last != None && d.Elements[last].After == n+1; last = d.Elements[last].Parent {
			order = append(order, last)
		}
	}
	return order
}

// Scope returns the namespace bindings in force inside n, by prefix.
func (d *Document) Scope(n Node) map[string]string {
	scope := map[string]string{}
	for ; n != None; n = d.Parent(n) {
		for _, b := range d.BindingsOn(n) {
			if _, shadowed := scope[b.Prefix]; !shadowed {
				scope[b.Prefix] = b.Space
			}
		}
	}
	return scope
}

// BindingsOn returns the namespace declarations in the start tag of n.
func (d *Document) BindingsOn(n Node) []Binding {
	first := sort.Search(len(d.Bindings), func(i int) bool { return d.Bindings[i].Node >= n })
	last := first
	for last < len(d.Bindings) && d.Bindings[last].Node == n {
		last++
	}
	return d.Bindings[first:last]
}

// IsSpace reports whether c is white space to XML.
func IsSpace(c byte) bool { return isSpace[c] }

var isSpace = [256]bool{' ': true, '\n': true, '\t': true, '\r': true}

// Spaces is XML's white space, for the strings.Trim functions.
const Spaces = " \n\t\r"

// Blank reports whether s is nothing but white space.
func Blank(s string) bool {
	for i := range len(s) {
		if !IsSpace(s[i]) {
			return false
		}
	}
	return true
}

// SpaceBefore returns the run of white space that ends at pos.
func (d *Document) SpaceBefore(pos Offset) Span {
	start := pos
	for start > 0 && IsSpace(d.Src[start-1]) {
		start--
	}
	return Span{start, pos}
}

// SpaceAfter returns the run of white space that starts at pos.
func (d *Document) SpaceAfter(pos Offset) Span {
	end := pos
	for int(end) < len(d.Src) && IsSpace(d.Src[end]) {
		end++
	}
	return Span{pos, end}
}

// AsideBefore returns the start of the comment or processing instruction that ends at pos, or else pos.
func (d *Document) AsideBefore(pos Offset) Offset {
	if i, found := sort.Find(len(d.Instructions), func(i int) int { return int(pos - d.Instructions[i].End) }); found {
		return d.Instructions[i].Start
	}
	// A comment cannot hold "--", which tells one from an arrow in the text.
	if before, closed := strings.CutSuffix(d.Src[:pos], "-->"); closed {
		if start := strings.LastIndex(before, "--") - len("<!"); start >= 0 && strings.HasPrefix(before[start:], "<!") {
			return Offset(start)
		}
	}
	return pos
}

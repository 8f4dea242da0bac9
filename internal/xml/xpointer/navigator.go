package xpointer

import (
	"strings"

	"github.com/antchfx/xpath"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// evaluation is the work on one path, with the steps that it may still take.
type evaluation struct {
	*Resolver
	steps    int64
	compiled map[string]*xpath.Expr
	numeric  map[string]bool // by expression
}

// spend panics when the steps run out: the library has no other way to be stopped.
func (ev *evaluation) spend(steps int) {
	if ev.steps -= int64(steps); ev.steps < 0 {
		panic("out of steps")
	}
}

// bytesPerStep is how much text may be read for the price of a step.
const bytesPerStep = 16

func (ev *evaluation) spendOn(s tei.Span) { ev.spend(1 + int(s.End-s.Start)/bytesPerStep) }

// navigator shows the scanner's table to the library as a tree. Processing instructions are left out.
type navigator struct {
	*evaluation
	node
	following tei.Node     // for text and comments, the first element that starts later
	attr      xmlscan.Attr // for an attribute
}

func (ev *evaluation) navigatorAt(n node) *navigator {
	at := &navigator{evaluation: ev, node: n}
	if n.kind != xpath.ElementNode {
		at.following = ev.doc.NodeFrom(n.span.End)
	}
	if n.kind == xpath.AttributeNode {
		name, _, _ := strings.Cut(ev.doc.Raw(n.span), "=")
		at.attr, _ = ev.doc.Attr(n.element, trim(name))
	}
	return at
}

func (n *navigator) NodeType() xpath.NodeType {
	n.spend(1)
	return n.kind
}

func (n *navigator) LocalName() string {
	switch n.kind {
	case xpath.ElementNode:
		return n.doc.NameOf(n.element).Local
	case xpath.AttributeNode:
		return n.attr.Name[strings.IndexByte(n.attr.Name, ':')+1:]
	default:
		return ""
	}
}

func (n *navigator) Prefix() string {
	switch {
	case n.kind == xpath.AttributeNode:
		return n.attr.Name[:max(strings.IndexByte(n.attr.Name, ':'), 0)]
	case n.kind == xpath.ElementNode && n.doc.Local(n.element) == "":
		return n.prefixOf(n.doc.NameOf(n.element).Space)
	default:
		return ""
	}
}

// NamespaceURL serves namespace-uri().
func (n *navigator) NamespaceURL() string {
	if n.kind != xpath.ElementNode {
		return ""
	}
	return n.doc.NameOf(n.element).Space
}

func (n *navigator) Value() string {
	n.spendOn(n.span)
	span := n.span
	switch n.kind {
	case xpath.AttributeNode:
		return n.doc.ValueOf(n.attr.Value)
	case xpath.CommentNode:
		return strings.TrimSuffix(strings.TrimPrefix(n.doc.Raw(span), "<!--"), "-->")
	case xpath.RootNode:
		span = n.doc.El(xmlscan.Root).Span()
	default:
	}
	var value strings.Builder
	for c := n.doc.Walk(span, nil); c.Next(); {
		value.WriteString(characters(n.doc, c.Token))
	}
	return value.String()
}

func (n *navigator) Copy() xpath.NodeNavigator {
	n.spend(1)
	twin := *n
	return &twin
}

func (n *navigator) MoveTo(other xpath.NodeNavigator) bool {
	n.spend(1)
	twin, ok := other.(*navigator)
	if ok {
		*n = *twin
	}
	return ok
}

func (n *navigator) MoveToRoot() { n.node = rootNode(n.doc) }

func (n *navigator) MoveToParent() bool {
	n.spend(1)
	if n.kind == xpath.RootNode {
		return false
	}
	if parent := n.parent(n.doc); parent != tei.None {
		n.node = elementNode(n.doc, parent)
	} else {
		n.MoveToRoot()
	}
	return true
}

func (n *navigator) MoveToNextAttribute() bool {
	if n.kind != xpath.ElementNode && n.kind != xpath.AttributeNode {
		return false
	}
	for a := range n.doc.Attrs(n.element) {
		n.spendOn(a.Span)
		declaration := a.Name == "xmlns" || strings.HasPrefix(a.Name, "xmlns:")
		if a.Span.Start > n.span.Start && !declaration {
			n.kind, n.span, n.attr = xpath.AttributeNode, a.Span, a
			return true
		}
	}
	return false
}

func (n *navigator) MoveToChild() bool {
	switch n.kind {
	case xpath.RootNode:
		n.node = elementNode(n.doc, xmlscan.Root)
		return true
	case xpath.ElementNode:
		return n.moveOn(n.element, n.doc.El(n.element).Inner, n.element+1)
	default:
		return false
	}
}

func (n *navigator) MoveToFirst() bool {
	parent := n.parent(n.doc)
	return n.kind != xpath.AttributeNode && parent != tei.None && n.moveOn(parent, n.doc.El(parent).Inner, parent+1)
}

func (n *navigator) MoveToNext() bool {
	parent, following := n.parent(n.doc), n.following
	if n.kind == xpath.ElementNode {
		following = n.doc.El(n.element).After
	}
	return n.kind != xpath.AttributeNode && parent != tei.None && n.moveOn(parent, n.span.End, following)
}

// MoveToPrevious reads forward from the element before, since the source cannot be read backward.
func (n *navigator) MoveToPrevious() bool {
	parent, last := n.parent(n.doc), n.following-1
	if n.kind == xpath.AttributeNode || parent == tei.None {
		return false
	}
	if n.kind == xpath.ElementNode {
		last = n.element - 1
	}
	for n.doc.Tag(last) == tei.Included {
		last--
	}
	for ; last != parent && n.doc.Holder(last) != parent; last = n.doc.Holder(last) {
		n.spend(1)
	}
	scout, start := *n, n.span.Start
	scout.node = elementNode(n.doc, last)
	if last == parent && (!scout.MoveToChild() || scout.span.Start >= start) {
		return false
	}
	for more := true; more && scout.span.Start < start; more = scout.MoveToNext() {
		*n = scout
	}
	return true
}

// moveOn moves to the first child of parent at or after pos. Following is the next element to start.
func (n *navigator) moveOn(parent tei.Node, pos tei.Offset, following tei.Node) bool {
	child, found := childFrom(n.doc, parent, pos, following)
	if child.kind == xpath.ElementNode || !found {
		n.spend(1)
	} else {
		n.spendOn(tei.Span{Start: pos, End: child.span.End})
	}
	if found {
		n.node, n.following = child, following
	}
	return found
}

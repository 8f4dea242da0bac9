package xpointer

import (
	"cmp"
	"slices"
	"strings"

	"github.com/antchfx/xpath"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// node is a node in the sense of XPath.
type node struct {
	kind    xpath.NodeType
	element tei.Node // the element itself, or the one that holds the node; None for the root
	span    tei.Span
}

func elementNode(doc *tei.Document, n tei.Node) node {
	return node{xpath.ElementNode, n, doc.El(n).Span()}
}

func rootNode(doc *tei.Document) node { return node{xpath.RootNode, tei.None, doc.All()} }

// inOrder sorts nodes into document order, each once.
func inOrder(nodes []node) []node {
	slices.SortFunc(nodes, func(a, b node) int {
		return cmp.Or(cmp.Compare(a.span.Start, b.span.Start), cmp.Compare(a.kind, b.kind))
	})
	return slices.Compact(nodes)
}

// parent returns the element that holds n, or None.
func (n node) parent(doc *tei.Document) tei.Node {
	if n.kind == xpath.ElementNode {
		return doc.Holder(n.element)
	}
	return n.element
}

// childFrom returns the first child of parent at or after pos. Following is the next element to start.
func childFrom(doc *tei.Document, parent tei.Node, pos tei.Offset, following tei.Node) (child node, found bool) {
	for following < doc.El(parent).After && doc.Tag(following) == tei.Included {
		following++
	}
	end, hasElement := doc.El(parent).InnerEnd, following < doc.El(parent).After
	if hasElement {
		end = doc.El(following).Start
	}
	text := tei.Span{Start: pos, End: pos}
	for c := doc.Walk(tei.Span{Start: pos, End: end}, nil); c.Next(); {
		if c.Node != tei.None { // where a file begins or ends
			if text.Empty() {
				text = xmlscan.At(c.Span.End)
			}
			continue
		}
		if c.Kind != xmlscan.Aside {
			text.End = c.Span.End
			continue
		}
		if !text.Empty() {
			break
		}
		if strings.HasPrefix(doc.Raw(c.Span), "<!") {
			return node{xpath.CommentNode, parent, c.Span}, true
		}
		text = xmlscan.At(c.Span.End)
	}
	switch {
	case !text.Empty():
		return node{xpath.TextNode, parent, text}, true
	case hasElement:
		return elementNode(doc, following), true
	default:
		return node{}, false
	}
}

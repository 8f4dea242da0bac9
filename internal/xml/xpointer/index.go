package xpointer

import (
	"slices"

	"github.com/antchfx/xpath"

	"github.com/teiconv/teiconv/internal/tei"
)

// pathIndex remembers the nodes that each start of a path has led to. A set is divided by an
// attribute or by position once, for all values, so pointers that differ only there cost a look-up.
type pathIndex struct {
	doc         *tei.Document
	root, empty *nodeSet
	named       map[string][]tei.Node
	singles     map[tei.Node]*nodeSet
	moves       map[moveKey]*nodeSet
	values      map[attributeKey]map[string]*nodeSet
	positions   map[*nodeSet][]nodeSet // the last of each parent, then the first, the second...
}

// nodeSet is nodes in document order.
type nodeSet struct{ nodes []node }

type axis uint8

const (
	children axis = iota
	descendants
	nextSibling // following-sibling::name[1]
)

// What a step may have in place of a name, and a predicate in place of a number.
const (
	anyElement   = "*"
	anyText      = "text()"
	lastPosition = -1
)

type step struct {
	axis axis
	name string
}

type attribute struct {
	name    string
	numeric bool
}

type moveKey struct {
	from *nodeSet
	step step
}

type attributeKey struct {
	of        *nodeSet
	attribute attribute
}

func newPathIndex(doc *tei.Document) *pathIndex {
	return &pathIndex{
		doc: doc, root: &nodeSet{[]node{rootNode(doc)}}, empty: &nodeSet{},
		named: map[string][]tei.Node{}, singles: map[tei.Node]*nodeSet{}, moves: map[moveKey]*nodeSet{},
		values: map[attributeKey]map[string]*nodeSet{}, positions: map[*nodeSet][]nodeSet{},
	}
}

func (x *pathIndex) withID(id string) *nodeSet {
	n := x.doc.ByID(id)
	if n == tei.None {
		return x.empty
	}
	return x.holding(n)
}

// holding returns the set of one element.
func (x *pathIndex) holding(n tei.Node) *nodeSet {
	if x.singles[n] == nil {
		x.singles[n] = &nodeSet{[]node{elementNode(x.doc, n)}}
	}
	return x.singles[n]
}

func (x *pathIndex) move(from *nodeSet, s step) *nodeSet {
	to := x.moves[moveKey{from, s}]
	if to != nil {
		return to
	}
	to = &nodeSet{}
	covered := tei.Offset(0)
	for _, n := range from.nodes {
		switch {
		case s.axis == nextSibling:
			to.nodes = x.appendSibling(to.nodes, n, s.name)
		case n.kind == xpath.TextNode:
		case s.name == anyText:
			to.nodes = x.appendTexts(to.nodes, n.element)
		case s.axis == children || n.span.Start >= covered:
			to.nodes, covered = x.appendElements(to.nodes, n, s), n.span.End
		}
	}
	to.nodes = inOrder(to.nodes)
	x.moves[moveKey{from, s}] = to
	return to
}

func (x *pathIndex) isNamed(n tei.Node, name string) bool {
	fits := name == anyElement || x.doc.Local(n) == name
	return fits && x.doc.Tag(n) != tei.Included
}

func (x *pathIndex) appendElements(nodes []node, from node, s step) []node {
	first, after := from.element+1, tei.Node(len(x.doc.Elements))
	if from.element != tei.None {
		after = x.doc.El(from.element).After
	}
	if s.axis == children {
		for n := first; n < after; {
			if x.isNamed(n, s.name) {
				nodes = append(nodes, elementNode(x.doc, n))
			}
			if x.doc.Tag(n) == tei.Included {
				n++
			} else {
				n = x.doc.El(n).After
			}
		}
		return nodes
	}
	all := x.allNamed(s.name)
	for i, _ := slices.BinarySearch(all, first); i < len(all) && all[i] < after; i++ {
		nodes = append(nodes, elementNode(x.doc, all[i]))
	}
	return nodes
}

func (x *pathIndex) allNamed(name string) []tei.Node {
	all, known := x.named[name]
	if !known {
		for n := range tei.Node(len(x.doc.Elements)) {
			if x.isNamed(n, name) {
				all = append(all, n)
			}
		}
		x.named[name] = all
	}
	return all
}

func (x *pathIndex) appendTexts(nodes []node, parent tei.Node) []node {
	if parent == tei.None {
		return nodes
	}
	pos, following := x.doc.El(parent).Inner, parent+1
	for {
		child, found := childFrom(x.doc, parent, pos, following)
		if !found {
			return nodes
		}
		if pos = child.span.End; child.kind == xpath.ElementNode {
			following = x.doc.El(following).After
		} else if child.kind == xpath.TextNode {
			nodes = append(nodes, child)
		}
	}
}

func (x *pathIndex) appendSibling(nodes []node, from node, name string) []node {
	parent := from.parent(x.doc)
	if parent == tei.None {
		return nodes
	}
	siblings := x.move(x.holding(parent), step{children, name}).nodes
	i, _ := slices.BinarySearchFunc(siblings, from.span.End, func(n node, end tei.Offset) int { return int(n.span.Start - end) })
	return append(nodes, siblings[i:min(i+1, len(siblings))]...)
}

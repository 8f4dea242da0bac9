package xpointer

import (
	"strconv"

	"github.com/antchfx/xpath"

	"github.com/teiconv/teiconv/internal/tei"
)

func (x *pathIndex) withAttribute(of *nodeSet, a attribute, value string) *nodeSet {
	byValue := x.values[attributeKey{of, a}]
	if byValue == nil {
		byValue = x.divide(of, a)
		x.values[attributeKey{of, a}] = byValue
	}
	if set := byValue[value]; set != nil {
		return set
	}
	return x.empty
}

func (x *pathIndex) divide(set *nodeSet, a attribute) map[string]*nodeSet {
	byValue := map[string]*nodeSet{}
	for _, n := range set.nodes {
		attr, has := x.doc.Attr(n.element, a.name)
		if !has || n.kind != xpath.ElementNode {
			continue
		}
		value := x.doc.ValueOf(attr.Value)
		if a.numeric {
			value = asNumber(value)
		}
		if byValue[value] == nil {
			byValue[value] = &nodeSet{}
		}
		byValue[value].nodes = append(byValue[value].nodes, n)
	}
	return byValue
}

// asNumber spells equal numbers alike, and gives "" for what is no number.
func asNumber(value string) string {
	number, err := strconv.ParseFloat(value, 64)
	if err != nil {
		return ""
	}
	return strconv.FormatFloat(number, 'g', -1, 64)
}

// atPosition keeps the nodes that have that position among those of the set with the same parent.
func (x *pathIndex) atPosition(of *nodeSet, position int) *nodeSet {
	sets := x.positions[of]
	if sets == nil {
		sets = x.rank(of)
		x.positions[of] = sets
	}
	switch {
	case position == lastPosition:
		return &sets[0]
	case position == 0 || position >= len(sets):
		return x.empty
	default:
		return &sets[position]
	}
}

func (x *pathIndex) rank(set *nodeSet) []nodeSet {
	sets := make([]nodeSet, 1)
	counts := map[tei.Node]int{}
	for _, n := range set.nodes {
		parent := n.parent(x.doc)
		if counts[parent]++; counts[parent] == len(sets) {
			sets = append(sets, nodeSet{})
		}
		sets[counts[parent]].nodes = append(sets[counts[parent]].nodes, n)
	}
	for _, n := range set.nodes {
		parent := n.parent(x.doc)
		if counts[parent]--; counts[parent] == 0 {
			sets[0].nodes = append(sets[0].nodes, n)
		}
	}
	return sets
}

// nth keeps the node at that position in the whole set.
func (x *pathIndex) nth(of *nodeSet, position int) *nodeSet {
	if position == lastPosition {
		position = len(of.nodes)
	}
	if position < 1 || position > len(of.nodes) {
		return x.empty
	}
	if n := of.nodes[position-1]; n.kind == xpath.ElementNode {
		return x.holding(n.element)
	}
	return &nodeSet{of.nodes[position-1 : position]}
}

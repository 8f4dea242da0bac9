package tei

import (
	"slices"
	"strings"
)

// model is an element of the schema, with the set of children that it admits.
type model struct {
	name     string
	children int // into childSets: one bit for each row of models
	needed   int // likewise: it must have one of these children. Set 0 is empty, and asks for none
}

// Words stands for text where the name of a child is asked for.
const Words = "#text"

func modelOf(name string) int {
	i, found := slices.BinarySearchFunc(models[:], name, func(m model, name string) int {
		return strings.Compare(m.name, name)
	})
	if !found {
		return -1
	}
	return i
}

// admits gives an element that the schema does not know the benefit of the doubt.
func admits(parent, child int) bool {
	return parent < 0 || child < 0 || inSet(models[parent].children, child)
}

func inSet(set, model int) bool { return childSets[set][model/8]&(1<<(model%8)) != 0 }

// Name is an element, or Words, looked up in the content models.
type Name struct{ model int }

// NameFor looks up an element that is to be written.
func NameFor(local string) Name { return Name{modelOf(local)} }

// Model returns the name of n in the content models.
func (d *Document) Model(n Node) Name { return Name{d.kinds[d.Elements[n].Name].model} }

// Known reports whether P5 has the element.
func (n Name) Known() bool { return n.model >= 0 }

// Admits reports whether P5 allows child somewhere in the element.
func (n Name) Admits(child Name) bool { return admits(n.model, child.model) }

// needsChild reports whether P5 forbids the element to be without children.
func (n Name) needsChild() bool { return n.Known() && models[n.model].needed != 0 }

// isSatisfiedBy reports whether child is one that the element must have, or may stand for one.
func (n Name) isSatisfiedBy(child Name) bool {
	return !child.Known() || inSet(models[n.model].needed, child.model)
}

// The names that conversions ask about all the time.
var (
	WordsName  = NameFor(Words)
	AppName    = NameFor("app")
	LemName    = NameFor("lem")
	AnchorName = NameFor("anchor")
)

// HoldsWords reports whether text may stand directly in n, so that white space there counts.
func (d *Document) HoldsWords(n Node) bool { return d.Model(n).Admits(WordsName) }

package tei

import (
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// Namespace is the namespace of TEI P5.
const Namespace = "http://www.tei-c.org/ns/1.0"

// Dialect holds all that differs between the versions of TEI.
type Dialect struct {
	Name      string
	ID        string   // the attribute that holds an id
	Lang      string   // and a language
	Hash      string   // what stands before an id in a pointer
	List      string   // the element that holds external entries
	Siglum    []string // the attributes of witness that may give its siglum, by rank
	Declared  []string // the path from teiHeader to a new variantEncoding
	Modelled  bool     // whether the content models of P5 apply
	namespace string   // a root called TEI is trusted, whatever its namespace
}

var (
	p5 = Dialect{
		Name: "P5", ID: "xml:id", Lang: "xml:lang", Hash: "#", List: "listApp",
		Siglum: []string{"xml:id", "n", "sigil", "id"}, Declared: []string{"encodingDesc"}, Modelled: true,
	}
	p4 = Dialect{
		Name: "P4", ID: "id", Lang: "lang", List: "p",
		Siglum: []string{"sigil", "id", "n", "xml:id"}, Declared: []string{"encodingDesc", "editorialDecl"},
	}
)

func dialectOf(doc *xmlscan.Document, wasP4 bool) Dialect {
	root := doc.NameOf(xmlscan.Root)
	switch {
	case root.Local == "TEI.2", root.Local == "teiCorpus.2":
		return p4
	case root.Local == "TEI", root.Local == "teiCorpus":
		dialect := p5
		dialect.namespace = root.Space
		return dialect
	case root.Space == "" && (wasP4 || hasOnlyPlainIDs(doc)):
		// A part of a P4 edition, kept in a file of its own.
		return p4
	case strings.Contains(root.Space, "collatex"):
		dialect := p5
		dialect.Name = "CollateX"
		return dialect
	}
	return p5
}

func hasOnlyPlainIDs(doc *xmlscan.Document) bool {
	return len(doc.IDs) > 0 && !slices.ContainsFunc(doc.IDs, func(id xmlscan.ID) bool { return !id.Plain })
}

func (dialect Dialect) owns(namespace string) bool {
	return namespace == "" || namespace == Namespace || namespace == dialect.namespace
}

// kind is what is known about all elements of one name.
type kind struct {
	tag    Tag
	traits Trait
	model  int // into models, or -1
	local  string
}

func (dialect Dialect) kindOf(name xmlscan.Name) kind {
	if !dialect.owns(name.Space) && name.Local != IncludedName {
		if name.Local == "include" {
			return kind{traits: Silent, model: -1}
		}
		return kind{model: -1}
	}
	return kind{tagOf(name.Local), traitsOf(name.Local), modelOf(name.Local), name.Local}
}

// Package draft1990 translates the apparatus markup of the 1990 draft of the Guidelines into P5.
//
// Segments (var) become entries in parallel segmentation. An attached entry is moved to stand
// directly after its lemma, which is written out in full; where the draft marks both ends of
// lemmata, it also points at an anchor before its lemma.
package draft1990

import (
	"strings"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// Name is what the dialect is called.
const Name = "1990 draft"

// The entities that the draft uses as markup.
const (
	ZeroVariant = "zero.var"
	Plus        = "plus"
)

// Is reports whether a document is written in the draft's markup.
func Is(doc *xmlscan.Document) bool {
	root := doc.NameOf(xmlscan.Root)
	if root.Space != "" || strings.HasPrefix(root.Local, "TEI") && root.Local != "TEI.1" || strings.HasPrefix(root.Local, "teiCorpus") {
		return false
	}
	if doc.EntityUses[ZeroVariant].Count > 0 {
		return true
	}
	for n := range xmlscan.Node(len(doc.Elements)) {
		switch doc.NameOf(n).Written {
		case "teidoc", "variant.encoding":
			return true
		case "rdg":
			if n != xmlscan.Root && doc.NameOf(doc.Parent(n)).Written == "var" || isAddition(doc, n) {
				return true
			}
		case "app":
			if hasPointers(doc, n) {
				return true
			}
		}
	}
	return false
}

func hasPointers(doc *xmlscan.Document, app xmlscan.Node) bool {
	return doc.Value(app, "startpoint") != "" || doc.Value(app, "endpoint") != ""
}

// isAddition leaves alone a file with a DOCTYPE, whose &plus; is most likely the standard one.
func isAddition(doc *xmlscan.Document, rdg xmlscan.Node) bool {
	return doc.Doctype.Empty() && strings.HasPrefix(strings.TrimLeft(doc.Raw(doc.El(rdg).Content()), xmlscan.Spaces), "&"+Plus+";")
}

// Mark says that the translation from At on was made from the draft at From.
type Mark struct{ At, From xmlscan.Offset }

// Translation is a draft in P5 markup.
type Translation struct {
	Text     string
	Marks    []Mark
	Findings diag.List // with offsets into Text
}

// edition is a draft, with what its header declares.
type edition struct {
	*tei.Document
	header                  tei.Node
	method, style, position string
}

// Translate rewrites a document for which Is holds, and whose entities are resolved.
func Translate(scanned *xmlscan.Document) Translation {
	d := edition{Document: tei.Open(scanned, tei.Context{})}
	d.header = d.first("file.header", "tei.header", "TEI.header")
	if n := d.first("variant.encoding"); n != tei.None {
		d.method, d.style, d.position = d.Value(n, "method"), d.Value(n, "style"), d.Value(n, "position")
	}
	w := newWriter(&d, d.attach())
	w.document()
	return Translation{w.out.String(), w.marks, w.findings}
}

func (d *edition) first(names ...string) tei.Node {
	for _, name := range names {
		for n := range tei.Node(len(d.Elements)) {
			if d.Local(n) == name {
				return n
			}
		}
	}
	return tei.None
}

// lemma returns the lem of an entry, else the reading whose status makes it one, else None.
func (d *edition) lemma(app tei.Node) tei.Node {
	if lem := d.Child(app, tei.Lem); lem != tei.None {
		return lem
	}
	for n := range d.Children(app) {
		if status := d.Value(n, "status"); d.Tag(n) == tei.Rdg && (status == "lemma" || status == "preferred") {
			return n
		}
	}
	return tei.None
}

package tei

import (
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// pointerAttrs may hold an id without "#" before it.
var pointerAttrs = []string{
	"from", "to", "target", "targets", "targetEnd", "spanTo", "corresp", "next", "prev", "sameAs", "copyOf",
	"synch", "exclude", "require", "select", "loc", "start", "end", "since", "inst", "ref", "active", "passive", "mutual",
}

// MayPoint reports whether an attribute may name an id. The sigla in wit are not counted.
func (d *Document) MayPoint(a xmlscan.Attr) bool {
	return a.Name != "wit" && a.Name != "xml:id" && (strings.Contains(d.Raw(a.Value), "#") || slices.Contains(pointerAttrs, a.Name))
}

// IsBareAnchor reports whether n is an anchor that has nothing but its id.
func (d *Document) IsBareAnchor(n Node) bool {
	if d.Tag(n) != Anchor {
		return false
	}
	for a := range d.Attrs(n) {
		if a.Name != "xml:id" && a.Name != "id" && a.Name != "xmlns" {
			return false
		}
	}
	return d.El(n).Content().Empty()
}

package tei

import (
	"strings"

	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// IsMereGroup reports whether a siglum only stands for its members. A witness element that holds
// others, such as a lost ancestor or a manuscript with its hands, has a text of its own.
func (d *Document) IsMereGroup(w *WitnessInfo) bool {
	return len(w.Members) > 0 && (d.Tag(w.Node) == ListWit || d.Value(w.Node, "included") != "")
}

// CanBeID reports whether a siglum has the form of an id, as 01 and B* have not.
func (s Siglum) CanBeID() bool {
	return xmlscan.IsName(string(s)) && !strings.Contains(string(s), ":")
}

package ir

import (
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
)

// PieceRend marks the wit that keeps a reading attributed in the pieces that lack its real one.
const PieceRend = "in-other-piece"

// shape is all that the pieces of one entry have in common: the readings and groups, with their
// attributes and sigla. Only the first piece has ids on them.
func (j *joiner) shape(e *Entry, first bool) string {
	d := j.Doc
	var shape strings.Builder
	var describe func(n tei.Node)
	describe = func(n tei.Node) {
		shape.WriteString("<" + d.Local(n))
		for a := range d.Attrs(n) {
			if j.isShared(e, n, a.Name, first) {
				shape.WriteString(" " + a.Name + "=" + d.ValueOf(a.Value))
			}
		}
		if tag := d.Tag(n); tag == tei.Lem || tag == tei.Rdg {
			return
		}
		for child := range d.Children(n) {
			switch d.Tag(child) {
			case tei.Lem, tei.Rdg, tei.RdgGrp:
				describe(child)
			case tei.Wit:
				if d.Value(child, "rend") != PieceRend {
					shape.WriteString(d.Flatten(d.El(child).Content(), nil).Words())
				}
			default:
			}
		}
		shape.WriteString(">")
	}
	describe(e.App)
	return shape.String()
}

// isShared reports whether an attribute of n must be the same in every piece.
func (j *joiner) isShared(e *Entry, n tei.Node, attr string, first bool) bool {
	switch attr {
	case "xml:id", "id":
		return !first && n != e.App
	case "next", "prev", "from", "to", "loc":
		return n != e.App
	case "xml:base", j.Doc.Dialect.Lang: // written where a piece's surroundings call for it
		return n != e.App && n != e.Lemma
	case "n":
		return n != e.Lemma || e.InPlace
	}
	return !strings.HasPrefix(attr, "xmlns")
}

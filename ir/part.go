package ir

import (
	"slices"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// InPart reports whether an entry belongs to the part that the edition is confined to.
// One that could not be placed is taken to belong to the body.
func (ed *Edition) InPart(e *Entry) bool {
	return ed.Doc.InPart(ed.Part, e.Range()) || e.Unplaced() && ed.Doc.Tag(ed.Part[0]) == tei.Body
}

// showsOutside follows a tag, and reports whether it is given although the walk is outside the part:
// the header and the elements round the part still make a whole document of it.
func (w *Walker) showsOutside(t xmlscan.Token) bool {
	d, part := w.doc, w.ed.Part
	if len(w.copying) == 0 && slices.Contains(part, t.Node) {
		w.outside = t.Kind != xmlscan.Open
	}
	return w.isInHeader(t) || slices.ContainsFunc(part, func(n tei.Node) bool { return d.Holds(t.Node, n) })
}

func (w *Walker) isInHeader(t xmlscan.Token) bool {
	return w.doc.Closest(w.doc.Enclosing(t.Span.Start+1), tei.Header) != tei.None
}

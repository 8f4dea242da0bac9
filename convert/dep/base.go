package dep

import (
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/internal/xml/xpointer"
)

// inBaseText reports whether a target lies outside all entries, or only in segmented lemmata.
func (r *reader) inBaseText(target xpointer.Target) bool {
	d := r.doc
	if n := target.Node; n != tei.None {
		whole := d.IsFileRoot(n) && d.El(n).SelfClosed()
		if d.Tag(n) == tei.AppTag && d.App(n).Method == tei.PSM {
			n = d.Parent(n)
		}
		return !whole && d.Tag(target.Node) != tei.Lem && r.isBase(n)
	}
	return r.isBase(d.Enclosing(target.Span.Start)) && r.isBase(d.Enclosing(target.Span.End))
}

// isBase reports whether the content of n is base text.
func (r *reader) isBase(n tei.Node) bool {
	d := r.doc
	if r.apart == nil {
		r.apart = make([]bool, len(d.Elements))
		for n := range tei.Node(len(d.Elements)) {
			inherited := n != xmlscan.Root && r.apart[d.Parent(n)]
			r.apart[n] = inherited || r.startsApart(n)
		}
	}
	tag := d.Tag(n)
	return n != tei.None && !r.apart[n] && tag != tei.TEI && tag != tei.AppTag && tag != tei.RdgGrp
}

// startsApart reports whether n holds an apparatus, or a part of an entry that is no segmented lemma.
func (r *reader) startsApart(n tei.Node) bool {
	d := r.doc
	switch parent := d.Tag(d.Parent(n)); d.Tag(n) {
	case tei.Lem:
		app := d.Closest(n, tei.AppTag)
		if app == tei.None {
			return false
		}
		return d.App(app).Method != tei.PSM || d.Lemma(app) != n
	case tei.RdgGrp:
		return false
	default:
		return parent == tei.AppTag || parent == tei.RdgGrp || d.IsApparatus(n)
	}
}

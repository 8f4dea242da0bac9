package dep

import (
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/lemma"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// beside finds a lemma that has only one anchor: after it, else before it.
func (r *reader) beside(ends [2]end, at xmlscan.Offset, lem tei.Node) (span, bool) {
	d := r.doc
	if partner := r.partner(ends[0].Node); partner != tei.None {
		r.anchors[partner] = max(r.anchors[partner], used)
		return r.Trim(d.Closest(lem, tei.AppTag), span{Start: at, End: d.El(partner).Start}), true
	}
	written := d.El(lem).Content()
	return lemma.Beside(d, written, r.around(at, len(d.Flatten(written, nil).Text)), at)
}

// partner returns the anchor that is named as the other end of this one, as in beg12 and end12.
func (r *reader) partner(anchor tei.Node) tei.Node {
	d := r.doc
	if d.Tag(anchor) != tei.Anchor {
		return tei.None
	}
	for _, word := range [...]string{"begin", "beg", "start"} {
		if id := d.ID(anchor); strings.Contains(id, word) {
			if n := d.ByID(strings.Replace(id, word, "end", 1)); n > anchor && d.Tag(n) == tei.Anchor && r.isBase(n) {
				return n
			}
		}
	}
	return tei.None
}

// around returns enough of the text on each side of pos for a lemma of that length.
func (r *reader) around(pos xmlscan.Offset, length int) span {
	d := r.doc
	reach, root := xmlscan.Offset(min(40*length+4000, len(d.Src))), d.El(xmlscan.Root)
	first, last := max(d.NodeFrom(pos-reach)-1, xmlscan.Root), d.NodeFrom(pos+reach)
	// A note or an entry is left out of the text only if the walk meets its start tag.
	for outer := d.Closest(first, tei.AppTag, tei.Note); outer != tei.None && d.El(outer).End <= pos; outer = d.Closest(d.Parent(outer), tei.AppTag, tei.Note) {
		first = outer
	}
	end := root.InnerEnd
	if int(last) < len(d.Elements) {
		end = d.El(last).Start
	}
	return span{Start: d.El(first).Start, End: end}
}

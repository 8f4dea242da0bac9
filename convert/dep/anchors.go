package dep

import (
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/hint"
	"github.com/teiconv/teiconv/internal/tei"
)

// The ids of new anchors are app1-from and app1-to, or app1-at for an insertion.
const (
	idStem = "app"
	idFrom = "-from"
	idTo   = "-to"
	idAt   = "-at"
)

// ownNumber reads an id of that pattern.
func ownNumber(id string) (number int, role string, ok bool) {
	rest, ok := strings.CutPrefix(id, idStem)
	dash := strings.IndexByte(rest, '-')
	if !ok || dash < 0 {
		return 0, "", false
	}
	number, ok = hint.Count(rest[:dash])
	role = rest[dash:]
	return number, role, ok && (role == idFrom || role == idTo || role == idAt)
}

// isOwnPair reports whether teiconv made both anchors for one entry, so that they mean every byte between them.
func (r *reader) isOwnPair(ends [2]end) bool {
	if r.doc.Tag(ends[0].Node) != tei.Anchor || r.doc.Tag(ends[1].Node) != tei.Anchor {
		return false
	}
	id := func(e end) string { return e.pointer[strings.IndexByte(e.pointer, '#')+1:] }
	from, fromRole, fromOK := ownNumber(id(ends[0]))
	to, toRole, toOK := ownNumber(id(ends[1]))
	return fromOK && toOK && from == to && (fromRole == idFrom && toRole == idTo || fromRole == idAt && toRole == idAt)
}

// anchorUse says who points at an element.
type anchorUse uint8

const (
	unused    anchorUse = iota
	used                // only entries that are being converted
	converted           // it is such an entry
	needed              // something else
)

func (r *reader) use(e end) {
	nodes := []tei.Node{e.Node}
	if tei.IsScheme(e.pointer) {
		nodes = r.resolver.Elements(e.pointer)
	}
	for _, n := range nodes {
		if r.doc.Tag(n) == tei.Anchor {
			r.anchors[n] = used
		}
	}
}

// spareAnchors returns the bare anchors that nothing will point at once the entries are converted.
func (r *reader) spareAnchors() []tei.Node {
	d := r.doc
	for _, e := range r.Entries() {
		r.anchors[e.App] = converted
	}
	r.findOtherUses()
	var spare []tei.Node
	for _, id := range d.IDs {
		n := id.Node
		if d.Tag(n) != tei.Anchor || r.anchors[n] == needed {
			continue
		}
		// On the way back, the anchors of an entry that an editor has deleted go too.
		if r.anchors[n] == unused && r.Trip.Back {
			if number, _, own := ownNumber(d.Raw(id.Value)); own && number >= r.Trip.FirstAnchor && r.isBase(n) {
				r.anchors[n] = used
			}
		}
		if r.anchors[n] == used && r.isBare(n) && !r.Trip.KeepAnchors {
			spare = append(spare, n)
		} else {
			r.anchors[n] = needed
		}
	}
	return spare
}

// isBare reports whether an anchor has nothing but its id.
func (r *reader) isBare(anchor tei.Node) bool {
	d := r.doc
	for a := range d.Attrs(anchor) {
		if a.Name != "xml:id" && a.Name != "id" && a.Name != "xmlns" {
			return false
		}
	}
	return d.El(anchor).Content().Empty()
}

// pointerAttrs may hold an id without "#" before it.
var pointerAttrs = []string{
	"from", "to", "target", "targets", "targetEnd", "spanTo", "corresp", "next", "prev", "sameAs", "copyOf",
	"synch", "exclude", "select", "loc", "start", "end", "since", "inst", "ref", "active", "passive", "mutual",
}

func (r *reader) findOtherUses() {
	d := r.doc
	for n := range tei.Node(len(d.Elements)) {
		for a := range d.Attrs(n) {
			own := r.anchors[n] == converted && (a.Name == "from" || a.Name == "to")
			if own || a.Name == "wit" || !strings.Contains(d.Raw(a.Value), "#") && !slices.Contains(pointerAttrs, a.Name) {
				continue
			}
			for id := range tei.Mentions(d.ValueOf(a.Value)) {
				if target := d.ByID(id); d.Tag(target) == tei.Anchor {
					r.anchors[target] = needed
				}
			}
		}
	}
}

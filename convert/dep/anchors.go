package dep

import (
	"net/url"
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/hint"
	"github.com/teiconv/teiconv/internal/tei"
)

// The ids of new anchors are app1-from and app1-to, or app1-at for an insertion. In a chapter
// they end with ir.Edition.IDSuffix.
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
	role, _, _ = strings.Cut(rest[dash:], ".")
	return number, role, ok && (role == idFrom || role == idTo || role == idAt)
}

// ownAnchors finds the anchors of that pattern by their number, which spares a converted edition
// the table of all its ids.
type ownAnchors [][2]tei.Node // the start or the point, and the end; 0 for none

func findOwnAnchors(d *tei.Document) ownAnchors {
	var own ownAnchors
	for _, id := range d.IDs {
		number, role, ok := ownNumber(d.Raw(id.Value))
		if !ok || number > len(d.IDs) {
			continue
		}
		if own == nil {
			own = make(ownAnchors, len(d.IDs)+1)
		}
		if slot := &own[number][side(role)]; *slot == 0 {
			*slot = id.Node
		}
	}
	return own
}

func side(role string) int {
	if role == idTo {
		return 1
	}
	return 0
}

// find returns the element that a pointer names, or None if the long way must be taken.
func (own ownAnchors) find(d *tei.Document, pointer string) tei.Node {
	id := strings.TrimPrefix(pointer, "#")
	if number, role, ok := ownNumber(id); ok && number < len(own) {
		if n := own[number][side(role)]; n != 0 && d.ID(n) == id {
			return n
		}
	}
	return tei.None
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
	mentioned := r.otherMentions()
	var spare []tei.Node
	for _, id := range d.IDs {
		n := id.Node
		if d.Tag(n) != tei.Anchor {
			continue
		}
		// On the way back, the anchors of an entry that an editor has deleted go too.
		if r.anchors[n] == unused && r.Task.Back {
			if number, _, own := ownNumber(d.Raw(id.Value)); own && number >= r.Task.FirstAnchor && r.isBase(n) {
				r.anchors[n] = used
			}
		}
		if r.anchors[n] == used && !r.Task.KeepAnchors && !mentioned[d.ValueOf(id.Value)] && r.isBare(n) {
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

// otherMentions returns the ids that anything but the converted entries may point at.
func (r *reader) otherMentions() map[string]bool {
	d, mentioned := r.doc, map[string]bool{}
	for n := range tei.Node(len(d.Elements)) {
		for a := range d.Attrs(n) {
			own := r.anchors[n] == converted && (a.Name == "from" || a.Name == "to")
			if own || a.Name == "wit" || a.Name == "xml:id" || !strings.Contains(d.Raw(a.Value), "#") && !slices.Contains(pointerAttrs, a.Name) {
				continue
			}
			value := d.ValueOf(a.Value)
			if unescaped, err := url.PathUnescape(value); err == nil {
				value = unescaped
			}
			for id := range tei.Mentions(value) {
				mentioned[id] = true
			}
		}
	}
	return mentioned
}

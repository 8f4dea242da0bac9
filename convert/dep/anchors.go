package dep

import (
	"net/url"

	"github.com/teiconv/teiconv/internal/hint"
	"github.com/teiconv/teiconv/internal/tei"
)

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
		if r.anchors[n] == unused && r.wasAdded(d.Raw(id.Value)) && r.isBase(n) {
			r.anchors[n] = used
		}
		if r.anchors[n] == used && !r.Task.KeepAnchors && !mentioned[d.ValueOf(id.Value)] && d.IsBareAnchor(n) {
			spare = append(spare, n)
		} else {
			r.anchors[n] = needed
		}
	}
	return spare
}

// wasAdded reports whether the conversion that this one undoes has made the anchor with that id.
func (r *reader) wasAdded(id string) bool {
	name, ok := parseAnchorID(id)
	if !ok || !r.Task.Back {
		return false
	}
	return r.Task.Noted(hint.Named) || name.number >= r.Task.FirstAnchor
}

// otherMentions returns the ids that anything but the converted entries may point at.
func (r *reader) otherMentions() map[string]bool {
	d, mentioned := r.doc, map[string]bool{}
	for n := range tei.Node(len(d.Elements)) {
		for a := range d.Attrs(n) {
			isLink := a.Name == "from" || a.Name == "to"
			if own := isLink && r.anchors[n] == converted; own || !d.MayPoint(a) {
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

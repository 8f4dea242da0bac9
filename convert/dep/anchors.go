package dep

import (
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
func (r *reader) spareAnchors(mentioned mentions) []tei.Node {
	d := r.doc
	for _, e := range r.Entries() {
		r.anchors[e.App] = converted
	}
	for _, app := range d.Apps {
		if r.anchors[app.Node] != converted {
			mentioned.add(d, app.Node, true)
		}
	}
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

// mentions is the ids that something may point at.
type mentions map[string]bool

// mentionsBesideLinks leaves out the from and to of entries, so it need not wait to learn which are converted.
func mentionsBesideLinks(d *tei.Document) mentions {
	mentioned := mentions{}
	for n := range tei.Node(len(d.Elements)) {
		mentioned.add(d, n, d.Tag(n) != tei.AppTag)
	}
	return mentioned
}

func (m mentions) add(d *tei.Document, n tei.Node, withLinks bool) {
	for a := range d.Attrs(n) {
		if isLink := a.Name == "from" || a.Name == "to"; isLink && !withLinks || !d.MayPoint(a) {
			continue
		}
		for id := range d.MentionsIn(d.ValueOf(a.Value)) {
			m[id] = true
		}
	}
}

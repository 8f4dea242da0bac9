package quoting

import (
	"strconv"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// list is a new external apparatus.
type list struct {
	parent  tei.Node
	names   []string // the elements to make, outermost first
	entries []int32

	inRestoredBack bool // it is written with the back that a hint brings back, one level below parent
}

// planLists gives each text, or each file, one list. An entry that has no room for one goes inline.
func (w *writer) planLists() {
	d := w.doc
	var current *list
	var scope span // all of which belongs to the current list
	for i, e := range w.Edition.Entries {
		if w.places[i].where != inList {
			continue
		}
		if e.From < scope.Start || e.From >= scope.End {
			var owner tei.Node
			owner, current = w.listFor(d.Enclosing(e.From))
			scope = span{Start: e.From, End: w.endOfOwnText(owner, e.From)}
		}
		if current == nil {
			w.places[i].where = inline
		} else {
			current.entries = append(current.entries, int32(i))
		}
	}
	for _, l := range w.lists {
		if l != nil && !l.inRestoredBack {
			w.insertList(l)
		}
	}
}

// endOfOwnText returns where owner ends, or where a text or file within it begins or ends.
func (w *writer) endOfOwnText(owner tei.Node, from xmlscan.Offset) xmlscan.Offset {
	d := w.doc
	for n := d.NodeFrom(from); n < d.El(owner).After; n++ {
		if d.Tag(n) == tei.Text || d.Tag(n) == tei.Included {
			return d.El(n).Start
		}
	}
	return d.El(owner).End
}

func (w *writer) listFor(n tei.Node) (owner tei.Node, l *list) {
	d := w.doc
	for ; n != tei.None; n = d.Parent(n) {
		home := n
		if d.Tag(n) == tei.TEI {
			home = d.Child(n, tei.Text)
		}
		if home == tei.None || d.Tag(home) != tei.Text && !d.IsFileRoot(home) {
			continue
		}
		if _, known := w.lists[home]; !known {
			w.lists[home] = w.newList(home)
		}
		if w.lists[home] != nil {
			return n, w.lists[home]
		}
	}
	return xmlscan.Root, nil
}

func (w *writer) newList(home tei.Node) *list {
	d := w.doc
	if d.El(home).SelfClosed() {
		return nil
	}
	if d.Tag(home) == tei.Text {
		back := d.Member(home, tei.Back)
		if back == tei.None {
			return &list{parent: home, names: []string{"back", "div", d.Dialect.List}}
		}
		home = back
	}
	if d.HoldsWords(home) {
		if d.Dialect.Modelled && d.Model(home).Admits(tei.NameFor(d.Dialect.List)) {
			return &list{parent: home, names: []string{d.Dialect.List}}
		}
		return nil
	}
	if div := d.Child(home, tei.Div); div != tei.None {
		return &list{parent: home, names: []string{d.Local(div), d.Dialect.List}}
	}
	for level := range 8 {
		name := "div"
		if level > 0 {
			name += strconv.Itoa(level)
		}
		if d.Model(home).Admits(tei.NameFor(name)) {
			return &list{parent: home, names: []string{name, d.Dialect.List}}
		}
	}
	return nil
}

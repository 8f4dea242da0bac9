package quoting

import (
	"slices"
	"strconv"

	"github.com/teiconv/teiconv/internal/hint"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/splice"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// list is a new external apparatus.
type list struct {
	parent  tei.Node
	names   []string // the elements to make, outermost first
	entries []int32
}

// planLists gives each text, or each file, one list. An entry that has no room for one goes inline.
func (w *writer) planLists() {
	d := w.doc
	lists := map[tei.Node]*list{}
	var current *list
	var scope span // all of which belongs to the current list
	for i, e := range w.Edition.Entries {
		if w.places[i].where != inList {
			continue
		}
		if e.From < scope.Start || e.From >= scope.End {
			var owner tei.Node
			owner, current = w.listFor(d.Enclosing(e.From), lists)
			scope = span{Start: e.From, End: w.endOfOwnText(owner, e.From)}
		}
		if current == nil {
			w.places[i].where = inline
		} else {
			current.entries = append(current.entries, int32(i))
		}
	}
	for _, l := range lists {
		if l != nil {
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

func (w *writer) listFor(n tei.Node, lists map[tei.Node]*list) (owner tei.Node, l *list) {
	d := w.doc
	for ; n != tei.None; n = d.Parent(n) {
		home := n
		if d.Tag(n) == tei.TEI {
			home = d.Child(n, tei.Text)
		}
		if home == tei.None || d.Tag(home) != tei.Text && !d.IsFileRoot(home) {
			continue
		}
		if _, known := lists[home]; !known {
			lists[home] = w.newList(home)
		}
		if lists[home] != nil {
			return n, lists[home]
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

// foot returns where a new last division goes: before the closing formulae of its parent.
func (w *writer) foot(parent tei.Node) xmlscan.Offset {
	d := w.doc
	end := d.El(parent).InnerEnd
	if outline := w.outline(parent); outline.firstCloser != tei.None {
		end = d.El(outline.firstCloser).Start
	}
	return d.SpaceBefore(end).Start
}

func (w *writer) insertList(l *list) {
	d := w.doc
	parent := d.El(l.parent)
	edit := splice.Edit{Span: xmlscan.At(parent.InnerEnd), Fill: func() { w.writeList(l) }}
	if !d.HoldsWords(l.parent) {
		edit.Span = xmlscan.At(w.foot(l.parent))
	}
	// The way back removes a back that it leaves empty, unless it is told that it was there.
	onlyEntries := !slices.ContainsFunc(slices.Collect(d.Children(l.parent)), func(n tei.Node) bool { return d.Tag(n) != tei.AppTag })
	switch {
	case parent.SelfClosed():
		edit.Span = span{Start: parent.End - 2, End: parent.End}
		edit.Text = ">" + w.Task.Hint(hint.Field{Key: hint.Empty, Value: closedTag})
		edit.Fill = func() {
			w.writeList(l)
			w.Out.Text(d.LayoutAt(l.parent).Line(d.Parent(l.parent), 0) + "</" + d.NameOf(l.parent).Written + ">")
		}
	case d.Tag(l.parent) == tei.Back && onlyEntries:
		edit.Text = w.Task.Hint(hint.Field{Key: hint.Empty})
	}
	w.Task.Edit(edit)
}

func (w *writer) writeList(l *list) {
	d := w.doc
	layout, name := d.LayoutAt(l.parent), d.SpellingIn(l.parent)
	listAttrs, setting := w.ListSetting(l.parent, l.entries)
	for depth, local := range l.names {
		attrs := ""
		switch depth {
		case len(l.names) - 2:
			attrs = apparatusType
		case len(l.names) - 1:
			attrs = listAttrs
		}
		if !d.HoldsWords(l.parent) {
			w.Out.Text(layout.Line(l.parent, depth))
		}
		w.Out.Text(name.Open(local, attrs))
		name = name.Inside()
	}
	line := layout.Line(l.parent, len(l.names))
	for _, i := range l.entries {
		w.Out.Text(line)
		w.entry(int(i), l.parent, setting)
	}
	for depth, local := range slices.Backward(l.names) {
		w.Out.Text(layout.Line(l.parent, depth) + name.Close(local))
	}
}

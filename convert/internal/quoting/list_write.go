package quoting

import (
	"slices"

	"github.com/teiconv/teiconv/internal/hint"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/splice"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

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
	lineAt := func(depth int) string {
		if l.inRestoredBack {
			depth++
		}
		return layout.Line(l.parent, depth)
	}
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
			w.Out.Text(lineAt(depth))
		}
		w.Out.Text(name.Open(local, attrs))
		name = name.Inside()
	}
	line := lineAt(len(l.names))
	for _, i := range l.entries {
		w.Out.Text(line)
		w.entry(int(i), l.parent, setting)
	}
	for depth, local := range slices.Backward(l.names) {
		w.Out.Text(lineAt(depth) + name.Close(local))
	}
}

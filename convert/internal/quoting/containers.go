package quoting

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/hint"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/splice"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// removeEmptied goes from the innermost container outwards.
func (l *lifter) removeEmptied(containers map[tei.Node]bool) {
	pending := slices.Sorted(maps.Keys(containers))
	for len(pending) > 0 {
		n := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if n == tei.None || !l.removeContainer(n) {
			continue
		}
		if i, found := slices.BinarySearch(pending, l.doc.Parent(n)); !found {
			pending = slices.Insert(pending, i, l.doc.Parent(n))
		}
	}
}

// leftovers says what a container still holds.
type leftovers struct{ entries, elements, other bool }

func (l *lifter) leftoversIn(n tei.Node) (left leftovers) {
	d := l.doc
	for c := d.Walk(d.El(n).Content(), nil); c.Next(); {
		if c.Node == tei.None {
			left.other = left.other || !xmlscan.Blank(d.Raw(c.Span))
			continue
		}
		if c.Skip(); !l.gone[c.Node] || d.Tag(c.Node) == tei.Anchor {
			left.elements = true
			left.entries = left.entries || d.Tag(c.Node) == tei.AppTag || d.Tag(c.Node) == tei.ListApp
		}
	}
	return left
}

func (l *lifter) removeContainer(n tei.Node) (removed bool) {
	d := l.doc
	tag := d.Tag(n)
	paragraph := d.Local(n) == "p" && d.IsApparatus(d.Parent(n))
	if !d.IsApparatus(n) && tag != tei.Back && !paragraph {
		return false
	}
	left := l.leftoversIn(n)
	id := d.ID(n)
	named := id != "" && (tag == tei.StandOff || strings.Count(d.Src, id) > 1)
	needed := left.elements || named || d.IsFileRoot(n) || len(d.BindingsOn(n)) > 0 && left.other
	switch {
	case tag == tei.ListApp && d.Tag(d.Parent(n)) == tei.Included && d.Tag(d.Parent(d.Parent(n))) == tei.StandOff:
		// The list of an apparatus file, which is tidied when that file is written.
	case tag == tei.ListApp && needed && !left.entries:
		l.keepList(n)
	case needed:
	case left.other && tag != tei.ListApp && tag != tei.StandOff:
		l.closeAgain(n)
	default:
		if attrs := d.Src[d.NameEnd(n):d.AttrsEnd(n)]; tag == tei.ListApp && attrs != "" && l.Task.NoHints {
			l.Edition.Warn(n, diag.Dropped, "this list goes, and only a hint could keep its "+tei.Collapse(attrs))
		}
		l.removeTags(n, !d.HoldsWords(d.Parent(n)))
		return true
	}
	return false
}

func (l *lifter) removeTags(n tei.Node, withSpace bool) {
	d := l.doc
	e := d.El(n)
	start, end := span{Start: e.Start, End: e.Inner}, span{Start: e.InnerEnd, End: e.End}
	if withSpace {
		start.Start = d.SpaceBefore(e.Start).Start
	}
	if !d.IsWrapper(n) {
		end.Start = d.SpaceBefore(e.InnerEnd).Start
	}
	l.gone[n] = true
	l.remove(removal{span: start, node: tei.None})
	l.remove(removal{span: end, node: tei.None})
}

// keepList saves the heading or the id of a listApp, which may not be empty: as a list in a note
// or, where no note may stand, with an empty entry.
func (l *lifter) keepList(n tei.Node) {
	d := l.doc
	e, name := d.El(n), d.SpellingIn(n)
	end := span{Start: e.InnerEnd, End: e.End}
	if d.IsFileRoot(n) || d.Tag(d.Parent(n)) == tei.ListApp || len(d.BindingsOn(n)) > 0 {
		l.remove(removal{end, tei.None, name.Leaf("app", "") + d.Raw(end)})
		return
	}
	open := name.Open("note", xmlscan.FormatAttr("type", "apparatus")) + "<" + name.Name("list") + d.Src[d.NameEnd(n):e.Inner]
	l.remove(removal{span{Start: e.Start, End: e.Inner}, tei.None, open})
	l.remove(removal{end, tei.None, name.Leaf("item", "") + name.Close("list") + name.Close("note")})
}

// closeAgain writes an element as one tag, if a hint says that it was and is all that it holds.
func (l *lifter) closeAgain(n tei.Node) {
	d := l.doc
	e := d.El(n)
	i, found := slices.BinarySearchFunc(l.Task.Used, e.Inner, func(h hint.Hint, at xmlscan.Offset) int { return cmp.Compare(h.Span.Start, at) })
	if !found || l.Task.Used[i].Fields.Value(hint.Empty) != closedTag {
		return
	}
	if h := l.Task.Used[i]; l.onlyGone(span{Start: h.Span.End, End: e.InnerEnd}, true) {
		l.Task.Replace(h, splice.Edit{Span: span{Start: e.Inner - 1, End: h.Span.End}, Text: "/>"})
		l.Edition.Cut(span{Start: h.Span.End, End: e.End}, "")
	}
}

const closedTag = "closed"

// onlyGone reports whether s holds nothing but removed elements and hints, or white space if allowed.
func (l *lifter) onlyGone(s span, orSpace bool) bool {
	d := l.doc
	for c := d.Walk(s, nil); c.Next(); {
		switch raw := d.Raw(c.Span); {
		case c.Node != tei.None && l.gone[c.Node]:
			c.Skip()
		case !hint.Is(raw) && (!orSpace || !xmlscan.Blank(raw)):
			return false
		}
	}
	return true
}

// unwrap removes the elements that were put round a lemma because it could not stand bare.
func (l *lifter) unwrap() {
	d := l.doc
	for _, e := range l.Entries() {
		r := e.Range()
		for n := d.Enclosing(r.Start); d.IsWrapper(n) && !l.gone[n] && l.fills(r, n); n = d.Parent(n) {
			l.removeTags(n, false)
			r = d.El(n).Span()
		}
	}
}

func (l *lifter) fills(r span, wrapper tei.Node) bool {
	content := l.doc.El(wrapper).Content()
	return content.Contains(r) && l.onlyGone(span{Start: content.Start, End: r.Start}, false) && l.onlyGone(span{Start: r.End, End: content.End}, false)
}

package quoting

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/teiconv/teiconv/convert/internal/conversion"
	"github.com/teiconv/teiconv/convert/internal/rewrite"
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

// remains says what a container still holds.
type remains struct{ entries, elements, words, other bool }

func (l *lifter) remainsIn(n tei.Node) (rest remains) {
	d := l.doc
	for c := d.Walk(d.El(n).Content(), nil); c.Next(); {
		if c.Node == tei.None {
			rest.other = rest.other || !xmlscan.Blank(d.Raw(c.Span))
			rest.words = rest.words || !xmlscan.Blank(c.Chars()) // without the list's tags they would be text
			continue
		}
		c.Skip()
		if !l.gone[c.Node] || d.Tag(c.Node) == tei.Anchor {
			rest.elements = true
			rest.entries = rest.entries || d.Tag(c.Node) == tei.AppTag || d.Tag(c.Node) == tei.ListApp
		}
	}
	return rest
}

func (l *lifter) removeContainer(n tei.Node) (removed bool) {
	d := l.doc
	tag := d.Tag(n)
	paragraph := d.Local(n) == "p" && d.IsApparatus(d.Parent(n))
	if !d.IsApparatus(n) && tag != tei.Back && !paragraph {
		return false
	}
	rest := l.remainsIn(n)
	id := d.ID(n)
	named := id != "" && (tag == tei.StandOff || strings.Count(d.Src, id) > 1)
	bindsPrefix := len(d.BindingsOn(n)) > 0 && rest.other
	edited := l.Task.Back && !l.isAsWritten(n)
	needed := rest.elements || rest.words || named || bindsPrefix || edited || d.IsFileRoot(n)
	attrs := tei.Collapse(d.Src[d.NameEnd(n):d.AttrsEnd(n)])
	switch {
	case tag == tei.ListApp && d.Tag(d.Parent(n)) == tei.Included && d.Tag(d.Parent(d.Parent(n))) == tei.StandOff:
		// The list of an apparatus file, which is tidied when that file is written.
	case tag == tei.ListApp && needed && !rest.entries:
		l.keepList(n)
		if edited {
			l.Edition.Warn(n, diag.Dropped, "the entries of this list go back into the text, where its "+attrs+" no longer applies to them; the list stays, empty; say it on each entry")
		}
	case needed:
	case rest.other && tag != tei.ListApp && tag != tei.StandOff:
		l.closeAgain(n)
	default:
		if tag == tei.ListApp && l.Task.NoHints && !l.isAsWritten(n) {
			l.Edition.Warn(n, diag.Dropped, "this list goes, and only a hint could keep its "+attrs)
		}
		l.removeTags(n, !d.HoldsWords(d.Parent(n)))
		return true
	}
	return false
}

// isAsWritten reports whether a container has the tag that teiconv gives it. One that a hint says
// was there before has only to be left as it is.
func (l *lifter) isAsWritten(n tei.Node) bool {
	d := l.doc
	added := conversion.Addition{Node: n, Name: d.Local(n)}
	if d.Tag(n) != tei.Back {
		added.Attrs = rewrite.SettingAttrs(d, n) // whoever wrote these, the entries take them along
	}
	switch d.Tag(n) {
	case tei.Div:
		added.Attrs = append(added.Attrs, apparatusType)
	case tei.StandOff:
		return true // the frame of an apparatus file
	case tei.Back:
		if _, wasThere := l.emptyHint(n); wasThere {
			return true
		}
	default:
	}
	return l.Task.AsWritten(added)
}

// emptyHint finds the hint which says that an element was there, and empty.
func (l *lifter) emptyHint(n tei.Node) (hint.Hint, bool) {
	i, _ := slices.BinarySearchFunc(l.Task.Used, l.doc.El(n).Inner, func(h hint.Hint, at xmlscan.Offset) int { return cmp.Compare(h.Span.Start, at) })
	if i == len(l.Task.Used) || l.doc.Enclosing(l.Task.Used[i].Span.Start) != n {
		return hint.Hint{}, false
	}
	return l.Task.Used[i], l.Task.Used[i].Fields.Has(hint.Empty)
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
	open := name.Open("note", apparatusType) + "<" + name.Name("list") + d.Src[d.NameEnd(n):e.Inner]
	l.remove(removal{span{Start: e.Start, End: e.Inner}, tei.None, open})
	l.remove(removal{end, tei.None, name.Leaf("item", "") + name.Close("list") + name.Close("note")})
}

// closeAgain writes an element as one tag, if a hint says that it was and is all that it holds.
func (l *lifter) closeAgain(n tei.Node) {
	e := l.doc.El(n)
	h, _ := l.emptyHint(n)
	wasClosed := h.Fields.Value(hint.Empty) == closedTag
	if wasClosed && l.onlyGone(span{Start: e.Inner, End: e.InnerEnd}, true) {
		l.Task.Replace(h, splice.Edit{Span: span{Start: e.Inner - 1, End: h.Span.End}, Text: "/>"})
		l.Edition.Cut(span{Start: h.Span.End, End: e.End}, "")
	}
}

const (
	closedTag     = "closed"
	apparatusType = ` type="apparatus"`
)

// onlyGone reports whether s holds nothing but removed elements and hints, or white space if allowed.
func (l *lifter) onlyGone(s span, orSpace bool) bool {
	d := l.doc
	for c := d.Walk(s, nil); c.Next(); {
		switch raw := d.Raw(c.Span); {
		case c.Node != tei.None && l.gone[c.Node]:
			if tag := d.Tag(c.Node); tag == tei.AppTag || tag == tei.Anchor {
				c.Skip() // of a list only the tags are removed
			}
		case !hint.Is(raw) && (!orSpace || !xmlscan.Blank(raw)):
			return false
		}
	}
	return true
}

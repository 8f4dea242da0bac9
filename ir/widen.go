package ir

import (
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// widen takes in the elements that admit no entry, where the range is all that they hold.
func (f *fitter) widen(r span, parent tei.Node) (span, tei.Node) {
	for !f.admitsEntry(parent) && !f.Doc.IsFileRoot(parent) {
		e := f.Doc.El(parent)
		atStart, atEnd := f.blank(span{Start: e.Inner, End: r.Start}, parent), f.blank(span{Start: r.End, End: e.InnerEnd}, parent)
		if branch, pos := f.branchAt(r, parent, atStart || atEnd); branch != tei.None {
			return xmlscan.At(pos), branch
		}
		switch {
		case r.Empty() && atStart:
			r = xmlscan.At(e.Start)
		case r.Empty() && (atEnd || !f.Doc.HoldsWords(parent)):
			r = xmlscan.At(e.End)
		case atStart && atEnd:
			r = e.Span()
		default:
			return r, parent
		}
		parent = f.inBase(e.Parent)
	}
	return r, parent
}

// branchAt finds a place for an insertion that lies between the parts of a choice, a row or the
// like: in a part beside it that has no text, else, unless it is at an edge, in any part beside it.
func (f *fitter) branchAt(r span, parent tei.Node, atEdge bool) (branch tei.Node, pos Anchor) {
	d := f.Doc
	branch = tei.None
	if !r.Empty() || d.HoldsWords(parent) {
		return branch, pos
	}
	for n := range d.Children(parent) {
		e := d.El(n)
		near := min(max(r.Start, e.Inner), e.InnerEnd)
		if e.SelfClosed() || !f.admitsEntry(n) || f.TextIn(span{Start: min(near, r.Start), End: max(near, r.Start)}) == tei.Something {
			continue
		}
		if d.Tag(parent) == tei.Choice && f.TextIn(e.Content()) == tei.Nothing {
			return n, near
		}
		if branch == tei.None && !atEdge {
			branch, pos = n, near
		}
	}
	return branch, pos
}

// blank reports whether s, at an edge of parent, adds nothing to the text.
func (f *fitter) blank(s span, parent tei.Node) bool {
	d := f.Doc
	if text := f.TextIn(s); text != tei.OnlySpace || d.IsBlock(parent) {
		return text != tei.Something
	}
	// White space counts for nothing among the parts of a choice, but it does inside them.
	for c := d.WalkText(s, f.gaps); c.Next(); {
		if c.IsChars() && d.HoldsWords(f.ParentAt(c.Span.Start)) {
			return false
		}
	}
	return true
}

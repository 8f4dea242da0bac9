package edit

import (
	"cmp"
	"maps"
	"slices"
	"sort"
	"strings"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// printer copies the source, and puts in what a pass has changed.
type printer struct {
	*Editor
	out       strings.Builder
	edits     []change // in order, the outer first
	repeating bool     // what is being printed is a second copy
	origins   []origin
	depth     int // how many revised entries are open
}

// origin is a range of the source, with where it has been printed.
type origin struct {
	printed   ir.Anchor
	source    span
	elsewhere diag.Place // for an inserted entry, where it was taken from
}

// change is a range of the source that is printed in some other way. One of its last three fields is set.
type change struct {
	span    span
	busy    bool // it is being printed, and may copy its own range
	once    bool // it stays busy, and no second copy has it
	tag     *tag
	entry   *ir.Entry
	content *Content
}

// Print returns the document with the changes that a pass has made. What is untouched keeps its
// bytes, and what is new is spelled and indented like the markup beside it.
// The function gives, for a place in the text, the place in the source that it comes from.
func (ed *Editor) Print() (string, func(ir.Anchor) diag.Place) {
	d := ed.Doc
	ed.unlinkUnlike()
	p := printer{Editor: ed, edits: make([]change, 0, len(ed.replacements)+len(ed.entries)+len(ed.tags))}
	for i := range ed.replacements {
		p.edits = append(p.edits, change{span: ed.replacements[i].span, content: &ed.replacements[i].content, once: ed.replacements[i].once})
	}
	for _, e := range ed.entries {
		p.edits = append(p.edits, change{span: d.El(e.App).Span(), entry: e})
	}
	added := 0
	for _, n := range slices.Sorted(maps.Keys(ed.tags)) {
		p.edits = append(p.edits, change{span: span{Start: d.El(n).Start, End: d.El(n).Inner}, tag: ed.tags[n]})
		for _, a := range ed.tags[n].set {
			added += len(a.Name) + len(a.Value) + len(` =""`)
		}
	}
	slices.SortStableFunc(p.edits, func(a, b change) int { return xmlscan.Compare(a.span, b.span) })
	p.out.Grow(len(d.Src) + len(d.Src)/8 + added)
	p.source(d.All())
	origins, place := p.origins, ed.Place
	return p.out.String(), func(at ir.Anchor) diag.Place {
		i := sort.Search(len(origins), func(i int) bool { return origins[i].printed > at })
		if i == 0 {
			return place(0)
		}
		from := origins[i-1]
		return cmp.Or(from.elsewhere, place(min(from.source.Start+at-from.printed, from.source.End)))
	}
}

// source prints a range of the source with the edits that lie in it.
func (p *printer) source(s span) {
	for i := p.editFrom(s.Start); i < len(p.edits) && p.edits[i].span.Start <= s.End; i++ {
		e := &p.edits[i]
		isInside := s.Contains(e.span) && (e.span.Start < s.End || e.once)
		if e.busy || !isInside || e.once && p.repeating {
			continue
		}
		if s.Start = p.copy(span{Start: s.Start, End: e.span.Start}); s.Start > e.span.Start {
			continue
		}
		e.busy = true
		p.apply(e)
		e.busy, s.Start = e.once, e.span.End
	}
	p.copy(s)
}

func (p *printer) editFrom(pos ir.Anchor) int {
	return sort.Search(len(p.edits), func(i int) bool { return p.edits[i].span.Start >= pos })
}

func (p *printer) apply(e *change) {
	switch {
	case e.tag != nil:
		p.startTag(e.tag, p.Doc.NameOf(e.tag.model).Written, p.Doc.El(e.tag.model).SelfClosed())
	case e.entry != nil:
		p.keepingIDs(e.span, func() { p.entry(e.entry) })
	default:
		p.keepingIDs(e.span, func() { p.content(*e.content) })
	}
}

// copy prints a range that has no edits. It returns where the source goes on, which in a second
// copy is after any note that begins at the end of the range.
func (p *printer) copy(s span) ir.Anchor {
	d := p.Doc
	if !p.repeating {
		p.origins = append(p.origins, origin{printed: ir.Anchor(p.out.Len()), source: s})
		p.out.WriteString(d.Src[s.Start:max(s.Start, s.End)])
		return max(s.Start, s.End)
	}
	for c := d.Walk(s, nil); c.Next(); {
		switch {
		case c.Kind == xmlscan.Aside:
		case c.Node == tei.None, c.Kind == xmlscan.Close:
			p.out.WriteString(d.Raw(c.Span))
		case p.standsOnce(c.Node):
			s.End = max(s.End, d.El(c.Node).End)
			c.Skip()
		default:
			p.startTag(p.repeatedTag(c.Node), d.NameOf(c.Node).Written, c.Kind == xmlscan.Leaf)
		}
	}
	if n := d.NodeFrom(s.End); int(n) < len(d.Elements) && d.El(n).Start == s.End && p.tags[n] != nil && p.standsOnce(n) {
		return d.El(n).End
	}
	return max(s.Start, s.End)
}

// repeatedTag is the start tag of a second copy. A witDetail in it is about the copy of the reading that it follows.
func (p *printer) repeatedTag(n tei.Node) *tag {
	d, t := p.Doc, &tag{model: n}
	if d.Tag(n) == tei.WitDetail && d.Closest(d.Target(d.Value(n, "target")), tei.AppTag) == d.Closest(n, tei.AppTag) {
		t.setAttribute("target", "")
	}
	return t
}

// standsOnce reports whether an element marks a place in the base text, so that a second copy lacks it.
// A line break may divide or join words, and is repeated.
func (ed *Editor) standsOnce(n tei.Node) bool {
	d := ed.Doc
	_, spans := d.Attr(n, "spanTo")
	return d.Tag(n) == tei.Note || spans || d.Is(n, tei.Milestone) && d.Tag(n) != tei.Lb && ed.Wording().Joint(n) == 0
}

func (p *printer) content(c Content) {
	for _, part := range c {
		p.part(part)
	}
}

func (p *printer) part(part Part) {
	was := p.repeating
	p.repeating = was || part.Repeated
	if part.origin.File != "" {
		p.origins = append(p.origins, origin{printed: ir.Anchor(p.out.Len()), elsewhere: part.origin})
	}
	if part.later != nil {
		p.content(*part.later)
	}
	if part.Entry != nil {
		p.entry(part.Entry)
	}
	if f := part.filled; f != nil {
		p.element(p.sourceTag(f.node), p.Doc.NameOf(f.node).Written, func() { p.content(f.content) })
	}
	if !part.Source.Empty() {
		p.source(part.Source)
	}
	p.out.WriteString(cmp.Or(part.markup, xmlscan.FormatText(part.Text)))
	p.repeating = was
}

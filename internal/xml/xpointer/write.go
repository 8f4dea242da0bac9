package xpointer

import (
	"cmp"
	"fmt"
	"slices"
	"sort"
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// Write returns a pointer to a target, without "#". Some places have no name, such as that between
// two comments; the pointer then leads to a place with the same characters on each side.
func (r *Resolver) Write(target Target) string {
	s := target.Span
	switch {
	case target.Node != tei.None && r.hasID(target.Node):
		return r.doc.ID(target.Node)
	case target.Node != tei.None:
		return "xpath(" + r.name(target.Node) + ")"
	case s.Empty():
		return r.writePoint(s.Start)
	}
	s.Start, s.End = r.pastComments(s.Start), r.beforeComments(s.End)
	if s.Empty() {
		return r.writePoint(s.End)
	}
	from, to := r.beside(s.Start, toNext), r.beside(s.End, toLast)
	if from == "" && to == "" {
		origin := r.origin(s.Start)
		if r.doc.El(r.counted(s.Start)).End >= s.End {
			start := r.offset(origin, s.Start)
			return fmt.Sprintf("string-range(%s,%d,%d)", r.name(origin), start, r.offset(origin, s.End)-start)
		}
	}
	if from == "" {
		from = r.index(s.Start)
	}
	if to == "" {
		to = r.index(s.End)
	}
	return "range(" + from + "," + to + ")"
}

func (r *Resolver) writePoint(pos tei.Offset) string {
	index := r.index(pos)
	if found, err := r.Resolve(index); err == nil && found.Span.Start == pos {
		return index
	}
	if before := r.beforeComments(pos); before != pos {
		return r.writePoint(before)
	}
	if beside := cmp.Or(r.besideElement(pos, toLast), r.besideElement(r.pastComments(pos), toNext)); beside != "" {
		return beside
	}
	if holder := r.doc.Enclosing(pos); r.doc.El(holder).Inner == pos {
		return "string-index(" + r.name(holder) + ",0)"
	}
	// Inside a tag that closes a phrase, only the end of a range leans the right way.
	if r.followsCharacter(pos) {
		return fmt.Sprintf("range(%s,%[1]s)", index)
	}
	return index
}

// pastComments passes over comments and processing instructions, which no pointer can name.
func (r *Resolver) pastComments(pos tei.Offset) tei.Offset {
	c := r.doc.Walk(tei.Span{Start: pos, End: r.doc.El(xmlscan.Root).End}, nil)
	for r.doc.Src[pos] == '<' && c.Next() && c.Kind == xmlscan.Aside {
		pos = c.Span.End
	}
	return pos
}

// endsTag tells </a--> from a comment.
func (r *Resolver) endsTag(pos tei.Offset) bool {
	e := r.doc.El(r.doc.Enclosing(pos - 1))
	return e.End == pos || e.Inner == pos
}

func (r *Resolver) beforeComments(pos tei.Offset) tei.Offset {
	for !r.followsCharacter(pos) {
		switch before := r.doc.Src[:pos]; {
		case strings.HasSuffix(before, "-->") && !r.endsTag(pos):
			pos = tei.Offset(strings.LastIndex(before, "<!--"))
		case strings.HasSuffix(before, "?>"):
			all := r.doc.Instructions
			pos = all[sort.Search(len(all), func(i int) bool { return all[i].End >= pos })].Start
		default:
			return pos
		}
	}
	return pos
}

// beside names an end of a range by an element, unless counting characters will lead there.
func (r *Resolver) beside(pos tei.Offset, side lean) string {
	counts := r.followsCharacter(pos)
	if side == toNext {
		counts = r.doc.Src[pos] != '<' || strings.HasPrefix(r.doc.Src[pos:], "<![")
	}
	if counts {
		return ""
	}
	return r.besideElement(pos, side)
}

// followsCharacter reports whether text, and no tag or comment, ends at pos.
func (r *Resolver) followsCharacter(pos tei.Offset) bool {
	s := r.streamAt(pos)
	at := s.byteAt(pos)
	if at == 0 {
		return false
	}
	end, err := s.position(at, false)
	return err == nil && end == pos
}

// besideElement prefers the element that is inside the range.
func (r *Resolver) besideElement(pos tei.Offset, side lean) string {
	d := r.doc
	next, last := d.NodeFrom(pos), d.Enclosing(pos-1)
	hasNext := int(next) < len(d.Elements) && d.El(next).Start == pos && d.Tag(next) != tei.Included
	hasLast := last != tei.None && d.El(last).End == pos && d.Tag(last) != tei.Included
	switch {
	case hasNext && side == toNext, hasNext && !hasLast:
		return "left(" + r.name(next) + ")"
	case hasLast:
		return "right(" + r.name(last) + ")"
	}
	return ""
}

func (r *Resolver) index(pos tei.Offset) string {
	origin := r.origin(pos)
	return fmt.Sprintf("string-index(%s,%d)", r.name(origin), r.offset(origin, pos))
}

func (r *Resolver) offset(origin tei.Node, pos tei.Offset) int {
	p := r.passage(r.doc.El(origin).Span())
	return p.charOf(p.byteAt(pos)) - p.first
}

// counted returns the element whose characters are counted for pos: never more than a line or
// paragraph, so that a correction elsewhere does not move the pointer.
func (r *Resolver) counted(pos tei.Offset) tei.Node {
	d := r.doc
	n := d.Enclosing(pos)
	for n != xmlscan.Root && !r.hasID(n) && !d.IsBlock(n) && !d.IsSilent(n) && d.Tag(n) != tei.Rdg {
		n = d.Parent(n)
	}
	return n
}

// origin returns that element, or the last milestone with an id that stands in it before pos.
func (r *Resolver) origin(pos tei.Offset) tei.Node {
	const nearIDs = 16
	d, holder := r.doc, r.counted(pos)
	end := sort.Search(len(d.IDs), func(i int) bool { return d.El(d.IDs[i].Node).Start >= pos })
	for _, id := range slices.Backward(d.IDs[max(0, end-nearIDs):end]) {
		// An anchor is no origin: it would pass for one that is there for the entry, and go with it.
		n := id.Node
		if d.Parent(n) == holder && d.Is(n, tei.Milestone) && d.Tag(n) != tei.Anchor && r.hasID(n) {
			return n
		}
	}
	return holder
}

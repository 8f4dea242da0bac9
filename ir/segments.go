package ir

import (
	"cmp"
	"slices"
	"sort"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/splice"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// Cut takes a span of the source out of the base text. The segments are what lies between such
// gaps. A writer puts standIn, a hint as a rule, in its place.
func (ed *Edition) Cut(s xmlscan.Span, standIn string) {
	if s.Empty() {
		return
	}
	if ed.gaps == nil {
		ed.gaps = make([]span, 0, 2*len(ed.Doc.Apps)+64)
	}
	if last := len(ed.gaps) - 1; last >= 0 && ed.gaps[last].End == s.Start && standIn == "" && ed.standIns == nil {
		ed.gaps[last].End = s.End
		return
	}
	ed.gaps = append(ed.gaps, s)
	if standIn != "" {
		ed.standIns = append(ed.standIns, gapText{s.Start, standIn})
	}
}

// gapText is what is written in place of the gap that starts at a position.
type gapText struct {
	at   Anchor
	text string
}

// SortGaps makes the gaps cut so far ready for use. A gap inside another is dropped.
func (ed *Edition) SortGaps() {
	byStart := func(a, b span) int { return cmp.Or(cmp.Compare(a.Start, b.Start), cmp.Compare(b.End, a.End)) }
	if !slices.IsSortedFunc(ed.gaps, byStart) {
		slices.SortFunc(ed.gaps, byStart)
	}
	kept := ed.gaps[:0]
	for _, gap := range ed.gaps {
		if last := len(kept) - 1; last >= 0 && gap.Start < kept[last].End {
			kept[last].End = max(kept[last].End, gap.End)
		} else {
			kept = append(kept, gap)
		}
	}
	ed.gaps = kept
}

// Gaps returns the spans of the source that are not base text.
func (ed *Edition) Gaps() []xmlscan.Span { return ed.gaps }

// gapFrom returns the index of the first gap that ends after pos.
func (ed *Edition) gapFrom(pos Anchor) int {
	return sort.Search(len(ed.gaps), func(i int) bool { return ed.gaps[i].End > pos })
}

// PastGaps returns the last source position that is the same place in the base text.
func (ed *Edition) PastGaps(pos Anchor) Anchor {
	for i := ed.gapFrom(pos); i < len(ed.gaps) && ed.gaps[i].Start <= pos; i++ {
		pos = ed.gaps[i].End
	}
	return pos
}

// BeforeGaps returns the first.
func (ed *Edition) BeforeGaps(pos Anchor) Anchor {
	for i := min(ed.gapFrom(pos-1), len(ed.gaps)-1); i >= 0 && ed.gaps[i].Start < pos && pos <= ed.gaps[i].End; i-- {
		pos = ed.gaps[i].Start
	}
	return pos
}

// Bare reports whether no byte of the base text lies in s.
func (ed *Edition) Bare(s xmlscan.Span) bool { return ed.PastGaps(s.Start) >= s.End }

// TextIn says how much running text lies in s.
func (ed *Edition) TextIn(s xmlscan.Span) tei.Substance { return ed.Doc.TextIn(s, ed.gaps) }

// BaseText returns the running text in s.
func (ed *Edition) BaseText(s xmlscan.Span) tei.Flat { return ed.Doc.Flatten(s, ed.gaps) }

// isCut reports whether the tags of n are no part of the base text.
func (ed *Edition) isCut(n tei.Node) bool {
	start := ed.Doc.El(n).Start
	i := ed.gapFrom(start)
	return i < len(ed.gaps) && ed.gaps[i].Start <= start
}

// ParentAt returns the element of the base text that holds pos.
func (ed *Edition) ParentAt(pos Anchor) tei.Node { return ed.inBase(ed.Doc.Enclosing(pos)) }

// inBase returns n, or its nearest ancestor whose tags are base text.
func (ed *Edition) inBase(n tei.Node) tei.Node {
	const worthKeeping = 16
	var passed []tei.Node
	for steps := 0; n != tei.None && ed.isCut(n); steps++ {
		if known, ok := ed.baseParents[n]; ok {
			n = known
			break
		}
		if steps >= worthKeeping {
			passed = append(passed, n)
		}
		n = ed.Doc.Parent(n)
	}
	if len(passed) > 0 && ed.baseParents == nil {
		ed.baseParents = map[tei.Node]tei.Node{}
	}
	for _, cut := range passed {
		ed.baseParents[cut] = n
	}
	return n
}

// Copier writes the segments of the base text in order.
type Copier struct {
	w        *splice.Writer
	pos      Anchor
	gaps     []span
	standIns []gapText
}

// Copier returns a copier that starts at the top of the document.
func (ed *Edition) Copier(w *splice.Writer) *Copier {
	slices.SortStableFunc(ed.standIns, func(a, b gapText) int { return cmp.Compare(a.at, b.at) })
	return &Copier{w: w, gaps: ed.gaps, standIns: ed.standIns}
}

// To writes the base text up to an anchor.
func (c *Copier) To(end Anchor) {
	for len(c.gaps) > 0 && c.gaps[0].Start < end {
		gap := c.gaps[0]
		c.w.Copy(span{Start: c.pos, End: gap.Start})
		text := ""
		for ; len(c.standIns) > 0 && c.standIns[0].at <= gap.Start; c.standIns = c.standIns[1:] {
			if c.standIns[0].at == gap.Start { // else its gap lay inside another
				text = c.standIns[0].text
			}
		}
		c.w.Text(text)
		c.pos, c.gaps = gap.End, c.gaps[1:]
	}
	c.w.Copy(span{Start: c.pos, End: end})
	c.pos = max(c.pos, end)
}

// Whole reports whether all of s is base text.
func (ed *Edition) Whole(s xmlscan.Span) bool {
	i := ed.gapFrom(s.Start)
	return i == len(ed.gaps) || ed.gaps[i].Start >= s.End
}

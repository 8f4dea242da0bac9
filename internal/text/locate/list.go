package locate

import (
	"slices"

	"github.com/teiconv/teiconv/internal/tei"
)

// list is what the elements round an external entry say of the part of the text that it is about.
type list struct {
	corresp string
	frame   []tier // the elements that corresp names
	path    string // else their numbers, which may be those of a textpart
}

func (l *list) saysNothing() bool { return l.frame == nil && l.path == "" }

func (t *Text) listOf(app tei.Node) *list {
	parent := t.doc.Parent(app)
	if known := t.lists[parent]; known != nil {
		return known
	}
	l, outermost := &list{}, parent
	if aside := t.asideAt(t.doc.El(app).Start); aside >= 0 {
		outermost = t.asides[aside]
	}
	for n, steps := parent, 0; n >= outermost && n != tei.None && l.frame == nil && steps < mostAncestors; n, steps = t.doc.Parent(n), steps+1 {
		l.corresp = t.doc.Value(n, "corresp")
		l.frame = t.pointed(l.corresp)
		if label := t.doc.Value(n, "n"); label != "" {
			l.path = label + " " + l.path
		}
	}
	t.lists[parent] = l
	return l
}

// inFrame returns what a loc means in the elements that its list points at. A number that the lines
// there do not have counts them.
func (t *Text) inFrame(tiers []tier, loc string, frame tier) []tier {
	span := frame.extent()
	kept := keepWithin(tiers, span)
	if line := t.nthLine(span, loc); line != nil && !slices.ContainsFunc(kept, func(r tier) bool { return r.kind <= countedOn }) {
		kept = append(only(line), kept...)
	}
	if len(kept) == 0 && len(tiers) > 0 {
		// The loc names something that holds the frame, such as its chapter.
		if around := tiers[0].within(tei.Span{End: span.Start}).places; len(around) > 0 && around[len(around)-1].span().End > span.Start {
			return []tier{{rank: tiers[0].rank, places: around[len(around)-1:]}}
		}
	}
	for i := range kept {
		kept[i].bounds = span
	}
	return kept
}

// nthLine returns the line that has a number when the lines are counted from the start of a span.
func (t *Text) nthLine(span tei.Span, loc string) *unit {
	for _, name := range [...]string{"l", "lb"} {
		s := t.series[seriesKey{document: t.unitAt(span.Start).document, name: name}]
		if s == nil || !isNumber(loc) {
			continue
		}
		if lines, n := startingIn(s.units, span), number(loc); 0 < n && n <= len(lines) && lines[n-1].kind > countedOn {
			return lines[n-1]
		}
	}
	return nil
}

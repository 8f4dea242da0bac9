package locate

import (
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/lemma"
)

// describePoint tells a lemma without words by the words round it, its landmark.
func (t *Text) describePoint(span tei.Span, r lemma.Range) (qualifier, lemma.Range, name) {
	q, n := t.sideOf(span, r)
	text, gap := t.passage, t.passage.Gap(r.Start)
	own := text.Range(n.place().span())
	left := text.WordBefore(lemma.Range{Start: min(own.Start, gap.Start), End: gap.Start})
	right := text.WordAfter(lemma.Range{Start: gap.End, End: max(own.End, gap.End)})
	landmark := lemma.Range{Start: left.Start, End: right.End}
	switch {
	case q.side == after, right.Empty():
		landmark, q.left = left, text.Words(left)
	case q.side == before, left.Empty():
		landmark, q.right = right, text.Words(right)
	default:
		q.left, q.right = text.Words(left), text.Words(right)
	}
	if q.side == between {
		tags := text.Blocks(gap.Within(own))
		if passed, _ := slices.BinarySearch(tags, r.Start); passed != q.usualBoundary(len(tags)) {
			q.boundary = passed + 1
		}
	}
	return q, landmark, n
}

// spell counts the landmark, and writes its gaps legibly unless the text has that very sign.
func (t *Text) spell(q qualifier, landmark lemma.Range, n name) qualifier {
	legible := q
	legible.left, legible.right = strings.ReplaceAll(q.left, tei.ObjectChar, gapSign), strings.ReplaceAll(q.right, tei.ObjectChar, gapSign)
	for _, spelling := range []qualifier{legible, q} {
		if spelling.pick(landmark, func(part bool) lemma.Hits {
			trial := spelling
			trial.part = part
			return t.landmarks(trial, n.tiers[0])
		}) {
			return spelling
		}
	}
	return q
}

// sideOf says which words a point is told by, and names a place that has those words.
func (t *Text) sideOf(span tei.Span, r lemma.Range) (qualifier, name) {
	text, gap := t.passage, t.passage.Gap(r.Start)
	left, right := text.Last(lemma.Range{End: gap.Start}), text.First(lemma.Range{Start: gap.End, End: text.All().End})
	touchesLeft, touchesRight := r.Start == gap.Start && !left.Empty(), r.End == gap.End && !right.Empty()
	both := lemma.Range{Start: left.Start, End: right.End}
	switch {
	case touchesLeft && touchesRight && !r.Empty():
		return qualifier{side: filling}, t.nameOf(both)
	case touchesLeft && (!touchesRight || t.nameOf(left).place().span().End >= span.Start):
		return qualifier{side: after}, t.nameOf(left)
	case touchesRight:
		return qualifier{side: before}, t.nameOf(right)
	}
	if u := t.unitAt(span.Start); !u.leaf && !left.Empty() && !right.Empty() && u.span.Start <= text.Before(left.Start) && text.After(right.End) <= u.span.End {
		return qualifier{side: between}, t.nameOf(both)
	}
	return qualifier{side: between}, t.nameAt(span.Start, span.End)
}

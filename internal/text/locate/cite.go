package locate

import (
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/lemma"
)

// Citation is what an entry needs for its lemma to be found again.
type Citation struct {
	Loc       string // for the loc of the app
	Qualifier string // for the n of the lem; "" if the words say enough
}

// Cite gives the location of a lemma, which may be empty or cross lines. With fresh, the entry's
// lem will repeat the words of the span exactly; without, the lem is the editor's own.
func (t *Text) Cite(span tei.Span, fresh bool) Citation {
	if t.asideAt(span.Start) >= 0 || t.asideAt(span.End) >= 0 {
		return Citation{t.nameAt(span.Start, span.Start).loc, saysOutside}
	}
	r := t.passage.Range(span)
	words := t.passage.Trim(r)
	if words.Empty() {
		return t.citePoint(span, r)
	}
	n := t.nameOf(words)
	if !fresh {
		return Citation{Loc: n.loc}
	}
	return Citation{n.loc, t.qualify(span, r, n).String()}
}

// qualify says what the words alone do not.
func (t *Text) qualify(span tei.Span, r lemma.Range, n name) qualifier {
	words := t.passage.Trim(r)
	var q qualifier
	q.spaceBefore, q.spaceAfter = t.takesGaps(r)
	if !q.picks() && t.isClear(span, words, n) {
		return q
	}
	q.pick(words, func(part bool) lemma.Hits { return t.literal(t.passage.Words(words), n.tiers[0], part, lemma.AtCuts) })
	if !q.picks() {
		// Any qualifier makes the search literal: say the one that is true.
		if q.part = t.passage.Literal(t.passage.Words(words), lemma.In(words), lemma.AtWords).Len() == 0; !q.part {
			q.ordinal, q.count = 1, 1
		}
	}
	return q
}

// takesGaps reports on which sides r has all the white space up to the next word.
func (t *Text) takesGaps(r lemma.Range) (before, after bool) {
	words := t.passage.Trim(r)
	return 0 < r.Start && r.Start < words.Start && r.Start == t.passage.Gap(words.Start).Start,
		words.End < r.End && r.End < t.passage.All().End && r.End == t.passage.Gap(words.End).End
}

// isClear reports whether the search that any editor's lemma gets leads to the words and no further.
func (t *Text) isClear(span tei.Span, words lemma.Range, n name) bool {
	quote := lemma.NewQuote(t.doc, span, t.hidden)
	found := t.candidates(quote, n.tiers[:1])
	if !found.settled() || found.hits.Verdict != lemma.Same || found.hits.At(0) != words {
		return false
	}
	if fit := t.passage.Fit(quote, words, lemma.Same).Range; fit != words && fit != t.passage.Range(span) {
		return false
	}
	// A part of a word is found last: after whole words in other meanings of the loc, and after
	// readings of its markup that depend on how the lem repeats it.
	return len(n.tiers) == 1 && !strings.Contains(t.doc.Raw(span), "<") ||
		t.passage.Literal(quote.Words(), lemma.In(words), lemma.AtWords).Len() == 1
}

// pick makes the qualifier choose wanted among the matches, and reports whether it is one of them.
func (q *qualifier) pick(wanted lemma.Range, matches func(part bool) lemma.Hits) bool {
	for _, part := range []bool{false, true} {
		hits := matches(part)
		if i := hits.From(wanted.Start); i < hits.Len() && hits.At(i) == wanted {
			if q.part = part; hits.Len() > 1 {
				q.ordinal, q.count = i+1, hits.Len()
			}
			return true
		}
	}
	return false
}

// citePoint cites a lemma without words by the words round it.
func (t *Text) citePoint(span tei.Span, r lemma.Range) Citation {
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
	return Citation{n.loc, t.spell(q, landmark, n).String()}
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

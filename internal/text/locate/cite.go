package locate

import (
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
		q, landmark, n := t.describePoint(span, r)
		return Citation{n.loc, t.spell(q, landmark, n).String()}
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

// Tight returns the span that Find gives for a lemma: it has the same characters, without the markup
// at their edges. A point in white space may be anywhere in that.
func (t *Text) Tight(span tei.Span) tei.Span {
	r := t.passage.Range(span)
	if !t.passage.Trim(r).Empty() {
		return t.passage.Span(r)
	}
	q, landmark, n := t.describePoint(span, r)
	if landmark.Empty() {
		landmark = t.passage.Range(n.place().span())
	}
	if point, found := t.point(q, lemma.NewQuote(t.doc, span, t.hidden), n.place(), landmark); found {
		return point
	}
	return span
}

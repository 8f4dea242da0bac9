package locate

import (
	"strings"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/lemma"
)

// gapSign is how a qualifier spells a gap or another sign that has no characters.
const gapSign = "[…]"

// searchPoint places an entry whose lemma has no words by its qualifier.
func (t *Text) searchPoint(e *entry) {
	q := e.qualifier
	if q.side == noPoint {
		e.refuse(diag.NoLemma, `the lem of the entry for `+t.where(e)+` is empty; quote the words that its readings replace, `+
			`or say where they are added, as in <lem n="after word"/>`)
		return
	}
	r := e.tiers[0]
	hits, chosen := t.landmarks(q, r), max(0, q.ordinal-1)
	switch count := hits.Len(); {
	case q.side == between && q.left == "" && q.right == "" && len(r.places) == 1:
		t.placePoint(e, r.places[0], t.passage.Range(r.places[0].span()))
	case count == 0:
		t.refusePoint(e)
	case count != max(1, q.count) || hits.More:
		t.refuseCount(e, "the place "+diag.Quote(q.point()), hits)
	default:
		hit := hits.At(chosen)
		before := r.within(tei.Span{End: t.passage.Before(hit.Start)}).places
		t.placePoint(e, r.places[max(0, len(before)-1)], hit)
	}
}

func (t *Text) placePoint(e *entry, p place, landmark lemma.Range) {
	span, found := t.point(e.qualifier, t.quote(e), p, landmark)
	if !found {
		t.refusePoint(e)
		return
	}
	e.outcome = &Result{Span: span, Apart: e.qualifier.side == between}
}

// landmarks returns the matches of the words that a qualifier names.
func (t *Text) landmarks(q qualifier, r tier) lemma.Hits {
	words := strings.Trim(q.left+" "+q.right, " ")
	if q.side == between && (q.left == "") != (q.right == "") {
		return inEach(r, func(p place) lemma.Hits { return t.atEdge(words, p, q.left == "") })
	}
	hits := t.literal(words, r, q.part, lemma.Anywhere)
	if hits.Len() == 0 && strings.Contains(words, gapSign) {
		return t.literal(strings.ReplaceAll(words, gapSign, tei.ObjectChar), r, q.part, lemma.Anywhere)
	}
	return hits
}

// atEdge matches words at the very start or end of a place.
func (t *Text) atEdge(words string, p place, start bool) lemma.Hits {
	all := t.passage.Trim(t.passage.Range(p.span()))
	scope := lemma.Scope{Within: all, Touching: t.passage.Last(all)}
	if start {
		scope.Touching = t.passage.First(all)
	}
	if hits := t.passage.Literal(words, scope, lemma.Anywhere); hits.Len() > 0 {
		return hits
	}
	return t.passage.Literal(strings.ReplaceAll(words, gapSign, tei.ObjectChar), scope, lemma.Anywhere)
}

// point returns the source of a lemma without words, given the match of the words round it.
func (t *Text) point(q qualifier, quote *lemma.Quote, p place, landmark lemma.Range) (span tei.Span, found bool) {
	text := t.passage
	switch q.side {
	case after:
		return text.Span(shortOf(text.Blank(quote, landmark.End, false), text.Gap(landmark.End), landmark.End)), true
	case before:
		r := shortOf(text.Blank(quote, landmark.Start, true), text.Gap(landmark.Start), landmark.Start)
		if r.Empty() {
			return pointAt(text.Before(r.End)), true
		}
		return text.Span(r), true
	case filling:
		return text.Span(text.Gap(text.Run(landmark).End)), true
	default:
		return t.pointInGap(q, quote, p, t.gapOf(q, landmark))
	}
}

// shortOf keeps white space on the far side of a lemma that is only white space.
func shortOf(r, gap lemma.Range, at int) lemma.Range {
	if r == gap {
		return lemma.Range{Start: at, End: at}
	}
	return r
}

func (t *Text) gapOf(q qualifier, landmark lemma.Range) lemma.Range {
	switch {
	case q.left == "":
		return t.passage.Gap(landmark.Start)
	case q.right == "":
		return t.passage.Gap(landmark.End)
	}
	return t.passage.Gap(t.passage.Run(landmark).End)
}

// usualBoundary says how many of the tags in a gap a point comes after, unless it says otherwise.
// Between two blocks, what is added is most likely a block; at an edge, it goes with the words.
func (q qualifier) usualBoundary(tags int) int {
	switch {
	case q.right == "":
		return 0
	case q.left == "":
		return tags
	}
	return min(1, tags)
}

// pointInGap chooses a point in white space.
func (t *Text) pointInGap(q qualifier, quote *lemma.Quote, p place, gap lemma.Range) (span tei.Span, found bool) {
	own := gap.Within(t.passage.Range(p.span()))
	tags := t.passage.Blocks(own)
	passed := q.usualBoundary(len(tags))
	if q.boundary > 0 {
		passed = q.boundary - 1
	}
	at := own.Start
	switch {
	case passed > len(tags):
		return span, false
	case passed > 0:
		at = tags[passed-1] + 1
	case at == gap.Start && at > 0 && !own.Empty():
		at++
	}
	r := t.passage.Blank(quote, at, false)
	if r.End >= gap.End {
		r.End = r.Start
	}
	span = t.passage.Span(r)
	span.Start = max(span.Start, p.span().Start)
	span.End = max(span.Start, span.End)
	return span, true
}

// insertHere places an internal entry with an empty lem where it stands. Its qualifier comes first
// only if it names another point: the entry may not have been allowed to stand there.
func (t *Text) insertHere(e *entry) {
	pos := t.doc.El(e.app).Start
	here := Result{Span: pointAt(pos)}
	if e.qualifier.side != noPoint && len(e.tiers) > 0 {
		t.searchPoint(e)
		if named := e.outcome; named.Code == "" && (!named.Span.Empty() || !t.samePoint(named.Span.Start, pos)) {
			return
		}
	}
	e.outcome = &here
}

// samePoint reports whether two positions touch the same words.
func (t *Text) samePoint(a, b tei.Offset) bool {
	i, k := t.passage.Index(a), t.passage.Index(b)
	gap := t.passage.Gap(i)
	return t.asideAt(b) < 0 && gap == t.passage.Gap(k) && (i == gap.Start) == (k == gap.Start) && (i == gap.End) == (k == gap.End)
}

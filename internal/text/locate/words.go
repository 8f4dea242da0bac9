package locate

import (
	"github.com/teiconv/teiconv/internal/text/lemma"
)

// reach says how far from its place a lemma is looked for.
type reach uint8

const (
	inPlace reach = iota
	runningOver
	nextDoor
	farther // a few lines off, as where the apparatus follows another edition's numbers
)

// step is one stage of the search, at one reach.
type step struct {
	stage lemma.Stage
	reach reach
}

// How many letters a lemma needs for a match to be more than chance.
const (
	lettersNextDoor  = 4
	lettersElsewhere = 8
)

// candidates returns the matches of the first step that has any.
func (t *Text) candidates(quote *lemma.Quote, tiers []tier) finding {
	if quote.Broken() {
		if hits := t.overTheBreak(quote, tiers[0]); hits.Len() > 0 {
			return finding{passage: t.passage, hits: hits, reach: runningOver}
		}
	}
	for _, s := range [...]step{
		{lemma.Whole, inPlace}, {lemma.Whole, runningOver},
		{lemma.Short, inPlace}, {lemma.Short, runningOver},
		{lemma.Part, inPlace}, {lemma.Part, runningOver},
		{lemma.Whole, nextDoor}, {lemma.Whole, farther},
	} {
		for i, r := range tiers {
			if i > 0 && !isFallback(quote, r, s) {
				continue
			}
			if hits := t.look(quote, r, s); hits.Len() > 0 {
				return finding{passage: t.passage, hits: hits, reach: s.reach, doubt: t.doubt(quote, r, s, hits)}
			}
		}
	}
	return finding{passage: t.passage}
}

// isFallback reports whether a less likely meaning of the loc is worth a look. Editions mix l and
// lb freely, but a whole page or chapter has any short word.
func isFallback(quote *lemma.Quote, r tier, s step) bool {
	if r.region == margin || s.reach >= nextDoor {
		return false
	}
	return r.kind <= countedOn || s == step{lemma.Whole, inPlace} && (r.kind.isLine() || quote.Letters() >= lettersElsewhere)
}

// overTheBreak finds a lemma that shows a line break at the end of its line, not inside it.
func (t *Text) overTheBreak(quote *lemma.Quote, r tier) lemma.Hits {
	if len(r.places) > 1 || !r.places[0].first.isBreak() || r.places[0].first != r.places[0].last {
		return lemma.Hits{}
	}
	scope := t.scope(r, r.places[0], runningOver)
	line := t.passage.Trim(scope.Touching)
	scope.Touching = t.passage.LastLetter(line)
	hits := t.passage.Search(quote, scope, lemma.Whole)
	if hits.Len() != 1 || hits.At(0).End <= line.End {
		return lemma.Hits{}
	}
	return hits
}

func (t *Text) look(quote *lemma.Quote, r tier, s step) (hits lemma.Hits) {
	if s.reach >= nextDoor && (!r.kind.isLine() || len(r.places) > 1) {
		return hits
	}
	return inEach(r, func(p place) lemma.Hits { return t.passage.Search(quote, t.scope(r, p, s.reach), s.stage) })
}

func inEach(r tier, search func(place) lemma.Hits) (hits lemma.Hits) {
	for _, p := range r.places[:min(len(r.places), mostPlaces)] {
		hits = hits.Join(search(p))
	}
	hits.More = hits.More || len(r.places) > mostPlaces
	return hits
}

// scope returns where to look for a lemma in one place of a tier.
func (t *Text) scope(r tier, p place, far reach) lemma.Scope {
	s := t.around(p, far)
	if !r.bounds.Empty() {
		bounds := t.passage.Range(r.bounds)
		s = lemma.Scope{Within: s.Within.Within(bounds), Touching: s.Touching.Within(bounds)}
	}
	return s
}

func (t *Text) around(p place, far reach) lemma.Scope {
	const linesOver, linesOff = 3, 6
	own := t.passage.Range(p.span())
	switch far {
	case runningOver:
		return lemma.Scope{Within: t.passage.Range(place{p.first.onward(-1), p.last.onward(linesOver)}.span()), Touching: own}
	case nextDoor:
		return lemma.In(t.passage.Range(place{p.first.onward(-1), p.last.onward(1)}.span()))
	case farther:
		return lemma.In(t.passage.Range(place{p.first.onward(-linesOff), p.last.onward(linesOff)}.span()))
	default:
		return lemma.In(own)
	}
}

// doubt says why the matches of a step may all be wrong, or nothing. In the lines of a stone or a
// manuscript, editors quote letters as often as words.
func (t *Text) doubt(quote *lemma.Quote, r tier, s step, hits lemma.Hits) string {
	switch {
	case hits.Verdict != lemma.Same && quote.OpenEnded():
		return "does not say where it starts or ends"
	case s.reach == nextDoor && (quote.Letters() < lettersNextDoor || hits.Len() > 1):
		return "occurs only in the neighbouring lines"
	case s.reach == farther:
		return "occurs only some lines away"
	case s.stage != lemma.Part:
		return ""
	case !r.places[0].first.isBreak() && !isCompound(quote.Letters(), t.passage.Leftover(hits.At(0))):
		return "occurs only inside a word"
	case t.look(quote, r, step{lemma.Whole, nextDoor}).Len() > 0:
		return "occurs only inside a word, and whole in a neighbouring line"
	}
	return ""
}

// isCompound reports whether a match inside a word looks like a member of a compound, or like
// words run together, rather than like "owl" in "bowl" or a word with another ending.
func isCompound(letters, leftover int) bool {
	return leftover == 0 || letters >= 4 && leftover >= 3 || letters >= 3 && leftover >= 8 || letters >= 16
}

// literal returns the matches that a qualifier counts: the whole words as written, or if there are
// none, or part is set, those inside words too.
func (t *Text) literal(words string, r tier, part bool, loosest lemma.Ends) lemma.Hits {
	search := func(ends lemma.Ends) lemma.Hits {
		return inEach(r, func(p place) lemma.Hits { return t.passage.Literal(words, t.scope(r, p, inPlace), ends) })
	}
	if !part {
		if hits := search(lemma.AtWords); hits.Len() > 0 {
			return hits
		}
	}
	return search(loosest)
}

package locate

import (
	"fmt"
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/lemma"
)

// quoted shows words in a message.
func quoted(words string) string {
	return diag.Quote(strings.ReplaceAll(words, tei.ObjectChar, gapSign))
}

// excerpt returns the words of r. Only its ends are read: a place may be a whole book.
func excerpt(p *lemma.Passage, r lemma.Range) string {
	const enough = 500
	if r.End-r.Start <= 2*enough {
		return p.Words(r)
	}
	r = p.Trim(r)
	head, tail := lemma.Range{Start: r.Start, End: r.Start + enough}, lemma.Range{Start: r.End - enough, End: r.End}
	return strings.ToValidUTF8(p.Words(head.Within(r))+" "+p.Words(tail.Within(r)), "")
}

// where names the place of an entry as its editor would.
func (t *Text) where(e *entry) string {
	const plain = 24
	switch {
	case e.hasOffset:
		return "the " + t.blockWord(e.tiers[0].places[0].first) + " that corresp names"
	case e.loc == "":
		return "this " + t.blockWord(t.blockAt(t.doc.El(e.app).Start))
	case len(e.tiers) == 0 || !e.tiers[0].kind.isLine() || len(e.loc) > plain || slices.ContainsFunc(tokens(e.loc), isTitle):
		return "location " + quoted(e.loc)
	case e.tiers[0].places[0].first != e.tiers[0].places[0].last:
		return "lines " + e.loc
	}
	return "line " + e.loc
}

func (t *Text) blockWord(u *unit) string {
	switch u.series.name {
	case "l", "line":
		return "line"
	case "p":
		return "paragraph"
	}
	return "block"
}

func times(hits lemma.Hits) string {
	switch count := hits.Len(); {
	case hits.More:
		return "too often to tell"
	case count == 1:
		return "once"
	case count == 2:
		return "twice"
	default:
		return fmt.Sprintf("%d times", count)
	}
}

// inContext shows a match in brackets, between the words on either side.
func inContext(p *lemma.Passage, r lemma.Range) string {
	const long = 40
	before := p.WordBefore(lemma.Range{End: p.Gap(r.Start).Start})
	after := p.WordAfter(lemma.Range{Start: p.Gap(r.End).End, End: p.All().End})
	left, right, words := p.Words(before), p.Words(after), excerpt(p, r)
	if before.End < r.Start {
		left += " "
	}
	if after.Start > r.End {
		right = " " + right
	}
	if len(words) > 2*long {
		words = strings.ToValidUTF8(words[:long]+" … "+words[len(words)-long:], "")
	}
	return quoted(left + "⌜" + words + "⌝" + right)
}

func listed(p *lemma.Passage, hits lemma.Hits) string {
	const shown = 3
	var some []string
	for i := range min(shown, hits.Len()) {
		some = append(some, inContext(p, hits.At(i)))
	}
	if hits.Len() > shown || hits.More {
		some = append(some, "…")
	}
	return strings.Join(some, ", ")
}

// problem says what keeps an entry that has candidates from being placed.
func (t *Text) problem(e *entry) string {
	if e.doubt != "" {
		return fmt.Sprintf("lemma %s of %s %s", quoted(e.words), t.where(e), e.doubt)
	}
	return fmt.Sprintf("lemma %s occurs %s in %s", quoted(e.words), times(e.hits), t.where(e))
}

func (t *Text) undecided(e *entry) string {
	remedy := "lengthen it"
	switch {
	case e.doubt != "":
		remedy = "mend the loc or the lem"
	case len(e.tiers) > 0 && len(e.tiers[0].places) > 1:
		remedy = "name the division in the loc"
	case !e.hits.More && e.hits.Verdict == lemma.Same:
		remedy = fmt.Sprintf(`lengthen it, say which with <lem n="1 of %d">`, e.hits.Len())
	}
	return fmt.Sprintf("%s: %s; %s, or pass --guess", t.problem(e), listed(e.passage, e.hits), remedy)
}

func (t *Text) guessed(e *entry) string {
	return fmt.Sprintf("%s; took %s, which is a guess: check it", t.problem(e), inContext(e.passage, e.hits.At(e.chosen)))
}

func (t *Text) refuseCount(e *entry, subject string, hits lemma.Hits) {
	said := "does not say which"
	if q := e.qualifier; q.count > 0 {
		said = fmt.Sprintf(`says "%d of %d"`, q.ordinal, q.count)
	}
	e.refuse(diag.AmbiguousLemma, fmt.Sprintf("%s occurs %s in %s, but the lem %s: %s; mend its n",
		subject, times(hits), t.where(e), said, listed(t.passage, hits)))
}

func (t *Text) refuseLocation(e *entry) {
	e.refuse(diag.NoSuchLocation, fmt.Sprintf("the text has no line, division or id that answers to loc %s; mend the loc", quoted(e.loc)))
}

func (t *Text) refuseOutside(e *entry) {
	e.refuse(diag.LemmaNotFound, fmt.Sprintf("lemma %s is in a note or the header, where no loc reaches; move the entry to just after its lemma", quoted(e.words)))
}

func (t *Text) refusePoint(e *entry) {
	e.refuse(diag.LemmaNotFound, fmt.Sprintf("there is no place %s in %s; mend the n of the lem", quoted(e.qualifier.point()), t.reads(e)))
}

func (t *Text) refuseIfNotFound(e *entry) {
	if e.outcome == nil && e.hits.Len() == 0 {
		e.refuse(diag.LemmaNotFound, fmt.Sprintf("lemma %s is not in %s; quote the words as the text has them, or mend the loc", quoted(e.words), t.reads(e)))
	}
}

// reads names the place of an entry, with its words.
func (t *Text) reads(e *entry) string {
	places := e.tiers[0].places
	if len(places) > 1 {
		return fmt.Sprintf("any of the %d places that %s may mean", len(places), quoted(e.loc))
	}
	return t.where(e) + ", which reads " + quoted(excerpt(t.passage, t.passage.Range(places[0].span())))
}

func (t *Text) refuseWords(e *entry) {
	e.refuse(diag.LemmaNotFound, fmt.Sprintf("lemma %s has words, but its n, %s, names a point between words; empty the lem, or remove its n",
		quoted(e.words), quoted(e.qualifier.point())))
}

package printed

import (
	"bytes"
	"slices"
	"sort"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/words"
	"github.com/teiconv/teiconv/ir"
)

// rest is what is printed on both sides of a lemma that is part of a word, and of its readings:
// the other letters, as in "miller] millet", or else a joining mark, as in "-er] -et".
type rest struct {
	before, after string
	isLetters     bool
}

func isWordLetter(r rune) bool { return unicode.In(r, unicode.L, unicode.M) && !words.StandsAlone(r) }

// WholeWords widens a range of a text that begins or ends between two letters of a word.
func WholeWords(text []byte, start, end int) (from, to int) {
	const longest = 300
	letters := func(at int) (before, after int) {
		last, before := utf8.DecodeLastRune(text[:at])
		next, after := utf8.DecodeRune(text[at:])
		if !isWordLetter(last) || !isWordLetter(next) {
			return 0, 0
		}
		return before, after
	}
	from, to = start, end
	for size, _ := letters(from); size > 0 && start-from < longest; size, _ = letters(from) {
		from -= size
	}
	for _, size := letters(to); size > 0 && to-end < longest; _, size = letters(to) {
		to += size
	}
	return from, to
}

// restOfWord looks at the letters that touch a lemma.
func (p *Edition) restOfWord(e *Entry) rest {
	if e.Start == Nowhere || e.End < e.Start || e.Padded != [2]bool{} {
		return rest{}
	}
	from, to := WholeWords(p.Text, e.Start, e.End)
	lemma := p.Text[e.Start:e.End]
	isPunctuation := len(lemma) > 0 && !bytes.ContainsFunc(lemma, func(r rune) bool { return !unicode.IsPunct(r) })
	if last, size := utf8.DecodeLastRune(p.Text[:e.Start]); isPunctuation && isWordLetter(last) {
		from, _ = WholeWords(p.Text, e.Start-size, e.Start) // "brow,] brow." says more than ",] ."
	}
	r := rest{string(p.Text[from:e.Start]), string(p.Text[e.End:to]), true}
	switch {
	case r.before+r.after == "", p.quotesItself(e) && p.Words(e.Lemma) != string(p.lemmaText(e)):
		return rest{}
	case p.canSpellOut(e, from, to):
		return r
	case e.Start == e.End, isPunctuation:
		return rest{}
	}
	mark := "-"
	if strings.HasPrefix(p.LanguageAt(e), "sa") {
		mark = "°" // as editors of Sanskrit write it
	}
	return rest{strings.Repeat(mark, min(len(r.before), 1)), strings.Repeat(mark, min(len(r.after), 1)), false}
}

// canSpellOut reports whether the whole word can be given for each reading. It cannot where another
// entry or a bracket lies in its other letters, nor where a reading is a term: "miller] lac. B" would say too much.
func (p *Edition) canSpellOut(e *Entry, from, to int) bool {
	const most = 12
	edgesIn := func(first, last int) int { return sort.SearchInts(p.edges, last+1) - sort.SearchInts(p.edges, first) }
	own := 1
	if e.Start == e.End {
		own = 2
	}
	isPlain := edgesIn(from+1, e.Start) <= own && edgesIn(e.End, to-1) <= own
	isTerm := func(r *ir.Reading) bool {
		return r.Kind.Is(tei.Label|tei.Bounds|tei.Lost) || p.onlyOmits(r.Node) || len(p.doc.Marks(r.Node)) > 0
	}
	isShort := utf8.RuneCount(p.Text[from:e.Start])+utf8.RuneCount(p.Text[e.End:to]) <= most
	return isPlain && isShort && !slices.ContainsFunc(p.ed.Readings(e.Entry), isTerm)
}

// quoteWith quotes a lemma or a reading between the two parts of the rest.
func (p *Edition) quoteWith(r rest, state ir.State, withNotes bool, walk func(*quoter)) string {
	return p.quote(state, withNotes, func(q *quoter) {
		if r.before != "" {
			q.word(q.Add(r.before))
		}
		if walk(q); r.after != "" {
			q.Close(tei.None)
			q.word(q.Add(r.after))
		}
	})
}

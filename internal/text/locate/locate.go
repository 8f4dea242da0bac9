// Package locate finds the words that a location reference means, and cites words by location.
//
// Finding has three steps: the place that an entry names (says.go, place.go), the matches of the lemma there
// (words.go), and the choice among them (order.go). Citing runs the same steps to see what an
// entry has to say for them to lead back to its lemma.
package locate

import (
	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/lemma"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// Text is the running text of a document, with its lines and divisions. It is not safe for
// concurrent use.
type Text struct {
	doc     *tei.Document
	hidden  []tei.Span
	passage *lemma.Passage
	*outline
	resolved     map[request][]tier
	lastAsked    request
	lastResolved []tier
	visited      int // units, in resolving locs
	notes        map[tei.Node]*lemma.Passage
	lists        map[tei.Node]*list // by the parent of their entries
}

// NewText reads the running text, without the spans in hidden, which are sorted and disjoint.
func NewText(doc *tei.Document, hidden []tei.Span) *Text {
	return &Text{
		doc: doc, hidden: hidden,
		passage:  lemma.Read(doc, doc.El(xmlscan.Root).Content(), hidden),
		outline:  readOutline(doc, hidden),
		resolved: map[request][]tier{},
		notes:    map[tei.Node]*lemma.Passage{},
		lists:    map[tei.Node]*list{},
	}
}

// Match says how a lemma was found.
type Match uint8

// From surest to least sure.
const (
	Exact       Match = iota // as it is written
	Folded                   // but for case, Unicode form, punctuation or editorial markup
	Abbreviated              // by its first and last words, initials or a joining mark
	Nearby                   // running over into a neighbouring line, or lying in one
	Guessed                  // as the best of several candidates, or a doubtful one
)

// Result is the place of one entry, or the reason why it has none.
type Result struct {
	// Span is the lemma in the source. It never cuts a reference or CDATA, but may be unbalanced.
	Span  tei.Span
	Match Match
	// DropLead and DropTrail say that the lem has a joining mark at that end which the text lacks.
	DropLead, DropTrail bool
	// Apart says that the readings of an insertion are words by themselves, whatever they touch.
	Apart bool
	// General says that the entry is a note on no place, and has no Span.
	General bool
	// Code is "" if the entry is placed, diag.GuessedLemma if by a guess, and else says why it is not.
	Code    diag.Code
	Message string
}

// Options say how boldly entries are placed.
type Options struct {
	// Guess takes the best candidate where the evidence does not decide.
	Guess bool
	// Leftovers says that the entries are those which a conversion could not place. They are no fair
	// sample of the apparatus, so its habits and its order cannot be learnt from them.
	Leftovers bool
}

// Find places entries, which are in document order, and gives one result for each.
func (t *Text) Find(apps []tei.Node, options Options) []Result {
	entries := make([]entry, len(apps))
	for i, app := range apps {
		entries[i] = t.entry(app)
	}
	t.doubtNumbers(entries)
	if !options.Leftovers {
		t.followHabit(entries)
	}
	for i := range entries {
		t.search(&entries[i], options.Guess)
	}
	t.followOffsets(entries)
	if !options.Leftovers {
		t.followDrift(entries)
	}
	chooseByOrder(entries, !options.Leftovers)
	results := make([]Result, len(apps))
	for i := range entries {
		results[i] = t.result(&entries[i], options.Guess)
	}
	return results
}

func (t *Text) result(e *entry, guess bool) Result {
	switch {
	case e.outcome != nil:
		return *e.outcome
	case e.settled():
		return t.placed(e)
	case !guess && e.reach >= nextDoor:
		return Result{Code: diag.LemmaNotFound, Message: t.undecided(e)}
	case !guess:
		return Result{Code: diag.AmbiguousLemma, Message: t.undecided(e)}
	}
	result := t.placed(e)
	result.Match, result.Code, result.Message = Guessed, diag.GuessedLemma, t.guessed(e)
	return result
}

func (t *Text) placed(e *entry) Result {
	p, quote := e.passage, t.quote(e)
	fit := lemma.Fit{Range: e.hits.At(e.chosen)}
	if !e.literal {
		fit = p.Fit(quote, fit.Range, e.hits.Verdict)
	}
	result := Result{Span: p.Span(t.withMargins(e, quote, fit.Range)), DropLead: fit.DropLead, DropTrail: fit.DropTrail}
	switch {
	case e.reach != inPlace:
		result.Match = Nearby
	case e.hits.Verdict == lemma.Shortened, fit.DropLead, fit.DropTrail:
		result.Match = Abbreviated
	case e.hits.Verdict == lemma.Folded:
		result.Match = Folded
	}
	return result
}

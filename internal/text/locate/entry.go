package locate

import (
	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/lemma"
)

// entry is an app on its way to a place.
type entry struct {
	app, lem  tei.Node
	loc       string // or whatever else names its place
	words     string // of the lemma
	plain     *lemma.Quote
	internal  bool
	list      int // the aside that holds an external entry
	qualifier qualifier
	tiers     []tier
	source    source
	hasOffset bool
	offset    int  // how many characters of its place stand before the lemma
	inserts   bool // and none are counted in it

	finding
	outcome *Result // if there is nothing left to choose
}

// finding is the candidates for a lemma.
type finding struct {
	passage *lemma.Passage
	hits    lemma.Hits
	chosen  int
	decided bool // something has chosen among several hits
	literal bool // a qualifier chose, and the hit is the lemma to the character
	reach   reach
	doubt   string // why even a single hit is not to be trusted
}

func (f *finding) settled() bool {
	return f.doubt == "" && (f.decided || f.hits.Len() == 1 && !f.hits.More)
}

func (t *Text) entry(app tei.Node) entry {
	e := entry{app: app, lem: t.doc.Lemma(app), list: -1}
	e.internal = !t.doc.App(app).External
	if !e.internal {
		e.list = t.asideAt(t.doc.El(app).Start)
	}
	if e.lem != tei.None {
		e.words = t.quote(&e).Words()
		e.qualifier = parseQualifier(t.doc.Value(e.lem, "n"))
	}
	t.readPlace(&e, true)
	return e
}

// quote keeps only a lemma that is plain words: a passage for every entry would fill the memory.
func (t *Text) quote(e *entry) *lemma.Quote {
	if e.plain != nil {
		return e.plain
	}
	quote := lemma.NewQuote(t.doc, t.doc.El(e.lem).Content(), nil)
	if t.doc.El(e.lem).After == e.lem+1 {
		e.plain = quote
	}
	return quote
}

func (e *entry) refuse(code diag.Code, message string) {
	e.outcome = &Result{Code: code, Message: message}
}

// search gathers the candidates of an entry, or says why there are none.
func (t *Text) search(e *entry, guess bool) {
	insertsHere := e.words == "" && e.internal && e.source == itsLoc && e.lem != tei.None
	switch placeless := e.source == nothing || e.source == itsPosition; {
	case placeless && t.onlyNotes(e):
		e.outcome = &Result{General: true}
	case e.source == nothing:
		e.refuse(diag.NoLocation, "the entry has no loc, and does not stand in the text; add a loc that names its line")
	case insertsHere:
		t.insertHere(e)
	case e.words != "" && e.qualifier.side != noPoint:
		t.refuseWords(e)
	case e.internal && e.words != "":
		t.searchFromInside(e)
	case len(e.tiers) == 0:
		t.refuseLocation(e)
	case e.qualifier.outside:
		t.refuseOutside(e)
	case t.onlyNotes(e), e.lem == tei.None && t.pointsAtWords(e):
		t.takeWhole(e)
	case e.inserts:
		// It waits for the other entries of its block.
	case e.lem == tei.None:
		t.guessLemma(e, guess)
	case e.words == "":
		t.searchPoint(e)
	default:
		t.searchPlaces(e, t.quote(e))
		t.refuseIfNotFound(e)
	}
}

// searchPlaces looks for the lemma where the entry says it is, and heeds its qualifier.
func (t *Text) searchPlaces(e *entry, quote *lemma.Quote) {
	q := e.qualifier
	if !q.picks() {
		e.finding = t.candidates(quote, e.tiers)
		t.heedFigures(e, quote)
		t.chooseByMarkup(e)
		return
	}
	e.finding = finding{passage: t.passage, hits: t.literal(e.words, e.tiers[0], q.part, lemma.AtCuts), literal: true}
	if e.hits.Len() == 0 {
		e.finding = t.candidates(quote, e.tiers)
	}
	switch count := e.hits.Len(); {
	case count == 0 || q.count == 0:
	case count == q.count && !e.hits.More:
		e.chosen, e.decided = q.ordinal-1, true
	default:
		t.refuseCount(e, "lemma "+quoted(e.words), e.hits)
	}
}

// heedFigures follows the raised figures of a lemma such as "et²", unless the text has them too.
func (t *Text) heedFigures(e *entry, quote *lemma.Quote) {
	if !quote.HasFigures() || e.hits.Len() == 0 || e.hits.Verdict == lemma.Same || e.reach != inPlace {
		return
	}
	p := e.tiers[0].places[0]
	// "so … more²" matches "so more" too, if that is what the text has first.
	for _, hits := range [...]lemma.Hits{e.hits, t.look(quote, e.tiers[0], step{lemma.Short, inPlace})} {
		if hits = t.passage.Numbered(quote, hits, t.passage.Index(p.first.span.Start), t.passage.Index(p.last.span.Start)); hits.Len() > 0 {
			e.hits = hits
			return
		}
	}
	e.doubt = "has a figure that is higher than the number of its occurrences"
}

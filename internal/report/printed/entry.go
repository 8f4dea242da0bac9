package printed

import (
	"bytes"
	"math"
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
)

// Nowhere is the Start of a lemma that is not in the running text. It sorts last in its line.
const Nowhere = math.MaxInt

// Entry is an entry in its printed form. Its strings are marked up, but for Words.
type Entry struct {
	*ir.Entry
	Head     string // the lemma or, if that is empty, "post" or "ante" and a neighbouring word
	Words    string // what Head quotes, as plain text
	Support  string // who has the lemma, and the remarks on it
	Readings []Reading

	Line, LastLine Line
	Start, End     int    // of its lemma in Edition.Text
	position       string // "post", "ante" or ""
	cited          int    // where in Edition.Text the words begin that Head quotes
}

// IsCut reports whether the lemma crosses another or the end of an element, and so comes in pieces.
func (e *Entry) IsCut() bool { return e.Split() != nil || len(e.Parts()) > 0 }

// describe fills in the printed form.
func (p *Edition) describe(e *Entry) {
	if e.Start == Nowhere {
		e.Line = p.likelyLine(e)
	}
	e.cited = e.Start
	if p.setLemma(e); e.Head == "" && e.Start != Nowhere {
		p.setNeighbour(e)
	}
	e.Head = join(p.wrap(Term, e.position), p.wrap(Quoted, e.Head))
	p.setReadings(e)
}

func (p *Edition) lemmaText(e *Entry) []byte {
	switch {
	case e.Start != Nowhere:
		return bytes.TrimSpace(p.Text[e.Start:max(e.Start, e.End)])
	case !e.Unplaced() && !e.Supplied:
		return []byte(p.ed.BaseText(e.Range()).Words())
	}
	return []byte(p.Words(e.Lemma))
}

// setLemma prints the lemma as the editor wrote it, if the entry quotes it, else from the text.
func (p *Edition) setLemma(e *Entry) {
	var short bool
	e.Words, short = shorten(p.lemmaText(e))
	standsInText := e.InPlace && !e.Unplaced() || len(e.Parts()) > 0
	if (!standsInText || e.Supplied) && p.doc.Quotes(e.Lemma) {
		e.Head = p.quoteLemma(e.Lemma)
	}
	switch {
	case e.Head != "" || e.Unplaced():
	case short:
		e.Head = p.markup.Escape(e.Words)
	case e.Start != Nowhere && e.IsCut() && bytes.ContainsRune(p.lemmaText(e), '\n'):
		// The ends of lines lie between its pieces.
		e.Head = p.markup.Escape(strings.ReplaceAll(string(p.lemmaText(e)), "\n", " / "))
	default:
		e.Head = p.quote(p.state, false, func(q *quoter) { q.walker.Reading(e.Entry, -1) })
	}
}

func (p *Edition) quoteLemma(lem tei.Node) string {
	if words, short := shorten([]byte(p.Words(lem))); short {
		return p.markup.Escape(words)
	}
	return p.quoteElement(lem, false)
}

// setNeighbour cites an empty lemma by the word before it or, at the start of a line, after it.
func (p *Edition) setNeighbour(e *Entry) {
	before := bytes.TrimRight(p.Text[max(e.Start-window, 0):e.Start], " ")
	after, _, _ := bytes.Cut(p.Text[e.Start:min(e.Start+window, len(p.Text))], []byte("\n"))
	startsLine := len(before) == 0 || before[len(before)-1] == '\n'
	if word := firstWords(after, 1); startsLine && word != "" {
		e.position, e.Words, e.cited = "ante", word, e.Start+bytes.Index(after, []byte(word))
	} else if word := lastWords(before, 1); word != "" {
		e.position, e.Words, e.cited = "post", word, max(e.Start-window, 0)+bytes.LastIndex(before, []byte(word))
	}
	e.Head = p.markup.Escape(e.Words)
}

// LanguageAt returns the language of the text at an entry.
func (p *Edition) LanguageAt(e *Entry) string {
	if e.Unplaced() {
		return p.Language(e.App)
	}
	return p.Language(p.doc.Enclosing(e.From))
}

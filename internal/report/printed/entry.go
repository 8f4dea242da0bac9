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
	Silent   bool // it has no variant, and nothing else to say

	Index          int // in Edition.Entries
	Line, LastLine Line
	Start, End     int    // of its lemma in Edition.Text
	position       string // "post", "ante" or ""
	cited          int    // where in Edition.Text the words begin that Head quotes
	rest           rest
}

// IsCut reports whether the lemma crosses another or the end of an element, and so comes in pieces.
func (e *Entry) IsCut() bool { return e.Split() != nil || len(e.Parts()) > 0 }

// describe fills in the printed form.
func (p *Edition) describe(e *Entry) {
	if e.Start == Nowhere {
		e.Line = p.likelyLine(e)
	}
	e.cited, e.rest = e.Start, p.restOfWord(e)
	if p.setLemma(e); e.Head == "" && e.Start != Nowhere {
		p.setNeighbour(e)
	}
	lemma := e.Head
	e.Head = join(p.wrap(Term, e.position), p.wrap(Quoted, lemma))
	if p.setReadings(e, lemma); len(e.Readings) == 0 && p.isNoteOnLine(e) {
		e.Head, e.Words = "", ""
	}
}

// isNoteOnLine reports whether an entry without readings is about whole lines, which its number
// cites well enough, and says no more of them than a note would.
func (p *Edition) isNoteOnLine(e *Entry) bool {
	if e.Start == Nowhere || e.Start != e.Line.At || e.Lemma != tei.None && p.ed.Readings(e.Entry)[0].Attributed {
		return false
	}
	end := p.LineEnd(p.lineAfter(e.LastLine.At) - 1)
	return !e.Silent && e.End >= end-1 && (e.Lemma == tei.None || bytes.ContainsRune(p.lemmaText(e), ' '))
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

// quotesItself reports whether an entry's lem repeats the text, or stands for text that is not there.
func (p *Edition) quotesItself(e *Entry) bool {
	standsInText := e.InPlace && !e.Unplaced() || len(e.Parts()) > 0
	return (!standsInText || e.Supplied) && p.doc.Quotes(e.Lemma)
}

// setLemma prints the lemma as the editor wrote it, if the entry quotes it, else from the text.
func (p *Edition) setLemma(e *Entry) {
	text := p.lemmaText(e)
	if e.rest.isLetters {
		e.cited -= len(e.rest.before)
		text = p.Text[e.cited : e.End+len(e.rest.after)]
	}
	var short bool
	if e.Words, short = shorten(text); p.quotesItself(e) {
		e.Head = p.quoteLemma(e)
	}
	plain := e.Words
	if !e.rest.isLetters {
		plain = e.rest.before + plain + e.rest.after
	}
	switch {
	case e.Head != "" || e.Unplaced():
	case short, p.isPlain(e):
		e.Head = p.markup.Escape(plain)
	case e.Start != Nowhere && e.IsCut() && bytes.ContainsRune(text, '\n'):
		// The ends of lines lie between its pieces.
		e.Head = p.markup.Escape(strings.ReplaceAll(string(text), "\n", " / "))
	default:
		e.Head = p.quoteWith(e.rest, p.state, false, func(q *quoter) { q.walker.Reading(e.Entry, -1) })
	}
}

// isPlain reports whether a lemma is whole words without markup, as most are. Those need not be set again.
func (p *Edition) isPlain(e *Entry) bool {
	isWhole := e.Start != Nowhere && e.rest == rest{} && !e.IsCut()
	return isWhole && e.InPlace && !e.Supplied && e.Lemma != tei.None && p.hasOnlyWords(e.Lemma)
}

func (p *Edition) hasOnlyWords(reading tei.Node) bool {
	return p.doc.El(reading).After == reading+1 && (!p.ed.HasCopies() || p.doc.CopyTarget(reading) == tei.None)
}

func (p *Edition) quoteLemma(e *Entry) string {
	if words, short := shorten([]byte(e.rest.before + p.Words(e.Lemma) + e.rest.after)); short {
		return p.markup.Escape(words)
	}
	return p.quoteWith(e.rest, ir.Every, false, func(q *quoter) { q.walker.Content(e.Lemma, nil) })
}

// setNeighbour cites an empty lemma by the word before it or, at the start of a line, after it.
func (p *Edition) setNeighbour(e *Entry) {
	before := bytes.TrimRight(p.Text[max(e.Start-window, 0):e.Start], " ")
	after, _, _ := bytes.Cut(p.Text[e.Start:min(e.Start+window, len(p.Text))], []byte("\n"))
	startsLine := len(before) == 0 || before[len(before)-1] == '\n'
	next, _, _ := bytes.Cut(bytes.TrimLeft(after, " "), []byte(" "))
	last := bytes.TrimRight(before, " \n")
	last = last[bytes.LastIndexAny(last, " \n")+1:]
	if word := firstWords(next, 1); startsLine && word != "" {
		e.position, e.Words, e.cited = "ante", word, e.Start+bytes.Index(after, []byte(word))
	} else if word := lastWords(last, 1); word != "" {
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

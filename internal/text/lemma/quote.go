package lemma

import (
	"strings"
	"unicode/utf8"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/fold"
	"github.com/teiconv/teiconv/internal/text/words"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// Quote is a lemma as it is written.
type Quote struct {
	doc     *tei.Document
	span    tei.Span
	text    string // of its passage
	words   string
	passage *Passage   // nil until it is needed: most lemmata are plain words, and found as they are
	figures *[2]figure // on its first word, and on its last
}

// NewQuote reads the lemma in span, without the spans in hidden.
func NewQuote(doc *tei.Document, span tei.Span, hidden []tei.Span) *Quote {
	q := &Quote{doc: doc, span: span}
	if c := doc.Walk(span, hidden); c.Next() && c.Kind == xmlscan.Text && c.Span == span {
		q.text = doc.Raw(span)
	} else {
		q.passage = Read(doc, span, hidden)
		q.text = q.passage.text
	}
	q.words = tei.Collapse(q.text)
	q.readFigures()
	return q
}

func (q *Quote) read() *Passage {
	if q.passage == nil {
		q.passage = Read(q.doc, q.span, nil)
	}
	return q.passage
}

// inner is the lemma without the white space at its edges.
func (q *Quote) inner() Range { return trim(q.text, Range{0, len(q.text)}) }

// Words returns the lemma with its white space collapsed; tei.ObjectChar stands for a gap.
func (q *Quote) Words() string { return q.words }

// Broken reports whether the lemma shows a line break after its start.
func (q *Quote) Broken() bool { return q.passage != nil && q.passage.broken }

// Spaced reports whether the lemma is written with white space at its start, and at its end.
func (q *Quote) Spaced() (lead, trail bool) {
	return q.inner().Start > 0, q.inner().End < len(q.text)
}

// Letters counts the letters of the lemma: a short one turns up anywhere by chance.
func (q *Quote) Letters() int { return letters(q.words) }

// key returns the lemma in a folded form. An apostrophe at an edge may as well be a quotation mark.
func (q *Quote) key(f form) string { return strings.Trim(q.read().view(f).key, "'") }

// signs returns what stands before the first letter and after the last.
func (q *Quote) signs() (lead, trail string) {
	first, last := strings.IndexFunc(q.words, fold.IsLetter), strings.LastIndexFunc(q.words, fold.IsLetter)
	if first < 0 {
		return "", ""
	}
	return q.words[:first], q.words[fold.ClusterEnd(q.words, last):]
}

// joins reports at which ends the lemma has a joining mark. A row of hyphens is a gap.
func (q *Quote) joins() (lead, trail bool) {
	before, after := q.signs()
	first, _ := utf8.DecodeRuneInString(before)
	last, _ := utf8.DecodeLastRuneInString(after)
	return fold.IsJoiningMark(first) && !strings.Contains(before, "--"), fold.IsJoiningMark(last) && !strings.Contains(after, "--")
}

// forms returns the folded forms in which the lemma is worth looking for in text, the strict ones first.
func (q *Quote) forms(text *Passage) [][]form {
	strict := []form{edited}
	if q.read().sided || text.sided {
		strict = []form{edited, source, bothSides}
	}
	// Among short Greek words the accent is all that tells one from another.
	const tellingLetters = 4
	if q.Letters() < tellingLetters || !strings.ContainsFunc(q.words, words.IsPointed) {
		return [][]form{strict}
	}
	loose := make([]form, len(strict))
	for i, f := range strict {
		loose[i] = f + bare
	}
	return [][]form{strict, loose}
}

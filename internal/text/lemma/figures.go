package lemma

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/fold"
)

// figure is a raised number after a word, as in "et²", which says which occurrence in the line is meant.
type figure struct {
	word    Range
	ordinal int
}

const raisedFigures = "¹²³⁴⁵⁶⁷⁸⁹"

// readFigures leaves the figures out of the words that are searched for, and keeps the outermost.
func (q *Quote) readFigures() {
	for i, c := range q.text {
		if (c < '1' || c > '9') && !isRaisedFigure(c) {
			continue
		}
		p, doc := q.read(), q.doc
		before, _ := utf8.DecodeLastRuneInString(p.text[:i])
		after, _ := utf8.DecodeRuneInString(p.text[i+utf8.RuneLen(c):])
		if !unicode.In(before, unicode.L, unicode.M) || fold.IsLetter(after) {
			continue
		}
		f := figure{p.WordBefore(Range{End: i}), slices.Index([]rune(raisedFigures), c) + 1}
		if '1' <= c && c <= '9' && isRaised(doc, doc.Enclosing(p.Before(i))) {
			f.ordinal = int(c - '0')
		}
		if f.ordinal == 0 {
			continue
		}
		if q.figures == nil {
			q.figures = new([2]figure)
		}
		p.flags[i], p.sided = sourceOnly|editedOnly, true
		if !p.lettered(Range{End: f.word.Start}) {
			q.figures[0] = f
		} else if !p.lettered(Range{i + utf8.RuneLen(c), len(p.text)}) {
			q.figures[1] = f
		}
	}
}

func isRaisedFigure(c rune) bool {
	return c == '¹' || c == '²' || c == '³' || '⁴' <= c && c <= '⁹'
}

func isRaised(doc *tei.Document, n tei.Node) bool {
	return doc.Local(n) == "hi" && strings.Contains(doc.Value(n, "rend")+doc.Value(n, "rendition"), "sup")
}

// HasFigures reports whether the first or the last word of the lemma has a raised figure.
func (q *Quote) HasFigures() bool { return q.figures != nil && *q.figures != [2]figure{} }

// Numbered returns the matches whose first and last words are the occurrences that the figures name,
// counted from the starts of the lemma's first and last lines.
func (p *Passage) Numbered(q *Quote, hits Hits, firstLine, lastLine int) Hits {
	kept := Hits{Verdict: hits.Verdict}
	fits := func(f figure, upTo Range) bool {
		if f.ordinal == 0 {
			return true
		}
		v, spelled := p.viewOver(edited, upTo), q.read().view(edited)
		word := spelled.cover(f.word)
		wanted := pattern{spelled.key[word.Start:word.End], wholeWord(), wholeWord()}
		return len(v.find(wanted, v.window(Scope{p.All(), upTo}, len(wanted.key)))) == f.ordinal
	}
	for i := range min(hits.Len(), mostHits) {
		if r := hits.At(i); fits(q.figures[0], Range{firstLine, r.Start + 1}) && fits(q.figures[1], Range{lastLine, r.End}) {
			kept.add(r)
		}
	}
	return kept
}

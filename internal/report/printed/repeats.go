package printed

import (
	"bytes"
	"slices"
	"sort"
	"strings"

	"github.com/teiconv/teiconv/internal/text/fold"
)

// reach is how many bytes of text on each side of a lemma can stand in one printed line with it.
const reach = 300

// Repeats says where else in its line the words of a lemma stand. Places are in Edition.Text.
type Repeats struct {
	Before, After []int
	Own           int
	WholeLine     bool // the line is short enough to have been searched from end to end
}

// Ordinal returns the number that tells the lemma from the others in its line, as in "et²", or 0.
func (r Repeats) Ordinal() int {
	if !r.WholeLine || len(r.Before)+len(r.After) == 0 {
		return 0
	}
	return len(r.Before) + 1
}

// Repeats looks for the words of an entry's lemma in the rest of its line or paragraph.
func (p *Edition) Repeats(e *Entry) Repeats {
	wanted := strings.Fields(fold.Words(e.Words))
	if e.Start == Nowhere || e.Words == "" {
		return Repeats{}
	}
	start, end := p.lineAround(e.cited)
	from, to := max(start, e.cited-reach), min(end, e.cited+reach)
	r := Repeats{Own: e.cited, WholeLine: from == start && to == end}
	words, starts := p.foldedWords(p.Text[from:to])
	own := sort.SearchInts(starts, e.cited-from+1) - 1
	matches := func(i int) bool { return slices.Equal(words[i:min(i+len(wanted), len(words))], wanted) }
	if own < 0 || len(wanted) == 0 || !matches(own) || e.rest != (rest{}) && !e.rest.isLetters {
		return p.repeatedLetters(r, []byte(e.Words), from, to)
	}
	for i := range words {
		switch {
		case i == own || !matches(i):
		case i < own:
			r.Before = append(r.Before, from+starts[i])
		default:
			r.After = append(r.After, from+starts[i])
		}
	}
	return r
}

// repeatedLetters is for a lemma that is no word: punctuation, a part of a word, or characters of a
// script without spaces. An ending is told only from other endings.
func (p *Edition) repeatedLetters(r Repeats, letters []byte, from, to int) Repeats {
	if !bytes.HasPrefix(p.Text[r.Own:], letters) {
		return Repeats{} // it is shortened
	}
	joins := func(at int) [2]bool {
		start, end := WholeWords(p.Text, at, at+len(letters))
		return [2]bool{start < at, end > at+len(letters)}
	}
	for at := from; at+len(letters) <= to; at++ {
		switch {
		case at == r.Own || !bytes.HasPrefix(p.Text[at:], letters) || joins(at) != joins(r.Own):
		case at < r.Own:
			r.Before = append(r.Before, at)
		default:
			r.After = append(r.After, at)
		}
	}
	return r
}

// lineAround returns the cited line that holds a place in the text, cut short at a block's end.
func (p *Edition) lineAround(at int) (start, end int) {
	next := p.lineAfter(at)
	start, end = max(p.Lines[next-1].At, at-reach-1), min(p.LineEnd(next-1), at+reach+1)
	if i := bytes.IndexByte(p.Text[at:end], '\n'); i >= 0 {
		end = at + i
	}
	return start + bytes.LastIndexByte(p.Text[start:at], '\n') + 1, end
}

// foldedWords returns the words of a text as they are compared, and where each begins.
func (p *Edition) foldedWords(text []byte) (words []string, starts []int) {
	at := 0
	for chunk := range bytes.SplitSeq(text, []byte(" ")) {
		folded, known := p.folded[string(chunk)]
		if !known {
			folded = strings.Fields(fold.Words(string(chunk)))
			p.folded[string(chunk)] = folded
		}
		for _, word := range folded {
			words, starts = append(words, word), append(starts, at)
		}
		at += len(chunk) + 1
	}
	return words, starts
}

package collate

import (
	"slices"
	"sort"
	"unicode"

	"github.com/teiconv/teiconv/internal/text/fold"
)

// divideAtFragments divides a row's words where old entries begin or end inside words: for "<app>B</app>egone"
// it makes two tokens of "begone". It finds the places by aligning letters.
func (t *table) divideAtFragments(r *row, old oldEntries) {
	if !slices.ContainsFunc(old, func(e *oldEntry) bool { return e.open.inWord || e.close.inWord }) {
		return
	}
	var cuts []int
	for _, s := range t.stretches(r.text, make([]place, len(r.tokens)), mostCells/256) {
		columns := t.columns[s.columns.from:s.columns.to]
		if !slices.ContainsFunc(columns, func(c *column) bool { return c.inWord }) {
			continue
		}
		letters, own := t.lettersOf(columns), t.spelledOut(r.text, s.tokens)
		places := make([]place, len(own.tokens))
		t.aligner.align(letters, own, stretch{extent{0, len(letters.columns)}, extent{0, len(places)}}, places)
		for _, c := range letters.columns {
			next := sort.Search(len(places), func(i int) bool { return places[i].column > c.index })
			if c.inWord && next < len(places) {
				cuts = append(cuts, int(own.tokens[next].from))
			}
		}
	}
	t.divide(r.text, cuts)
}

// lettersOf returns a table with a column for each letter of some columns.
func (t *table) lettersOf(columns []*column) *table {
	var letters []*column
	lastOf := map[*column]*column{}
	for _, c := range columns {
		first := &column{inWord: c.inWord, pause: afterLine}
		if len(c.forms) == 0 {
			for _, previous := range c.after {
				first.follow(lastOf[previous])
			}
		}
		letters = append(letters, first)
		for _, f := range c.forms[:min(1, len(c.forms))] {
			for _, letter := range t.forms[f].loose {
				letters = append(letters, &column{forms: []form{t.formOfKey(string(letter))}})
			}
		}
		lastOf[c] = letters[len(letters)-1]
	}
	own := &table{lexicon: t.lexicon}
	own.setColumns(letters)
	return own
}

func (t *table) spelledOut(whole *text, tokens extent) *text {
	letters := &text{}
	for _, word := range whole.tokens[tokens.from:tokens.to] {
		for at, c := range whole.chars[word.from:word.to] {
			if key := t.folded(string(c)); key != "" && !unicode.Is(unicode.Mn, c) {
				letter := token{from: word.from + int32(at), form: t.formOfKey(fold.Loose(key))}
				if at == 0 {
					letter.pause = afterLine
				}
				letters.tokens = append(letters.tokens, letter)
			}
		}
	}
	return letters
}

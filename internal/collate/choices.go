package collate

import (
	"slices"
	"sort"
	"strings"
)

// choice is a place where the source has one thing, such as an abbreviation, and the transcriber offers another.
type choice struct {
	extent
	other string
}

// offerChoices gives the tokens in a choice their other forms, if the source has one word or as many as the other side.
func (l *lexicon) offerChoices(t *text) {
	for i := 0; i < len(t.choices); {
		tokens, first := t.tokensIn(t.choices[i].extent), i
		// Several choices may share a word.
		for i++; tokens.size() > 0 && i < len(t.choices) && t.choices[i].from < int(t.tokens[tokens.to-1].to); i++ {
			tokens.to = t.tokensIn(t.choices[i].extent).to
		}
		if tokens.size() <= 0 {
			continue
		}
		chars := t.charsOf(tokens, false)
		chars = extent{min(chars.from, t.choices[first].from), max(chars.to, t.choices[i-1].to)}
		side := text{chars: t.with(t.choices[first:i], chars)}
		l.divide(&side, nil)
		for k := 0; k < tokens.size() && len(side.tokens) == tokens.size(); k++ {
			t.tokens[tokens.from+k].other = side.tokens[k].form
		}
		if tokens.size() == 1 && len(side.tokens) > 1 {
			t.tokens[tokens.from].other = l.formOfKey(l.spell(side.tokens))
		}
	}
}

// with returns some characters, with the other side of the choices that lie among them.
func (t *text) with(choices []choice, chars extent) string {
	var s strings.Builder
	for _, c := range choices[sort.Search(len(choices), func(i int) bool { return choices[i].from >= chars.from }):] {
		if c.to > chars.to {
			break
		}
		s.WriteString(t.chars[chars.from:c.from] + c.other)
		chars.from = c.to
	}
	return s.String() + t.chars[chars.from:chars.to]
}

// settleChoices has a row read the transcriber's side of a choice where that makes it agree with another.
// A reading is written with one side only. The base text keeps both.
func (t *table) settleChoices() {
	var turning []*token
	for _, r := range t.rows[1:] {
		for first := 0; first < len(r.choices); first++ {
			tokens := r.tokensIn(r.choices[first].extent)
			if tokens.size() != 1 || !t.agreesOtherwise(r.tokens[tokens.from], r.placed[tokens.from].index) {
				continue
			}
			word := r.charsOf(tokens, false)
			if own := r.choices[first]; word.holds(own.extent) && !strings.Contains(own.other, " ") {
				r.turned, turning = append(r.turned, own), append(turning, &r.tokens[tokens.from])
			}
		}
	}
	for _, token := range slices.Compact(turning) {
		token.form, token.other = token.other, token.form
	}
}

func (t *table) agreesOtherwise(own token, column int) bool {
	return own.other != 0 && t.rows[0].at(column).form != own.form && slices.ContainsFunc(t.rows, func(r *row) bool {
		theirs := r.at(column)
		return theirs.form == own.other || theirs.other == own.other && theirs.form != own.form
	})
}

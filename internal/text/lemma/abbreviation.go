package lemma

import (
	"strings"
	"unicode/utf8"
)

// abbreviation is a lemma read as phrases with words left out between them.
type abbreviation struct {
	phrases            []phrase
	openStart, openEnd bool // words are left out at that end too
}

// phrase is words that follow each other in the text.
type phrase []piece

// piece is folded words. If it is cut, its last word goes on in the text.
type piece struct {
	key string
	cut bool
}

// shortens reports whether the lemma leaves anything out.
func (a abbreviation) shortens() bool {
	return len(a.phrases) > 1 || len(a.phrases) == 1 && a.phrases[0][0].cut
}

// abbreviation reads the signs between the letters of the lemma.
func (q *Quote) abbreviation(f form) abbreviation {
	var a abbreviation
	var current phrase
	p, v := q.read(), q.read().view(f)
	start, bracketed := 0, false
	for k := 0; k <= len(v.key); k++ {
		if k > 0 && k < len(v.key) && v.at[k] == v.at[k-1] {
			continue
		}
		between := Range{0, int(v.at[k])}
		if k > 0 {
			between.Start = p.unfold(v, Range{k - 1, k}).End
		}
		omits := p.omits(between, &bracketed)
		dotted := !omits && k > 0 && strings.HasPrefix(p.text[between.Start:], ".")
		if key := strings.Trim(v.key[start:k], "'"); key != "" && (omits || dotted || k == len(v.key)) {
			current, start = append(current, piece{key, dotted}), k
		}
		if len(current) > 0 && (omits || k == len(v.key)) {
			a.phrases, current = append(a.phrases, current), nil
		}
		a.openStart = a.openStart || omits && len(a.phrases) == 0
		a.openEnd = omits
	}
	return a
}

// omits reports whether the signs in r are an ellipsis. In square brackets, dots are lost letters.
func (p *Passage) omits(r Range, bracketed *bool) bool {
	dots, found := 0, false
	for i, c := range p.text[r.Start:max(r.Start, r.End)] {
		switch at := r.Start + i; {
		case c == '[' || c == ']':
			*bracketed = c == '['
			found = found || strings.HasPrefix(p.text[at:], "[…]") || strings.HasPrefix(p.text[at:], "[...]")
		case *bracketed:
		case c == '.':
			dots++
		case c == '…', c == '⋯', p.flags[at]&omission != 0:
			found = true
		case c == '—', c == '–', c == '~', c == '-' && i > 0 && isSpace(p.text[at-1]) && at+1 < r.End && isSpace(p.text[at+1]):
			found = found || r.Start > 0 && r.End < len(p.text)
		}
	}
	return found || dots > 1
}

// OpenEnded reports whether the lemma starts or ends with an ellipsis, and so does not say how far it goes.
func (q *Quote) OpenEnded() bool {
	lead, trail := q.signs()
	if lead == "" && trail == "" || strings.ContainsAny(lead+trail, "[]") {
		return false
	}
	a := q.abbreviation(bothSides)
	return a.openStart || a.openEnd
}

// follow returns the end of a phrase that starts at a place in the key, or -1.
func (v *view) follow(words phrase, at int) int {
	for i, piece := range words {
		if i > 0 && strings.HasPrefix(v.key[at:], "'") {
			at++
		}
		if !strings.HasPrefix(v.key[at:], piece.key) {
			return -1
		}
		if at += len(piece.key); piece.cut {
			at = v.wordEnd(at)
		}
	}
	return at
}

// wordEnd passes over the rest of a word, and over an apostrophe inside it.
func (v *view) wordEnd(at int) int {
	for limit := at + longestWord*utf8.UTFMax; at < limit && at < len(v.key); at++ {
		inner := v.key[at] == '\'' && v.cuts[at+1] < spaced || v.key[at-1] == '\''
		if v.cuts[at] == spaced || v.cuts[at] == wordEdge && !inner {
			break
		}
	}
	return at
}

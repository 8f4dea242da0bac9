package collate

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/teiconv/teiconv/internal/draft"
	"github.com/teiconv/teiconv/internal/tei"
)

// keepApart gives readings the spaces that the base text does not give them: an addition has them only where the text
// beside it has none. Words may also be parted by markup alone, as in <w>grey</w><w>heron</w>.
func (p *pass) keepApart(values *draft.Entry, e entry, lemma tei.Span) {
	chars := e.lemmaIn(p.lead, p.placeOf(e))
	isAddition, touches := chars.size() == 0, [2]bool{p.ed.Touches(lemma.Start)[0], p.ed.Touches(lemma.End)[1]}
	before := touches[0] && strings.HasSuffix(p.lead.chars[:chars.from], " ")
	after := touches[1] && strings.HasPrefix(p.lead.chars[chars.to:], " ")
	if isAddition {
		before = touches[0] || lemma.Start == p.done
		precedesWord := after || p.placeOf(e).ahead || beginsWithLetter(p.lead.chars[chars.to:])
		after = touches[1] && (precedesWord || lemma.End == p.done)
	}
	for i := range values.Readings {
		r := &values.Readings[i]
		if !isAddition {
			pad(r, before, after)
			continue
		}
		trim(r, !before, !after)
		if lemma.Empty() {
			r.Edge = draft.Touching
		}
	}
}

// trim takes off an addition the spaces that it has no need of.
func trim(r *draft.Reading, before, after bool) {
	if before && len(r.Words) > 0 && r.Words[0].Text == " " {
		r.Words = r.Words[1:]
	}
	if last := len(r.Words) - 1; after && last >= 0 && r.Words[last].Text == " " {
		r.Words = r.Words[:last]
	}
}

func pad(r *draft.Reading, before, after bool) {
	space, hasWords := []draft.Word{{Text: " ", Joined: true}}, slices.ContainsFunc(r.Words, draft.Word.IsText)
	if before && hasWords {
		r.Words = slices.Concat(space, r.Words)
	}
	if after && hasWords {
		r.Words = slices.Concat(r.Words, space)
	}
}

// touchesAt reports whether a token needs no space before it.
func (t *text) touchesAt(token int) bool {
	if token == 0 || token == len(t.tokens) {
		first, _ := utf8.DecodeRuneInString(t.chars[t.tokens[min(token, len(t.tokens)-1)].from:])
		return standsAlone(first)
	}
	between := t.chars[t.tokens[token-1].to:t.tokens[token].from]
	first, _ := utf8.DecodeRuneInString(t.chars[t.tokens[token].from:])
	return between == "" || standsAlone(first) && !strings.Contains(between, " ")
}

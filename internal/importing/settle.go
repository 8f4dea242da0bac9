package importing

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// settle decides what the tokens between two separators are, where their letters alone do not: "a" may be
// a siglum or a word, "post" a term or Latin, and "Smith" a scholar. Styled says that the entry marks its sigla.
func (g *grammar) settle(piece []token, styled bool, lemma text) (settled []token, err error) {
	const shortWord = 3
	acts := slices.ContainsFunc(piece, func(t token) bool { return t.is(adds, transposes, deletes) })
	for i := 0; i < len(piece); i++ {
		t, next := piece[i], following(piece, i)
		switch end := g.nameEnd(piece, i, styled, lemma); {
		case end > i:
			for t.kind = nameToken; i+1 < end; i++ {
				t.text = spaced(t.text, piece[i+1].text)
			}
		case t.marked:
		case t.is(after, before) && (next.kind != wordToken || !acts && (i == 0 || len(lemma) > 0)):
			if i > 0 && next.kind == wordToken && slices.ContainsFunc(lemma.fields(), next.text.sameAs) {
				return nil, notUnderstood(t.text) // "quaeratur] nunc post quaeratur B" may say either
			}
			t.kind = wordToken
		case t.kind != siglaToken || !g.mayBeWord(t):
		case styled, i == 0 && next.kind == wordToken, len(t.sigla) > 1 && next.kind <= siglaToken:
			t.kind = wordToken
		case next.kind == wordToken, i == 0 && next.kind == siglaToken && 0 < len(lemma) && len(lemma) <= shortWord:
			return nil, refusal("%s may be a siglum or a word", t.text) // as in "The] A C"
		}
		settled = append(settled, t)
	}
	return settled, nil
}

// mayBeWord holds for "O" in a text that has that word, and for "bad" if the sigla are a, b and d.
func (g *grammar) mayBeWord(t token) bool {
	spelled := t.text.String()
	isSmall := !t.text.has(raised) && strings.Trim(shape(spelled), "x") == "" && isLatin(spelled) != g.foreign
	return g.spellings[spelled] || len(t.sigla) > 1 && isSmall
}

// scholar is a surname, perhaps with initials, a particle and a year.
var scholar = regexp.MustCompile(`^(?:\p{Lu}\. ?)*(?:v[ao]n (?:de[nr] )?|[OD]['’]|Ma?c)?` +
	`\p{Lu}[\p{Ll}\p{M}]{2,}(?:-\p{Lu}[\p{Ll}\p{M}]+)?\.?(?: (?:1[4-9]|20)\d\d[a-z]?\.?)?$`)

// nameEnd returns the end of the name that begins at i, or 0. A capitalised word is a name if its style
// says so. In plain text it must be foreign to the text, and stand where sigla would.
func (g *grammar) nameEnd(piece []token, i int, styled bool, lemma text) (end int) {
	const longest = 5
	var name text
	for k := i; k < min(len(piece), i+longest) && piece[k].kind == wordToken && !piece[k].text.has(roles); k++ {
		if name = spaced(name, piece[k].text); scholar.MatchString(name.String()) {
			end = k + 1
		}
	}
	if word := piece[i].text.folded(); end == 0 || g.prose[word] && end == i+1 {
		return 0
	} else if piece[i].marked {
		return end
	}
	isLast := end == len(piece) || piece[end].kind > nameToken
	mayBeReading := i == 0 && len(lemma) > 0 && unicode.IsUpper(lemma[0].char)
	if styled || !isLast || mayBeReading || g.vocabulary[piece[i].text.folded()] {
		return 0
	}
	return end
}

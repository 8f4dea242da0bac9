package importing

import (
	"errors"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/teiconv/teiconv/internal/tei"
)

// variant is what an entry says of some witnesses or scholars.
type variant struct {
	words   text
	term    term
	side    action // after or before the anchor
	anchor  text
	sigla   []tei.Siglum
	rest    bool // and all that are not named
	names   []string
	remarks []text
}

func (v *variant) attributed() bool { return v.sigla != nil || v.names != nil || v.rest }

// isBare reports whether v only names those who have the lemma.
func (v *variant) isBare() bool { return v.words == nil && v.term.action == reads && v.side == reads }

// cutLemma splits an entry at the bracket that closes its lemma.
func cutLemma(t text) (lemma, rest text, found bool) {
	depth := 0
	for i, l := range t {
		switch {
		case l.style&(asQuoted|asRemark) != 0:
		case l.char == '[':
			depth++
		case l.char == ']' && depth > 0:
			depth--
		case l.char == ']':
			return t[:i].trim(), t[i+1:].trim(), true
		}
	}
	return nil, t, false
}

// read takes a note apart, or says what keeps it from being read whole. Even then it gets its lemma,
// if it shows one. Base is the book's text.
func (g *grammar) read(n *note, base text) error {
	marked := base[n.from:n.to].trim()
	head, body, closed := cutLemma(n.body)
	if place := citedPlace.FindString(head.String()); n.cited == nil && !head.has(roles) && place != "" {
		if first := head.fields()[0]; !g.vocabulary[first.folded()] { // the number of its line
			head = head[utf8.RuneCountInString(place):]
		}
	}
	if len(head) > 0 && len(n.lemma) > 0 && !head.sameAs(n.lemma) {
		return errors.New("it has two lemmata")
	} else if len(head) > 0 {
		n.lemma = head
	}
	tokens := g.tokens(body)
	if g.readHead(n, tokens); len(n.lemma) > 0 {
		marked = n.lemma
	}
	isStyled := func(t token) bool { return t.attributes() && t.marked && t.kind != nameToken }
	styled := slices.ContainsFunc(tokens, isStyled)
	all := pieces(tokens)
	for i, piece := range all {
		if len(piece) == 0 && 0 < i && i < len(all)-1 {
			return errors.New("it has two separators in a row")
		}
		piece, err := g.settle(piece, styled, marked)
		for len(piece) > 0 && err == nil {
			n.variants = append(n.variants, variant{})
			piece, err = n.variants[len(n.variants)-1].fill(body, piece)
		}
		if err != nil {
			return err
		}
	}
	if len(n.variants) == 0 || len(n.variants) == 1 && n.variants[0].isBare() && n.variants[0].sigla == nil {
		return errors.New("it has no readings")
	}
	switch first := &n.variants[0]; {
	case len(marked) == 0 && first.anchor != nil: // post fish add. below B
		first.splitAnchor(nil)
		n.lemma, n.side, marked = first.anchor, first.side, first.anchor
	case closed || n.attached:
	case len(n.variants) == 1 && first.term.action == reads: // a footnote may give the reading alone
		if n.lemma = resembled(base[:n.to], first.words); n.lemma == nil {
			return errors.New("it has no lemma")
		}
		marked = n.lemma
	case first.words == nil, !slices.Contains([]action{reads, omits, deletes, emends}, first.term.action),
		first.term.action == emends && len(n.variants) == 1:
		return errors.New("it has no lemma")
	default: // grey A : old B, or grey om. B
		n.lemma, marked, first.words = first.words, first.words, nil
	}
	return g.check(n, marked)
}

// readHead takes "post" or "ante" from the start of a lemma, and sigla from its end.
func (g *grammar) readHead(n *note, body []token) {
	tokens := g.tokens(n.lemma)
	var support []tei.Siglum
	for ; len(tokens) > 1; tokens = tokens[:len(tokens)-1] {
		t := tokens[len(tokens)-1]
		if t.kind == siglaToken && (t.marked || !g.mayBeWord(t)) {
			support, n.lemma = slices.Concat(t.sigla, support), n.lemma[:t.from].trim()
		} else if t.kind != commaToken || support == nil {
			break
		}
	}
	if support != nil {
		n.variants = []variant{{sigla: support}}
	}
	added := slices.ContainsFunc(body, func(t token) bool { return t.is(adds) })
	if len(tokens) > 1 && tokens[0].is(after, before) && (added || tokens[0].marked && !tokens[1].marked) {
		n.lemma, n.side = n.lemma[tokens[1].from:], tokens[0].term.action
	}
}

// pieces splits tokens at the separators.
func pieces(tokens []token) (all [][]token) {
	start := 0
	for i, t := range append(tokens, token{kind: separatorToken}) {
		if t.kind == separatorToken {
			all, start = append(all, tokens[start:i]), i+1
		}
	}
	return all
}

// fill reads one variant, and returns the tokens that are left.
func (v *variant) fill(body text, tokens []token) (rest []token, err error) {
	hand, last := "", token{kind: separatorToken} // a hand may be named before its sigla
	for i := 0; i < len(tokens); last, i = tokens[i], i+1 {
		t := tokens[i]
		if v.attributed() && v.endsBefore(tokens[i:]) {
			isDoubtful := v.isBare() && last.kind == siglaToken && !last.marked // A old B
			if t.kind == wordToken && (isDoubtful || slices.Contains(connectives, t.text.String())) {
				return nil, notUnderstood(t.text)
			}
			return tokens[i:], nil
		}
		found, next := terms[unbracketed(t.text).String()], following(tokens, i)
		if t.kind == remarkToken && (found.value == "ac" || found.value == "pc") {
			t.kind, t.term = termToken, found
		}
		switch {
		case t.kind == wordToken:
			slot := &v.words
			if last.is(after, before) {
				slot = &v.anchor
			}
			for following(tokens, i).kind == wordToken || following(tokens, i).kind == commaToken {
				i++
			}
			if *slot != nil {
				return nil, notUnderstood(t.text)
			}
			*slot = body[t.from:tokens[i].to].trim()
		case t.kind == siglaToken:
			for _, siglum := range t.sigla {
				v.sigla = append(v.sigla, siglum+tei.Siglum(hand))
			}
		case t.kind == nameToken, t.is(editions) && next.kind != siglaToken: // not "ed. R"
			v.names = append(v.names, t.text.String())
		case t.kind == remarkToken, t.is(comments, theRest):
			remark := unbracketed(t.text)
			if last.kind == siglaToken && next.kind == siglaToken {
				remark = spaced(last.text, remark) // it is said of this witness alone
			}
			v.remarks, v.rest = append(v.remarks, remark), v.rest || t.is(theRest)
		case t.is(inHand):
			if v.remarks = append(v.remarks, unbracketed(t.text)); v.sigla == nil {
				hand = t.term.value
			} else {
				v.sigla[len(v.sigla)-1] += tei.Siglum(t.term.value)
			}
		case t.is(after, before) && v.side == reads && next.kind == wordToken:
			v.side = t.term.action
		case t.kind == termToken && v.term.action == reads && t.term.action < after:
			v.term = t.term
		case t.kind == termToken, t.kind == stopToken && i+1 < len(tokens), t.kind == commaToken && i == 0:
			return nil, notUnderstood(body[t.from:])
		}
	}
	return nil, nil
}

func following(tokens []token, i int) token {
	if i+1 == len(tokens) {
		return token{kind: separatorToken}
	}
	return tokens[i+1]
}

func unbracketed(t text) text {
	if len(t) > 1 && t[0].char == '(' && closing(t, 0) == len(t) {
		return t[1 : len(t)-1].trim()
	}
	return t
}

// endsBefore reports whether the tokens after some sigla are a new variant, as in "old B om. C".
// In "B om." the term is said of B.
func (v *variant) endsBefore(tokens []token) bool {
	if t := tokens[0]; t.kind != termToken || t.term.action > before {
		return t.kind == wordToken
	}
	return !v.isBare() || slices.ContainsFunc(tokens, token.attributes)
}

// splitAnchor parts "post fish below add.", if there is only one way to.
func (v *variant) splitAnchor(lemma text) {
	words, own := v.anchor.fields(), max(1, len(lemma.fields()))
	isPlain := len(words) == own+1 || len(words) > own && spaced(words[:own]...).sameAs(lemma)
	if v.words == nil && v.term.action == adds && isPlain {
		v.anchor, v.words = spaced(words[:own]...), spaced(words[own:]...)
	}
}

// adjoins reports whether the anchor is the last words of a lemma or, for "ante", the first.
func (v *variant) adjoins(lemma text) bool {
	if v.side == before {
		return strings.HasPrefix(lemma.folded()+" ", v.anchor.folded()+" ")
	}
	return strings.HasSuffix(" "+lemma.folded(), " "+v.anchor.folded())
}

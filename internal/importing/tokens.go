package importing

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/fold"
)

type tokenKind uint8

const (
	wordToken tokenKind = iota
	siglaToken
	termToken
	nameToken
	remarkToken
	commaToken
	stopToken
	separatorToken
)

// token is a part of an entry.
type token struct {
	kind     tokenKind
	text     text
	from, to int // in the entry
	term     term
	sigla    []tei.Siglum
	marked   bool // its style shows that it is the editor's, and no witness's word
}

func (t token) is(a ...action) bool { return t.kind == termToken && slices.Contains(a, t.term.action) }

func (t token) attributes() bool { return t.kind == siglaToken || t.kind == nameToken || t.is(theRest) }

// grammar reads the entries of one apparatus.
type grammar struct {
	sigla      *sigla
	spellings  map[string]bool // the words of the text, as they are written
	vocabulary map[string]bool // and folded
	prose      map[string]bool
	foreign    bool  // the text is not in Latin letters
	quoting    style // italic, if the readings are and the editor's words are not
}

func newGrammar(names *sigla, base string) *grammar {
	g := &grammar{sigla: names, spellings: map[string]bool{}, vocabulary: map[string]bool{}}
	latin := 0
	for word := range strings.FieldsFuncSeq(base, func(c rune) bool { return isSign(c) && c != '\\' }) {
		if !g.spellings[word] && isLatin(word) {
			latin++
		}
		if !g.spellings[word] {
			g.spellings[word], g.vocabulary[fold.Words(word)] = true, true
		}
	}
	g.prose, g.foreign = proseWords(g.vocabulary), latin*4 < len(g.spellings)
	return g
}

var isLatin = regexp.MustCompile(`\p{Latin}`).MatchString

// learnQuoting finds out whether readings are set in italics, by the words that stand before sigla.
func (g *grammar) learnQuoting(notes []*note) {
	balance := 0
	for _, n := range notes {
		tokens := g.tokens(n.body)
		for i := 1; i < len(tokens); i++ {
			switch last := tokens[i-1]; {
			case tokens[i].kind != siglaToken || last.kind != wordToken || last.text.has(command|roles):
			case last.text.has(italic):
				balance++
			default:
				balance--
			}
		}
	}
	if balance > 0 {
		g.quoting = italic
	}
}

func (g *grammar) isMarked(t text) bool {
	other := func(l letter) bool { return fold.IsLetter(l.char) && l.style&italic != g.quoting }
	own := func(l letter) bool { return fold.IsLetter(l.char) && l.style&italic == g.quoting }
	if t.has(roles | command) {
		return !t.has(asQuoted)
	}
	return slices.ContainsFunc(t, other) && !slices.ContainsFunc(t, own)
}

// endsToken reports whether a siglum or a term can end before i.
func endsToken(t text, i int) bool {
	next := t.at(i)
	if next.style&raised != 0 && next.char != ' ' {
		return false
	}
	return strings.ContainsRune(" ,:;|(", next.char) || next.char == '.' && isSign(t.at(i+1).char) || changesRole(t, i)
}

var roleKinds = map[style]tokenKind{asQuoted: wordToken, asName: nameToken, asRemark: remarkToken}

func (g *grammar) tokens(t text) (all []token) {
	for i := 0; i < len(t); {
		if t[i].char == ' ' {
			i++
			continue
		}
		next := g.tokenAt(t, i)
		next.from, next.text = i, t[i:next.to].trim()
		next.marked = g.isMarked(next.text)
		all, i = append(all, next), next.to
	}
	return all
}

func (g *grammar) tokenAt(t text, i int) token {
	role := t[i].style & roles
	if kind, whole := roleKinds[role]; whole {
		for i < len(t) && t[i].style&roles == role {
			i++
		}
		return token{kind: kind, to: i}
	}
	if found, end := g.sigla.at(t, i, new(1000)); found != nil {
		return token{kind: siglaToken, to: end, sigla: found}
	}
	if found, end := g.termAt(t, i); end > i {
		return token{kind: termToken, to: end, term: found}
	}
	switch c := t[i].char; {
	case g.separates(t, i):
		return token{kind: separatorToken, to: i + 1}
	case c == ',':
		return token{kind: commaToken, to: i + 1}
	case c == '.' && t.at(i-1).char != ' ' && t.at(i+1).char == ' ':
		return token{kind: stopToken, to: i + 1}
	case c == '(' && t[i].style&g.quoting == 0:
		if end := closing(t, i); end > i && endsToken(t, end) {
			return token{kind: remarkToken, to: end}
		}
	}
	return token{kind: wordToken, to: g.wordEnd(t, i)}
}

// separates holds for no bar among italic readings: that is a daṇḍa.
func (g *grammar) separates(t text, i int) bool {
	return t[i].char == ':' || t[i].char == ';' || t[i].char == '|' && t[i].style&g.quoting == 0
}

func (g *grammar) wordEnd(t text, i int) int {
	for i++; i < len(t) && t[i].char != ' ' && !g.separates(t, i) && !changesRole(t, i); i++ {
		if t[i].char == ',' && t.at(i+1).char == ' ' {
			break
		}
	}
	return i
}

func changesRole(t text, i int) bool {
	next := t.at(i)
	return (next.style^t[i-1].style)&(command|roles) != 0 || next.char == '\\' && next.style&command != 0
}

// closing returns the end of the parenthesis that opens at i, or 0.
func closing(t text, i int) int {
	const longest = 2000
	depth := 0
	for k, l := range t[i:min(len(t), i+longest)] {
		switch l.char {
		case '(':
			depth++
		case ')':
			if depth--; depth == 0 {
				return i + k + 1
			}
		}
	}
	return 0
}

// termAt returns the longest term that begins at i.
func (g *grammar) termAt(t text, i int) (found term, end int) {
	const longest = 16
	if t[i].style&command != 0 { // unless the text has the macro too: then it stands for letters
		end = g.wordEnd(t, i)
		if found, ok := undotted[strings.ToLower(t[i+1:end].String())]; ok && !g.spellings[t[i:end].String()] {
			return found, end
		}
		return term{}, 0
	}
	for k := i + 1; k <= min(len(t), i+longest); k++ {
		runsOn := t[k-1].char == '.' && unicode.IsUpper(t.at(k).char) // om.B
		if t[k-1].char == ' ' || !endsToken(t, k) && !runsOn {
			continue
		}
		key := strings.ReplaceAll(strings.ToLower(t[i:k].String()), " ", "")
		exact, isExact := terms[key]
		isWord := !strings.Contains(key, ".") && g.vocabulary[key] && exact.action != after && exact.action != before
		isLost := isSign(t[i].char) && t[i].style&g.quoting != 0 // a cross in a reading stands for a letter
		if loose, ok := undotted[strings.TrimSuffix(key, ".")]; ok && g.isMarked(t[i:k]) {
			found, end = loose, k
		} else if isExact && !isWord && !isLost {
			found, end = exact, k
		}
	}
	return found, end
}

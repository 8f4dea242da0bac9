package collate

import (
	"regexp"
	"sort"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/teiconv/teiconv/internal/text/fold"
	"github.com/teiconv/teiconv/internal/text/words"
	"github.com/teiconv/teiconv/ir"
)

// text is what a witness reads in one state.
type text struct {
	chars   string // with single spaces, "\n" between lines or paragraphs, and ir.Gap for what is lost
	choices []choice
	tokens  []token
	lacunae []lacuna
}

// extent is a range of a text's characters, tokens or columns.
type extent struct{ from, to int }

// token is the least that is compared: a word, a character of a script without spaces, or a mark of punctuation.
type token struct {
	from, to int32
	form     form
	other    form // with the other side of its choice
	joint    joint
	pause    pause
}

// pause is what stands before a token, though it is overlooked.
type pause uint8

const (
	noPause pause = iota
	afterMark
	afterLine
)

// lacuna is a sign of loss, which stands before the token with that index.
type lacuna struct {
	extent
	before int
}

// joint is how a token follows the one before it.
type joint uint8

const (
	apart joint = iota
	touching
	either // it makes no difference
)

func (j joint) fits(other joint) bool { return j == other || j == either || other == either }

// glyphName is how the reader of words gives a glyph that has no mapping.
var glyphName = regexp.MustCompile(`^\{[^\s{}]+\}`)

var lossSigns = []string{ir.Gap, "[...]", "[. . .]"}

func lossAt(s string) (length int) {
	for i := 0; s[0] == '[' && i < len(lossSigns); i++ {
		if strings.HasPrefix(s, lossSigns[i]) {
			return len(lossSigns[i])
		}
	}
	return 0
}

// divide finds the tokens and the lacunae of a text. No token lies across one of the cuts, which ascend.
func (l *lexicon) divide(t *text, cuts []int) {
	t.tokens, t.lacunae = make([]token, 0, strings.Count(t.chars, " ")+strings.Count(t.chars, "\n")+1), nil
	for at, end := 0, 0; at < len(t.chars); at = end {
		for len(cuts) > 0 && cuts[0] <= at {
			cuts = cuts[1:]
		}
		rest := t.chars[at:]
		if loss := lossAt(rest); loss > 0 {
			end = at + loss
			t.addLacuna(extent{at, end})
			continue
		}
		if len(cuts) > 0 {
			rest = t.chars[at:cuts[0]]
		}
		length, counts := l.measure(rest)
		if end = at + length; counts {
			next := token{from: int32(at), to: int32(end), form: l.formOf(rest[:length])}
			next.joint, next.pause = l.transition(t, at)
			t.tokens = append(t.tokens, next)
		}
	}
	l.offerChoices(t)
}

func (t *text) addLacuna(sign extent) {
	if last := len(t.lacunae) - 1; last >= 0 && t.lacunae[last].before == len(t.tokens) {
		t.lacunae[last].to = sign.to
	} else {
		t.lacunae = append(t.lacunae, lacuna{sign, len(t.tokens)})
	}
}

// measure returns the length of what s begins with, and whether that is a token.
func (l *lexicon) measure(s string) (length int, counts bool) {
	first, _ := utf8.DecodeRuneInString(s)
	length = fold.ClusterEnd(s, 0)
	switch {
	case unicode.IsSpace(first):
		return utf8.RuneLen(first), false
	case first == '{' && glyphName.MatchString(s):
	case !fold.IsLetter(first):
		return length, !l.Punctuation || isSymbol(first)
	case standsAlone(first):
		return length, true
	}
	last := first
	for at := length; at < len(s) && lossAt(s[at:]) == 0; {
		c, size := utf8.DecodeRuneInString(s[at:])
		switch at += size; {
		case fold.IsLetter(c) && !standsAlone(c):
			length, last = at, c
		case fold.IsApostrophe(c):
			if isElision := unicode.IsLetter(c) || unicode.Is(unicode.Greek, last); isElision && at-size == length {
				length = at
			}
		case c == '}' && strings.Contains(s[:at], "{"):
			length = at
		case fold.IsBracket(c), fold.IsHyphen(c) && at-size == length:
		default:
			return length, true
		}
	}
	return length, true
}

// isSymbol holds for signs that stand for a word, such as ☧ and ℥. Unicode counts the Tironian "and" as punctuation.
func isSymbol(c rune) bool {
	return c == '⁊' || unicode.In(c, unicode.So, unicode.Sc) && !fold.IsJoiningMark(c) && !fold.IsBracket(c)
}

// standsAlone is false for Tibetan, whose syllables end with a mark of their own.
func standsAlone(c rune) bool { return words.StandsAlone(c) && !unicode.Is(unicode.Tibetan, c) }

func (l *lexicon) transition(t *text, at int) (_ joint, p pause) {
	if len(t.tokens) == 0 {
		return either, afterLine
	}
	end := int(t.tokens[len(t.tokens)-1].to)
	between := t.chars[end:at]
	last, _ := utf8.DecodeLastRuneInString(t.chars[:end])
	next, _ := utf8.DecodeRuneInString(t.chars[at:])
	afterLacuna := len(t.lacunae) > 0 && t.lacunae[len(t.lacunae)-1].before == len(t.tokens)
	isUnspaced := words.StandsAlone(last) || words.StandsAlone(next) || words.IsFullWidth(last)
	needsNoSpace := isUnspaced && (l.Punctuation || between == "\n")
	if strings.Contains(between, "\n") {
		p = afterLine
	} else if between != "" && between != " " {
		p = afterMark
	}
	switch {
	case l.Spacing || afterLacuna || needsNoSpace:
		return either, p
	case between == "":
		return touching, p
	}
	return apart, p
}

// spell returns the keys of some tokens, with the spaces that count.
func (l *lexicon) spell(tokens []token) string {
	var s strings.Builder
	for i, t := range tokens {
		if i > 0 && t.joint == apart {
			s.WriteByte(' ')
		}
		s.WriteString(l.forms[t.form].key)
	}
	return s.String()
}

// agrees reports whether two tokens are one word, on either side of their choices.
func (t token) agrees(u token) bool {
	return t.form == u.form || t.other != 0 && (t.other == u.form || t.other == u.other) || u.other == t.form
}

// tokensIn returns those that have some of the characters.
func (t *text) tokensIn(chars extent) extent {
	return extent{
		sort.Search(len(t.tokens), func(i int) bool { return int(t.tokens[i].to) > chars.from }),
		sort.Search(len(t.tokens), func(i int) bool { return int(t.tokens[i].from) >= chars.to }),
	}
}

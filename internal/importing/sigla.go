package importing

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/teiconv/teiconv/internal/tei"
)

// sigla are those that the user has named.
type sigla struct {
	all      []tei.Siglum
	known    map[tei.Siglum]bool
	starting map[rune][]text // by their first letters, the longest first
	shapes   map[string]bool
}

func newSigla(names []tei.Siglum) *sigla {
	s := &sigla{known: map[tei.Siglum]bool{}, starting: map[rune][]text{}, shapes: map[string]bool{}}
	s.add(names...)
	return s
}

func (s *sigla) add(names ...tei.Siglum) {
	for _, name := range names {
		if spelled := plain(string(name)).trim(); !s.known[name] && len(spelled) > 0 {
			cited, _ := withHand(spelled.String(), nil)
			s.all, s.known[name], s.shapes[shape(string(name))] = append(s.all, cited), true, true
			alike := s.starting[spelled[0].char]
			shorter, _ := slices.BinarySearchFunc(alike, spelled, func(a, b text) int { return len(b) - len(a) })
			s.starting[spelled[0].char] = slices.Insert(alike, shorter, spelled)
		}
	}
}

// declare takes an item of the list of sigla in teiconv's own export, unless it is known or a hand.
func (s *sigla) declare(item text) {
	if found, end := s.at(item, 0, new(1000)); item.has(asSigla) && (len(found) != 1 || end < len(item)) {
		s.add(tei.Siglum(item.String()))
	}
}

// at reads the sigla that make up the word at i: one, or several run together, each perhaps with a hand.
// Tries is how many dead ends it may still run into.
func (s *sigla) at(t text, i int, tries *int) (found []tei.Siglum, end int) {
	const longestHand = 6
	for _, name := range s.starting[t.at(i).char] {
		stem := i + len(name)
		if *tries--; *tries < 0 || stem > len(t) || t[i:stem].String() != name.String() {
			continue
		}
		for end := stem; end <= stem+longestHand && (end == stem || t.at(end-1).char != ' '); end++ {
			siglum, isHand := withHand(name.String(), t[stem:end])
			last, next := t[end-1], t.at(end)
			oneNumber := unicode.IsDigit(last.char) && unicode.IsDigit(next.char) && last.style&raised == 0
			if isHand && endsToken(t, end) {
				return []tei.Siglum{siglum}, end
			} else if !isHand || oneNumber || next.style&raised != 0 {
				continue
			}
			if rest, restEnd := s.at(t, end, tries); rest != nil && !slices.Contains(rest, siglum) { // II is a number
				return append([]tei.Siglum{siglum}, rest...), restEnd
			}
		}
	}
	return nil, i
}

// withHand joins a suffix to a siglum, and reports whether editions name a hand so.
func withHand(siglum string, suffix text) (tei.Siglum, bool) {
	if siglum = strings.ReplaceAll(siglum, " ", "_"); len(suffix) == 0 { // in TEI a space parts two sigla
		return tei.Siglum(siglum), true
	}
	hand := strings.ReplaceAll(norm.NFKC.String(suffix.String()), ".", "")
	if unicode.IsDigit(rune(siglum[len(siglum)-1])) && suffix.has(raised) && strings.Trim(hand, "0123456789") == "" {
		hand = "-" + hand // the second hand of 33 is not 332
	}
	return tei.Siglum(siglum + hand), tei.NamesHand(tei.Siglum(siglum), hand)
}

// shape tells "Pb" and "Va" from "P2" and "MSK".
func shape(word string) string {
	return strings.Map(func(c rune) rune {
		switch {
		case unicode.IsUpper(c):
			return 'X'
		case unicode.IsNumber(c):
			return '9'
		case unicode.IsLetter(c):
			return 'x'
		}
		return -1
	}, word)
}

// resembles reports whether a word looks like a siglum, though it is none of these.
func (s *sigla) resembles(word text) bool {
	const longest = 6
	if word.has(command | asSigla) {
		return true
	}
	form := shape(word.without(raised).String())
	switch {
	case len(form) > longest || form == "":
		return false
	case !strings.Contains(form, "x"):
		return true
	case !strings.ContainsAny(form, "X9"):
		return len(form) == 1 && s.shapes[form]
	}
	return s.shapes[form] && len(form) <= 3 || strings.Contains(form, "9") || strings.Contains(form, "XX")
}

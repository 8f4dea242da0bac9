package tei

import (
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"
)

// Layer says what part of a manuscript a hand's siglum stands for.
type Layer uint8

// The layers, in the order of WitnessInfo.Hands.
const (
	Whole       Layer = iota // no hand
	Uncorrected              // the first hand, before correction: B*, Bac
	Qualified                // the manuscript itself, with a doubt or as against its margin: Bvid, Btxt
	Corrected                // Bc, Bpc, B2
	Aside                    // what stands beside the text: Bmg, a commentary, a supplement
)

// within returns the layer of a hand of a hand. A doubt changes nothing: B1? is still the first hand.
func (l Layer) within(outer Layer) Layer {
	switch Qualified {
	case l:
		return outer
	case outer:
		return l
	}
	return max(l, outer)
}

// handSuffix is one way to name a hand.
type handSuffix struct {
	pattern *regexp.Regexp
	layer   Layer
	certain bool // no edition would name another manuscript so
}

// handSuffixes is tried in order. Any of them may follow a separator, and be followed by a sign of doubt.
var handSuffixes = sync.OnceValue(func() []handSuffix {
	row := func(pattern string, layer Layer, certain bool) handSuffix {
		return handSuffix{regexp.MustCompile(`^[-_./^]?\(?(?:` + pattern + `)\)?(?:\?|\(\?\)|[-_.]?(?:vid\.?|V))?$`), layer, certain}
	}
	return []handSuffix{
		row(`[*∗⁎]|[-_.]firsthand|a\.?c\.?|ᵃᶜ|a\.?corr\.?|[-_.]AC`, Uncorrected, true),
		row(`\d?p\.?c\.?\d?|ᵖᶜ|ᶜ|(?:p\.?)?[Cc]orr(?:ector)?\.?\d?[a-c]?\*?|\*\*|[-_.]PC`, Corrected, true),
		row(`\d?(?:mg|marg|s\.?l|v\.?l|γρ)\.?\d?|ᵐᵍ`, Aside, true),
		row(`vid\.?|txt`, Qualified, true),
		row(`1|¹|[mh]1|a\.r\.?`, Uncorrected, false),
		row(`[Cc]\d?[a-c]?\*?|cor|[mh]?\d|[²³⁴]|p\.r\.?`, Corrected, false),
		row(`\?|[TVfr]\d?`, Qualified, false),
		row(`(?:supp?l?|mss?|[AKLSZs])\d?(?:\*|[Cc]\d?)?`, Aside, false),
	}
})

// isSuffix reports whether a word can only be meant to name a hand of the siglum before it.
func isSuffix(word string) bool {
	return slices.ContainsFunc(handSuffixes(), func(s handSuffix) bool { return s.certain && s.pattern.MatchString(word) })
}

// NamesHand reports whether a siglum with this suffix can name one of its hands.
func NamesHand(siglum Siglum, suffix string) bool {
	return slices.ContainsFunc(handsIn(siglum+Siglum(suffix)), func(h hand) bool { return h.stem == siglum })
}

// hand is a siglum taken as another one and a suffix.
type hand struct {
	stem Siglum
	handSuffix
}

// handsIn returns the ways to take a siglum so, the longest stem first.
func handsIn(siglum Siglum) (hands []hand) {
	const longest = 12
	for cut := len(siglum) - 1; cut > 0 && cut >= len(siglum)-longest; cut-- {
		stem, suffix := siglum[:cut], string(siglum[cut:])
		last, _ := utf8.DecodeLastRuneInString(string(stem))
		first, _ := utf8.DecodeRuneInString(suffix)
		// 331 is no hand of 33, and BA none of B.
		sameNumber, sameCapitals := unicode.IsDigit(last) && unicode.IsDigit(first), unicode.IsUpper(last) && unicode.IsUpper(first)
		// 33r is a reading of 33, but Tr is Triclinius.
		sameName := unicode.IsLetter(last) && (suffix == "f" || suffix == "r" || suffix == "s")
		if sameNumber || sameCapitals || sameName || strings.ContainsRune("-_/^(", last) {
			continue
		}
		if i := slices.IndexFunc(handSuffixes(), func(s handSuffix) bool { return s.pattern.MatchString(suffix) }); i >= 0 {
			hands = append(hands, hand{stem, handSuffixes()[i]})
		}
	}
	return hands
}

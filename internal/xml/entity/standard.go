package entity

import (
	"html"
	"slices"
	"strings"
	"unicode"
)

// standard returns the text of a name from the ISO entity sets, most of which HTML took over.
func standard(name string) (string, bool) {
	reference := "&" + name + ";"
	// HTML also reads the "&not" of "&notable;", and leaves the rest.
	if text := html.UnescapeString(reference); text == ";" || !strings.HasSuffix(text, ";") {
		return text, true
	}
	return greek(name)
}

// greek reads the names of isogrk1 and isogrk2, which HTML lacks: agr, THgr, ohacgr.
func greek(name string) (string, bool) {
	stem, ok := strings.CutSuffix(name, "gr")
	if !ok {
		return "", false
	}
	stems := strings.Fields("a b g d e z ee th i k l m n x o p r sf s t u ph kh ps oh " +
		"aac eac eeac iac oac uac ohac idi udi idia udia")
	i := slices.Index(stems, strings.ToLower(stem))
	if i < 0 {
		return "", false
	}
	letter := []rune("αβγδεζηθικλμνξοπρςστυφχψω" + "άέήίόύώϊϋΐΰ")[i]
	if stem != stems[i] {
		letter = unicode.ToUpper(letter)
	}
	return string(letter), true
}

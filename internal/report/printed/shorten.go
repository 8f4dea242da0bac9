package printed

import (
	"bytes"
	"strings"
	"unicode/utf8"
)

const (
	// window is how many bytes at each end of a lemma are looked at.
	window = 240
	// longestWord is how much is quoted of a script without spaces.
	longestWord = 24
)

// shorten gives a long lemma by its first and last words, as a printed apparatus does.
func shorten(text []byte) (words string, shortened bool) {
	const mostWords, kept = 7, 2
	if len(text) <= window {
		if words = strings.ReplaceAll(string(text), "\n", " "); strings.Count(words, " ") < mostWords {
			return words, false
		}
	}
	start, end := text[:min(len(text), window)], text[max(len(text)-window, 0):]
	return firstWords(start, kept) + " … " + lastWords(end, kept), true
}

func firstWords(text []byte, count int) string {
	words := wordsOf(text)
	runes := []rune(strings.Join(words[:min(len(words), count)], " "))
	return string(runes[:min(len(runes), count*longestWord)])
}

func lastWords(text []byte, count int) string {
	words := wordsOf(text)
	runes := []rune(strings.Join(words[max(len(words)-count, 0):], " "))
	return string(runes[max(len(runes)-count*longestWord, 0):])
}

// wordsOf drops the halves of characters that a window has cut through.
func wordsOf(text []byte) []string {
	if !utf8.Valid(text) {
		text = bytes.ToValidUTF8(text, nil)
	}
	return strings.Fields(string(text))
}

package locate

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/teiconv/teiconv/internal/tei"
)

// everywhere is the loc of an entry in a text that has nothing to cite.
const everywhere = tei.Everywhere

const dashes = "-‐‑‒–—−"

type class uint8

const (
	separator class = iota
	digit
	dash
	letter
)

func classOf(c rune) class {
	switch {
	case '0' <= c && c <= '9':
		return digit
	case c == '.':
		return separator
	case strings.ContainsRune(dashes, c):
		return dash
	case unicode.IsSpace(c), strings.ContainsRune(".,:;/_§()[]", c):
		return separator
	}
	return letter
}

// tokens cuts a loc or a label into numbers, words and dashes, so that "A1", "A 1" and "A.01" agree.
func tokens(s string) []string {
	found := make([]string, 0, 3)
	start, current := 0, separator
	for i, size := 0, 1; i <= len(s); i += size {
		next := separator
		if i < len(s) {
			var c rune
			c, size = utf8.DecodeRuneInString(s[i:])
			next = classOf(c)
		}
		if next == current {
			continue
		}
		switch current {
		case digit:
			found = append(found, s[i-1-len(strings.TrimLeft(s[start:i-1], "0")):i])
		case dash:
			found = append(found, "-")
		case letter:
			found = append(found, s[start:i])
		case separator:
		}
		start, current = i, next
	}
	return found
}

func labelKey(label string) string { return keyOf(tokens(label)) }

func keyOf(tokens []string) string { return strings.Join(tokens, ".") }

// number returns the number that a label starts with, or 0.
func number(label string) int {
	const longest = 9
	end := 0
	for end < len(label) && classOf(rune(label[end])) == digit {
		end++
	}
	if end == 0 || end > longest || strings.ContainsAny(label[end:], "0123456789") {
		return 0
	}
	n, _ := strconv.Atoi(label[:end])
	return n
}

// spellings returns the other ways in which a label may be written: in the other case, or in
// the other numerals.
func spellings(key string) []string {
	others := []string{strings.ToUpper(key), strings.ToLower(key)}
	if n, err := strconv.Atoi(key); err == nil {
		return []string{roman(n), strings.ToLower(roman(n))}
	}
	if strings.Trim(others[0], "IVXLC") == "" {
		for n := 1; n <= highestRoman; n++ {
			if roman(n) == others[0] {
				return append(others, strconv.Itoa(n))
			}
		}
	}
	return others
}

const highestRoman = 200

// roman returns "" for a number that no book has.
func roman(n int) string {
	if n < 1 || n > highestRoman {
		return ""
	}
	tens := [...]string{"", "X", "XX", "XXX", "XL", "L", "LX", "LXX", "LXXX", "XC"}
	ones := [...]string{"", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX"}
	return strings.Repeat("C", n/100) + tens[n/10%10] + ones[n%10]
}

// isTitle reports whether a token can only be the name of a work, and no number of a part of it.
func isTitle(token string) bool {
	letters := []rune(token)
	return len(letters) > 1 && classOf(letters[0]) == letter && strings.Trim(strings.ToUpper(token), "IVXLC") != ""
}

// cutFollowing takes "sq." or "ff." off a loc, and says how many more lines it means at most.
func cutFollowing(loc string) (rest string, more int) {
	const several = 5
	loc = strings.TrimRight(loc, ". ")
	rest = strings.TrimRightFunc(loc, unicode.IsLetter)
	switch loc[len(rest):] {
	case "f", "s", "sq", "seq", "sg":
		return rest, 1
	case "ff", "ss", "sqq", "seqq", "sgg":
		return rest, several
	}
	return loc, 0
}

// cutOrdinal reads "p[3]": the third p of the text.
func cutOrdinal(loc string) (name string, ordinal int) {
	name, rest, opened := strings.Cut(loc, "[")
	digits, closed := strings.CutSuffix(rest, "]")
	if !opened || !closed || strings.Trim(digits, "0123456789") != "" {
		return "", 0
	}
	return name, number(digits)
}

// completed spells out the end of a range such as 413–15.
func completed(first, last string) string {
	from, to := number(first), number(last)
	if to == 0 || to >= from || strconv.Itoa(to) != strings.TrimLeft(last, "0") {
		return last
	}
	digits := strconv.Itoa(from)
	return digits[:max(0, len(digits)-len(last))] + last
}

// withoutURN returns the passage that a CTS URN ends with.
func withoutURN(loc string) string {
	if strings.HasPrefix(loc, "urn:") {
		return loc[strings.LastIndexByte(loc, ':')+1:]
	}
	return loc
}

// firstOfRange returns a loc up to its first dash.
func firstOfRange(loc string) string {
	if i := strings.IndexAny(loc, dashes); i >= 0 {
		return strings.TrimSpace(loc[:i])
	}
	return loc
}

// numberings returns the two numbers of a label such as "1v3=7", "7/b" or "7 (12)", or nothing.
func numberings(label string) []string {
	if !strings.ContainsAny(label, "=([/") {
		return nil
	}
	numbers := strings.FieldsFunc(label, func(c rune) bool { return strings.ContainsRune("=()[]/", c) })
	if len(numbers) < 2 {
		return nil
	}
	return numbers
}

package xpointer

import (
	"strconv"
	"strings"
)

// apostrophe stands for a %27 between apostrophes, so that it does not end the string.
// XML text cannot hold the character.
const apostrophe = "\x00"

// unescape undoes percent-escapes. A percent sign that begins none stands for itself.
func unescape(s string) string {
	if !strings.Contains(s, "%") {
		return s
	}
	out := make([]byte, 0, len(s))
	quoted := false
	for i := 0; i < len(s); i++ {
		c := s[i]
		quoted = quoted != (c == '\'')
		if c == '%' && i+2 < len(s) {
			if code, err := strconv.ParseUint(s[i+1:i+3], 16, 8); err == nil && code != 0 {
				c, i = byte(code), i+2
			}
			if c == '\'' && quoted {
				c = apostrophe[0]
			}
		}
		out = append(out, c)
	}
	return string(out)
}

func restore(s string) string { return strings.ReplaceAll(s, apostrophe, "'") }

// arguments divides what follows a scheme's opening bracket at its own commas. In a pattern, which
// is a second argument, a backslash shields the next character.
func arguments(text string, hasPattern bool) ([]string, error) {
	args := make([]string, 0, 3)
	depth, start := 0, 0
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case c == '\'' || c == '"':
			if i = closingQuote(text, i, hasPattern && len(args) == 1); i < 0 {
				return nil, malformed("a quotation mark is not closed")
			}
		case c == '(' || c == '[':
			depth++
		case depth > 0 && (c == ')' || c == ']'):
			depth--
		case depth == 0 && c == ',':
			args, start = append(args, trim(text[start:i])), i+1
		case c == ')' && i == len(text)-1:
			return append(args, trim(text[start:i])), nil
		case c == ')':
			return nil, malformed("something follows the closing bracket")
		}
	}
	return nil, malformed("a bracket is not closed")
}

// closingQuote returns where the string that opens at start closes, or -1.
func closingQuote(text string, start int, escapes bool) int {
	for i := start + 1; i < len(text); i++ {
		if text[i] == text[start] {
			return i
		}
		if escapes && text[i] == '\\' {
			i++
		}
	}
	return -1
}

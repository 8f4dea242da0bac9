package hint

import (
	"strings"

	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// IsAttr reports whether text from a hint is one attribute with that name, and the space before it.
func IsAttr(text, name string) bool {
	if value, ok := strings.CutPrefix(text, " "+name+`="`); ok && isPlainValue(value) {
		return true
	}
	doc, err := xmlscan.Scan("<a" + text + "/>")
	if err != nil {
		return false
	}
	a, ok := doc.Attr(xmlscan.Root, name)
	return ok && doc.Raw(a.Span) == text
}

// isPlainValue reports whether s is printable ASCII that needs no escape, and then a quote.
func isPlainValue(s string) bool {
	value, closed := strings.CutSuffix(s, `"`)
	return closed && !strings.ContainsFunc(value, func(r rune) bool {
		return r < ' ' || r > '~' || r == '"' || r == '<' || r == '&'
	})
}

// IsTags reports whether text from a hint is only tags and white space: a hint never adds words.
func IsTags(text string) bool {
	for {
		if text = strings.TrimLeft(text, xmlscan.Spaces); text == "" {
			return true
		}
		end := TagEnd(text)
		if end < 0 {
			return false
		}
		text = text[end:]
	}
}

// TagEnd returns the length of the tag that text begins with, or -1.
func TagEnd(text string) int {
	if len(text) < 2 || text[0] != '<' || text[1] == '!' || text[1] == '?' {
		return -1
	}
	quote := byte(0)
	for i := range len(text) {
		switch c := text[i]; {
		case quote != 0:
			if c == quote {
				quote = 0
			}
		case c == '"' || c == '\'':
			quote = c
		case c == '>':
			return i + 1
		}
	}
	return -1
}

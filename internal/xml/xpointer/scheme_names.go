package xpointer

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

type scheme uint8

const (
	xpathScheme scheme = iota // also an id or a path that stands alone
	leftScheme
	rightScheme
	stringIndexScheme
	rangeScheme
	stringRangeScheme
	matchScheme
)

// spelling is the name of a scheme, and its arguments in words.
type spelling struct{ name, takes string }

var schemes = [...]spelling{
	xpathScheme:       {"xpath", "one XPath"},
	leftScheme:        {"left", "one id or XPath"},
	rightScheme:       {"right", "one id or XPath"},
	stringIndexScheme: {"string-index", "an id or XPath and an offset"},
	rangeScheme:       {"range", "pairs of pointers, none of them a range"},
	stringRangeScheme: {"string-range", "an id or XPath, then pairs of an offset and a length that is not negative"},
	matchScheme:       {"match", "an id or XPath, a pattern in apostrophes, and perhaps which match, from 1"},
}

func (s scheme) misused() error {
	return malformed(fmt.Sprintf("%s() takes %s", schemes[s].name, schemes[s].takes))
}

// otherNames are read as xpath. The last two are the W3C's; element has its steps translated first.
var otherNames = []string{"xpath1", "xpointer", "element"}

// childSequence matches the argument of element(), such as l1/2 or /1/2/3.
var childSequence = regexp.MustCompile(`^([^/'"()\[\]]*)((?:/\d+)*)$`)

func childPath(arg string) string {
	m := childSequence.FindStringSubmatch(arg)
	if m == nil {
		return arg
	}
	path := ""
	if m[1] != "" {
		path = "id('" + m[1] + "')"
	}
	for step := range strings.FieldsFuncSeq(m[2], func(r rune) bool { return r == '/' }) {
		path += "/*[" + step + "]"
	}
	return path
}

func schemeOf(text string) (scheme, bool) {
	name, _, found := strings.Cut(text, "(")
	name = trim(name)
	if slices.Contains(otherNames, name) {
		name = "xpath"
	}
	for s := range schemes {
		if found && name == schemes[s].name {
			return scheme(s), true
		}
	}
	return xpathScheme, false
}

// EndsWithScheme reports whether s ends with the name of a scheme that may be written before a bracket.
func EndsWithScheme(s string) bool {
	ends := func(name string) bool { return strings.HasSuffix(s, name) }
	return slices.ContainsFunc(otherNames, ends) || slices.ContainsFunc(schemes[:], func(known spelling) bool { return ends(known.name) })
}

package xpointer

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// call is a scheme with its arguments.
type call struct {
	scheme  scheme
	from    query  // the nodes that it names or is measured from
	numbers []int  // offsets and lengths, or which match
	pattern string // for match
	ends    []call // for range
}

// query names nodes by an id or by an XPath.
type query struct {
	id, path string
	bindings string // what xmlns() said, as " prefix=namespace" for each, the last first
}

// parse reads the part of a pointer after the "#".
func parse(fragment string) (call, error) {
	text, bindings := trim(unescape(fragment)), ""
	if text == "" {
		return call{}, malformed("it is empty")
	}
	if !strings.ContainsAny(text, "()") {
		return call{from: query{id: restore(text)}}, nil
	}
	for strings.HasPrefix(text, "xmlns(") {
		binding, rest, closed := strings.Cut(text[len("xmlns("):], ")")
		prefix, namespace, bound := strings.Cut(binding, "=")
		if !closed || !bound {
			return call{}, malformed("xmlns() takes a prefix, an equals sign and a namespace")
		}
		text, bindings = trim(rest), " "+trim(prefix)+"="+trim(namespace)+bindings
	}
	s, known := schemeOf(text)
	if !known {
		name, _, _ := strings.Cut(text, "(")
		return call{}, malformed(fmt.Sprintf("%q is not one of the TEI's pointer schemes", restore(name)))
	}
	return parseCall(s, text, bindings)
}

func parseCall(s scheme, text, bindings string) (call, error) {
	args, err := arguments(text[strings.IndexByte(text, '(')+1:], s == matchScheme)
	if err != nil {
		return call{}, err
	}
	if slices.Contains(args, "") {
		return call{}, s.misused()
	}
	if s == rangeScheme {
		return parseRange(args, bindings)
	}
	if strings.HasPrefix(text, "element") {
		args[0] = childPath(args[0])
	}
	c := call{scheme: s, from: query{path: restore(args[0]), bindings: bindings}}
	if s != xpathScheme {
		if c.from, err = parseQuery(args[0], bindings); err != nil {
			return call{}, err
		}
	}
	if !c.takeRest(args[1:]) {
		return call{}, s.misused()
	}
	return c, nil
}

func parseRange(args []string, bindings string) (call, error) {
	if len(args)%2 != 0 {
		return call{}, rangeScheme.misused()
	}
	ends := make([]call, len(args))
	for i, arg := range args {
		var err error
		switch s, known := schemeOf(arg); {
		case !known:
			ends[i].from, err = parseQuery(arg, bindings)
		case s == rangeScheme:
			err = s.misused()
		default:
			ends[i], err = parseCall(s, arg, bindings)
		}
		if err != nil {
			return call{}, err
		}
	}
	return call{scheme: rangeScheme, ends: ends}, nil
}

func parseQuery(arg, bindings string) (query, error) {
	switch s, known := schemeOf(arg); {
	case known && s == xpathScheme:
		c, err := parseCall(s, arg, bindings)
		return c.from, err
	case known:
		return query{}, malformed(schemes[s].name + "() stands where an id or XPath must")
	case strings.ContainsAny(arg, "/([*"):
		return query{path: restore(arg), bindings: bindings}, nil
	default:
		return query{id: restore(strings.TrimPrefix(strings.Trim(arg, `'"`), "#"))}, nil
	}
}

// takeRest reads the arguments after the first, and reports whether the scheme takes them.
func (c *call) takeRest(args []string) bool {
	if c.scheme == matchScheme {
		if len(args) == 0 || !c.takePattern(args[0]) {
			return false
		}
		if args = args[1:]; len(args) == 0 {
			args = []string{"1"}
		}
	}
	for i, arg := range args {
		// A number beyond the limit comes back as the limit, which is past the end of any text.
		n, err := strconv.ParseInt(arg, 10, 32)
		noNumber, isLength := err != nil && n == 0, c.scheme == stringRangeScheme && i%2 == 1
		if negativeLength := isLength && n < 0; noNumber || negativeLength {
			return false
		}
		c.numbers = append(c.numbers, int(min(max(n, -xmlscan.MaxSize), xmlscan.MaxSize)))
	}
	switch c.scheme {
	case stringIndexScheme:
		return len(args) == 1
	case stringRangeScheme:
		return len(args) > 0 && len(args)%2 == 0
	case matchScheme:
		return len(args) == 1 && c.numbers[0] > 0
	default:
		return len(args) == 0
	}
}

func (c *call) takePattern(arg string) bool {
	quote := arg[:1]
	opens := quote == "'" || quote == `"`
	if !opens || len(arg) < 2 || !strings.HasSuffix(arg, quote) {
		return false
	}
	c.pattern = restore(strings.ReplaceAll(arg[1:len(arg)-1], quote+quote, quote))
	return true
}

func trim(s string) string { return strings.Trim(s, xmlscan.Spaces) }

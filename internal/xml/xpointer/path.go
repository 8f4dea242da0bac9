package xpointer

import (
	"strconv"
	"strings"

	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// follow takes the simple steps at the start of a path: children, descendants and following
// siblings by name, narrowed by attributes and positions. It returns the nodes reached, and what
// is left for the library to do from each of them.
func (x *pathIndex) follow(path string) (nodes []node, rest string) {
	reader := pathReader{path}
	at, ok := x.start(&reader)
	if ok {
		at = x.steps(at, &reader)
	}
	switch rest = trim(reader.rest); {
	case ok && rest == "":
		return at.nodes, ""
	case ok && at != x.root && isPathOnly(rest):
		return at.nodes, "." + rest
	default:
		return x.root.nodes, path
	}
}

// isPathOnly reports whether rest is further steps, rather than another operand.
func isPathOnly(rest string) bool { return rest[0] == '/' && !strings.Contains(rest, "|") }

// start reads id('x') or a path in brackets, such as (//l)[5]. Any other path starts at the root.
func (x *pathIndex) start(reader *pathReader) (*nodeSet, bool) {
	switch {
	case reader.take("id("):
		id, ok := reader.literal()
		return x.withID(id), ok && reader.take(")") && !strings.ContainsAny(id, xmlscan.Spaces)
	case reader.take("("):
		at := x.steps(x.root, reader)
		if at == x.root || !reader.take(")") || !reader.take("[") {
			return nil, false
		}
		position, ok := reader.position()
		return x.nth(at, position), ok && reader.take("]")
	default:
		return x.root, strings.HasPrefix(reader.rest, "/")
	}
}

func (x *pathIndex) steps(at *nodeSet, reader *pathReader) *nodeSet {
	for {
		attempt := *reader
		next := x.step(at, &attempt)
		if next == nil {
			return at
		}
		at, *reader = next, attempt
	}
}

// step returns nil if the next step is not a simple one.
func (x *pathIndex) step(at *nodeSet, reader *pathReader) *nodeSet {
	s, ok := reader.step()
	if !ok {
		return nil
	}
	at = x.move(at, s)
	for reader.take("[") {
		if at = x.predicate(at, reader); s.axis == nextSibling || at == nil || !reader.take("]") {
			return nil
		}
	}
	return at
}

func (x *pathIndex) predicate(at *nodeSet, reader *pathReader) *nodeSet {
	if position, ok := reader.position(); ok {
		return x.atPosition(at, position)
	}
	for {
		name, value, ok := reader.equation()
		if !ok {
			return nil
		}
		if at = x.withAttribute(at, name, value); !reader.take("and ") {
			return at
		}
	}
}

// pathReader reads the pieces of a simple path. After a failure its place is of no use.
type pathReader struct{ rest string }

func (p *pathReader) take(token string) bool {
	rest, found := strings.CutPrefix(strings.TrimLeft(p.rest, xmlscan.Spaces), token)
	if found {
		p.rest = rest
	}
	return found
}

func (p *pathReader) name() string {
	end := nameEnd(p.rest, 0)
	name := p.rest[:end]
	p.rest = p.rest[end:]
	return name
}

func (p *pathReader) step() (s step, ok bool) {
	switch {
	case p.take("//"):
		s.axis = descendants
	case p.take("/following-sibling::"):
		s.axis = nextSibling
	case !p.take("/"):
		return s, false
	}
	switch {
	case p.take(anyElement):
		s.name = anyElement
	case s.axis == children && p.take(anyText):
		s.name = anyText
	default:
		s.name = p.name()
	}
	if s.axis == nextSibling && !p.take("[1]") {
		return s, false
	}
	return s, s.name != "" && !p.take(":") && !p.take("(")
}

// position reads a number or last().
func (p *pathReader) position() (int, bool) {
	if p.take("last()") {
		return lastPosition, true
	}
	text := strings.TrimLeft(p.rest, xmlscan.Spaces)
	rest := strings.TrimLeft(text, "0123456789")
	position, err := strconv.Atoi(text[:len(text)-len(rest)])
	if err == nil {
		p.rest = rest
	}
	return position, err == nil
}

// equation reads @name='value', or @name=3, which compares numbers.
func (p *pathReader) equation() (name attribute, value string, ok bool) {
	if !p.take("@") {
		return name, "", false
	}
	if name.name = p.name(); name.name != "" && p.take(":") {
		name.name += ":" + p.name()
	}
	if name.name == "" || strings.HasSuffix(name.name, ":") || strings.HasPrefix(name.name, "xmlns") || !p.take("=") {
		return name, "", false
	}
	if number, isNumber := p.position(); isNumber {
		name.numeric = true
		return name, asNumber(strconv.Itoa(number)), number != lastPosition
	}
	value, ok = p.literal()
	return name, value, ok
}

func (p *pathReader) literal() (value string, ok bool) {
	for _, quote := range [...]string{"'", `"`} {
		if p.take(quote) {
			value, p.rest, ok = strings.Cut(p.rest, quote)
			return value, ok
		}
	}
	return "", false
}

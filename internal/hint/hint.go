// Package hint reads and writes <?teiconv ...?> instructions. docs/hints.md gives the format.
package hint

import (
	"errors"
	"fmt"
	"net/url"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// Version is the version of the format that this release writes.
const Version = 1

const target = "<?teiconv"

// Field is one key of a hint, with its value if it has one.
type Field struct {
	Key   Key
	Value string
}

// Fields is what a hint says. Order matters, and a key may be repeated.
type Fields []Field

// Hint is one instruction in a document.
type Hint struct {
	Span   xmlscan.Span
	Method string // the method whose spelling it restores
	Fields Fields
	Err    error // why it is damaged
}

// Is reports whether an instruction, as written, is addressed to teiconv.
func Is(instruction string) bool {
	rest, ok := strings.CutPrefix(instruction, target)
	return ok && rest != "" && (rest[0] == '?' || xmlscan.IsSpace(rest[0]))
}

// Parse reads a whole instruction. The method is returned even if the rest is damaged.
func Parse(instruction string) (method string, fields Fields, err error) {
	body, closed := strings.CutSuffix(strings.TrimPrefix(instruction, target), "?>")
	method, body = word(strings.TrimLeft(body, xmlscan.Spaces), xmlscan.Spaces)
	if !Is(instruction) || !closed || method != "psm" && method != "dep" && method != "loc" {
		return "", nil, errors.New("it names no method")
	}
	for body = strings.TrimLeft(body, xmlscan.Spaces); body != ""; body = strings.TrimLeft(body, xmlscan.Spaces) {
		var f Field
		if f, body, err = field(body); err != nil {
			return method, nil, err
		}
		fields = append(fields, f)
	}
	return method, fields, nil
}

func word(s, stops string) (word, rest string) {
	if i := strings.IndexAny(s, stops); i >= 0 {
		return s[:i], s[i:]
	}
	return s, ""
}

func field(s string) (f Field, rest string, err error) {
	key, rest := word(s, xmlscan.Spaces+"=")
	if f.Key = Key(key); f.Key.Kind() == Unknown {
		return f, "", fmt.Errorf("%q is not a known key", key)
	}
	var value string
	if quoted, ok := strings.CutPrefix(rest, "='"); ok {
		if value, rest, ok = strings.Cut(quoted, "'"); !ok {
			return f, "", errors.New("a quote is not closed")
		}
	} else if bare, ok := strings.CutPrefix(rest, "="); ok {
		value, rest = word(bare, xmlscan.Spaces)
	}
	if f.Value, err = unescape(value); err != nil || !utf8.ValidString(f.Value) {
		return f, "", fmt.Errorf("the value of %s has a bad escape", key)
	}
	return f, rest, nil
}

func unescape(value string) (string, error) {
	if !strings.ContainsAny(value, "{}%") {
		return value, nil
	}
	return url.PathUnescape(strings.ReplaceAll(strings.ReplaceAll(value, "{", "<"), "}", ">"))
}

// Format spells a hint. It never holds "<", ">", "?" or a line end, so no tool can mistake or reflow it.
func Format(method string, fields ...Field) string {
	out := make([]byte, 0, 64)
	out = append(append(out, target+" "...), method...)
	for _, f := range fields {
		out = append(append(out, ' '), f.Key...)
		switch {
		case strings.Contains(f.Value, " "):
			out = append(appendEscaped(append(out, "='"...), f.Value), '\'')
		case f.Value != "":
			out = appendEscaped(append(out, '='), f.Value)
		}
	}
	return string(append(out, "?>"...))
}

func appendEscaped(out []byte, value string) []byte {
	for i := range len(value) {
		switch c := value[i]; {
		case c == '<':
			out = append(out, '{')
		case c == '>':
			out = append(out, '}')
		case c < ' ' || strings.IndexByte("%'?{}", c) >= 0:
			out = fmt.Appendf(out, "%%%02X", c)
		default:
			out = append(out, c)
		}
	}
	return out
}

// Kind says what a hint describes, which its first key decides.
func (fs Fields) Kind() Kind {
	if len(fs) == 0 {
		return Entry
	}
	return fs[0].Key.Kind()
}

// Get returns the first value of a key.
func (fs Fields) Get(key Key) (string, bool) {
	for _, f := range fs {
		if f.Key == key {
			return f.Value, true
		}
	}
	return "", false
}

// Has reports whether the key is there.
func (fs Fields) Has(key Key) bool {
	_, ok := fs.Get(key)
	return ok
}

// Value returns the first value of a key, or "".
func (fs Fields) Value(key Key) string {
	value, _ := fs.Get(key)
	return value
}

// Number returns the value of a key, if it is a count.
func (fs Fields) Number(key Key) (int, bool) {
	value, ok := fs.Get(key)
	if !ok {
		return 0, false
	}
	return Count(value)
}

// Count reads a number that is not negative and fits an offset.
func Count(s string) (int, bool) {
	n, err := strconv.ParseUint(s, 10, 30)
	return int(n), err == nil
}

// Add appends a field; an empty value makes it a flag.
func (fs *Fields) Add(key Key, value string) { *fs = append(*fs, Field{key, value}) }

// AddNumber appends a field that holds a count.
func (fs *Fields) AddNumber(key Key, n int) { fs.Add(key, strconv.Itoa(n)) }

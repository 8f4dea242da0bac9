package xpointer

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/teiconv/teiconv/internal/tei"
)

// respell writes a path's prefixes as the navigator does: none for TEI, and one for each other
// namespace.
func (r *Resolver) respell(q query) (string, error) {
	var out strings.Builder
	path, done := q.path, 0
	for start, end := nextName(path, 0); start < end; start, end = nextName(path, end) {
		prefix := path[start:end]
		if !strings.HasPrefix(path[end:], ":") || strings.HasPrefix(path[end:], "::") || prefix == "xml" {
			continue
		}
		namespace, bound := r.namespaceOf(prefix, q.bindings)
		if !bound {
			return "", malformed(fmt.Sprintf("the prefix %q stands for no namespace", prefix))
		}
		out.WriteString(path[done:start])
		if done = end + 1; namespace != tei.Namespace {
			out.WriteString(r.prefixOf(namespace) + ":")
		}
	}
	if done == 0 {
		return path, nil
	}
	return out.String() + path[done:], nil
}

func (r *Resolver) namespaceOf(prefix, bindings string) (namespace string, bound bool) {
	if _, rest, found := strings.Cut(bindings, " "+prefix+"="); found {
		namespace, _, _ = strings.Cut(rest, " ")
		return namespace, true
	}
	if prefix == "tei" {
		return tei.Namespace, true
	}
	for _, b := range r.doc.Bindings {
		if b.Prefix == prefix {
			return b.Space, true
		}
	}
	return "", false
}

// prefixOf returns the document's first prefix for a namespace, or else one made up.
func (r *Resolver) prefixOf(namespace string) string {
	if r.prefixes == nil {
		r.prefixes = map[string]string{}
		taken := map[string]bool{"": true}
		for _, b := range r.doc.Bindings {
			if !taken[b.Prefix] && r.prefixes[b.Space] == "" {
				r.prefixes[b.Space], taken[b.Prefix] = b.Prefix, true
			}
		}
	}
	if r.prefixes[namespace] == "" {
		r.prefixes[namespace] = "unnamed-" + strconv.Itoa(len(r.prefixes))
	}
	return r.prefixes[namespace]
}

// nextName finds the next name of a path that is not inside a string; start equals end if there is none.
func nextName(path string, from int) (start, end int) {
	for start = from; start < len(path); start++ {
		if end = nameEnd(path, start); end > start {
			return start, end
		}
		if c := path[start]; c == '\'' || c == '"' {
			if start = closingQuote(path, start, false); start < 0 {
				break
			}
		}
	}
	return len(path), len(path)
}

// nameEnd returns the end of the name without colons that starts at start; start itself if none does.
func nameEnd(s string, start int) int {
	for end := start; end < len(s); end++ {
		c := s[end]
		letter := 'a' <= c|0x20 && c|0x20 <= 'z'
		goesOn := end > start && strings.IndexByte("-.0123456789", c) >= 0
		if !letter && c != '_' && c < utf8.RuneSelf && !goesOn {
			return end
		}
	}
	return len(s)
}

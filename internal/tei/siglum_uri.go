package tei

import (
	"net/url"
	"path"
	"regexp"
	"strings"

	"github.com/teiconv/teiconv/internal/xml/xpathregexp"
)

// prefixDef expands a private URI scheme, such as ms:A.
type prefixDef struct {
	prefix      string // with its colon
	match       *regexp.Regexp
	replacement string
}

func (ws *Witnesses) addPrefix(n Node) {
	d := ws.doc
	match, err := regexp.Compile("^(?:" + xpathregexp.Translate(d.Value(n, "matchPattern")) + ")$")
	if err != nil {
		return
	}
	// Go would read $1a as a group called 1a.
	replacement := regexp.MustCompile(`\$(\d)`).ReplaceAllString(d.Value(n, "replacementPattern"), "$${$1}")
	ws.prefixes = append(ws.prefixes, prefixDef{d.Value(n, "ident") + ":", match, replacement})
}

// reference is what a siglum points at.
type reference struct {
	file string // empty for this document
	name Siglum
}

func (r reference) key() Siglum {
	if r.file == "" {
		return r.name
	}
	return Siglum(r.file) + "#" + r.name
}

// resolve reads a siglum as a URI.
func (ws *Witnesses) resolve(token string) reference {
	for _, p := range ws.prefixes {
		if rest, found := strings.CutPrefix(token, p.prefix); found && p.match.MatchString(rest) {
			expanded := p.match.ReplaceAllString(rest, p.replacement)
			if strings.Contains(expanded, "#") || ws.byName[Siglum(expanded)] != nil {
				token = expanded
			}
			break
		}
	}
	file, name, isPointer := strings.Cut(token, "#")
	if !isPointer {
		file, name = "", token
	}
	// CAPV?citedRange=130.28 cites a page of CAPV.
	if stem, query, _ := strings.Cut(name, "?"); stem != "" && strings.Contains(query, "=") {
		name = stem
	}
	if _, here := ws.doc.Fragment(token); here {
		return reference{name: Siglum(unescaped(name))}
	}
	return reference{path.Clean(unescaped(file)), Siglum(unescaped(name))}
}

func unescaped(s string) string {
	if plain, err := url.PathUnescape(s); err == nil {
		return plain
	}
	return s
}

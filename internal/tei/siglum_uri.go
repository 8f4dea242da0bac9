package tei

import (
	"path"
	"strings"
)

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
	if expanded := ws.doc.expand(token); strings.Contains(expanded, "#") || ws.byName[Siglum(expanded)] != nil {
		token = expanded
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

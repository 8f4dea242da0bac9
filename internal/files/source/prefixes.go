package source

import (
	"strings"

	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// settlePrefixes declares the prefixes that came into f with an entry. In the working text a
// file is within the bindings of the one that includes it; by itself it is not.
func (s *Source) settlePrefixes(f *file, doc *xmlscan.Document) string {
	missing := unboundPrefixes(doc)
	if len(missing) == 0 {
		return doc.Src
	}
	for prefix := range unboundPrefixes(f.doc) {
		delete(missing, prefix)
	}
	scope := map[string]string{}
	for _, b := range s.Doc.Bindings {
		if missing[b.Prefix] && scope[b.Prefix] == "" {
			scope[b.Prefix] = b.Space
		}
	}
	return markup(doc.Src).edited(insert(doc.AttrsEnd(xmlscan.Root), declarations(scope))).src
}

func unboundPrefixes(doc *xmlscan.Document) map[string]bool {
	unbound := map[string]bool{}
	boundUntil := map[string]xmlscan.Node{}
	for n := range xmlscan.Node(len(doc.Elements)) {
		for _, b := range doc.BindingsOn(n) {
			boundUntil[b.Prefix] = max(boundUntil[b.Prefix], doc.El(n).After)
		}
		check := func(name string) {
			if prefix, _, ok := strings.Cut(name, ":"); ok && prefix != "xml" && prefix != "xmlns" && boundUntil[prefix] <= n {
				unbound[prefix] = true
			}
		}
		check(doc.NameOf(n).Written)
		for a := range doc.Attrs(n) {
			check(a.Name)
		}
	}
	return unbound
}

package hint

import (
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// Find returns the hints of a document, in order.
func Find(doc *xmlscan.Document) []Hint {
	return find(doc, func(xmlscan.Span) bool { return true })
}

// find parses only the wanted hints, since a file may have one for every entry.
func find(doc *xmlscan.Document, wanted func(xmlscan.Span) bool) []Hint {
	var hints []Hint
	for _, span := range doc.Instructions {
		if raw := doc.Raw(span); Is(raw) && !doc.Doctype.Contains(span) && wanted(span) {
			h := Hint{Span: span}
			h.Method, h.Fields, h.Err = Parse(raw)
			hints = append(hints, h)
		}
	}
	return hints
}

// AboutFile reports whether h is the hint at the top of a file, even if it is damaged.
func (h Hint) AboutFile(doc *xmlscan.Document) bool {
	if h.Err != nil {
		return h.Span.Start == doc.El(xmlscan.Root).Inner
	}
	return h.Fields.Kind() == File
}

// Follower returns the element that h stands directly before, or None.
func (h Hint) Follower(doc *xmlscan.Document) xmlscan.Node {
	pos := doc.SpaceAfter(h.Span.End).End
	if n := doc.NodeFrom(pos); int(n) < len(doc.Elements) && doc.El(n).Start == pos {
		return n
	}
	return xmlscan.None
}

// Route returns the methods that a document has come through, the latest first.
func Route(doc *tei.Document) []tei.Method {
	var trail []tei.Method
	mayBeAboutFile := func(s xmlscan.Span) bool {
		return s.Start == doc.El(xmlscan.Root).Inner || strings.Contains(doc.Raw(s), string(FormatVersion)+"=")
	}
	for _, h := range find(doc.Document, mayBeAboutFile) {
		if h.Method != "" && h.AboutFile(doc.Document) && !slices.Contains(trail, tei.MethodNamed(h.Method)) {
			trail = append(trail, tei.MethodNamed(h.Method))
		}
	}
	return trail
}

// Settled returns the methods that a conversion has noted for the entries that it did not make.
func Settled(doc *xmlscan.Document) map[tei.Node]tei.Method {
	settled := map[tei.Node]tei.Method{}
	for _, h := range find(doc, func(s xmlscan.Span) bool { return strings.Contains(doc.Raw(s), string(Keep)) }) {
		if method := tei.MethodNamed(h.Fields.Value(Keep)); h.Err == nil && h.Fields.Kind() == Foreign && method != tei.NoMethod {
			settled[h.Follower(doc)] = method
		}
	}
	return settled
}

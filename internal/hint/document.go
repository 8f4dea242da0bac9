package hint

import (
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// Find returns the hints of a document, in order.
func Find(doc *xmlscan.Document) []Hint {
	return find(make([]Hint, 0, len(doc.Instructions)), doc, func(xmlscan.Span) bool { return true })
}

// find appends only the wanted hints, since a file may have one to parse for every entry.
func find(hints []Hint, doc *xmlscan.Document, wanted func(xmlscan.Span) bool) []Hint {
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
	var route []tei.Method
	for _, h := range OnFile(doc.Document) {
		if method := tei.MethodNamed(h.Method); method != tei.NoMethod && !slices.Contains(route, method) {
			route = append(route, method)
		}
	}
	return route
}

// OnFile returns the hints about the file as a whole.
func OnFile(doc *xmlscan.Document) []Hint {
	candidates := find(nil, doc, func(s xmlscan.Span) bool {
		return s.Start == doc.El(xmlscan.Root).Inner || strings.Contains(doc.Raw(s), string(FormatVersion)+"=")
	})
	return slices.DeleteFunc(candidates, func(h Hint) bool { return !h.AboutFile(doc) })
}

// SaysP4 reports whether a conversion has noted that the document is part of a P4 edition.
func SaysP4(doc *xmlscan.Document) bool {
	return slices.ContainsFunc(OnFile(doc), func(h Hint) bool { return h.Fields.Has(P4) })
}

// Settled returns the methods that a conversion has noted for the entries that it did not make.
func Settled(doc *xmlscan.Document) map[tei.Node]tei.Method {
	settled := map[tei.Node]tei.Method{}
	for _, h := range find(nil, doc, func(s xmlscan.Span) bool { return strings.Contains(doc.Raw(s), string(Keep)) }) {
		method, app := tei.MethodNamed(h.Fields.Value(Keep)), h.Follower(doc)
		if method == tei.NoMethod || app == tei.None || h.Fields.Kind() != Foreign {
			continue
		}
		if convertedSince := strings.HasPrefix(doc.Raw(doc.El(app).Content()), target+" "+method.String()); !convertedSince {
			settled[app] = method
		}
	}
	return settled
}

package pointers

import (
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/internal/xml/xpointer"
)

// pointer is one that counts characters or elements, where it stands in an attribute.
type pointer struct {
	element tei.Node
	attr    xmlscan.Attr
	span    tei.Span // what follows the "#"
}

// HasSchemes reports whether any attribute holds an offset or an XPath. Only then can Mend have work.
func HasSchemes(d *tei.Document) bool {
	for at := 0; ; at++ {
		next := strings.IndexByte(d.Src[at:], '(')
		if next < 0 {
			return false
		}
		if at += next; xpointer.EndsWithScheme(d.Src[:at]) && isPointerAt(d, tei.Offset(at)) {
			return true
		}
	}
}

// find returns those that lead into the document itself.
func find(d *tei.Document) (found []pointer) {
	for n := range tei.Node(len(d.Elements)) {
		for a := range d.Attrs(n) {
			if !tei.IsScheme(d.Raw(a.Value)) || !mayPoint(a) {
				continue
			}
			for _, word := range words(d, a.Value) {
				raw := d.Raw(word)
				fragment, here := d.Fragment(raw)
				if here && tei.IsScheme(fragment) && (fragment != raw || isLink(d, n, a)) {
					found = append(found, pointer{n, a, tei.Span{Start: word.End - tei.Offset(len(fragment)), End: word.End}})
				}
			}
		}
	}
	return found
}

// isLink reports whether an attribute ties an entry to the text. It may lack the "#".
func isLink(d *tei.Document, n tei.Node, a xmlscan.Attr) bool {
	return d.Tag(n) == tei.AppTag && (a.Name == "from" || a.Name == "to")
}

// words divides a value at the white space that is in no brackets.
func words(d *tei.Document, value tei.Span) (words []tei.Span) {
	depth, quote, start := 0, byte(0), value.Start
	for pos := value.Start; pos < value.End; pos++ {
		switch c := d.Src[pos]; {
		case c == quote:
			quote = 0
		case quote != 0:
		case depth > 0 && (c == '\'' || c == '"'):
			quote = c
		case c == '(':
			depth++
		case c == ')':
			depth--
		case depth <= 0 && xmlscan.IsSpace(c):
			words, start = append(words, tei.Span{Start: start, End: pos}), pos+1
		}
	}
	return append(words, tei.Span{Start: start, End: value.End})
}

package xpointer

import (
	"errors"
	"testing"
	"unicode/utf8"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// boundaries marks the positions in the root at which an anchor could be written.
func boundaries(doc *tei.Document) map[tei.Offset]bool {
	allowed := map[tei.Offset]bool{}
	for c := doc.Walk(doc.El(xmlscan.Root).Span(), nil); c.Next(); {
		allowed[c.Span.Start], allowed[c.Span.End] = true, true
		for at := c.Span.Start; c.Kind == xmlscan.Text && at < c.Span.End; at++ {
			allowed[at] = utf8.RuneStart(doc.Src[at]) && doc.Src[at-1:at+1] != "\r\n"
		}
	}
	return allowed
}

func FuzzResolve(f *testing.F) {
	for _, c := range found {
		f.Add(c[0])
	}
	for _, c := range refused {
		f.Add(c.pointer[:min(len(c.pointer), 200)])
	}
	doc := open(f, edition)
	allowed := boundaries(doc)
	f.Fuzz(func(t *testing.T, pointer string) {
		r := NewResolver(doc)
		target, err := r.Resolve(pointer)
		elements := r.Elements(pointer)
		if again, errAgain := r.Resolve(pointer); again != target || (err == nil) != (errAgain == nil) {
			t.Fatalf("first %v (%v), then %v (%v)", target, err, again, errAgain)
		}
		if err != nil {
			if fault, ok := errors.AsType[*Error](err); !ok || fault.Reason == "" {
				t.Fatalf("error %#v gives no reason", err)
			}
			return
		}
		if s := target.Span; s.Start > s.End || !allowed[s.Start] || !allowed[s.End] {
			t.Fatalf("span %v is reversed, outside the root, or cuts a token", s)
		}
		if target.Node != tei.None && doc.El(target.Node).Span() != target.Span {
			t.Fatalf("span %v is not that of element %d", target.Span, target.Node)
		}
		if len(elements) == 0 {
			t.Fatal("it is measured from no element")
		}
	})
}

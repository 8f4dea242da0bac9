package xpointer

import (
	"strings"
	"testing"

	"github.com/teiconv/teiconv/internal/tei"
)

func TestWrite(t *testing.T) {
	for _, c := range [][2]string{
		{`<l xml:id="a">Crème ⟦brûlée⟧</l>`, "string-range(a,6,6)"},
		{`<l xml:id="a">Crème ⟦⟧brûlée</l>`, "string-index(a,6)"},
		{`<l xml:id="a">⟦⟧</l><l>next</l>`, "string-index(a,0)"},
		{`<l xml:id="a">a <del>⟦⟧</del> b</l>`, "string-index(id('a')/del,0)"},
		{`<l xml:id="a">a <del>⟦⟧b</del></l>`, "string-index(id('a')/del,0)"},
		{`<p>one <lb xml:id="b"/>two ⟦three⟧</p>`, "string-range(b,4,5)"},
		{`<p>one <anchor xml:id="b"/>two ⟦three⟧</p>`, "string-range(/TEI/p,8,5)"},
		{`<div xml:id="d"><l n="1">a</l><l n="2">⟦b⟧</l></div>`, "string-range(id('d')/l[@n='2'],0,1)"},
		{`<l n="1">a</l><l n="1">⟦b⟧</l>`, "string-range(/TEI/l[2],0,1)"},
		{`<l xml:id="a">a</l><l xml:id="a">⟦b⟧</l>`, "string-range(/TEI/l[2],0,1)"},
		{`<l xml:id="a">a <hi>⟦b⟧</hi></l>`, "string-range(a,2,1)"},
		{`<l xml:id="a">a ⟦<hi>b</hi> c⟧</l>`, "range(left(id('a')/hi),string-index(a,5))"},
		{`<l xml:id="a">a ⟦<gap/>⟧</l>`, "range(left(id('a')/gap),right(id('a')/gap))"},
		{`<l xml:id="a">a <hi>b⟦⟧</hi> c</l>`, "range(string-index(a,3),string-index(a,3))"},
		{`<l xml:id="a">a ⟦b</l><l xml:id="c">c⟧ d</l>`, "range(string-index(a,2),string-index(c,1))"},
		{`<l xml:id="a"><hi/>⟦<m xmlns="urn:x">b</m>⟧</l>`, "range(left(id('a')/*[2]),right(id('a')/*[2]))"},
		{`<l xml:id="a">a<note>b ⟦c⟧</note></l>`, "string-range(id('a')/note,2,1)"},
	} {
		source := `<TEI xmlns="` + tei.Namespace + `">` + c[0] + "</TEI>"
		before, rest, _ := strings.Cut(source, "⟦")
		inside, after, _ := strings.Cut(rest, "⟧")
		want := Target{tei.Span{Start: tei.Offset(len(before)), End: tei.Offset(len(before + inside))}, tei.None}
		r := NewResolver(open(t, before+inside+after))
		pointer := r.Write(want)
		if got, err := r.Resolve("#" + pointer); pointer != c[1] || err != nil || got != want {
			t.Errorf("%s: %s leads to %v (%v); want %s, to %v", c[0], pointer, got, err, c[1], want)
		}
	}
}

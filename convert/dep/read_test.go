package dep_test

import (
	"testing"

	"github.com/teiconv/teiconv/convert"
	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
)

const (
	a, b    = `<anchor xml:id="a"/>`, `<anchor xml:id="b"/>`
	variant = `<rdg wit="#B">X</rdg></app>`
)

func TestWhereTheLemmaIs(t *testing.T) {
	for _, c := range []struct{ name, text, entry, want string }{
		{"two anchors", "the " + a + "grey" + b + " heron", `<app from="#a" to="#b">`, "the X heron"},
		{"spaces at the edges stay outside", "the" + a + " grey " + b + "heron", `<app from="#a" to="#b">`, "the X heron"},
		{"two words", `<w xml:id="a">the</w> <w xml:id="b">grey</w> heron`, `<app from="#a" to="#b">`, "X heron"},
		{"a whole line", "the grey heron", `<app from="#l">`, "X"},
		{"an insertion", "the " + a + " heron", `<app from="#a">`, "the X heron"},
		{"after one anchor", "the " + a + "grey heron", `<app from="#a"><lem>grey</lem>`, "the X heron"},
		{"before one anchor", "the grey" + a + " heron", `<app to="#a"><lem>grey</lem>`, "the X heron"},
		{"folded, after one anchor", "the " + a + "Grey, old heron", `<app from="#a"><lem>grey old</lem>`, "the X heron"},
		{"folded, before one anchor", "the Grey" + a + " heron", `<app to="#a"><lem>grey</lem>`, "the X heron"},
		{"shortened to whole words", "we " + a + "walked together to town", `<app from="#a"><lem>walked … to</lem>`, "we X town"},
		{"an anchor named as the other end", `the <anchor xml:id="beg1"/>grey<anchor xml:id="end1"/> heron`, `<app from="#beg1"><lem>gr.</lem>`, "the X heron"},
		{"a milestone that spans", `the <milestone xml:id="a" spanTo="#b"/>grey` + b + " heron", `<app from="#a">`, "the X heron"},
		{"a span", "the " + a + "grey" + b + ` heron<span xml:id="s" from="#a" to="#b"/>`, `<app from="#s">`, "the X heron"},
		{"counted", "the grey heron", `<app from="#string-range(l,3,6)"><lem>grey</lem>`, "the X heron"},
		{"counted, with a space that the lem has too", "the grey heron", `<app from="#string-range(l,4,5)"><lem>grey </lem>`, "the Xheron"},
		{"the entry's own anchors mean every byte", `the<anchor xml:id="e-from"/> grey<anchor xml:id="e-to"/> heron`, `<app xml:id="e" from="#e-from" to="#e-to">`, "theX heron"},
		{"but not those of another name", `the<anchor xml:id="e-from"/> grey<anchor xml:id="e-to"/> heron`, `<app from="#e-from" to="#e-to">`, "the X heron"},
	} {
		xml := edition(`<l xml:id="l">`+c.text+"</l>", c.entry+variant)
		if got := witness(t, xml, "B"); got != c.want {
			t.Errorf("%s: B reads %q, want %q", c.name, got, c.want)
		}
		if result := run(t, xml, convert.Request{To: tei.PSM}); len(result.Diagnostics) > 0 {
			t.Errorf("%s: %v", c.name, result.Diagnostics)
		}
	}
}

func TestAnInlineEntryThatNamesAnElement(t *testing.T) {
	for lem, want := range map[string]string{"": "the X heron", "<lem>grey heron</lem>": "the X", "<lem>grey</lem>": "the X heron"} {
		xml := edition(`<l>the <seg xml:id="s">grey</seg> heron<note><app from="#s">`+lem+variant+"</note></l>", "")
		if got := witness(t, xml, "B"); got != want {
			t.Errorf("with %q B reads %q, want %q", lem, got, want)
		}
	}
}

func TestEntriesThatStay(t *testing.T) {
	const named, numbered = `<anchor xml:id="e-from"/>x<anchor xml:id="e-to"/>`, `<anchor xml:id="app1-from"/>x<anchor xml:id="app1-to"/>`
	for _, c := range []struct {
		text, entry string
		code        diag.Code
	}{
		{a + "x", `<app from="#a" to="#gone">`, diag.DanglingPointer},
		{a + "x" + b, `<app from="#b" to="#a">`, diag.ReversedRange},
		{a + "x<note>" + b + "</note>", `<app from="#a" to="#b">`, diag.BadPointer},
		{a + "x" + b + a, `<app from="#a" to="#b">`, diag.RepeatedAnchor},
		{a + "x" + a, `<app from="#string-range(a,0,1)">`, diag.RepeatedAnchor},
		{named + named, `<app xml:id="e" from="#e-from" to="#e-to">`, diag.RepeatedAnchor},
		{numbered + numbered + numbered, `<app from="#app1-from" to="#app1-to">`, diag.RepeatedAnchor},
	} {
		xml := edition("<l>"+c.text+"</l>", c.entry+variant)
		if result := run(t, xml, convert.Request{To: tei.PSM}); result.Left[c.code] != 1 || body(result.Text) != body(xml) {
			t.Errorf("%s with %s: %v, want %s and no change in\n%s", c.text, c.entry, result.Diagnostics, c.code, result.Text)
		}
	}
}

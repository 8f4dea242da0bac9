package pointers

import (
	"strings"
	"testing"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

func open(t *testing.T, body string) *tei.Document {
	t.Helper()
	scanned, err := xmlscan.Scan(`<TEI xmlns="` + tei.Namespace + `"><text><body>` + body + "</body></text></TEI>")
	if err != nil {
		t.Fatal(err)
	}
	return tei.Open(scanned, tei.Context{})
}

// The same line before and after its entry has moved into it.
const (
	plain = `<l xml:id="l1">The grey <hi>mill</hi> by the mill<note>an <hi>old</hi> one</note></l>` +
		`<listApp><app from="#string-range(l1,4,4)"><rdg wit="#B"><hi>mill</hi>ed</rdg></app></listApp>`
	segmented = `<l xml:id="l1">The <app><lem>grey</lem><rdg wit="#B"><hi>mill</hi>ed</rdg></app> <hi>mill</hi> by the mill<note>an <hi>old</hi> one</note></l>`
)

func TestMend(t *testing.T) {
	for _, c := range []struct {
		old, want string // want is "" for a warning
	}{
		{"#string-range(l1,0,3)", "#string-range(l1,0,3)"},
		{"#string-range(l1,4,4)", "#string-range(l1,4,4)"},
		{"#string-range(l1,9,4)", "#string-range(l1,15,4)"},
		{"#l1 #string-range( l1, 4, 9 ) #string-index(l1,14)", "#l1 #string-range(l1,4,15) #string-index(l1,20)"},
		{"#match(l1,'by the')", "#match(l1,'by the')"},
		{"#match(l1,'mill',2)", "#string-range(l1,27,4)"},
		{"#xpath(//l/hi)", "#xpath(//l/hi)"},
		{"#xpath((//hi)[1])", "#xpath(id('l1')/hi)"},
		{"#xpath(//listApp/app/rdg)", "#xpath(id('l1')/app/rdg)"},
		{"#string-range(l1,28,3)", "#string-range(id('l1')/note,3,3)"},
		{"#string-range(//note,3,3)", "#string-range(//note,3,3)"},
		{"other.xml#string-range(l1,9,4)", "other.xml#string-range(l1,9,4)"},
		{"#string-range(nowhere,9,4)", "#string-range(nowhere,9,4)"},
		{"#string-range(l1,0,3,9,4)", ""},
		{"#xpath(//listApp)", ""},
	} {
		link := func(pointer string) string { return `<link target="` + pointer + `"/>` }
		before, after := open(t, plain+link(c.old)), open(t, segmented+link(c.old))
		text, findings := Mend(before, after, Trip{})
		if c.want == "" && (len(findings) != 1 || text != after.Src) {
			t.Errorf("%s: %v, want one warning and no change", c.old, findings)
		} else if c.want != "" && (len(findings) > 0 || !strings.Contains(text, link(c.want))) {
			t.Errorf("%s: %v %s, want %s", c.old, findings, text, c.want)
		}
	}
}

func TestMendAfterTheWordsChange(t *testing.T) {
	const notes = `<note target="#string-range(l1,4,4)"/><note target="#string-range(l1,9,4)"/>`
	text, findings := Mend(open(t, `<l xml:id="l1">The grey mill</l>`+notes), open(t, `<l xml:id="l1">The old mill</l>`+notes), Trip{})
	if !strings.Contains(text, "(l1,8,4)") || len(findings) != 1 || !strings.Contains(findings[0].Message, "(l1,4,4)") {
		t.Errorf("got %s with %v; want the second pointer mended, and a warning for the first", text, findings)
	}
}

func TestHasSchemes(t *testing.T) {
	for body, want := range map[string]bool{
		`<p>a match(ed) pair, turn left(wards)</p>`:              false,
		`<p rend="align(left)"/>`:                                false,
		`<cRefPattern replacementPattern="#xpath(//l[@n=$1])"/>`: false,
		`<ptr target="#xpath1(//p)"/>`:                           true,
		`<ptr target='#a #string-index(a,1)'/>`:                  true,
	} {
		if HasSchemes(open(t, body)) != want {
			t.Errorf("%s: want %v", body, want)
		}
	}
}

func TestCheck(t *testing.T) {
	const a, b, ptr = `<anchor xml:id="a"/>`, `<anchor xml:id="b"/>`, `<ptr target="#b #a"/>`
	for _, c := range [][3]string{
		{a + b + ptr, b + a + ptr, ""},
		{a + b + ptr, b + ptr, `breaks the pointer "#a"`},
		{a + ptr, b + b + ptr, `repeats the id "b"; breaks the pointer "#a"`},
		{a + a + ptr, a + a + a + ptr, ""},
		{a + b, `<p>see #a</p><rdg wit="#a"/><ptr target="other.xml#a"/>`, ""},
	} {
		var got []string
		for _, f := range Check(open(t, c[0]), open(t, c[1])) {
			got = append(got, strings.TrimPrefix(f.Message, "the result "))
		}
		if strings.Join(got, "; ") != c[2] {
			t.Errorf("%s to %s: %q, want %q", c[0], c[1], got, c[2])
		}
	}
}

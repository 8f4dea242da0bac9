package xpointer

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

const edition = `<TEI xmlns="http://www.tei-c.org/ns/1.0" xmlns:x="urn:other"><text><body>
<l xml:id="l1">Crème <hi>brûlée</hi> at 𝟗</l>
<l xml:id="l2">rain, rain and l'eau (50%)</l>
<l n="3"><w xml:id="w1">off</w> <w xml:id="w2">we</w> <w>go</w><!--c--> now<?pi?> then</l>
<l xml:id="l4">a&amp;b &et; c<![CDATA[<de>]]>f` + "\r\n" + `g</l>
<l xml:id="l5">one <app from="#w1"><rdg xml:id="r">not text</rdg></app>two <app><lem>six</lem></app></l>
<p xml:id="p"><lb xml:id="lb1" n="01"/>first <hi>li</hi>ne <lb n="2"/>λόγος <x:l x:k="v">alien</x:l><l xmlns="urn:third">far</l></p>
</body></text></TEI>`

func open(t testing.TB, source string) *tei.Document {
	t.Helper()
	scanned, err := xmlscan.Scan(source)
	if err != nil {
		t.Fatal(err)
	}
	scanned.Entities = map[string]string{"et": "and"}
	return tei.Open(scanned, tei.Context{Files: []string{"text.xml"}})
}

// found gives each pointer with the source that it covers; for a point, the source on both sides.
var found = [][2]string{
	{"#w1", `<w xml:id="w1">off</w>`},
	{"w1", `<w xml:id="w1">off</w>`},
	{"text.xml#w2", `<w xml:id="w2">we</w>`},
	{"text.xml#string-range(l1,0,5)", "Crème"},
	{"string-range(l1,0,5)", "Crème"},
	{"#left(w2)", `</w> |<w xml:id="w2">`},
	{"#right( #w1 )", "off</w>| <w"},
	{"#left(xpath(//w[3]))", " |<w>go"},
	{"#string-index(l1,0)", `"l1">|Crème`},
	{"#string-index(l1,3)", "Crè|me"},
	{"#string-index(l1,6)", "Crème |<hi>"},
	{"#string-index(l1,12)", "</hi>| at"},
	{"#string-index(l1,17)", "𝟗|</l>"},
	{"#string-index(l2,-2)", "at |𝟗"},
	{"#string-index(lb1,0)", `n="01"/>|first`},
	{"#string-range(l1,6,6)", "brûlée"},
	{"#string-range(l1,4,4)", "e <hi>br"},
	{"#string-range(l1,16,1)", "𝟗"},
	{"#string-range(l1,3,0)", "Crè|me"},
	{"#string-range(l1,0,6,6,2)", "Crème <hi>br"},
	{"#string-range(w2,-4,6)", `off</w> <w xml:id="w2">we`},
	{"#string-range(l4,1,1)", "&amp;"},
	{"#string-range(l4,4,3)", "&et;"},
	{"#string-range(l4,9,4)", "<![CDATA[<de>]]>"},
	{"#string-range(l4,14,2)", "\r\ng"},
	{"#string-range(l5,4,3)", "two"},
	{"#string-range(l5,8,3)", "six"},
	{"#string-range(lb1,6,10)", `li</hi>ne <lb n="2"/>λόγος`},
	{"#string-range(//l[@n='3']/text()[3],1,3)", "now"},
	{"#string-range%28l1%2C0%2C5%29", "Crème"},
	{"#range(w1,w2)", `<w xml:id="w1">off</w> <w xml:id="w2">we</w>`},
	{"#range(right(w1),left(w2))", " "},
	{"#range(string-index(l1,6),string-index(l1,12))", "brûlée"},
	{"#range(string-index(l1,6),string-index(l1,6))", "Crème |<hi>"},
	{"#range(right(lb1),string-index(lb1,0))", `n="01"/>|first`},
	{"#range(string-index(l1,0),left(//hi[.='brûlée']),string-index(l1,6),string-index(l1,8))", "Crème <hi>br"},
	{"#range(match(l2,'and'),match(l2,'eau'))", "and l'eau"},
	{"#match(l2,'rain, ')", "rain, "},
	{"#match(l2,'rain.',2)", "rain "},
	{"#match(l2,'l%27eau')", "l'eau"},
	{"#match(l2,'l''eau')", "l'eau"},
	{`#match(l2,'l\'eau')`, "l'eau"},
	{"#match(l2,%27and%20l%27)", "and l"},
	{`#match(l2,'\(50%\)$')`, "(50%)"},
	{"#match(l2,'^rain.')", "rain,"},
	{"#match(l2,'$')", "%)|</l>"},
	{"#match(l4,'f.g')", "f\r\ng"},
	{"#match(lb1,'line')", "li</hi>ne"},
	{`#match(lb1,'\w+',3)`, "λόγος"},
	{`#match(lb1,'[\w]+\W',3)`, "λόγος "},
	{`#match(p,'\p{IsGreek}+')`, "λόγος"},
	{`#match(p,'[ \p{IsGreekandCoptic}]{3,}')`, " <lb n=\"2\"/>λόγος "},
	{`#match(l1,'\P{IsBasicLatin}')`, "è"},
	{`#match(l1,'[^\P{IsLatin-1Supplement}è]')`, "û"},
	{`#match(l1,'\p{IsMathematicalAlphanumericSymbols}')`, "𝟗"},
	{"#match(l2,'[a-z-[ria]]+')", "n"},
	{`#match(l2,'\i\c+',3)`, "and"},
	{"#xpointer(id('w2')/text())", "we"},
	{"#element(l1/1)", "<hi>brûlée</hi>"},
	{"#element(/1/1/1/3/3)", "<w>go</w>"},
	{"#string-range('l1',0,5)", "Crème"},
	{"#xpath1(//w[3])", "<w>go</w>"},
	{"#string-range(xpath1(//w[3]),1,1)", "o"},
	{"#string-range(l1,16,6)", "𝟗</l>\n<l xml:id=\"l2\">rain"},
	{"#string-range(r,4,4)", "text"},
	{"#xpath(//l%5B@n='3'%5D/w%5B3%5D)", "<w>go</w>"},
	{"#xpath(/TEI/text/body/l[3]/w[last()])", "<w>go</w>"},
	{"#xpath(/tei:TEI//tei:l[@n=3]/tei:w[3])", "<w>go</w>"},
	{"#xpath(TEI/text/body/l[3]/w[3])", "<w>go</w>"},
	{"#xpath((//hi)[2])", "<hi>li</hi>"},
	{"#xpath(//lb[@n=1]/following-sibling::hi[1])", "<hi>li</hi>"},
	{"#xpath(id('l1')/hi)", "<hi>brûlée</hi>"},
	{"#xpath(id('w1 w2')/text())", `off</w> <w xml:id="w2">we`},
	{"#xpath(id('w2')|id('w1'))", `<w xml:id="w1">off</w> <w xml:id="w2">we</w>`},
	{"#xpath(//*[@xml:id='w2']/text())", "we"},
	{"#xpath(//w[position()>1])", `<w xml:id="w2">we</w> <w>go</w>`},
	{"#xpath(//w[contains(.,'g')]/preceding-sibling::w[2]/text())", "off"},
	{"#xpath(//l[hi or w][2]/w[3])", "<w>go</w>"},
	{"#xpath(//*[self::w or self::hi][3])", "<w>go</w>"},
	{"#xpath(//w[@xml:id][position()=last()]/text())", "we"},
	{"#xpath(//l[w[last()]='go']/w[last()-1]/text())", "we"},
	{"#xpath((//w|//hi)[1])", "<hi>brûlée</hi>"},
	{"#xpath((//hi)[position()>1])", "<hi>li</hi>"},
	{"#xpath(id('l2')/following::w[3])", "<w>go</w>"},
	{"#xpath(id('p')/preceding::w[1])", "<w>go</w>"},
	{"#xpath(//@n[.='3']/../w[3])", "<w>go</w>"},
	{"#xpath(//comment()/following-sibling::text()[2])", " then"},
	{"#xpath(//l[@xml:id='l4']/text())", "a&amp;b &et; c<![CDATA[<de>]]>f\r\ng"},
	{"#xpath(//x:l[@x:k='v']/text())", "alien"},
	{"#xmlns(o=urn:other)xpath(//o:l[@o:k]/text())", "alien"},
	{"#xmlns(o=urn:third) string-range(//o:l,1,2)", "ar"},
}

func TestResolve(t *testing.T) {
	doc := open(t, edition)
	r := NewResolver(doc)
	for _, c := range found {
		target, err := r.Resolve(c[0])
		before, after, isPoint := strings.Cut(c[1], "|")
		marked := doc.Src[:target.Span.Start] + "⟦" + doc.Raw(target.Span) + "⟧" + doc.Src[target.Span.End:]
		want := "⟦" + c[1] + "⟧"
		if isPoint {
			want = before + "⟦⟧" + after
		}
		if err != nil || !strings.Contains(marked, want) {
			t.Errorf("%s covers %q at %d (%v), want %q", c[0], doc.Raw(target.Span), target.Span.Start, err, c[1])
		}
	}
}

var refused = []struct {
	pointer  string
	dangling bool
	reason   string
}{
	{"#nowhere", true, `no element has the id "nowhere"`},
	{"other.xml#w1", true, "another file"},
	{"#left(nowhere)", true, "no element"},
	{"#xpath(//l[9])", true, "finds nothing"},
	{"#xpath(//p/l)", true, "finds nothing"},
	{"#string-index(l1,900)", true, "past the end of the text"},
	{"#string-range(l1,16,900)", true, "past the end"},
	{"#string-range(l1,1,99999999999999999999)", true, "past the end"},
	{"#string-index(lb1,500)", true, "past the end"},
	{"#string-index(l1,-2)", true, "before the start"},
	{"#match(l1,'rain')", true, "nothing in the text matches"},
	{"#match(l2,'rain',3)", true, "only 2"},
	{"#match(l2,'^rain',2)", true, "only 1"},
	{"#match(l5,'not')", true, "nothing in the text matches"},
	{`#match(l1,'\p{IsElvish}')`, false, "no regular expression"},
	{"#", false, "empty"},
	{"#xywh(1,2,3,4)", false, "not one of the TEI's pointer schemes"},
	{"#left(w1", false, "not closed"},
	{"#left(w1)x", false, "follows the closing bracket"},
	{"#left()", false, "left() takes"},
	{"#left(left(w1))", false, "stands where an id"},
	{"#string-index(l1,one)", false, "string-index() takes"},
	{"#string-range(l1,3,-1)", false, "string-range() takes"},
	{"#string-range(l1,0,2,3,2)", false, "part 2 does not start where part 1 ends"},
	{"#string-range(l4,5,2)", false, "inside the text of &et;"},
	{"#string-index(l4,10)", false, "CDATA"},
	{"#range(w1)", false, "range() takes"},
	{"#range(range(w1,w2),w2)", false, "range() takes"},
	{"#range(w2,w1)", false, "ends before it starts"},
	{"#match(l2,rain)", false, "match() takes"},
	{"#match(l2,'rain',0)", false, "match() takes"},
	{"#match(l2,'rain)", false, "quotation mark"},
	{"#match(l2,'(')", false, "missing closing )"},
	{"#xpath(//hi)", false, "2 places"},
	{"#xpath(//l/@n)", false, "neither an element nor text"},
	{"#xpath(/)", false, "neither an element nor text"},
	{"#xpath(//y:l)", false, `prefix "y"`},
	{"#xpath(//l[@])", false, "not well formed"},
	{"#xpath(//w[1] junk)", false, "not well formed"},
	{"#xpath(//w[replace(.,'a','aa')])", false, "replace()"},
	{"#xpath(//*[//*[//*[//*[//*[//*[//z]]]]]])", false, "too long to work out"},
	{"#xpath(" + strings.Repeat("(", 5000) + "/" + strings.Repeat(")", 5000) + ")", false, "longer than"},
}

func TestRefusals(t *testing.T) {
	r := NewResolver(open(t, edition))
	for _, c := range refused {
		_, err := r.Resolve(c.pointer)
		if fault, ok := errors.AsType[*Error](err); !ok || fault.Dangling != c.dangling || !strings.Contains(fault.Reason, c.reason) {
			t.Errorf("%.60s: got %#v, want %q, dangling %v", c.pointer, err, c.reason, c.dangling)
		}
	}
}

func TestNodeIsSetForOneWholeElement(t *testing.T) {
	doc := open(t, edition)
	for pointer, want := range map[string]tei.Node{
		"#w1": doc.ByID("w1"), "#xpath(//w[2])": doc.ByID("w2"),
		"#xpath(//w)": tei.None, "#xpath(//w[2]/text())": tei.None, "#left(w1)": tei.None,
	} {
		if target, err := NewResolver(doc).Resolve(pointer); err != nil || target.Node != want {
			t.Errorf("%s names element %d (%v), want %d", pointer, target.Node, err, want)
		}
	}
}

func TestUnprefixedNamesMeanTEI(t *testing.T) {
	for _, source := range []string{
		`<t:TEI xmlns:t="http://www.tei-c.org/ns/1.0"><t:l xml:id="a">word</t:l></t:TEI>`,
		`<TEI.2><l id="a">word</l></TEI.2>`,
	} {
		doc := open(t, source)
		for _, path := range []string{"//l", "//tei:l", "//l[.='word']", "id('a')", "id('a')|id('b')"} {
			if target, err := NewResolver(doc).Resolve("#xpath(" + path + ")"); err != nil || target.Node != 1 {
				t.Errorf("%s in %s: element %d, %v", path, source, target.Node, err)
			}
		}
	}
}

func TestElements(t *testing.T) {
	doc := open(t, edition)
	for pointer, want := range map[string][]string{
		"#w1":                           {"w1"},
		"#range(right(w2),left(w1))":    {"w1", "w2"},
		"#range(w1,string-index(w1,2))": {"w1"},
		"#string-index(//lb[1],9000)":   {"lb1"},
		"#xpath(//w[@xml:id])":          {"w1", "w2"},
		"#left(nowhere)":                nil,
		"#left(w1":                      nil,
	} {
		var got []string
		for _, n := range NewResolver(doc).Elements(pointer) {
			got = append(got, doc.ID(n))
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s uses %v, want %v", pointer, got, want)
		}
	}
}

func TestAnIDCostsNoAllocation(t *testing.T) {
	r := NewResolver(open(t, edition))
	count := testing.AllocsPerRun(10, func() {
		if _, err := r.Resolve("text.xml#w1"); err != nil {
			t.Fatal(err)
		}
	})
	if count != 0 {
		t.Errorf("%v allocations", count)
	}
}

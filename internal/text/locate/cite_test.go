package locate

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

func wrapped(text string) string {
	if strings.HasPrefix(text, "<TEI") || strings.HasPrefix(text, "<tei") || strings.HasPrefix(text, "<cx:") {
		return text
	}
	return "<TEI><text><body>" + text + "</body></text></TEI>"
}

// TestCite has the lemma in braces.
func TestCite(t *testing.T) {
	for _, c := range []struct{ text, loc, qualifier string }{
		{`<div n="1"><l n="116">a</l><l n="117">the {grey} heron</l></div>`, "117", ""},
		{`<div n="1"><l n="1">a</l><l n="2">{b}</l></div><div n="2"><l n="1">c</l></div>`, "1.2", ""},
		{`<l n="3">the {dog</l><l n="4">came} late</l>`, "3-4", ""},
		{`<div n="1"><l n="1">{a</l><l n="2">b}</l></div><div n="2"><l n="1">c</l></div>`, "1.1-2", ""},
		{`<div n="1"><l n="1">a</l><l n="2">{b</l></div><div n="2"><l n="1">c}</l></div>`, "1.2-2.1", ""},
		{`<l n="5">a</l><l>b</l><l>{c}</l>`, "7", ""},
		{`<div n="urn:cts:x:y.z"><div n="4"><p>a {b}</p></div></div>`, "4", ""},
		{`<div n="A"><ab><lb n="1"/>a</ab></div><div n="B"><ab><lb n="1"/>{a}</ab></div>`, "B.1", ""},
		{`<p><pb n="7"/><lb n="1"/>a <pb n="8"/><lb n="1"/>{a}</p>`, "8.1", ""},
		{`<div n="2"><p>{a}</p></div><div n="3"><l n="2">b</l></div>`, "div 2", ""},
		{`<p>a</p><p xml:id="dawn">{b}</p>`, "dawn", ""},
		{`<div n="4"><p>a</p><p xml:id="dawn">{a}</p></div>`, "dawn", ""},
		{`<div n="4"><p><milestone unit="section" n="1"/>a <milestone unit="section" n="2"/>{a}</p></div>`, "2", ""},
		{`<div n="4"><p><pb n="9"/>a {b}</p></div>`, "4", ""},
		{`<div n="2"><ab><w n="2.1">a</w> <w n="2.1">b</w> <w n="2.2">{a}</w> <w n="2.2">b</w></ab></div>`, "2.2", ""},
		{`<div n="2"><ab><w n="1">a</w> <w n="2">{b}</w> <w n="3">c</w></ab></div>`, "2", ""},
		{`<p>a</p><p>{b}</p>`, "p[2]", ""},
		{`<sp><speaker>{Nurse}</speaker><l n="1">a</l></sp>`, "speaker[1]", ""},
		{`<cx:apparatus xmlns:cx="http://interedition.eu/collatex/ns/1.0">a {b}</cx:apparatus>`, "passim", ""},
		{`<l n="1">row, {row}, row</l>`, "1", "2 of 3"},
		{`<l n="1">in the {in}n</l>`, "1", "part of a word, 2 of 2"},
		{`<l n="1">the temple{guard}</l>`, "1", ""},
		{`<l n="1">a b{owl}</l>`, "1", "part of a word"},
		{`<l n="1">the{ grey} heron</l>`, "1", "with space before"},
		{`<l n="1">a <choice><sic>{teh}</sic><corr>the</corr></choice></l>`, "1", "part of a word"},
		{`<l n="1">grey,{} heron</l>`, "1", "after grey,"},
		{`<l n="1">a {}b a b</l>`, "1", "before b, 1 of 2"},
		{`<l n="1">grey {} heron</l>`, "1", "between grey and heron"},
		{`<l n="1">grey{ }heron</l>`, "1", "space between grey and heron"},
		{`<l n="1">grey {}</l>`, "1", "between grey and the end"},
		{`<l n="1"><gap/>{} a</l>`, "1", "after […]"},
		{`<l n="1">a</l> {} <l n="2">b</l>`, "1-2", "between a and b"},
		{`<l n="1">{}</l>`, "1", "at start"},
		{`<l n="1">a<note>{b}</note></l>`, "1", "outside the text"},
	} {
		src := wrapped(c.text)
		span := tei.Span{Start: tei.Offset(strings.Index(src, "{")), End: tei.Offset(strings.Index(src, "}") - 1)}
		doc := open(t, strings.NewReplacer("{", "", "}", "").Replace(src), tei.PSM)
		if got, want := checkCitations(t, doc, nil, []tei.Span{span})[0], (Citation{c.loc, c.qualifier}); got != want {
			t.Errorf("%s: got %q, want %q", c.text, got, want)
		}
	}
}

func TestCiteCountsNothingForTheEditorsOwnLemma(t *testing.T) {
	src := wrapped(`<l n="1">row, row</l>`)
	at := tei.Offset(strings.LastIndex(src, "row"))
	if got := NewText(open(t, src, tei.DEP), nil).Cite(tei.Span{Start: at, End: at + 3}, false); got != (Citation{Loc: "1"}) {
		t.Errorf("got %q", got)
	}
}

// drawContent makes text from few words and few labels, so that everything repeats.
func drawContent(t *rapid.T, depth int) string {
	pieces := []string{
		"a", "a", "b", "ab", "A", "the", "and", "end", "é", "e\u0301", "天", "地", " ", " ", " ", "\n  ", ",", ".", "-", "°", "…", "[…]", "'",
		"&amp;", "&#32;", "<![CDATA[a b]]>", "<!-- a -->", "<gap/>", "<lb/>", `<lb break="no"/>`, "<note>a b</note>", "<anchor/>",
		"<choice><sic>a</sic><corr>b</corr></choice>", "<choice> <orig>ab</orig> <reg>a</reg> </choice>",
	}
	labels := []string{"", "", ` n="1"`, ` n="1"`, ` n="2"`, ` n="3"`, ` n="1.2"`, ` n="1-2"`, ` n="A"`, ` n="p"`, ` n="1 a"`, ` n="passim"`, ` type="translation"`, ` xml:id="A"`}
	var out strings.Builder
	for range rapid.IntRange(0, 6).Draw(t, "length") {
		label := rapid.SampledFrom(labels).Draw(t, "label")
		switch sort := rapid.IntRange(0, 9).Draw(t, "sort"); {
		case sort < 3 && depth > 0:
			name := rapid.SampledFrom([]string{"l", "l", "p", "div", "lg", "head", "hi", "seg", "stage", "supplied", "w", "front"}).Draw(t, "name")
			fmt.Fprintf(&out, "<%s%s>%s</%[1]s>", name, label, drawContent(t, depth-1))
		case sort == 3:
			fmt.Fprintf(&out, "<%s%s/>", rapid.SampledFrom([]string{"lb", "lb", "pb", "milestone", "l"}).Draw(t, "milestone"), label)
		default:
			out.WriteString(rapid.SampledFrom(pieces).Draw(t, "piece"))
		}
	}
	return out.String()
}

func TestFindUndoesCite(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		root := rapid.SampledFrom([]string{"<TEI><text><body>%s</body></text></TEI>", "<collation>%s</collation>"}).Draw(t, "root")
		doc := open(t, fmt.Sprintf(root, drawContent(t, 3)), tei.PSM)
		var cuts []tei.Offset
		for all, pos := doc.El(xmlscan.Root).Content(), doc.El(xmlscan.Root).Inner; pos <= all.End; pos++ {
			if isCut(doc, pos) {
				cuts = append(cuts, pos)
			}
		}
		var spans []tei.Span
		for range 8 {
			start := rapid.IntRange(0, len(cuts)-1).Draw(t, "start")
			end := min(len(cuts)-1, start+rapid.SampledFrom([]int{0, 1, 1, 2, 3, 5, 9, 30}).Draw(t, "size"))
			spans = append(spans, tei.Span{Start: cuts[start], End: cuts[end]})
		}
		t.Logf("%s %v", doc.Src, spans)
		// Any order will do: a citation does not lean on its neighbours.
		checkCitations(t, doc, nil, slices.Compact(spans))
	})
}

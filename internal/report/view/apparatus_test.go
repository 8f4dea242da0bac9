package view

import (
	"html"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/teiconv/teiconv/convert"
	"github.com/teiconv/teiconv/internal/tei"
)

var (
	apparatusLine = regexp.MustCompile(`(?m)^<p><b class="number">.*`)
	unprinted     = regexp.MustCompile(`<small.*?</small>|<.*?>`)
)

// apparatusOf returns the apparatus as plain text, with "|" between the lines.
func apparatusOf(t *testing.T, body string) string {
	t.Helper()
	lines := strings.Join(apparatusLine.FindAllString(render(t, write(t, body)), -1), "|")
	lines = strings.NewReplacer(`<span class="reading further"`, ": <span", "&nbsp;", " ").Replace(lines)
	return tei.Collapse(html.UnescapeString(unprinted.ReplaceAllString(lines, "")))
}

func TestPrintedForm(t *testing.T) {
	for _, c := range []struct{ name, body, want string }{
		{"negative", `<l n="117"><app><lem>wys a wight</lem><rdg wit="#El #Ha4">was a wight</rdg></app></l>`, "117 wys a wight] was a wight El Ha4"},
		{"positive", `<l><app><lem wit="A">a</lem><rdg wit="B">b</rdg><rdg wit="C"/></app></l>`, "1 a] A : b B : om. C"},
		{"omitted gap", `<l><app><lem>a</lem><rdg wit="B"><gap reason="omitted"/></rdg></app></l>`, "1 a] om. B"},
		{"addition", `<l>a b <app><lem/><rdg wit="B">c</rdg></app></l>`, "1 post b] c add. B"},
		{"addition first", `<l>a</l><l><app><lem wit="A"/><rdg wit="B">c</rdg></app> d e</l>`, "2 ante d] nihil A : c add. B"},
		{"lacuna", `<l><app><lem>a</lem><rdg wit="B"><lacunaStart/></rdg></app></l>`, "1 a] B deficit"},
		{"scholars", `<l><app><lem resp="#ed">a</lem><rdg source="bib:first #second">b</rdg></app></l>`, "1 a] ed : b first, second"},
		{"group", `<l><app><lem>a</lem><rdgGrp wit="B" source="#ed"><rdg>b</rdg></rdgGrp></app></l>`, "1 a] b B ed"},
		{
			"details", `<l><app><lem>a</lem><rdg wit="B" xml:id="r">b</rdg><rdg wit="C">c</rdg><note>sic</note><witDetail wit="B" target="#r" type="ac"/></app></l>`,
			"1 a] b B (a.c.) : c C (sic)",
		},
		{"nested in a reading", `<l><app><lem>a</lem><rdg wit="B C">b <app><lem>c</lem><rdg wit="C">d</rdg></app></rdg></app></l>`, "1 a] b c (c] d C) BC"},
		{"repeated", `<l>a b, <app><lem>B</lem><rdg wit="C">c</rdg></app> <app><lem>a</lem><rdg wit="C"/></app> a</l>`, "1 B2] c C a2] om. C"},
		{"counted on", `<l n="102">a</l><l><app><lem>b</lem><rdg wit="C">c</rdg></app></l>`, "103 b] c C"},
		{"lost", `<l><app><lem>a</lem><rdg wit="B" type="lac"/><rdg wit="C"><witStart/></rdg></app></l>`, "1 a] lac. B : C incipit"},
		{"a copy", `<l><w xml:id="w">b</w> <app><lem>a</lem><rdg wit="B"><w copyOf="#w"/></rdg></app></l>`, "1 a] b B"},
		{"wit element", `<l><app><lem wit="B">a</lem><rdg>b</rdg><wit>B</wit><rdg>c</rdg><wit>codd. plerique</wit></app></l>`, "1 a] B : b B : c (codd. plerique)"},
		{"long", `<l><app><lem>a b c d e f g h</lem><rdg wit="B"/></app></l>`, "1 a b … g h] om. B"},
		{"several lines", `<l n="7">a</l><app><lem><l>b</l><l>c</l></lem><rdg wit="B"/></app>`, "8–9 b / c] om. B"},
		{"by lb", `<ab><lb n="4"/>a <lb n="5"/><app><lem>b</lem><rdg wit="B">c</rdg></app></ab>`, "5 b] c B"},
		{"in a note", `<l>a<note><app><lem>b</lem><rdg wit="B">c</rdg></app></note></l>`, "1 b] c B"},
		{
			"printed siglum", `<listWit><witness xml:id="m1"><abbr>Ω</abbr></witness></listWit><l><app><lem>a</lem><rdg wit="#m1">b</rdg></app></l>`,
			"1 a] b Ω",
		},
	} {
		if got := apparatusOf(t, c.body); got != c.want {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
}

func TestAgreement(t *testing.T) {
	for _, c := range []struct {
		name, body     string
		shared, agreed int
	}{
		{"same words", `<app><lem>a</lem><rdg wit="A">b</rdg><rdg wit="B">b</rdg></app>`, 1, 1},
		{"the lemma repeated", `<app><lem wit="A">a</lem><rdg wit="B">a</rdg></app>`, 1, 1},
		{"omission", `<app><lem wit="A">a</lem><rdg wit="B"/></app>`, 1, 0},
		{"numbered readings", `<app><lem/><rdg n="1" wit="A"/><rdg n="2" wit="B"/></app>`, 1, 0},
		{"inside an omission", `<app><lem>a <app><lem wit="A">b</lem><rdg>c</rdg></app></lem><rdg wit="B"/></app>`, 1, 0},
		{
			"lacuna", `<app><lem wit="A">a</lem><rdg wit="B"><lacunaStart/></rdg></app> <app><lem>b</lem></app>
			<app><lem>c</lem><rdg wit="B"><lacunaEnd/></rdg></app> <app><lem>d</lem></app>`, 1, 1,
		},
	} {
		want := agreement{[]int{0, 1}, []int{c.shared}, []int{c.agreed}}
		if diff := cmp.Diff(want, composed(t, write(t, "<l>"+c.body+"</l>")).Data.Agreement); diff != "" {
			t.Errorf("%s (-want +got):\n%s", c.name, diff)
		}
	}
}

func TestASplitEntryIsListedAndCountedOnce(t *testing.T) {
	var segmented strings.Builder
	if _, err := convert.Convert(convert.Open(load(t, weir)), convert.Request{To: tei.PSM}, &segmented); err != nil {
		t.Fatal(err)
	}
	path := filepath.Join(t.TempDir(), "weir.xml")
	if err := os.WriteFile(path, []byte(segmented.String()), 0o600); err != nil {
		t.Fatal(err)
	}
	before, after := composed(t, weir), composed(t, path)
	for want, p := range map[string]*page{"would split it into 2 pieces": before, "was split into 2 pieces": after} {
		if p.Review.Count != 1 || !strings.Contains(p.Review.Lists[0].Items[0].Message, want) {
			t.Errorf("the review list is %v, want one item that says %q", p.Review, want)
		}
	}
	if diff := cmp.Diff(before.Data.Agreement, after.Data.Agreement); diff != "" {
		t.Errorf("agreement (-before +after):\n%s", diff)
	}
}

func TestWitnessesAddOnlyTheirDifferences(t *testing.T) {
	few, many := composed(t, longEdition(t, 300, 3)), composed(t, longEdition(t, 300, 300))
	for _, p := range []*page{few, many} {
		changes := 0
		for _, own := range p.Data.Texts[0].Own {
			changes += len(own)
		}
		if changes != 300 {
			t.Errorf("%d witnesses have %d changes, want one an entry", len(p.Witnesses), changes)
		}
	}
	if got := len(many.Data.Agreement.Witnesses); got != mostMapped {
		t.Errorf("the heat map has %d witnesses, want %d", got, mostMapped)
	}
}

package dep_test

import (
	"regexp"
	"strings"
	"testing"

	"github.com/teiconv/teiconv/convert"
	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
)

func entry(id, lemma string) string {
	if id != "" {
		id = ` xml:id="` + id + `"`
	}
	return "<app" + id + "><lem>" + lemma + "</lem>" + variant
}

// thereAndBack converts a segmented edition, and checks that it comes back exactly.
func thereAndBack(t *testing.T, text string, anchors convert.Anchors) convert.Result {
	t.Helper()
	xml := edition(text, "")
	there := run(t, xml, toDEP(anchors))
	if back := run(t, there.Text, convert.Request{To: tei.PSM}); back.Text != xml {
		t.Errorf("%s\ncomes back as\n%s\nfrom\n%s", text, body(back.Text), there.Text)
	}
	return there
}

var anchorID = regexp.MustCompile(`<anchor xml:id="([^"]*)"`)

func anchorIDs(xml string) string {
	var ids []string
	for _, m := range anchorID.FindAllStringSubmatch(xml, -1) {
		ids = append(ids, m[1])
	}
	return strings.Join(ids, " ")
}

func TestNamesOfAnchors(t *testing.T) {
	for _, c := range [][2]string{
		{entry("hue", "grey") + entry("", "old") + entry("gap", ""), "hue-from hue-to app2-from app2-to gap-at"},
		{entry("a-from", "grey"), "a-from-from a-from-to"},
		{entry("hue", "grey") + entry("hue", "old"), "hue-from hue-to app2-from app2-to"},
		{entry("hue", "grey") + `<anchor xml:id="hue-to"/>`, "app1-from app1-to hue-to"},
		{entry("", "grey") + entry("app1", "old"), "app2-from app2-to app1-from app1-to"},
		{entry("hue", "grey") + `<anchor xml:id="mine-at"/>`, "hue-from hue-to mine-at"},
	} {
		if got := anchorIDs(thereAndBack(t, "<l>"+c[0]+"</l>", convert.BothAnchors).Text); got != c[1] {
			t.Errorf("%s gets %s, want %s", c[0], got, c[1])
		}
	}
}

func TestAnchorsGoWithADeletedEntry(t *testing.T) {
	there := thereAndBack(t, "<l>"+entry("hue", "grey")+entry("", "old")+entry("bird", "heron")+"</l>", convert.BothAnchors)
	edited := regexp.MustCompile(`<app [^>]*"#(hue|app2)-from".*`).ReplaceAllString(there.Text, "")
	if got, want := body(run(t, edited, convert.Request{To: tei.PSM}).Text), "<l>greyold"+entry("bird", "heron")+"</l>"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestNoAnchorsPutsNothingIntoTheText(t *testing.T) {
	for _, lemma := range []string{
		"grey", " grey ", "", "<hi>grey</hi>", "<gap/>", "gr<lb/>", a + "grey" + b, "&amp;<![CDATA[<]]>", "old " + entry("", "grey"), entry("", "grey"),
	} {
		there := thereAndBack(t, "<l>the "+entry("", lemma)+" heron</l>", convert.NoAnchors)
		bare := strings.NewReplacer("<app><lem>", "", "</lem>"+variant, "").Replace(lemma)
		if got, want := body(there.Text), "<l>the "+bare+" heron</l>"; got != want || len(there.Diagnostics) > 0 {
			t.Errorf("got %s with %v, want %s", got, there.Diagnostics, want)
		}
	}
}

func TestHintsHoldWhatNoPointerCanName(t *testing.T) {
	insertion := `<app><lem/><rdg wit="#C">Y</rdg></app>`
	for _, lemma := range []string{"<!-- sic -->grey", "grey" + insertion, insertion + "grey"} {
		there := thereAndBack(t, "<l>the "+entry("", lemma)+" heron</l>", convert.NoAnchors)
		if anchorIDs(there.Text) != "" || len(there.Diagnostics) > 0 {
			t.Errorf("%s: %v in\n%s", lemma, there.Diagnostics, there.Text)
		}
	}
}

func TestAnchorsHoldWhatAWitnessDependsOn(t *testing.T) {
	there := thereAndBack(t, "<l>the "+entry("", "grey"+entry("", ""))+" heron</l>", convert.NoAnchors)
	if len(there.Diagnostics) != 1 || there.Diagnostics[0].Code != diag.NoRoom {
		t.Errorf("got %v, want one warning", there.Diagnostics)
	}
	if got := witness(t, withoutHints(there.Text), "B"); got != "the X heron" {
		t.Errorf("without hints B reads %q", got)
	}
}

func TestAChangedEntryKeepsTheHabitOfCounting(t *testing.T) {
	xml := edition(`<l xml:id="l">the grey heron</l>`, `<app from="#string-range(l,4,4)">`+variant)
	edited := strings.Replace(run(t, xml, convert.Request{To: tei.PSM}).Text, ">the <", ">yonder <", 1)
	back := run(t, edited, toDEP(convert.BothAnchors)).Text
	if anchorIDs(back) != "" || !strings.Contains(back, `from="#string-range(l,7,4)"`) {
		t.Errorf("got %s", back)
	}
}

func TestMendedPointersGetTheirSpellingBack(t *testing.T) {
	for _, notes := range []string{
		`<note target="#string-range( l, 4, 5 )"/>`, // it covers the reading too
		`<note target="#string-range(l,10,5) #string-range(l,10,+5)" corresp='#match(l,"heron")'/>`,
		`<note target="#string-range(l,4,5) #string-range(l,4,4)"/>`,
		`<note target="#string-range(l,8,1)"/><note target='#xpath(//l/app/rdg)'/>`,
		`<note target="#string-range(l,0,3,10,5)"/><ptr target="#xpath(//listApp)"/>`,
	} {
		for _, anchors := range []convert.Anchors{convert.BothAnchors, convert.StartAnchor, convert.NoAnchors} {
			thereAndBack(t, `<l xml:id="l">the `+entry("", "grey")+" heron</l>"+notes, anchors)
		}
	}
}

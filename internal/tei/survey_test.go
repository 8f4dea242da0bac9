package tei_test

import (
	"strings"
	"testing"

	"github.com/teiconv/teiconv/internal/tei"
)

// verdicts lists the method of each entry, and "?" for each doubt.
func verdicts(d *tei.Document) string {
	var all []string
	for _, app := range d.Apps {
		all = append(all, app.Method.String())
	}
	return strings.Join(all, " ") + strings.Repeat("?", len(d.Doubts))
}

func TestMethodOfEachEntry(t *testing.T) {
	const (
		repeats  = `<l>on the mud <app><lem>mud</lem><rdg wit="B">sand</rdg></app></l>`
		ordinary = `<l>and <app><lem>nobody</lem><rdg wit="B">no one</rdg></app> came</l>`
		lemless  = `<l n="1">Rain falls <app loc="1"><rdg wit="A">Snow</rdg><rdg wit="B">Hail</rdg></app></l>`
	)
	// The verdicts are those with no method expected, with psm, and with loc.
	for _, c := range []struct{ name, declared, body, want string }{
		{"segmented", "", ordinary, "psm | psm | psm"},
		{"declared wrongly", "loc", ordinary, "psm | psm | psm"},
		{"all repeat their words", "", repeats + repeats + repeats, "loc loc loc | loc loc loc | loc loc loc"},
		{"one of two does", "", repeats + ordinary, "psm psm? | psm psm | loc loc"},
		{"and the header denies it", "psm", repeats + ordinary, "psm psm | psm psm | psm psm"},
		{"the author repeats a word", "", `<l>never, <app><lem>never</lem><rdg wit="B">ever</rdg></app></l>` + ordinary + ordinary, "psm psm psm | psm psm psm | psm psm psm"},
		{"one repeats a phrase", "", `<l>on the mud <app><lem>On the mud</lem></app></l>` + ordinary + ordinary + ordinary, "psm psm psm psm? | psm psm psm psm | psm psm psm psm"},
		{"in a note", "", `<l>the mud, <note><label>a</label><app><lem>mud</lem><rdg wit="B">sand</rdg></app></note></l>`, "loc | loc | loc"},
		{"in a note, without lem", "", `<l>the mud<note><app><rdg wit="B">sand</rdg></app></note></l>`, "psm? | psm | psm"},
		{"in a note's own sentence", "", `<l>the mud<note>See <app><lem>mud</lem><rdg wit="B">sand</rdg></app></note></l>`, "psm | psm | loc"},
		{"in a note, with variants as prose", "", `<l>the mud<note><app><lem>mud</lem></app> sand B</note></l>`, "psm | psm | loc"},
		{"header and loc agree", "loc", lemless, "loc | psm | loc"},
		{"and all the text is in entries", "loc", strings.Replace(lemless, "Rain falls ", "", 1), "psm | psm | loc"},
		{"only loc", "", `<l n="1">Rain <app loc="1"><rdg wit="B">Snow</rdg></app></l>`, "loc? | psm | loc"},
		{"only the header", "loc", `<l n="1">Rain <app><rdg wit="B">Snow</rdg></app></l>`, "loc? | psm | loc"},
		{"the header is for a list", "loc", `<l n="1">Rain <app><lem/><rdg wit="B">now</rdg></app></l><listApp><app loc="1"/></listApp>`, "psm loc | psm loc | psm loc"},
		{"a leftover among located entries", "loc", `<l n="1">mud<app loc="1"><lem>mud</lem></app> sand<app loc="1"><lem>sand</lem></app> <app><lem/><rdg wit="B">too</rdg></app></l>`, "loc loc psm | loc loc psm | loc loc psm"},
		{"loc is a label", "loc", `<l n="1">a <app loc="x"><rdg wit="A">plum</rdg></app> <app><rdg wit="B">tree</rdg></app></l>`, "psm psm | psm psm | loc loc"},
		{"a number is shared by two lines", "loc", `<l>a <app loc="7"><rdg wit="A">plum</rdg></app></l><l>b <app loc="7"><rdg wit="B">plum</rdg></app></l>`, "psm psm | psm psm | loc loc"},
		{"a label on an entry with lem", "loc", `<l n="1">a <app loc="m1"><lem>plum</lem><rdg wit="B"/></app></l>`, "psm | psm | psm"},
		{"loc names a line break", "loc", `<p n="4"><lb n="12"/>Rain <app loc="12"><rdg wit="B">Snow</rdg></app></p>`, "loc | loc | loc"},
		{"pointers", "", `<l><anchor xml:id="a"/>mud<app from="#a"><rdg wit="B"/></app></l>`, "dep | dep | dep"},
		{"broken pointers", "", `<l>we say <app to="#x"><lem>we say</lem></app></l>`, "dep | dep | dep"},
		{"and another lemma between", "", `<l>we say <app to="#x"><lem>twice</lem></app> <app to="#y"><lem>we say</lem></app></l>`, "psm psm | psm psm | psm psm"},
		{"word numbers", "", `<l><app from="2" to="4"><lem>mud</lem></app></l>`, "psm | psm | psm"},
		{"from alone", "", `<l xml:id="a">mud</l><listApp><app from="#a"/></listApp>`, "dep | dep | dep"},
		{"from as a place", "loc", `<l xml:id="a">mud</l><listApp><app from="#a"/></listApp>`, "loc | loc | loc"},
	} {
		t.Run(c.name, func(t *testing.T) {
			header := witnesses("A B")
			if c.declared != "" {
				header += `<variantEncoding method="` + tei.MethodNamed(c.declared).Declared() + `"/>`
			}
			var got []string
			for _, expected := range []tei.Method{tei.NoMethod, tei.PSM, tei.LOC} {
				got = append(got, verdicts(open(t, edition(header, c.body), tei.Context{Expected: expected})))
			}
			same(t, "insisting on nothing", verdicts(open(t, edition(header, c.body), tei.Context{Insist: true})), got[0])
			same(t, "verdicts", strings.Join(got, " | "), c.want)
		})
	}
	for _, c := range []struct {
		body   string
		method tei.Method
		want   string
	}{
		{repeats + repeats + repeats, tei.PSM, "psm psm psm"},
		{ordinary, tei.LOC, "loc"},
		{`<l xml:id="a">mud</l><listApp><app from="#a"/></listApp>`, tei.LOC, "loc"},
		{`<l>mud <app to="#gone"><lem>mud</lem></app></l>`, tei.PSM, "psm"},
		{ordinary + `<l><app to="#gone"><lem>mud</lem></app></l>`, tei.DEP, "psm dep"},
	} {
		same(t, "insisting on "+c.body, verdicts(open(t, edition("", c.body), tei.Context{Expected: c.method, Insist: true})), c.want)
	}
}

func TestWhatIsAnEntry(t *testing.T) {
	for _, c := range []struct {
		src              string
		entries, foreign int
	}{
		{`<project><app name="x"/></project>`, 0, 0},
		{`<list><app><name>x</name></app></list>`, 0, 0},
		{`<project xmlns="urn:x"><app name="x"/></project>`, 0, 0},
		{`<div><app><rdg/></app></div>`, 1, 0},
		{`<TEI><app/></TEI>`, 1, 0},
		{`<div xmlns="urn:x"><app><rdgGrp><lem/><rdg/></rdgGrp></app></div>`, 0, 1},
		{edition("", `<app><lem/><rdg xmlns="urn:x"/></app>`), 1, 1},
		{edition("", `<egXML xmlns="http://www.tei-c.org/ns/Examples"><app><rdg/></app></egXML>`), 0, 0},
	} {
		d := open(t, c.src, tei.Context{})
		same(t, "entries of "+c.src, len(d.Apps), c.entries)
		same(t, "foreign in "+c.src, len(d.ForeignEntries()), c.foreign)
	}
}

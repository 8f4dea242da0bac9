package tei_test

import (
	"testing"

	"github.com/teiconv/teiconv/internal/tei"
)

func TestWhatAReadingIs(t *testing.T) {
	for markup, want := range map[string]tei.Kind{
		`<rdg wit="A">red</rdg>`:                                         0,
		`<rdg wit="A" type="lac"/>`:                                      tei.Lost,
		`<rdg wit="A" type="Lacuna">Def.</rdg>`:                          tei.Lost | tei.Label,
		`<rdg wit="A" type="illegible"/>`:                                tei.Lost,
		`<rdg wit="A" type="illegible">r</rdg>`:                          0,
		`<rdg wit="A"><unclear><gap/></unclear><note>wet</note></rdg>`:   tei.Lost,
		`<rdg wit="A">r<gap/></rdg>`:                                     0,
		`<rdg wit="A"><lacunaStart wit="B"/></rdg>`:                      0,
		`<rdg wit="A"> <witEnd/> </rdg>`:                                 tei.Bounds,
		`<rdg wit="A" type="minor a.c.">red</rdg>`:                       tei.Before,
		`<rdgGrp type="post-correction"><rdg wit="A">red</rdg></rdgGrp>`: tei.After,
		`<rdg wit="A" hand="#m2">red</rdg>`:                              tei.After,
		`<rdg wit="A"><del>red</del></rdg>`:                              tei.Earlier,
		`<rdg wit="A"><hi>om.</hi></rdg>`:                                tei.Label,
		`<rdg wit="A"><ptr target="a.xml"/></rdg>`:                       tei.Pointer,
	} {
		d := open(t, edition("", "<p><app>"+markup+"</app></p>"), tei.Context{})
		same(t, markup, d.NatureOf(d.Readings(d.Apps[0].Node, nil)[0]).Kind, want)
	}
}

func TestWhatAttributesAReading(t *testing.T) {
	for markup, want := range map[string]bool{
		`<rdg>red</rdg>`:                               false,
		`<rdg type="minor">red</rdg>`:                  false,
		`<rdg wit="A">red</rdg>`:                       true,
		`<rdg resp="#ed">red</rdg>`:                    true,
		`<rdg source="#ed">red</rdg>`:                  true,
		`<rdg type="emendation">red</rdg>`:             true,
		`<rdg>red</rdg><wit>codd. plerique</wit>`:      true,
		`<rdgGrp source="#ed"><rdg>red</rdg></rdgGrp>`: true,
	} {
		d := open(t, edition("", "<p><app>"+markup+"</app></p>"), tei.Context{})
		same(t, markup, d.Readings(d.Apps[0].Node, nil)[0].Attributed, want)
	}
}

package transform_test

import (
	"strings"
	"testing"

	"github.com/teiconv/teiconv"
)

const flatList = `<listWit><witness xml:id="A"/><witness xml:id="B"/></listWit>`

func TestPortableEntries(t *testing.T) {
	entry := func(name, readings, want string) example {
		return example{name: name, list: flatList, text: `<l><app>` + readings + `</app></l>`, want: `<l><app xml:id="entry1">` + want + `</app></l>`}
	}
	try(t, teiconv.Steps{Portable: true},
		entry("a group gives its kind to its readings",
			`<lem wit="#A">grey</lem><rdgGrp type="spelling"><rdg wit="#B" type="late">gray</rdg></rdgGrp>`,
			`<lem wit="#A">grey</lem><rdg wit="#B" type="late+spelling">gray</rdg>`),
		entry("a note on a group points at its readings",
			`<lem wit="#A">grey</lem><rdgGrp xml:id="g"><lem wit="#B">gray</lem></rdgGrp><note target="#g">So.</note>`,
			`<lem wit="#A">grey</lem><rdg wit="#B" xml:id="g">gray</rdg><note target="#g">So.</note>`),
		entry("a witness that ends with the lemma has its words",
			`<lem wit="#A">grey</lem><rdg wit="#B"><witEnd/></rdg>`,
			`<lem wit="#A">grey</lem><rdg wit="#B">grey<witEnd/></rdg>`),
		entry("what a wit element says besides sigla stays",
			`<lem wit="#A">grey</lem><rdg wit="#B">old</rdg><wit>in the margin</wit>`,
			`<lem wit="#A">grey</lem><rdg wit="#B">old</rdg><note type="witnesses">in the margin</note>`),
	)
}

func TestPortableWitnesses(t *testing.T) {
	try(t, teiconv.Steps{Portable: true},
		example{
			name:     "a group is described, and a remark on it names its members",
			text:     `<l><app><lem wit="#A #D">red</lem><rdg wit="#fam">black</rdg><witDetail wit="#fam">So.</witDetail></app></l>`,
			want:     `<l><app xml:id="entry1"><lem wit="#A #D">red</lem><rdg wit="#B #C">black</rdg><witDetail wit="#B #C">So.</witDetail></app></l>`,
			wantList: `<listWit><desc xml:id="fam"><ptr type="members" target="#B #C"/></desc><witness xml:id="A"/><witness xml:id="B"/><witness xml:id="C"/><witness xml:id="D"/></listWit>`,
		},
		example{
			name: "a list that begins with a group", list: `<listWit><listWit n="x"><witness xml:id="A"/></listWit><witness xml:id="B"/></listWit>`,
			text:     `<l><app><lem wit="#A">red</lem><rdg wit="#B">black</rdg></app></l>`,
			want:     `<l><app xml:id="entry1"><lem wit="#A">red</lem><rdg wit="#B">black</rdg></app></l>`,
			wantList: `<listWit><desc xml:id="x" n="x"><ptr type="members" target="#A"/></desc><witness xml:id="A"/><witness xml:id="B"/></listWit>`,
		},
		example{
			name: "a siglum that can be no id gets one", list: `<listWit><witness n="01"/><witness n="02"/></listWit>`,
			text:     `<l><app><lem wit="01">red</lem><rdg wit="02">black</rdg></app></l>`,
			want:     `<l><app xml:id="entry1"><lem wit="#wit-01">red</lem><rdg wit="#wit-02">black</rdg></app></l>`,
			wantList: `<listWit><witness n="01" xml:id="wit-01"/><witness n="02" xml:id="wit-02"/></listWit>`,
		},
	)
}

func TestAWitnessKeepsItsSiglumUnderANewID(t *testing.T) {
	data := transform(t, []byte(document(flatList, `<l><app><lem wit="#A #B">red</lem><rdg wit="33">black</rdg></app></l>`)), teiconv.Steps{Portable: true})
	edition, err := teiconv.Read(data, teiconv.Options{})
	if err != nil || strings.Join(edition.Witnesses(), " ") != "A B 33" || !strings.Contains(string(data), `wit="#wit-33"`) {
		t.Errorf("%v in %s", err, data)
	}
}

func TestAnEntryThatOnlySaysWhereAWitnessEnds(t *testing.T) {
	text := `<p>the mill <app><rdg wit="#B"><witEnd/></rdg></app>turns</p>`
	wantTexts(t, transform(t, []byte(document(flatList, text)), teiconv.Steps{Portable: true}), "", map[string]string{"A": "the mill turns", "B": "the mill […]"})
}

package transform_test

import (
	"testing"

	"github.com/teiconv/teiconv"
)

func TestStepsOnUntidyEditions(t *testing.T) {
	try(t, teiconv.Steps{Keep: []string{"A"}},
		example{
			name: "a lem that says om. leaves no word",
			text: `<l>the <app><lem wit="#A">om.</lem><rdg wit="#B">red</rdg></app> kite</l>`, want: `<l>the  kite</l>`,
		},
		example{
			name: "the last witness keeps the words that the editor deletes",
			text: `<l><del resp="#ed">the</del> <app><lem>red</lem><rdg wit="#B">black</rdg></app></l>`, want: `<l><del resp="#ed">the</del> red</l>`,
		},
		example{
			name: "an entry in a reading of a list leaves its lemma there",
			text: `<body><l><anchor xml:id="a"/>red<anchor xml:id="b"/></l></body><back><listApp><app from="#a" to="#b"><rdg wit="#A #B">a <app><lem>black</lem><rdg wit="#B">blake</rdg></app></rdg></app></listApp></back>`,
			want: `<body><l><anchor xml:id="a"/>red<anchor xml:id="b"/></l></body><back><listApp><app from="#a" to="#b"><rdg wit="#A">a black</rdg></app></listApp></back>`,
		},
		example{
			name: "a location that its neighbours now vouch for",
			text: `<body><l n="1">morning heron</l><l n="2">quiet water</l><l n="3">willow branches</l><l n="4">evening falcon</l><l n="5">silver meadow</l><l n="6">distant thunder</l></body><back><listApp>` +
				`<app loc="1"><lem>branches</lem><rdg wit="#A">boughs</rdg></app><app loc="2"><lem>falcon</lem><rdg wit="#A">kestrel</rdg></app>` +
				`<app loc="2"><lem>water</lem><rdg wit="#B">river</rdg></app><app loc="3"><lem>meadow</lem><rdg wit="#A">pasture</rdg></app></listApp></back>`,
			want: `<body><l n="1">morning heron</l><l n="2">quiet water</l><l n="3">willow branches</l><l n="4">evening falcon</l><l n="5">silver meadow</l><l n="6">distant thunder</l></body><back><listApp>` +
				`<app loc="1"><lem>branches</lem><rdg wit="#A">boughs</rdg></app><app loc="2"><lem>falcon</lem><rdg wit="#A">kestrel</rdg></app>` +
				`<app loc="3"><lem>meadow</lem><rdg wit="#A">pasture</rdg></app></listApp></back>`,
			warning: teiconv.CodeNewlyPlaced,
		},
	)
	try(t, teiconv.Steps{Rebase: "B"},
		example{
			name:    "the editor's correction stays in the base text",
			text:    `<l><del resp="#ed">the</del> <app><lem wit="#A #C #D">red</lem><rdg wit="#B">black</rdg></app></l>`,
			want:    `<l><del resp="#ed">the</del> <app><lem wit="#B">black</lem><rdg wit="#A #C #D">red</rdg></app></l>`,
			warning: teiconv.CodeNotTransformed,
		},
		example{
			name: "a spelling of its own outranks the group's reading",
			text: `<l><app><lem wit="#A #D">red</lem><rdgGrp select="#B #C"><rdg>grey</rdg><rdg wit="#C">gray</rdg></rdgGrp></app></l>`,
			want: `<l><app><lem wit="#B">grey</lem><rdg wit="#A #D">red</rdg><rdgGrp select="#B #C"><rdg wit="#C">gray</rdg></rdgGrp></app></l>`,
		},
		example{
			name: "an entry that comes into a reading keeps both states of a witness",
			text: `<l><app><lem wit="#A #C #D">the <app><lem>red</lem><rdg wit="#C" varSeq="1">rid</rdg><rdg wit="#C" varSeq="2">rod</rdg></app></lem><rdg wit="#B">a</rdg></app></l>`,
			want: `<l><app><lem wit="#B">a</lem><rdg wit="#A #C #D">the <app><lem>red</lem><rdg wit="#C" varSeq="1">rid</rdg><rdg wit="#C" varSeq="2">rod</rdg></app></rdg></app></l>`,
		},
		example{
			name: "an old lemma that nobody has is not left to the others",
			text: `<l><app><lem wit="#B">the <app><lem>red</lem><rdg wit="#B">black</rdg></app></lem><rdg wit="#A #C #D">a</rdg></app></l>`,
			want: `<l><app><lem wit="#B">the <app><lem wit="#B">black</lem><rdg type="former-lemma">red</rdg></app></lem><rdg wit="#A #C #D">a</rdg></app></l>`,
		},
		example{
			name: "the padding of a listed reading stays out of the text",
			text: `<body><l>a <anchor xml:id="a"/>red<anchor xml:id="b"/> kite</l></body><back><listApp><app from="#a" to="#b"><rdg wit="#B"> black </rdg></app></listApp></back>`,
			want: `<body><l>a <anchor xml:id="a"/>black<anchor xml:id="b"/> kite</l></body><back><listApp><app from="#a" to="#b"><lem wit="#B">black</lem><rdg wit="#A #C #D">red</rdg></app></listApp></back>`,
		},
		example{
			name: "a line break is all that is left of the base text",
			text: `<p><app><rdg wit="#A">red<lb/> kite</rdg></app></p><p><app><lem wit="#A #fam #D">a</lem></app><app><rdg wit="#A #fam #D">b</rdg></app></p>`,
			want: `<p><app><lem><lb/></lem><rdg wit="#A">red kite</rdg></app></p><p><app><lem wit="#A #fam #D">a</lem></app><app><lem wit="#A #fam #D">b</lem></app></p>`,
		},
	)
	try(t, teiconv.Steps{Positive: true}, example{
		name:    "a mark that is nobody's stays so",
		text:    `<l><app><lem><witStart/></lem></app><app><lem>red</lem><rdg wit="#B">black</rdg></app></l>`,
		want:    `<l><app><lem><witStart/></lem></app><app><lem wit="#A #C #D">red</lem><rdg wit="#B">black</rdg></app></l>`,
		warning: teiconv.CodeUncitedWitness,
	}, example{
		name: "a reading that gives the base text for want of sigla becomes the lem",
		text: `<l><app><lem wit="#A #B #C #D">the</lem></app> <app><rdg wit="#A">black</rdg><rdg>red</rdg></app></l>`,
		want: `<l><app><lem wit="#A #B #C #D">the</lem></app> <app><lem wit="#B #C #D">red</lem><rdg wit="#A">black</rdg></app></l>`,
	})
}

func TestAnInnerWitElementDoesNotNameTheMergedLemma(t *testing.T) {
	text := `<l><app><lem><app><lem wit="#B">red<wit>B</wit></lem><rdg wit="#C">black</rdg></app> <app><lem>kite</lem><rdg wit="#B">hawk</rdg></app></lem><rdg wit="#D"/></app></l>`
	wantTexts(t, transform(t, []byte(document("", text)), teiconv.Steps{Flatten: true}), "", map[string]string{"A": "red kite", "B": "red hawk", "C": "black kite"})
}

func TestAReadingThatNobodyFollowsIsKeptThoughItStandsElsewhereToo(t *testing.T) {
	const inner = `<app><lem>red</lem><rdg wit="#C">black</rdg></app>`
	try(t, teiconv.Steps{Flatten: true}, example{
		text:    `<l>` + inner + ` <app><lem>a</lem><rdg wit="#B">one ` + inner + `</rdg></app></l>`,
		want:    `<l>` + inner + ` <app><lem>a</lem><rdg wit="#B">one red</rdg><rdg source="#C">one black</rdg></app></l>`,
		warning: teiconv.CodeHiddenReading,
	})
}

func TestAWitnessThatBeginsInAnUncutReadingKeepsTheLemma(t *testing.T) {
	text := `<p>one <app><lem>two <del>and</del> <app><lem>three</lem><rdg wit="#C" type="lac"/></app></lem><rdg wit="#B"><witStart wit="#D"/>other words</rdg></app> four</p>`
	wantTexts(t, transform(t, []byte(document("", text)), teiconv.Steps{Flatten: true}), "", map[string]string{"B": "one other words four", "D": "[…] two three four"})
}

func TestAnOmissionIsNotTakenForALoss(t *testing.T) {
	text := `<body><l><anchor xml:id="a"/>one <anchor xml:id="c"/>two<anchor xml:id="b"/> three<anchor xml:id="d"/> four</l></body><back><listApp>` +
		`<app from="#a" to="#b"><rdg wit="#B"/></app><app from="#c" to="#d"><rdg wit="#C"><gap reason="lost"/></rdg></app></listApp></back>`
	wantTexts(t, transform(t, []byte(document("", text)), teiconv.Steps{Flatten: true}), "", map[string]string{"B": "three four", "C": "one […] four"})
}

func TestCuttingKeepsWhatAnUnnamedWitnessFirstWrote(t *testing.T) {
	const noWitnesses = `<p>None.</p>`
	text := `<p>to <app><lem>write <app><lem varSeq="1">letters</lem><rdg varSeq="2"><del>notes</del></rdg></app></lem><rdg><del>talk</del></rdg></app> now</p>`
	flat := transform(t, []byte(document(noWitnesses, text)), teiconv.Steps{Flatten: true})
	wantFlat(t, flat)
	wantTexts(t, flat, "", map[string]string{"": "to write letters now"})
	wantTexts(t, flat, teiconv.FirstState, map[string]string{"": "to talk now"})
}

package transform_test

import (
	"testing"

	"github.com/teiconv/teiconv"
)

const withHands = `<listWit><witness xml:id="A"/><witness xml:id="N"><listWit><witness xml:id="N1"/><witness xml:id="N2"/></listWit></witness><witness xml:id="D"/></listWit>`

func TestAManuscriptStandsForItsHands(t *testing.T) {
	try(t, teiconv.Steps{Rebase: "A"}, example{
		list: withHands, wantList: withHands,
		text: `<l><app><lem>red</lem><rdg wit="#A">black</rdg></app> <app><lem>kite</lem><rdg wit="#N">hawk</rdg></app></l>`,
		want: `<l><app><lem wit="#A">black</lem><rdg wit="#N #D">red</rdg></app> <app><lem>kite</lem><rdg wit="#N">hawk</rdg></app></l>`,
	})
}

func TestStatesAreNumberedWhereSiglaDoNotSuffice(t *testing.T) {
	try(t, teiconv.Steps{Rebase: "B"}, example{
		text: `<l><app><lem>red</lem><rdg wit="#B">black</rdg><rdg wit="#D" type="ac">rid</rdg></app> kite</l>`,
		want: `<l><app><lem wit="#B">black</lem><rdg wit="#D" type="ac" varSeq="1">rid</rdg><witDetail wit="#D" type="correction-original"/>` +
			`<rdg wit="#A #C #D" varSeq="2">red</rdg></app> kite</l>`,
	})
}

func TestNoLinkGivesAWitnessAConjecture(t *testing.T) {
	const text = `<l><app><lem>red</lem><rdg xml:id="c" type="conjecture" resp="#Ed">black</rdg></app> <app><lem wit="#A" require="#c">kite</lem><rdg wit="#D">hawk</rdg></app></l>`
	wantTexts(t, transform(t, []byte(document(withHands, text)), teiconv.Steps{Positive: true}), "", map[string]string{"A": "red kite"})
}

// The texts are worked out from docs/who-reads-what.md.
func TestCorrectionsSurviveFlattening(t *testing.T) {
	const corrected = `<app><lem xml:id="red">red</lem><rdg wit="#N" xml:id="rid">rid</rdg><witDetail wit="#N" target="#rid" type="correction-original"/>` +
		`<rdg wit="#N2" xml:id="mended" copyOf="#red"/><witDetail wit="#N2" target="#mended" type="correction-altered"/></app>`
	for name, c := range map[string]struct {
		text        string
		first, last map[string]string
	}{
		"a correction inside lines that are put back in order": {
			`<lg><app><lem><l xml:id="x">the ` + corrected + ` kite</l><l xml:id="y">falls</l></lem>` +
				`<rdg wit="#N" xml:id="order"><l copyOf="#y"/><l copyOf="#x"/></rdg><witDetail wit="#N" target="#order" type="correction-original"/></app></lg>`,
			map[string]string{"N": "falls the rid kite", "A": "the red kite falls"},
			map[string]string{"N": "the red kite falls", "N2": "the red kite falls"},
		},
		"a correction that copies a lemma with an entry in it": {
			`<l><app><lem xml:id="all">the <app><lem>red</lem><rdg wit="#D">black</rdg></app> kite</lem><rdg wit="#N" xml:id="r">the hawk</rdg>` +
				`<witDetail wit="#N" target="#r" type="correction-original"/><rdg wit="#N2" xml:id="c" copyOf="#all"/><witDetail wit="#N2" target="#c" type="correction-altered"/></app></l>`,
			map[string]string{"N": "the hawk", "D": "the black kite"},
			map[string]string{"N": "the red kite", "D": "the black kite"},
		},
		"a line that exclude takes from its place": {
			`<lg><app xml:id="here" exclude="#there"><lem><l xml:id="x">the <app><lem>red</lem><rdg wit="#D">black</rdg></app> kite</l></lem></app><l>falls</l>` +
				`<app xml:id="there" exclude="#here"><rdg wit="#D"><l copyOf="#x"/></rdg></app></lg>`,
			map[string]string{"D": "falls the black kite", "N": "the red kite falls"},
			map[string]string{"D": "falls the black kite"},
		},
	} {
		t.Run(name, func(t *testing.T) {
			for _, base := range []string{"", "N"} {
				flat := transform(t, []byte(document(withHands, c.text)), teiconv.Steps{Rebase: base, Flatten: true})
				wantTexts(t, flat, teiconv.FirstState, c.first)
				wantTexts(t, flat, teiconv.LastState, c.last)
				wantFlat(t, flat)
			}
		})
	}
}

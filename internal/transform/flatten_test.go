package transform_test

import (
	"testing"

	"github.com/teiconv/teiconv"
)

func TestFlattenMerges(t *testing.T) {
	try(t, teiconv.Steps{Flatten: true},
		example{
			name: "a reading for each text, with the types and remarks of its parts",
			text: `<l><app xml:id="e"><lem>circles the <app><lem>barn</lem><rdg xml:id="r" wit="#C" type="spelling">barne</rdg><witDetail target="#r" wit="#C">e faint</witDetail><note>Late.</note></app></lem><rdg wit="#B">falls</rdg></app></l>`,
			want: `<l><app xml:id="e"><lem>circles the barn</lem><rdg wit="#B">falls</rdg><rdg xml:id="r" wit="#C" type="spelling">circles the barne</rdg><witDetail target="#r" wit="#C">e faint</witDetail><note>Late.</note></app></l>`,
		},
		example{
			name: "a conjecture is set in the lemma",
			text: `<l><app><lem>the <app><lem>barn</lem><rdg resp="#ed">bairn</rdg></app></lem><rdg wit="#fam">a yard</rdg></app></l>`,
			want: `<l><app><lem>the barn</lem><rdg wit="#fam">a yard</rdg><rdg resp="#ed">the bairn</rdg></app></l>`,
		},
		example{
			name: "two types in one reading",
			text: `<l><app><lem><app><lem>old</lem><rdg wit="#C" type="spelling">olde</rdg></app> <pb n="2"/><app><lem>barn</lem><rdg wit="#C" type="sense">yard</rdg></app></lem><rdg wit="#B"/></app></l>`,
			want: `<l><app><lem>old <pb n="2"/>barn</lem><rdg wit="#B"/><rdg wit="#C" type="spelling+sense">olde yard</rdg></app></l>`,
		},
		example{
			name: "entries in a reading",
			text: `<l><app><lem>barn</lem><rdg wit="#fam">a <app><rdg wit="#B">yard</rdg><rdg wit="#C">yarde</rdg></app></rdg></app></l>`,
			want: `<l><app><lem>barn</lem><rdg wit="#B">a yard</rdg><rdg wit="#C">a yarde</rdg></app></l>`,
		},
		example{
			name: "crossing lemmata stay double end-points",
			text: `<body><l><anchor xml:id="a"/>tired <anchor xml:id="c"/>miller<anchor xml:id="b"/> slept<anchor xml:id="d"/></l></body><back><listApp>` +
				`<app from="#a" to="#b"><rdg wit="#B">young baker</rdg></app><app from="#c" to="#d"><rdg wit="#C">miller woke</rdg></app></listApp></back>`,
			want: `<body><l><anchor xml:id="app1-from"/>tired miller slept<anchor xml:id="app1-to"/></l></body><back><listApp>` +
				`<app from="#app1-from" to="#app1-to"><lem>tired miller slept</lem><rdg wit="#B">young baker slept</rdg><rdg wit="#C">tired miller woke</rdg></app></listApp></back>`,
		},
	)
}

func TestFlattenCuts(t *testing.T) {
	try(t, teiconv.Steps{Flatten: true},
		example{
			name: "omitted lines do not swallow their entries",
			text: `<lg><l>one</l><app><lem><l>the <app><lem>red</lem><rdg wit="#C">black</rdg></app> kite</l><l>falls</l></lem><rdg wit="#B" cause="eye-skip"/><note>A leaf.</note></app></lg>`,
			want: `<lg><l>one</l><l><app><lem>the</lem><rdg wit="#B" cause="eye-skip"/><note>A leaf.</note></app> <app><lem>red</lem><rdg wit="#C">black</rdg><rdg wit="#B" cause="eye-skip"/></app> ` +
				`<app><lem>kite</lem><rdg wit="#B" cause="eye-skip"/></app></l><l><app><lem>falls</lem><rdg wit="#B" cause="eye-skip"/></app></l></lg>`,
		},
		example{
			name: "a reading is shared out, and goes where it has the lemma's words",
			text: `<l><app><lem>the <app><lem>red</lem><rdg wit="#C" type="lac"/></app> kite falls</lem><rdg wit="#B">the black kite soars</rdg></app></l>`,
			want: `<l>the <app><lem>red</lem><rdg wit="#C" type="lac"/><rdg wit="#B">black</rdg></app> <app><lem>kite falls</lem><rdg wit="#B">kite soars</rdg></app></l>`,
		},
		example{
			name: "lines in another order stand beside the lemma",
			text: `<lg><l>one</l><app><lem><l xml:id="x"><app><lem>red</lem><rdg wit="#C">black</rdg></app></l><l xml:id="y">kite</l></lem><rdg wit="#B"><l copyOf="#y"/><l copyOf="#x"/></rdg></app></lg>`,
			want: `<lg><l>one</l><l xml:id="x"><app><lem>red</lem><rdg wit="#C">black</rdg><rdg wit="#B"/></app></l><l xml:id="y"><app><lem>kite</lem><rdg wit="#B"/></app></l>` +
				`<app><lem/><rdg wit="#B"><l>kite</l><l>red</l></rdg></app></lg>`,
		},
	)
}

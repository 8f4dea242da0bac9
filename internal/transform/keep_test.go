package transform_test

import (
	"testing"

	"github.com/teiconv/teiconv"
)

func TestADroppedWitnessGoesEvenFromAnEntryThatIsSpared(t *testing.T) {
	const ends, begins = `<app><lem/><rdg wit="#B"><witEnd/></rdg></app>`, `<app><lem/><rdg wit="#B"><witStart/></rdg></app>`
	try(t, teiconv.Steps{Drop: []string{"D"}}, example{
		text:    `<p>the mill ` + ends + `<app><lem/><rdg wit="#D">by the weir </rdg></app>` + begins + `turns</p>`,
		want:    `<p>the mill ` + ends + `<app><lem/><rdg source="#D">by the weir </rdg></app>` + begins + `turns</p>`,
		warning: teiconv.CodeNotTransformed,
	})
}

func TestDrop(t *testing.T) {
	try(t, teiconv.Steps{Drop: []string{"fam"}},
		example{
			name:     "a group stands for its members, and a conjecture stays",
			text:     `<l><app><lem>red</lem><rdg wit="#fam">black</rdg><rdg wit="#B" resp="#ed">dread</rdg></app></l>`,
			want:     `<l><app><lem>red</lem><rdg resp="#ed">dread</rdg></app></l>`,
			wantList: `<listWit><witness xml:id="A"/><witness xml:id="D"/></listWit>`,
		},
		example{
			name: "what was said only of it goes, and other notes stay",
			text: `<l><app><lem>red</lem><rdg xml:id="r" wit="#B">black</rdg><witDetail wit="#B">blot</witDetail><note target="#r">sic</note><note>See 4.</note></app> kite</l>`,
			want: `<l>red<note>See 4.</note> kite</l>`,
		},
		example{
			name: "its marks go",
			text: `<l><app><lem>red<lacunaStart wit="#C"/></lem><rdg wit="#B">black</rdg></app> kite</l>`,
			want: `<l>red kite</l>`,
		},
		example{
			name: "a pointer to an entry that goes keeps its place",
			text: `<l><app xml:id="e"><lem>red</lem><rdg wit="#B">black</rdg></app> kite<note target="#e">Rare.</note></l>`,
			want: `<l>red<anchor xml:id="e"/> kite<note target="#e">Rare.</note></l>`,
		},
		example{
			name: "a copy of its reading is written out",
			text: `<l><app><lem>red</lem><rdg xml:id="r" wit="#B">black</rdg></app> <app><lem>kite</lem><rdg wit="#D" copyOf="#r"/></app></l>`,
			want: `<l>red <app><lem>kite</lem><rdg wit="#D">black</rdg></app></l>`,
		},
		example{
			name:     "a declaration that a page break points at stays as a description",
			text:     `<l><pb edRef="#C"/><app><lem>red</lem><rdg wit="#C #D">black</rdg></app></l>`,
			want:     `<l><pb edRef="#C"/><app><lem>red</lem><rdg wit="#D">black</rdg></app></l>`,
			wantList: `<listWit><desc><bibl xml:id="C"></bibl></desc><witness xml:id="A"/><witness xml:id="D"/></listWit>`,
		},
		example{
			name: "an entry in a list goes with its anchors and its list",
			text: `<body><l><anchor xml:id="a"/>red<anchor xml:id="b"/></l></body><back><div type="apparatus"><listApp><app from="#a" to="#b"><rdg wit="#B">black</rdg></app></listApp></div></back>`,
			want: `<body><l>red</l></body>`,
		},
	)
}

func TestKeep(t *testing.T) {
	try(t, teiconv.Steps{Keep: []string{"B", "D"}},
		example{
			name:     "a group's siglum stands for the members that are left",
			text:     `<l><app><lem wit="#A #D">red</lem><rdg wit="#fam">black</rdg></app></l>`,
			want:     `<l><app><lem wit="#D">red</lem><rdg wit="#fam">black</rdg></app></l>`,
			wantList: `<listWit><listWit xml:id="fam"><witness xml:id="B"/></listWit><witness xml:id="D"/></listWit>`,
		},
		example{
			name: "a collation keeps the base text of a witness that goes",
			text: `<l><app><rdg wit="#A">red</rdg><rdg wit="#B #C #D">black</rdg></app> <app><rdg wit="#B">hawk</rdg><rdg wit="#A #C #D">kite</rdg></app></l>`,
			want: `<l><app><lem>red</lem><rdg wit="#B #D">black</rdg></app> <app><lem wit="#D">kite</lem><rdg wit="#B">hawk</rdg></app></l>`,
		},
		example{
			name: "a lemma that has lost its sigla does not take the witnesses of an unnamed reading",
			text: `<l><app><lem wit="#A">red</lem><rdg>black</rdg></app></l>`,
			want: `<l><app><lem>red</lem><rdg wit="#B #D">black</rdg></app></l>`,
		},
	)
}

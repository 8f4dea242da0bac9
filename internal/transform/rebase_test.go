package transform_test

import (
	"testing"

	"github.com/teiconv/teiconv"
)

func TestRebase(t *testing.T) {
	try(t, teiconv.Steps{Rebase: "B"},
		example{
			name: "the old lemma becomes a reading of those who had it",
			text: "<l><app>\n <lem>red</lem>\n <rdg wit='#D'>dead</rdg>\n <rdg wit='#fam'>black</rdg>\n <witDetail wit='#B'>blot</witDetail>\n <note>See 4.</note>\n</app></l>",
			want: "<l><app>\n <lem wit='#fam'>black</lem>\n <witDetail wit='#B'>blot</witDetail>\n <rdg wit='#A'>red</rdg>\n <rdg wit='#D'>dead</rdg>\n <note>See 4.</note>\n</app></l>",
		},
		example{
			name: "or of its editor",
			text: `<l><app><lem resp="#ed">dread</lem><rdg wit="#A #B #C #D">black</rdg></app></l>`,
			want: `<l><app><lem wit="#A #B #C #D">black</lem><rdg resp="#ed">dread</rdg></app></l>`,
		},
		example{
			name: "entries go with the reading that holds them",
			text: `<l><app><lem>the <app><lem>barn</lem><rdg wit="#D">barne</rdg></app></lem><rdg wit="#fam">a <app><rdg wit="#C">yarde</rdg><rdg wit="#B">yard</rdg></app></rdg></app></l>`,
			want: `<l><app><lem wit="#fam">a <app><lem wit="#B">yard</lem><rdg wit="#C">yarde</rdg></app></lem><rdg wit="#A #D">the <app><lem>barn</lem><rdg wit="#D">barne</rdg></app></rdg></app></l>`,
		},
		example{
			name: "page breaks, anchors and notes stay in the base text",
			text: `<p><app><lem>the red<note>Rare.</note> <pb n="2"/>kite <anchor xml:id="k"/>falls</lem><rdg wit="#B">a black kite soars</rdg></app></p>`,
			want: `<p><app><lem wit="#B">a black<note>Rare.</note> <pb n="2"/>kite <anchor xml:id="k"/>soars</lem><rdg wit="#A #C #D">the red kite falls</rdg></app></p>`,
		},
		example{
			name: "so do lines",
			text: `<lg><l>one</l><app><lem><l n="2" xml:id="l2">red kite</l><l n="3">old barn</l></lem><rdg wit="#B">black kite old yard</rdg></app></lg>`,
			want: `<lg><l>one</l><app><lem wit="#B"><l n="2" xml:id="l2">black kite</l><l n="3"> old yard</l></lem><rdg wit="#A #C #D"><l n="2">red kite</l><l n="3">old barn</l></rdg></app></lg>`,
		},
		example{
			name: "a witness in its lacuna is not named",
			text: `<l><app><lem>the</lem><rdg wit="#D"><lacunaStart/></rdg></app> <app><lem>red</lem><rdg wit="#B">black</rdg></app></l>`,
			want: `<l><app><lem>the</lem><rdg wit="#D"><lacunaStart/></rdg></app> <app><lem wit="#B">black</lem><rdg wit="#A #C">red</rdg></app></l>`,
		},
		example{
			name: "an entry whose readings are all alike goes",
			text: `<l><app><lem>red</lem><rdg wit="#B">red</rdg></app></l>`,
			want: `<l>red</l>`,
		},
		example{
			name: "double end-points keep their anchors and their list",
			text: `<body><l><anchor xml:id="a"/>red<anchor xml:id="b"/> <seg xml:id="s">kite</seg></l></body><back><listApp><app from="#s"><rdg wit='#C'>hawk</rdg></app><app from="#a" to="#b"><rdg wit="#B">black</rdg></app></listApp></back>`,
			want: `<body><l><anchor xml:id="a"/>black<anchor xml:id="b"/> <seg xml:id="s">kite</seg></l></body><back><listApp><app from="#s"><rdg wit='#C'>hawk</rdg></app><app from="#a" to="#b"><lem wit="#B">black</lem><rdg wit="#A #C #D">red</rdg></app></listApp></back>`,
		},
		example{
			name: "a location whose lemma now occurs twice says which is meant",
			text: `<body><l n="1">red kite</l></body><back><listApp><app loc="1"><lem>red</lem><rdg wit="#B">kite</rdg></app></listApp></back>`,
			want: `<body><l n="1">kite kite</l></body><back><listApp><app loc="1"><lem wit="#B" n="1 of 2">kite</lem><rdg wit="#A #C #D">red</rdg></app></listApp></back>`,
		},
		example{
			name:    "an entry without a place gets a warning",
			text:    `<body><l n="1">red</l></body><back><listApp><app loc="9"><lem>green</lem><rdg wit="#B">black</rdg></app></listApp></back>`,
			want:    `<body><l n="1">red</l></body><back><listApp><app loc="9"><lem>green</lem><rdg wit="#B">black</rdg></app></listApp></back>`,
			warning: teiconv.CodeNoSuchLocation,
		},
	)
}

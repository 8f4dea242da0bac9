package transform_test

import (
	"testing"

	"github.com/teiconv/teiconv"
)

func TestRename(t *testing.T) {
	try(t, teiconv.Steps{Rename: map[string]string{"B": "Q"}},
		example{
			name:     "wherever it is cited",
			list:     `<listWit><witness xml:id="A"/><witness xml:id="B"><abbr type="siglum">B</abbr></witness><witness xml:id="BB"/></listWit>`,
			wantList: `<listWit><witness xml:id="A"/><witness xml:id="Q"><abbr type="siglum">Q</abbr></witness><witness xml:id="BB"/></listWit>`,
			text:     `<l><pb edRef="#B"/>B <app><lem>red</lem><rdg  wit='#BB #B'>black</rdg><witDetail wit="#B">blot</witDetail><note><ref target="#B">it</ref></note></app></l>`,
			want:     `<l><pb edRef="#Q"/>B <app><lem>red</lem><rdg  wit='#BB #Q'>black</rdg><witDetail wit="#Q">blot</witDetail><note><ref target="#Q">it</ref></note></app></l>`,
		},
		example{
			name: "with its hands, spelled as before",
			text: `<l><app><lem wit="Bc">red</lem><rdg wit="B*">black</rdg></app></l>`,
			want: `<l><app><lem wit="Qc">red</lem><rdg wit="Q*">black</rdg></app></l>`,
		},
		example{
			name: "in a wit element",
			text: `<l><app><lem>red</lem><rdg>black</rdg><wit>B D</wit></app></l>`,
			want: `<l><app><lem>red</lem><rdg>black</rdg><wit>Q D</wit></app></l>`,
		},
		example{
			name: "in an entry that has no place",
			text: `<body><l n="1">red</l></body><back><listApp><app loc="9"><lem>green</lem><rdg wit="#B">black</rdg></app></listApp></back>`,
			want: `<body><l n="1">red</l></body><back><listApp><app loc="9"><lem>green</lem><rdg wit="#Q">black</rdg></app></listApp></back>`,
		},
	)
	refuses(t, teiconv.Steps{Rename: map[string]string{"A": "B"}}, "witness B already")
	refuses(t, teiconv.Steps{Rename: map[string]string{"A": "p1"}}, "id of a <p>")
	refuses(t, teiconv.Steps{Rename: map[string]string{"A": "01"}}, "cannot be one")
	refuses(t, teiconv.Steps{Rename: map[string]string{"A": "Q R"}}, "cannot be a siglum")
	refuses(t, teiconv.Steps{Rename: map[string]string{"A": "Q", "D": "Q"}}, "contradicts")
	refuses(t, teiconv.Steps{Rename: map[string]string{"Z": "Q"}}, "no witness Z")
}

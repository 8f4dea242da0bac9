package transform_test

import (
	"testing"

	"github.com/teiconv/teiconv"
)

func TestTidy(t *testing.T) {
	try(t, teiconv.Steps{Tidy: true},
		example{
			name:     "sigla are declared, with a # where they can be ids",
			list:     `<p>Invented.</p>`,
			wantList: `<p>Invented.</p><p><listWit><witness xml:id="A"/><witness xml:id="Ac" corresp="#A"/><witness n="01"/></listWit></p>`,
			text:     `<l><app xml:id="own"><lem wit="A">red</lem><rdg wit="01 Ac">black</rdg></app></l>`,
			want:     `<l><app xml:id="own"><lem wit="#A">red</lem><rdg wit="01 #Ac">black</rdg></app></l>`,
		},
		example{
			name: "a lem, and a reading for those who had nothing",
			text: `<l xml:id="entry1"><app><rdg wit="#B">black</rdg><rdg wit="#A #C">red</rdg></app><app xml:id="k"><rdg wit="#A #fam #D">!</rdg></app></l>`,
			want: `<l xml:id="entry1"><app xml:id="entry2"><lem wit="#A #C">red</lem><rdg wit="#B">black</rdg><rdg wit="#D"/></app><app xml:id="k"><lem wit="#A #fam #D">!</lem></app></l>`,
		},
		example{
			name: "white space moves out",
			text: `<l>the<app><lem/><rdg wit="#B"> old</rdg></app> <app><lem>red </lem><rdg wit="#C">black </rdg></app>kite</l>`,
			want: `<l>the <app xml:id="entry1"><lem/><rdg wit="#B">old</rdg></app> <app xml:id="entry2"><lem>red</lem><rdg wit="#C">black</rdg></app> kite</l>`,
		},
		example{
			name:    "unless only some witnesses have it",
			text:    `<l>sea<app xml:id="e"><lem> gull</lem><rdg wit="#B">mew</rdg></app></l>`,
			want:    `<l>sea<app xml:id="e"><lem> gull</lem><rdg wit="#B">mew</rdg></app></l>`,
			warning: teiconv.CodeNotTransformed,
		},
	)
}

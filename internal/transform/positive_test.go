package transform_test

import (
	"testing"

	"github.com/teiconv/teiconv"
)

func TestPositive(t *testing.T) {
	const neverNamed = teiconv.CodeUncitedWitness // D, beside the copy-text A
	try(t, teiconv.Steps{Positive: true},
		example{
			name: "each by its own siglum, in the order of the list",
			text: `<l><app><lem>red</lem><rdg wit="#D #fam">black</rdg></app></l>`,
			want: `<l><app><lem wit="#A">red</lem><rdg wit="#B #C #D">black</rdg></app></l>`,
		},
		example{
			name: "not in a lacuna, nor inside a lemma that it lacks",
			text: `<l><app><lem>a</lem><rdg wit="#D"><lacunaStart/></rdg></app> <app><lem>old <app><lem>barn</lem><rdg wit="#C">barne</rdg></app></lem><rdg wit="#B">yard</rdg></app></l>`,
			want: `<l><app><lem wit="#A #B #C">a</lem><rdg wit="#D"><lacunaStart/></rdg></app> <app><lem wit="#A #C">old <app><lem wit="#A">barn</lem><rdg wit="#C">barne</rdg></app></lem><rdg wit="#B">yard</rdg></app></l>`,
		},
		example{
			name:    "those who lack an addition get an empty lem",
			text:    `<l><app><lem>a</lem><rdg wit="#C">the</rdg></app> <app><rdg wit="#B">old</rdg></app> barn</l>`,
			want:    `<l><app><lem wit="#A #B #D">a</lem><rdg wit="#C">the</rdg></app> <app><lem wit="#A #C #D"/><rdg wit="#B">old</rdg></app> barn</l>`,
			warning: neverNamed,
		},
		example{
			name:    "an entry that points at the text gets a lem to name them at",
			text:    `<body><l xml:id="l">red <hi>kite</hi></l></body><back><listApp><app from="#l"><rdg wit="#B">hawk</rdg></app></listApp></back>`,
			want:    `<body><l xml:id="l">red <hi>kite</hi></l></body><back><listApp><app from="#l"><lem wit="#A #C #D">red <hi>kite</hi></lem><rdg wit="#B">hawk</rdg></app></listApp></back>`,
			warning: neverNamed,
		},
		example{
			name:    "nor for a lemma that crosses one which it lacks",
			text:    `<l><anchor xml:id="a"/>tired <anchor xml:id="c"/>miller<app from="#a"><lem>tired miller</lem><rdg wit="#B">young baker</rdg></app> slept<app from="#c"><lem>miller slept</lem><rdg wit="#C">baker woke</rdg></app></l>`,
			want:    `<l><anchor xml:id="a"/>tired <anchor xml:id="c"/>miller<app from="#a"><lem wit="#A #D">tired miller</lem><rdg wit="#B">young baker</rdg></app> slept<app from="#c"><lem wit="#A #D">miller slept</lem><rdg wit="#C">baker woke</rdg></app></l>`,
			warning: neverNamed,
		},
	)
}

package transform_test

import (
	"testing"

	"github.com/teiconv/teiconv"
)

func TestIgnore(t *testing.T) {
	try(t, teiconv.Steps{Ignore: map[string][]string{"type": {"spelling"}, "ana": {"slip"}}},
		example{
			name: "the witnesses join the lemma",
			text: `<l><app><lem wit="#A #D">barn</lem><rdg wit="#B" type="spelling">barne</rdg><rdg wit="#C">yard</rdg></app></l>`,
			want: `<l><app><lem wit="#A #B #D">barn</lem><rdg wit="#C">yard</rdg></app></l>`,
		},
		example{
			name: "or the head of their group",
			text: `<l><app><lem>barn</lem><rdgGrp type="spelling"><lem wit="#B">yard</lem><rdg wit="#C">yarde</rdg></rdgGrp></app></l>`,
			want: `<l><app><lem>barn</lem><rdgGrp type="spelling"><lem wit="#B #C">yard</lem></rdgGrp></app></l>`,
		},
		example{
			name: "and not their family",
			text: `<l><app><lem>barn</lem><rdg wit="#fam">yard</rdg><rdg wit="#C" ana="#late #slip">bran</rdg></app></l>`,
			want: `<l><app><lem wit="#C">barn</lem><rdg wit="#fam">yard</rdg></app></l>`,
		},
		example{
			name: "a whole entry gives way, and its note stays",
			text: `<l><app type="spelling"><lem>barn</lem><rdg wit="#B">barne</rdg><note>Late.</note></app></l>`,
			want: `<l>barn<note>Late.</note></l>`,
		},
		example{
			name: "a loss is no variant",
			text: `<l><app type="spelling"><lem>barn</lem><rdg wit="#B">barne</rdg><rdg wit="#C" type="lac"/></app></l>`,
			want: `<l><app type="spelling"><lem>barn</lem><rdg wit="#C" type="lac"/></app></l>`,
		},
	)
}

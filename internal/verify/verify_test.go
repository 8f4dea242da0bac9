package verify_test

import (
	"strings"
	"testing"

	"github.com/teiconv/teiconv/internal/verify"
)

func TestCompare(t *testing.T) {
	const (
		heron  = `The <app n="1"><lem wit="#A">grey</lem><rdg wit="#B #C">old</rdg></app> heron `
		waits  = `<app n="2"><lem>waits</lem><rdg wit="#B">s<subst><del>a</del><add>i</add></subst>ts</rdg></app> there`
		broken = `<app><lem>long</lem><rdg wit="#B">very<lacunaStart/></rdg></app> by the weir <app><lem/><rdg wit="#B"><lacunaEnd/></rdg></app>alone`
	)
	type pairs = []verify.Pair
	tests := []struct {
		name, before, after string
		pairs               pairs  // everyone if nil
		at, says            string // the source from the first difference on, and its message
	}{
		{"the same", heron + waits, heron + waits, nil, "", ""},
		{"merged", heron + "waits", `<app><lem>The grey heron</lem><rdg wit="#B #C">The old heron</rdg></app> waits`, nil, "", ""},
		{"a reading", heron + waits, strings.Replace(heron, "old", "odd", 1) + waits, nil,
			`<app n="1">`, `witness B reads "The old heron sits", but "The odd heron sits" then (the text changes for C too)`},
		{"one state only", heron + waits, heron + strings.Replace(waits, ">a<", ">e<", 1), nil,
			`<app n="2">`, `witness B before correction reads "The old heron sats there", but "The old heron sets there" then`},
		{"far from any entry", heron + waits + " <hi>by</hi> the weir", heron + waits + " <hi>at</hi> the weir", pairs{{}},
			"by</hi>", `the base text reads "waits there by the weir", but "waits there at the weir" then`},
		{"renamed", heron, strings.Replace(heron, "#B", "#Z", 1), pairs{{"B", "Z"}, {"C", "C"}}, "", ""},
		{"not renamed", heron, heron, pairs{{"B", "Z"}}, `<app n="1">`, `witness B reads "The old heron", but "The grey heron" then`},
		{"rebased", heron, `The <app><lem>old</lem><rdg wit="#A">grey</rdg></app> heron`, pairs{{"B", ""}, {"A", "A"}, {"C", "C"}}, "", ""},
		{"rebased where extant", broken, "very by the weir alone", pairs{{"B", ""}}, "", ""},
		{"not rebased", broken, "long by the weir alone", pairs{{"B", ""}}, "<app>", `witness B reads "very […] alone", but "long by the weir alone" then`},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			before, after := read(t, "<TEI><text><body><p>"+test.before+"</p></body></text></TEI>"), read(t, "<TEI><text><body><p>"+test.after+"</p></body></text></TEI>")
			if test.pairs == nil {
				test.pairs = verify.Everyone(before)
			}
			switch found := verify.Compare(verify.Of(before), verify.Of(after), test.pairs); {
			case len(found) == 0 && test.says == "":
			case len(found) != 1 || found[0].Message("then") != test.says || !strings.HasPrefix(before.Doc.Src[found[0].At:], test.at):
				t.Errorf("want %q at %q, got %+v", test.says, test.at, found)
			}
		})
	}
}

package testedition

import (
	"strings"
	"testing"
)

func TestBreaksRules(t *testing.T) {
	cases := []struct{ body, rule string }{
		{`<p>sound</p>`, ""},
		{`<l>a <l>line in a line</l></l>`, "tei:l: "},
		{`<p><delSpan spanTo="#gone"/></p>`, "@spanTo"},
		{`<p><app><rdgGrp><lem>a</lem><lem>b</lem></rdgGrp></app></p>`, "tei:rdgGrp: "},
	}
	var documents [][]byte
	for _, c := range cases {
		documents = append(documents, []byte(`<TEI xmlns="http://www.tei-c.org/ns/1.0"><text><body>`+c.body+`</body></text></TEI>`))
	}
	broken := BreaksRules(t, documents)
	for i, c := range cases {
		if !strings.Contains(broken[i], c.rule) || (broken[i] == "") != (c.rule == "") {
			t.Errorf("%s breaks %q, want %q", c.body, broken[i], c.rule)
		}
	}
}

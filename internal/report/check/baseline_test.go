package check_test

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/teiconv/teiconv/internal/report/check"
)

func TestBaselineAcceptsOnlyOldFindings(t *testing.T) {
	twice, undeclared := "<l>"+variant("#B #B")+"</l>\n", "<l>"+variant("#Q")+"</l>\n"
	broken := "<l>" + marked("#B", "lacunaStart") + marked("#B", "lacunaStart") + "</l>\n"
	old := twice + undeclared + undeclared + broken
	var saved strings.Builder
	for _, finding := range run(t, "./a.xml", edition(listed("A", "B"), "\n"+old)) {
		if err := json.NewEncoder(&saved).Encode(finding); err != nil {
			t.Fatal(err)
		}
	}
	baseline, err := check.ReadBaseline("accepted.json", saved.String())
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		name, path, body, want string
	}{
		{"its lines have moved", "a.xml", "<l/>\n<l/>\n" + old, ""},
		{"some are mended", "a.xml", undeclared + broken, ""},
		{"one more of a kind", "a.xml", "<l>the " + twice[3:] + old, "a.xml:2:28:"},
		{"one more citation", "a.xml", undeclared + old, "(3 citations in all)"},
		{"another file", "b.xml", twice, "b.xml:2:"},
	} {
		found := baseline.New(run(t, c.path, edition(listed("A", "B"), "\n"+c.body)))
		if len(found) != min(len(c.want), 1) || c.want != "" && !strings.Contains(found[0].Error(), c.want) {
			t.Errorf("%s: got %v, want %q", c.name, found, c.want)
		}
	}
	if _, err := check.ReadBaseline("accepted.json", "\na.xml:1:1: warning"); err == nil || !strings.Contains(err.Error(), "accepted.json:2") {
		t.Errorf("findings as text give %v", err)
	}
}

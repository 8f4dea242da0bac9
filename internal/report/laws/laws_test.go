package laws

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/teiconv/teiconv/convert"
	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/files/source"
	"github.com/teiconv/teiconv/internal/tei"
)

const original = `<TEI><text><body><l xml:id="l1">The <app><lem wit="#A">grey</lem><rdg wit="#B">old</rdg><rdg wit="#C"/></app> heron` +
	`<note target="#l1"/> <app><lem>waits</lem><rdg wit="#A">si<lacunaStart/></rdg></app> there</l></body></text></TEI>`

// Each fault is put into a sound conversion, and the checks must name it.
func TestFaultsAreFound(t *testing.T) {
	tests := []struct {
		name, old, new string
		want           diag.Code
		shows          string
	}{
		{"none", "", "", "", ""},
		{"a reading changes", ">old<", ">odd<", diag.TextChanged, "{+odd+}"},
		{"a siglum moves", `wit="#B"`, `wit="#D"`, diag.TextChanged, "[-old-]"},
		{"an omission is lost", `<rdg wit="#C"/>`, ``, diag.TextChanged, "grey"},
		{"an anchor slips over a space", `<anchor xml:id="app1-to"/> `, ` <anchor xml:id="app1-to"/>`, diag.TextChanged, "oldheron"},
		{"a lacuna is lost", `<lacunaStart/>`, ``, diag.TextChanged, "there"},
		{"the base text changes", "heron", "crane", diag.TextChanged, "{+crane+}"},
		{"quotes change", `xml:id="l1"`, `xml:id='l1'`, diag.NotExact, "'"},
		{"an id is repeated", `<note `, `<note xml:id="l1" `, diag.BrokenOutput, ""},
		{"a pointer breaks", ` xml:id="l1"`, ``, diag.BrokenOutput, ""},
		{"a tag is lost", `</l>`, ``, diag.BrokenOutput, ""},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			trial := trialOf(t)
			trial.Result.Text = strings.Replace(trial.Result.Text, test.old, test.new, 1)
			if err := trial.Result.Check(convert.Open(trial.Source), trial.Request); err != nil {
				if d, _ := errors.AsType[diag.Diagnostic](err); d.Code != test.want {
					t.Errorf("want %q, got %v", test.want, err)
				}
				return
			}
			breaches := trial.All()
			found := slices.ContainsFunc(breaches, func(b Breach) bool { return b.Code == test.want && strings.Contains(b.Diff, test.shows) })
			if test.want == "" && len(breaches) > 0 || test.want != "" && !found {
				t.Errorf("want %q showing %q, got %+v", test.want, test.shows, breaches)
			}
		})
	}
}

func TestAFaultyWayBackIsFound(t *testing.T) {
	trial := trialOf(t)
	trial.Convert = func(in convert.Input, request convert.Request) (convert.Result, error) {
		result, err := convert.InMemory(in, request)
		result.Text += "\n"
		return result, err
	}
	if breaches := trial.WayBack(); len(breaches) != 1 || breaches[0].Code != diag.NotExact {
		t.Errorf("got %+v", breaches)
	}
}

func trialOf(t *testing.T) *Trial {
	s, err := source.Load("test.xml", []byte(original), source.Options{})
	if err != nil {
		t.Fatal(err)
	}
	trial := &Trial{Source: s, Request: convert.Request{To: tei.DEP}}
	if trial.Result, err = convert.InMemory(convert.Open(s), trial.Request); err != nil {
		t.Fatal(err)
	}
	return trial
}

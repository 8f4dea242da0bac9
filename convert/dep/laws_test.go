package dep_test

import (
	"path/filepath"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/teiconv/teiconv/convert"
	"github.com/teiconv/teiconv/internal/dev/testedition"
	"github.com/teiconv/teiconv/internal/files/source"
	"github.com/teiconv/teiconv/internal/report/laws"
	"github.com/teiconv/teiconv/internal/tei"
)

var kinds = map[string]convert.Anchors{"start": convert.StartAnchor, "none": convert.NoAnchors}

func TestLawsOnFixtures(t *testing.T) {
	t.Parallel()
	checkLaws(t, "../../fixtures")
}

func TestLawsOnCorpus(t *testing.T) {
	t.Parallel()
	for _, folder := range []string{"corpus/psm", "corpus/loc", "wild", "cases"} {
		checkLaws(t, filepath.Join(testedition.Shared(t), folder))
	}
}

// checkLaws also asks that no kind of anchors leaves more entries unconverted than the default does.
func checkLaws(t *testing.T, folder string) {
	for _, path := range testedition.Files(t, folder) {
		s, err := source.Load(path, testedition.Read(t, path), source.Options{})
		if err != nil {
			t.Fatal(err)
		}
		usual, err := convert.InMemory(convert.Open(s), convert.Request{To: tei.DEP, Options: convert.Options{NoVerify: true}})
		if err != nil {
			t.Fatal(err)
		}
		for name, anchors := range kinds {
			report, breaches, err := laws.RoundTrip(s, toDEP(anchors))
			if err != nil || report.Entries < usual.Entries {
				t.Errorf("%s, %s: %d entries of %d: %v", path, name, report.Entries, usual.Entries, err)
			}
			for _, breach := range breaches {
				t.Errorf("%s: %v\n%.600s", name, breach.Diagnostic, breach.Diff)
			}
		}
	}
}

func TestRandomEditions(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		made, from := testedition.Segmented(t), tei.PSM
		if rapid.Bool().Draw(t, "from locations") {
			if rapid.Bool().Draw(t, "overlapping") {
				made = testedition.Overlapping(t)
			}
			located := run(t, made.XML, convert.Request{To: tei.LOC, Options: convert.Options{NoHints: true}})
			if len(located.Left) > 0 || len(located.Diagnostics) > 0 {
				t.Skip("the lemmata need hints")
			}
			made.XML, from = located.Text, tei.LOC
		}
		anchors := rapid.SampledFrom([]convert.Anchors{convert.StartAnchor, convert.NoAnchors}).Draw(t, "anchors")
		there := run(t, made.XML, toDEP(anchors))
		t.Logf("made:\n%s\nconverted:\n%s", made.XML, there.Text)
		if len(there.Left) > 0 {
			t.Fatalf("entries are not converted: %v", there.Diagnostics)
		}
		if back := run(t, there.Text, convert.Request{To: from}); back.Text != made.XML {
			t.Fatalf("the way back gives\n%s", back.Text)
		}
		if anchors == convert.NoAnchors && from == tei.LOC && body(there.Text) != body(made.XML) && !strings.Contains(body(made.XML), "<app") {
			t.Fatalf("the text has changed")
		}
		bare := withoutHints(there.Text)
		for _, xml := range []string{there.Text, bare, run(t, bare, convert.Request{To: tei.PSM}).Text} {
			for siglum, want := range made.Texts {
				if got := witness(t, xml, siglum); got != want {
					t.Fatalf("%s reads %q, not %q, in\n%s", siglum, got, want, xml)
				}
			}
		}
	})
}

// TestUntidyEditions has no texts to go by, so the laws compare each conversion with its source.
func TestUntidyEditions(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		made := string(testedition.Untidy(t))
		anchors := rapid.SampledFrom([]convert.Anchors{convert.StartAnchor, convert.NoAnchors}).Draw(t, "anchors")
		if _, breaches, _ := laws.RoundTrip(load(t, made), toDEP(convert.BothAnchors)); len(breaches) > 0 {
			t.Skip("the fault is not in the anchors; the tests of the root package are for that")
		}
		report, breaches, err := laws.RoundTrip(load(t, made), toDEP(anchors))
		if err != nil {
			t.Fatalf("%v", err)
		}
		// An entry that stays, with a warning, has no order among those of another method.
		if len(breaches) > 0 && len(report.Left) == 0 {
			t.Fatalf("%v\n%s\n%s", breaches, made, run(t, made, toDEP(anchors)).Text)
		}
	})
}

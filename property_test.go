package teiconv_test

import (
	"bytes"
	"fmt"
	"maps"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/rogpeppe/go-internal/txtar"
	"pgregory.net/rapid"

	"github.com/teiconv/teiconv"
	"github.com/teiconv/teiconv/convert"
	"github.com/teiconv/teiconv/internal/dev/testedition"
	"github.com/teiconv/teiconv/internal/files/source"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
)

func TestMain(m *testing.M) {
	testedition.Seed(2000)
	m.Run()
}

// thereAndBack checks one route against the texts that the edition was made from.
func thereAndBack(t *rapid.T, edition testedition.Edition, from teiconv.Method, r route) []byte {
	original := []byte(edition.XML)
	wantTexts(t, "as it was made", original, edition.Texts)
	there := mustConvert(t, original, from, r)
	t.Logf("made:\n%s\nconverted:\n%s\nwarnings: %v", excerpt(original), excerpt(there.XML), codes(there.Warnings))
	if there.Left > 0 {
		t.Fatalf("entries were left: %v", there.Warnings)
	}
	wantTexts(t, "converted", there.XML, edition.Texts)
	back := mustConvert(t, there.XML, r.to, route{to: from})
	wantBytes(t, "back", back.XML, original)
	if len(back.Warnings) > 0 {
		t.Fatalf("the way back warns: %v", back.Warnings)
	}
	return there.XML
}

func TestRandomSegmentedEditions(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		edition := testedition.Segmented(t)
		r := rapid.SampledFrom(routesFrom(teiconv.PSM)).Draw(t, "route")
		bare := withoutHints(thereAndBack(t, edition, teiconv.PSM, r))
		direct, err := teiconv.Convert([]byte(edition.XML), r.to, teiconv.Options{From: teiconv.PSM, Location: r.location, NoHints: true})
		if err != nil {
			t.Fatalf("%v", err)
		}
		if direct.Left == 0 {
			wantTexts(t, "with no hints written", direct.XML, edition.Texts)
		}
		back := mustConvert(t, bare, r.to, route{to: teiconv.PSM})
		// Only a lemma without words at the very edge of another needs its hints, and then it says so.
		if nested := bytes.Count(bare, []byte(`n="placed by its hint"`)); nested > 0 {
			if back.Left < nested {
				t.Fatalf("%d entries need hints, but %d are reported", nested, back.Left)
			}
			return
		}
		wantTexts(t, "without hints", bare, edition.Texts)
		wantTexts(t, "back without hints", back.XML, edition.Texts)
	})
}

func TestRandomOverlappingEditions(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		edition := testedition.Overlapping(t)
		bare := withoutHints(thereAndBack(t, edition, teiconv.DEP, route{to: teiconv.PSM}))
		wantTexts(t, "there again", thereAndBack(t, testedition.Edition{XML: string(bare), Texts: edition.Texts}, teiconv.PSM, route{to: teiconv.DEP}), edition.Texts)
		joined, err := teiconv.Convert(bare, teiconv.DEP, teiconv.Options{NoHints: true})
		if err != nil {
			t.Fatalf("%v", err)
		}
		wantTexts(t, "back without hints", joined.XML, edition.Texts)
		if want := mustConvert(t, []byte(edition.XML), teiconv.DEP, route{to: teiconv.PSM}).Entries; joined.Entries != want {
			t.Fatalf("without hints %d entries come back, not %d", joined.Entries, want)
		}
	})
}

func TestRandomOverlapsByLocation(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		edition := testedition.Overlapping(t)
		r := route{teiconv.LOC, rapid.SampledFrom([]teiconv.Location{"", teiconv.Internal}).Draw(t, "location")}
		bare := withoutHints(thereAndBack(t, edition, teiconv.DEP, r))
		wantTexts(t, "without hints", bare, edition.Texts)
		thereAndBack(t, testedition.Edition{XML: string(bare), Texts: edition.Texts}, teiconv.LOC, rapid.SampledFrom(routesFrom(teiconv.LOC)).Draw(t, "on"))
	})
}

// statesOf returns what each witness reads in each state.
func statesOf(t *rapid.T, data []byte, sigla map[string]string) map[ir.State]map[string]string {
	s, err := source.Load("", data, source.Options{})
	if err != nil {
		t.Fatalf("%v", err)
	}
	ed, states := convert.Read(convert.Open(s), convert.Options{}), map[ir.State]map[string]string{}
	for _, state := range []ir.State{ir.Usual, ir.First, ir.Last, ir.Every} {
		states[state] = map[string]string{}
		for siglum := range sigla {
			w := s.Doc.Witnesses().Lookup(tei.Siglum(siglum))
			states[state][siglum] = testedition.Collapse(ed.Text(ir.Who{Witness: w, State: state}))
		}
	}
	return states
}

func TestEveryStateOfEveryWitnessSurvives(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		from := rapid.SampledFrom([]teiconv.Method{teiconv.DEP, teiconv.PSM, teiconv.LOC}).Draw(t, "method")
		edition := testedition.Tradition(t, string(from))
		original := []byte(edition.XML)
		if read(t, original).Method() == "" {
			return
		}
		// Every word written is nobody's text, so it is only asked to stay the same.
		every := statesOf(t, original, edition.Texts)[ir.Every]
		want := map[ir.State]map[string]string{ir.Usual: edition.Texts, ir.First: edition.First, ir.Last: edition.Texts, ir.Every: every}
		wantStates := func(when string, data []byte) {
			if got := statesOf(t, data, edition.Texts); !maps.EqualFunc(want, got, maps.Equal) {
				t.Fatalf("%s, the states differ:\n%s\nmade:\n%s\nread:\n%s", when, cmp.Diff(want, got), excerpt(original), excerpt(data))
			}
		}
		wantStates("as it was made", original)
		r := rapid.SampledFrom(routesFrom(from)).Draw(t, "route")
		there := mustConvert(t, original, from, r)
		if there.Left > 0 {
			t.Fatalf("entries were left: %v\n%s", there.Warnings, excerpt(original))
		}
		wantStates("converted", there.XML)
		wantNoTextChanged(t, there, original)
		wantBytes(t, "back", mustConvert(t, there.XML, r.to, route{to: from}).XML, original)
		wantStates("back without hints", mustConvert(t, withoutHints(there.XML), r.to, route{to: from}).XML)
	})
}

func TestChainsKeepTheTextsAndComeHome(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		home, draw := teiconv.PSM, testedition.Segmented
		if rapid.Bool().Draw(t, "overlapping") {
			home, draw = teiconv.DEP, testedition.Overlapping
		}
		edition := draw(t)
		data, method := []byte(edition.XML), home
		for range rapid.IntRange(2, 4).Draw(t, "steps") {
			r := rapid.SampledFrom(routesFrom(method)).Draw(t, "route")
			if r.to == home {
				break
			}
			data, method = mustConvert(t, data, method, route{to: r.to}).XML, r.to
			t.Logf("%s:\n%s", method, excerpt(data))
			wantTexts(t, "on the way", data, edition.Texts)
		}
		if method != home {
			wantBytes(t, "home", mustConvert(t, data, method, route{to: home}).XML, []byte(edition.XML))
		}
	})
}

// untidyTrip has no texts to go by, so it compares a conversion with its original.
func untidyTrip(t tester, original []byte, from teiconv.Method, r route) trip {
	there := mustConvert(t, original, from, r)
	name := fmt.Sprintf("%s to %s:\n%s\n%s\n", from, r, excerpt(original), excerpt(there.XML))
	// An entry that is left, with a warning, has no order among those of another method.
	if there.Left == 0 {
		wantTexts(t, name+"converted", there.XML, texts(t, original))
		wantNoTextChanged(t, there, original)
	}
	if slices.Contains(codes(there.Warnings), "invalid-result") {
		t.Fatalf("%s%v", name, there.Warnings)
	}
	if there.Entries > 0 {
		wantBytes(t, name+"back", mustConvert(t, there.XML, r.to, route{to: from}).XML, original)
	}
	return trip{name, from, r, original, there}
}

func TestUntidyEditions(t *testing.T) {
	t.Parallel()
	const sample = 2000 // for the outside judges
	var trips []trip
	rapid.Check(t, func(t *rapid.T) {
		original := testedition.Untidy(t)
		from := read(t, original).Method()
		if from == "" {
			return
		}
		trip := untidyTrip(t, original, from, rapid.SampledFrom(routesFrom(from)).Draw(t, "route"))
		if trip.there.Entries > 0 && len(trips) < sample {
			trips = append(trips, trip)
		}
	})
	slices.SortFunc(trips, func(a, b trip) int { return len(a.name) - len(b.name) })
	t.Run("valid", func(t *testing.T) { noWorse(t, trips, testedition.Invalid) })
	t.Run("rules", func(t *testing.T) { noWorse(t, trips, testedition.BreaksRules) })
}

func TestUntidyEditionsThatOnceFailed(t *testing.T) {
	for _, file := range txtar.Parse(testedition.Read(t, "testdata/untidy.txtar")).Files {
		t.Run(file.Name, func(t *testing.T) {
			original := edition(string(file.Data))
			from := read(t, original).Method()
			for _, r := range routesFrom(from) {
				untidyTrip(t, original, from, r)
			}
		})
	}
}

package transform_test

import (
	"bytes"
	"cmp"
	"errors"
	"flag"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/teiconv/teiconv"
	"github.com/teiconv/teiconv/internal/dev/testedition"
)

func TestMain(m *testing.M) {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.checks": "400", "rapid.nofailfile": "true", "rapid.shrinktime": "5s"} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
	os.Exit(m.Run())
}

type tester interface {
	Helper()
	Fatalf(format string, args ...any)
}

// transform does without the product's own check, so that it is the tests that judge.
func transform(t tester, data []byte, steps teiconv.Steps) []byte {
	t.Helper()
	result, err := teiconv.Transform(data, steps, teiconv.Options{NoVerify: true})
	if err != nil {
		t.Fatalf("%+v: %v", steps, err)
	}
	return result.XML
}

func wantTexts(t tester, data []byte, state teiconv.State, want map[string]string) {
	t.Helper()
	edition, err := teiconv.Read(data, teiconv.Options{State: state})
	if err != nil {
		t.Fatalf("%v", err)
	}
	for _, siglum := range slices.Sorted(maps.Keys(want)) {
		if got, err := edition.Text(siglum); testedition.Collapse(got) != testedition.Collapse(want[siglum]) {
			t.Fatalf("witness %q (%v)\nreads %q\n want %q", siglum, err, testedition.Collapse(got), want[siglum])
		}
	}
}

func drawEdition(t *rapid.T) testedition.Edition {
	switch kind := rapid.SampledFrom([]string{"nested", "crossing", "cited", "psm", "dep", "loc"}).Draw(t, "kind"); kind {
	case "nested":
		return testedition.Segmented(t)
	case "crossing":
		return testedition.Overlapping(t)
	case "cited":
		edition := testedition.Overlapping(t)
		result, err := teiconv.Convert([]byte(edition.XML), teiconv.LOC, teiconv.Options{})
		if err != nil {
			t.Fatalf("%v", err)
		}
		edition.XML = string(result.XML)
		return edition
	default:
		return testedition.Tradition(t, kind)
	}
}

// drawSteps also does to the texts what the steps promise.
func drawSteps(t *rapid.T, e *testedition.Edition) (steps teiconv.Steps) {
	sigla := func() []string {
		return slices.DeleteFunc(slices.Sorted(maps.Keys(e.Texts)), func(s string) bool { return s == "" })
	}
	chance := func(what string) bool { return rapid.IntRange(0, 3).Draw(t, what) == 3 }
	if chance("rename") {
		old := rapid.SampledFrom(sigla()).Draw(t, "old")
		steps.Rename = map[string]string{old: "N" + old}
		for _, texts := range []map[string]string{e.Texts, e.First} {
			if text, ok := texts[old]; ok {
				texts["N"+old] = text
				delete(texts, old)
			}
		}
	}
	if len(sigla()) > 1 && chance("drop") {
		gone := rapid.SampledFrom(sigla()).Draw(t, "gone")
		delete(e.Texts, gone)
		delete(e.First, gone)
		if steps.Drop = []string{gone}; rapid.Bool().Draw(t, "keep") {
			steps.Drop, steps.Keep = nil, sigla()
		}
	}
	if chance("rebase") {
		steps.Rebase = rapid.SampledFrom(sigla()).Draw(t, "base")
		delete(e.First, "")
		if e.Texts[""] = e.Texts[steps.Rebase]; strings.Contains(e.Texts[""], "[…]") {
			delete(e.Texts, "")
		}
	}
	steps.Flatten, steps.Tidy, steps.Positive = chance("flatten"), chance("tidy"), chance("positive")
	steps.Negative = !steps.Positive && (chance("negative") || !steps.Flatten && steps.Rebase == "")
	steps.To = rapid.SampledFrom([]teiconv.Method{"", "", teiconv.PSM, teiconv.DEP, teiconv.LOC}).Draw(t, "to")
	return steps
}

// isRefusedForWantOfHints reports whether location references cannot say where some lemma is, and
// the transformation has noticed that. Only hints could place it, and a transformation writes none.
func isRefusedForWantOfHints(data []byte, steps teiconv.Steps) bool {
	if steps.To != teiconv.LOC && !bytes.Contains(data, []byte(" loc=")) {
		return false
	}
	_, err := teiconv.Transform(data, steps, teiconv.Options{})
	refusal, ok := errors.AsType[teiconv.Diagnostic](err)
	return ok && refusal.Code == teiconv.CodeTextChanged
}

func TestRandomStepsKeepTheTexts(t *testing.T) {
	t.Parallel()
	runs, refused := 0, 0
	defer func() {
		if t.Logf("%d of %d refused", refused, runs); !t.Failed() && refused*50 > runs {
			t.Errorf("%d of %d transformations are refused", refused, runs)
		}
	}()
	rapid.Check(t, func(t *rapid.T) {
		edition := drawEdition(t)
		data := []byte(edition.XML)
		for range rapid.IntRange(1, 3).Draw(t, "runs") {
			steps := drawSteps(t, &edition)
			t.Logf("%s\n%+v", between(string(data), "<text>", "</text>"), steps)
			if runs++; isRefusedForWantOfHints(data, steps) {
				refused++
				return
			}
			data = transform(t, data, steps)
			t.Logf("%s", between(string(data), "<text>", "</text>"))
			wantTexts(t, data, "", edition.Texts)
			wantTexts(t, data, teiconv.FirstState, edition.First)
			if bytes.Contains(data, []byte("<?teiconv")) {
				t.Fatalf("a hint is left")
			}
		}
	})
}

func TestRebasingThereAndBack(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		edition := drawEdition(t)
		t.Logf("%s", between(edition.XML, "<text>", "</text>"))
		data := []byte(edition.XML)
		for _, steps := range []teiconv.Steps{{Rebase: "W2"}, {Rebase: "W1"}} {
			if isRefusedForWantOfHints(data, steps) {
				t.Skip()
			}
			data = transform(t, data, steps)
			t.Logf("%s", between(string(data), "<text>", "</text>"))
		}
		if edition.Texts[""] = edition.Texts["W1"]; strings.Contains(edition.Texts[""], "[…]") {
			delete(edition.Texts, "")
		}
		wantTexts(t, data, "", edition.Texts)
	})
}

// stepsFor returns each step, on the witnesses that an edition cites most and least.
func stepsFor(t *testing.T, data []byte) map[string]teiconv.Steps {
	all := map[string]teiconv.Steps{
		"flatten": {Flatten: true}, "positive": {Positive: true}, "negative": {Negative: true}, "tidy": {Tidy: true}, "portable": {Portable: true},
		"ignore": {Ignore: map[string][]string{"type": {"orthographic", "graphic", "reconstructed"}, "ana": {"orthographical"}}},
	}
	edition, err := teiconv.Read(data, teiconv.Options{})
	if err != nil {
		t.Fatal(err)
	}
	sigla, count := edition.Witnesses(), map[string]int{}
	for _, siglum := range sigla {
		count[siglum] = bytes.Count(data, []byte(siglum+`"`))
	}
	slices.SortStableFunc(sigla, func(a, b string) int { return cmp.Compare(count[b], count[a]) })
	if len(sigla) > 0 {
		all["rename"], all["rebase"], all["keep"] = teiconv.Steps{Rename: map[string]string{sigla[0]: "Renamed"}}, teiconv.Steps{Rebase: sigla[0]}, teiconv.Steps{Keep: sigla[:1]}
	}
	if len(sigla) > 2 {
		all["rebase on the second"], all["drop"] = teiconv.Steps{Rebase: sigla[1]}, teiconv.Steps{Drop: sigla[:1]}
	}
	return all
}

// keepPromises runs every step on every edition. Transform itself refuses a result whose texts differ.
func keepPromises(t *testing.T, paths []string) (names []string, documents [][]byte, originals []int) {
	for _, path := range paths {
		data := testedition.Read(t, path)
		original := len(documents)
		names, documents, originals = append(names, path), append(documents, data), append(originals, original)
		for name, steps := range stepsFor(t, data) {
			name = filepath.Base(path) + ", " + name
			once, err := teiconv.Transform(data, steps, teiconv.Options{})
			if err != nil {
				t.Errorf("%s: %v\n%.600v", name, err, once.Warnings[max(0, len(once.Warnings)-2):])
				continue
			}
			if i := slices.IndexFunc(once.Warnings, func(w teiconv.Diagnostic) bool { return w.Code == teiconv.CodeBrokenOutput }); i >= 0 {
				t.Errorf("%s: %v", name, once.Warnings[i])
			}
			if bytes.Equal(once.XML, data) {
				continue
			}
			names, documents, originals = append(names, name), append(documents, once.XML), append(originals, original)
			// A witness that is gone, or that a file without a header has no place to declare, cannot be named again.
			twice, err := teiconv.Transform(once.XML, steps, teiconv.Options{NoVerify: true})
			if gone := err != nil && (steps.Drop != nil || !bytes.Contains(data, []byte("<sourceDesc>"))); !gone && !bytes.Equal(twice.XML, once.XML) {
				t.Errorf("%s: a second run changes more", name)
			}
		}
	}
	return names, documents, originals
}

func TestStepsKeepTheirPromisesOnFixtures(t *testing.T) {
	t.Parallel()
	keepPromises(t, testedition.Files(t, "../../fixtures"))
}

func TestStepsKeepTheirPromisesOnTheCorpus(t *testing.T) {
	t.Parallel()
	var paths []string
	for _, folder := range []string{"corpus/psm", "corpus/dep", "corpus/loc", "wild", "cases"} {
		paths = append(paths, testedition.Files(t, filepath.Join(testedition.Shared(t), folder))...)
	}
	names, documents, originals := keepPromises(t, paths)
	for _, faults := range []map[int]string{testedition.Invalid(t, documents), testedition.BreaksRules(t, documents)} {
		for i, fault := range faults {
			if faults[originals[i]] == "" {
				t.Errorf("%s is no longer valid: %s", names[i], fault)
			}
		}
	}
}

package transform_test

import (
	"bytes"
	"cmp"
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
	testedition.Seed(200)
	os.Exit(m.Run())
}

type tester interface {
	Helper()
	Fatalf(format string, args ...any)
}

// transform fails if the product's own check has had to spare an entry.
func transform(t tester, data []byte, steps teiconv.Steps) []byte {
	t.Helper()
	result, spares := transformOrSpare(t, data, steps)
	if spares {
		t.Fatalf("%+v spares an entry", steps)
	}
	return result
}

func transformOrSpare(t tester, data []byte, steps teiconv.Steps) (xml []byte, spares bool) {
	t.Helper()
	result, fault := deliver(data, steps)
	if fault != nil {
		t.Fatalf("%+v: %v", steps, fault)
	}
	return result.XML, slices.ContainsFunc(result.Warnings, isSpared)
}

// tally keeps sparing rare: a step that spared every entry would keep every text too.
type tally struct{ runs, spared int }

// transform takes the base text out of what is expected if an entry was spared, since a new base may not have reached it.
func (c *tally) transform(t *rapid.T, e *testedition.Edition, steps teiconv.Steps) {
	t.Logf("%s\n%+v", between(e.XML, "<text>", "</text>"), steps)
	data, spares := transformOrSpare(t, []byte(e.XML), steps)
	t.Logf("%s", between(string(data), "<text>", "</text>"))
	if e.XML, c.runs = string(data), c.runs+1; spares {
		c.spared++
		if steps.Rebase != "" {
			delete(e.Texts, "")
		}
	}
}

func (c *tally) check(t *testing.T) {
	if t.Logf("%d of %d runs spare an entry", c.spared, c.runs); !t.Failed() && c.spared > 5+c.runs/100 {
		t.Errorf("%d of %d runs spare an entry", c.spared, c.runs)
	}
}

func isSpared(w teiconv.Diagnostic) bool {
	return w.Code == teiconv.CodeNotTransformed && strings.HasPrefix(w.Message, "this entry stays as it is")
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

func TestRandomStepsKeepTheTexts(t *testing.T) {
	t.Parallel()
	var runs tally
	rapid.Check(t, func(t *rapid.T) {
		edition := drawEdition(t)
		for range rapid.IntRange(1, 3).Draw(t, "runs") {
			runs.transform(t, &edition, drawSteps(t, &edition))
			wantTexts(t, []byte(edition.XML), "", edition.Texts)
			wantTexts(t, []byte(edition.XML), teiconv.FirstState, edition.First)
			if strings.Contains(edition.XML, "<?teiconv") || strings.Contains(edition.XML, "teiconv-entry") {
				t.Fatalf("a hint or a label is left")
			}
		}
	})
	runs.check(t)
}

func TestRebasingThereAndBack(t *testing.T) {
	t.Parallel()
	var runs tally
	rapid.Check(t, func(t *rapid.T) {
		edition := drawEdition(t)
		runs.transform(t, &edition, teiconv.Steps{Rebase: "W2"})
		if edition.Texts[""] = edition.Texts["W1"]; strings.Contains(edition.Texts[""], "[…]") {
			delete(edition.Texts, "")
		}
		runs.transform(t, &edition, teiconv.Steps{Rebase: "W1"})
		wantTexts(t, []byte(edition.XML), "", edition.Texts)
	})
	runs.check(t)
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
			twice, err := teiconv.Transform(once.XML, steps, teiconv.Options{})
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

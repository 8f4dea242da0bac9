package teiconv_test

import (
	"flag"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/teiconv/teiconv"
	"github.com/teiconv/teiconv/internal/dev/testedition"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

var (
	editedCount  = flag.Int("editions", 1000, "how many edited editions to convert back")
	firstEdition = flag.Int("editions.first", 0, "the seed of the first of them")
)

// editedFile is a random edition that has been converted, and then edited.
type editedFile struct {
	home, via teiconv.Method
	xml       string
	habits    []string
}

var editedFiles = rapid.Custom(func(t *rapid.T) editedFile {
	f := editedFile{home: rapid.SampledFrom([]teiconv.Method{teiconv.PSM, teiconv.DEP, teiconv.LOC}).Draw(t, "home")}
	original := drawEdition(t, f.home)
	r := rapid.SampledFrom(routesFrom(f.home)).Draw(t, "route")
	there := mustConvert(t, original, f.home, r)
	if there.Entries == 0 {
		t.Skip("there is no way back")
	}
	f.via, f.xml = r.to, string(there.XML)
	e := editor{t: t, method: f.via}
	// A permutation, because single draws favour the first habits.
	wanted := rapid.IntRange(1, 3).Draw(t, "edits")
	for _, h := range rapid.Permutation(habits).Draw(t, "habits") {
		e.doc = mustScan(t, f.xml)
		if edited := h.edit(&e); edited != "" && edited != f.xml {
			f.xml, f.habits = edited, append(f.habits, h.name)
		}
		if len(f.habits) == wanted {
			break
		}
	}
	return f
})

// drawEdition has two kinds: one with hands, lacunae and copied readings, and one with deep nesting or overlaps.
func drawEdition(t *rapid.T, method teiconv.Method) []byte {
	switch {
	case rapid.IntRange(1, 3).Draw(t, "kind") == 3:
		return []byte(testedition.Tradition(t, string(method)).XML)
	case method == teiconv.PSM:
		return []byte(testedition.Segmented(t).XML)
	case method == teiconv.DEP:
		return []byte(testedition.Overlapping(t).XML)
	}
	return withoutHints(mustConvert(t, []byte(testedition.Overlapping(t).XML), teiconv.DEP, route{to: teiconv.LOC}).XML)
}

func mustScan(t tester, xml string) *xmlscan.Document {
	doc, err := xmlscan.Scan(xml)
	if err != nil {
		t.Fatalf("%v\n%s", err, xml)
	}
	return doc
}

// The outcomes of a way back.
const (
	quiet       = "same texts, no warning"
	warned      = "same texts, with a warning"
	excused     = "other texts, with a warning at the entry"
	onlyChecked = "other texts, and only the self-check warns"
	needless    = "a warning, though only harmless edits were made"
)

var tags = regexp.MustCompile(`<[^>]*>`) // a new anchor may stand inside a word

var harmless = []string{"type in a reading", "add a comment", "add a note", "add a witDetail", "indent anew"}

// TestEditedFilesComeBack is law 4. Every witness reads on the way back what it read in the edited
// file, or there is a warning at that entry, and nothing that was typed is lost.
func TestEditedFilesComeBack(t *testing.T) {
	t.Parallel()
	outcomes, used, codes := map[string]int{}, map[string]int{}, map[teiconv.Code]int{}
	for seed := *firstEdition; seed < *firstEdition+*editedCount; seed++ {
		f := editedFiles.Example(seed)
		outcome, fault := f.comeBack(t, codes)
		if fault != "" {
			t.Errorf("-editions.first=%d, %s back to %s after %q: %s", seed, f.via, f.home, f.habits, fault)
		}
		outcomes[outcome]++
		if !slices.ContainsFunc(f.habits, func(name string) bool { return !slices.Contains(harmless, name) }) && outcome != quiet {
			outcomes[needless]++
		}
		for _, name := range f.habits {
			used[name]++
		}
	}
	t.Logf("outcomes: %v\nwarnings: %v", outcomes, codes)
	if *editedCount < 1000 {
		return // too few to judge shares by
	}
	// Warning everywhere must be no way to pass. Many edits do call for a warning: a lemma that is no longer in the text, say.
	for outcome, mostPerMille := range map[string]int{warned: 420, excused: 5, onlyChecked: 2, needless: 2} {
		if outcomes[outcome]*1000 > mostPerMille**editedCount {
			t.Errorf("%s: %d of %d", outcome, outcomes[outcome], *editedCount)
		}
	}
	for _, h := range habits {
		if used[h.name]*200 < *editedCount {
			t.Errorf("only %d editions had the edit %q", used[h.name], h.name)
		}
	}
}

func (f editedFile) comeBack(t *testing.T, codes map[teiconv.Code]int) (outcome, fault string) {
	back, err := teiconv.Convert([]byte(f.xml), f.home, teiconv.Options{From: f.via})
	if err != nil {
		return "", err.Error() + "\n" + f.xml
	}
	for _, w := range back.Warnings {
		codes[w.Code]++
	}
	shown := fmt.Sprintf("\n%s\n%s\n%v", excerpt([]byte(f.xml)), excerpt(back.XML), back.Warnings)
	kept := string(back.XML) // it has hints only if the first was stripped, and they may then keep a list's attribute
	for _, word := range typedWord.FindAllString(f.xml, -1) {
		if !strings.Contains(kept, word) && !strings.Contains(tags.ReplaceAllString(kept, ""), word) {
			return "", word + " is lost" + shown
		}
	}
	if id := newlyRepeatedID(mustScan(t, f.xml), mustScan(t, kept)); id != "" {
		return "", "the id " + id + " is repeated" + shown
	}
	switch {
	case !f.readsAs(t, back.XML):
	case len(back.Warnings) > 0:
		return warned, ""
	default:
		return quiet, ""
	}
	// The warnings are at the right entries if the difference goes when those entries do.
	outcome = excused
	for !f.readsAs(t, back.XML) {
		app, code := f.warnedEntry(t, back.Warnings)
		if app == xmlscan.None {
			return "", "a witness reads otherwise, and no warning says where" + shown
		}
		if code == "text-changed" {
			outcome = onlyChecked
			t.Logf("%s after %q:%s", onlyChecked, f.habits, shown)
		}
		f.xml = (&editor{doc: mustScan(t, f.xml), method: f.via}).withoutEntry(app)
		back = mustConvert(t, []byte(f.xml), f.via, route{to: f.home})
	}
	return outcome, ""
}

// readsAs compares the witnesses, before and after correction. It leaves out the base text, which
// without a lem is a matter of choice.
func (f editedFile) readsAs(t tester, back []byte) bool {
	for _, state := range []teiconv.State{"", "first"} {
		edited, err := teiconv.Read([]byte(f.xml), teiconv.Options{From: f.via, State: state})
		if err != nil {
			t.Fatalf("%v", err)
		}
		result, err := teiconv.Read(back, teiconv.Options{State: state})
		if err != nil {
			t.Fatalf("%v", err)
		}
		for _, siglum := range edited.Witnesses() {
			want, _ := edited.Text(siglum)
			got, _ := result.Text(siglum) // a witness that is lost reads nothing, and so differs
			if testedition.Collapse(got) != testedition.Collapse(want) {
				return false
			}
		}
	}
	return true
}

// warnedEntry returns an entry that has a warning: one from the self-check only if there is no other.
func (f editedFile) warnedEntry(t tester, warnings []teiconv.Diagnostic) (app xmlscan.Node, code teiconv.Code) {
	doc, lines := mustScan(t, f.xml), xmlscan.NewLines(f.xml)
	app = xmlscan.None
	for _, n := range (&editor{doc: doc}).named("app") {
		line, column := lines.Position(doc.El(n).Start)
		for _, w := range warnings {
			if w.Line == line && w.Column == column && (app == xmlscan.None || code == "text-changed") {
				app, code = n, w.Code
			}
		}
	}
	return app, code
}

func newlyRepeatedID(before, after *xmlscan.Document) string {
	ids := func(d *xmlscan.Document) (all []string) {
		for _, id := range d.IDs {
			all = append(all, d.ValueOf(id.Value))
		}
		return all
	}
	isRepeated := func(all []string, id string) bool { return slices.Contains(all[slices.Index(all, id)+1:], id) }
	was, is := ids(before), ids(after)
	for _, id := range is {
		if isRepeated(is, id) && !isRepeated(was, id) {
			return id
		}
	}
	return ""
}

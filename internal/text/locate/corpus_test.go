package locate

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/lemma"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

func corpusFiles(t *testing.T, method string) []string {
	t.Helper()
	shared := os.Getenv("TEICONV_SHARED")
	if shared == "" {
		t.Skip("TEICONV_SHARED is not set")
	}
	files, err := filepath.Glob(filepath.Join(shared, "corpus", method, "*", "*.xml"))
	if err != nil || len(files) == 0 {
		t.Fatalf("no editions in %s: %v", shared, err)
	}
	return files
}

func readFile(t *testing.T, file string) string {
	t.Helper()
	data, err := os.ReadFile(file)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// locatedFiles returns the real editions that have location references.
func locatedFiles(t *testing.T) []string {
	t.Helper()
	files := corpusFiles(t, "loc")
	wild, _ := filepath.Glob(filepath.Join(files[0], "..", "..", "..", "..", "wild", "loc", "*", "*.xml"))
	return append(files, wild...)
}

// tally counts the entries of a collection. Those are placeable that name a place, and have a lemma
// or only notes.
type tally struct{ entries, placeable, placed, quoting, quotingPlaced, guessed int }

func (c *tally) add(text *Text, e *entry, r, guess Result) {
	count := func(n *int, counts bool) {
		if counts {
			*n++
		}
	}
	named, placed := e.source != nothing, r.Code == "" && !r.General
	c.entries++
	count(&c.placeable, named && (e.words != "" || e.hasOffset || text.onlyNotes(e)))
	count(&c.placed, placed)
	count(&c.quoting, named && e.words != "")
	count(&c.quotingPlaced, placed && e.words != "")
	count(&c.guessed, guess.Code == diag.GuessedLemma)
}

func percent(part, whole int) float64 { return 100 * float64(part) / float64(max(1, whole)) }

// TestCorpusPlacement prints, with -v, the table of docs/location-references.md and the sample that was read for it.
func TestCorpusPlacement(t *testing.T) {
	tallies := map[string]*tally{"all": {}}
	var collections, inexact []string
	for _, file := range locatedFiles(t) {
		collection := filepath.Base(filepath.Dir(file))
		if tallies[collection] == nil {
			tallies[collection], collections = &tally{}, append(collections, collection)
		}
		doc := open(t, readFile(t, file), tei.LOC)
		text, apps := NewText(doc, nil), entriesOf(doc)
		guesses := text.Find(apps, Options{Guess: true})
		for i, r := range text.Find(apps, Options{}) {
			e := text.entry(apps[i])
			tallies[collection].add(text, &e, r, guesses[i])
			tallies["all"].add(text, &e, r, guesses[i])
			checkResult(t, doc, apps[i], r)
			if r.Code != "" {
				t.Logf("left %s: %s", collection, r.Message)
			} else if why := inexactness(text, &e, r); why != "" {
				inexact = append(inexact, fmt.Sprintf("%s %s, %s: %s] %s in %s",
					collection, e.loc, why, quoted(e.words), firstReading(doc, apps[i]), shown(text, r.Span)))
			}
		}
	}
	rand.New(rand.NewPCG(1, 4)).Shuffle(len(inexact), func(i, k int) { inexact[i], inexact[k] = inexact[k], inexact[i] })
	t.Logf("%d inexact matches, of which a sample:\n%s", len(inexact), strings.Join(inexact[:min(200, len(inexact))], "\n"))
	for _, collection := range append(collections, "all") {
		c := tallies[collection]
		t.Logf("%-20s %+v: placed %.1f%% of all, %.1f%% of the placeable, %.1f%% of those with words",
			collection, *c, percent(c.placed, c.entries), percent(c.placed, c.placeable), percent(c.quotingPlaced, c.quoting))
	}
	if share := percent(tallies["all"].placed, tallies["all"].placeable); share < 94 {
		t.Errorf("%.1f%% of the entries are placed, want 94%%", share)
	}
}

// inexactness is "" for the only match, as whole words and as written, in the place that the loc names.
func inexactness(text *Text, e *entry, r Result) string {
	if e.words == "" {
		return ""
	}
	if r.Match != Exact {
		return [...]string{Folded: "folded", Abbreviated: "abbreviated", Nearby: "nearby"}[r.Match]
	}
	switch text.look(text.quote(e), e.tiers[0], step{lemma.Whole, inPlace}).Len() {
	case 0:
		return "inside a word"
	case 1:
		return ""
	}
	return "by order"
}

func firstReading(doc *tei.Document, app tei.Node) string {
	if rdg := doc.Child(app, tei.Rdg); rdg != tei.None {
		return quoted(doc.Flatten(doc.El(rdg).Content(), nil).Words())
	}
	return "no reading"
}

func shown(text *Text, span tei.Span) string {
	const context = 30
	p, r := text.passage, text.passage.Range(span)
	before, after := lemma.Range{Start: r.Start - context, End: r.Start}, lemma.Range{Start: r.End, End: r.End + context}
	raw := func(r lemma.Range) string {
		return strings.ToValidUTF8(text.doc.Flatten(p.Span(r.Within(p.All())), nil).Text, "")
	}
	return tei.Collapse(raw(before) + "⌜" + raw(r) + "⌝" + raw(after))
}

// TestSharedCases reads each small edition as its witnesses' texts imply.
func TestSharedCases(t *testing.T) {
	shared := filepath.Join(filepath.Dir(corpusFiles(t, "loc")[0]), "..", "..", "..")
	for file, want := range map[string]string{
		"external.xml":      "inn, ⌜in⌝ winter|the ⌜fire⌝ burns|the ⌜fire⌝ is",
		"inline.xml":        "and ⌜row⌝ away|the ⌜quiet⌝ stream",
		"line-breaks.xml":   "the ⌜king's⌝ sun|sun⌜-bright-⌝sword|was ⌜given⌝ to|temple⌜guard⌝",
		"short-lemmata.xml": "⌜Over the high green hill⌝ we|carrying ⌜bread and new cheese⌝ Unwillingly|cheese ⌜Unwillingly⌝ the|the ⌜dog came⌝ after",
		"unplaceable.xml":   "no-lemma|ambiguous-lemma|no-such-location|all ⌜night⌝ long",
	} {
		doc := open(t, readFile(t, filepath.Join(shared, "cases", "loc", file)), tei.LOC)
		text := NewText(doc, nil)
		var got []string
		for _, r := range text.Find(entriesOf(doc), Options{}) {
			got = append(got, cmp.Or(string(r.Code), strings.Trim(inContext(text.passage, text.passage.Range(r.Span)), `"`)))
		}
		if strings.Join(got, "|") != want {
			t.Errorf("%s: got %q, want %q", file, got, want)
		}
	}
}

// TestCorpusCitations cites every lemma of the segmented editions, and finds it again.
func TestCorpusCitations(t *testing.T) {
	for _, file := range corpusFiles(t, "psm") {
		t.Run(filepath.Base(file), func(t *testing.T) {
			doc := open(t, readFile(t, file), tei.PSM)
			spans, hidden := lemmataOf(doc)
			citations := checkCitations(t, doc, hidden, spans)
			qualified := 0
			for _, c := range citations {
				if c.Qualifier != "" {
					qualified++
				}
			}
			if n := len(citations); n > 0 {
				t.Logf("%d lemmata, %d qualified, such as %q", n, qualified, []Citation{citations[0], citations[n/3], citations[n/2], citations[n-1]})
			}
		})
	}
}

// lemmataOf returns the lemmata of a segmented edition, and all of its entries but those.
func lemmataOf(doc *tei.Document) (lemmata, hidden []tei.Span) {
	var walk func(n tei.Node)
	walk = func(n tei.Node) {
		for c := range doc.Children(n) {
			if doc.Tag(c) != tei.AppTag || doc.App(c).Method != tei.PSM {
				walk(c)
				continue
			}
			app, lem := doc.El(c), doc.Lemma(c)
			if lem == tei.None {
				lem = doc.Child(c, tei.Rdg)
			}
			if lem == tei.None || doc.El(lem).SelfClosed() {
				lemmata, hidden = append(lemmata, xmlscan.At(app.Start)), append(hidden, app.Span())
				continue
			}
			content := doc.El(lem).Content()
			lemmata, hidden = append(lemmata, content), append(hidden, tei.Span{Start: app.Start, End: content.Start})
			walk(lem)
			hidden = append(hidden, tei.Span{Start: content.End, End: app.End})
		}
	}
	walk(xmlscan.Root)
	return lemmata, hidden
}

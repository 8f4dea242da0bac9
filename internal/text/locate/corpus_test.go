package locate

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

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

// tally counts the entries of a collection that have a loc and a lemma.
type tally struct {
	entries int
	placed  [Guessed]int
	left    map[string]int
}

func (c *tally) add(r Result) {
	if c.entries++; r.Code == "" {
		c.placed[r.Match]++
	} else {
		c.left[string(r.Code)]++
	}
}

func (c *tally) share() float64 {
	return 100 * float64(c.placed[Exact]+c.placed[Folded]+c.placed[Abbreviated]+c.placed[Nearby]) / float64(c.entries)
}

// TestCorpusPlacement prints, with -v, the table of docs/location-references.md and the sample that was read for it.
func TestCorpusPlacement(t *testing.T) {
	tallies := map[string]*tally{"all": {left: map[string]int{}}}
	var collections, inexact []string
	for _, file := range corpusFiles(t, "loc") {
		collection := filepath.Base(filepath.Dir(file))
		if tallies[collection] == nil {
			tallies[collection], collections = &tally{left: map[string]int{}}, append(collections, collection)
		}
		doc := open(t, readFile(t, file), tei.LOC)
		text, apps := NewText(doc, nil), entriesOf(doc)
		for i, r := range text.Find(apps, false) {
			e := text.entry(apps[i])
			if e.loc == "" || e.words == "" {
				continue
			}
			tallies[collection].add(r)
			tallies["all"].add(r)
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
	t.Logf("%d inexact matches, of which a hundred:\n%s", len(inexact), strings.Join(inexact[:min(100, len(inexact))], "\n"))
	for _, collection := range append(collections, "all") {
		c := tallies[collection]
		t.Logf("%-20s %5d entries, %5.1f%% placed; exact, folded, abbreviated, nearby: %v; left: %v", collection, c.entries, c.share(), c.placed, c.left)
	}
	if share := tallies["all"].share(); share < 93 {
		t.Errorf("%.1f%% of the entries are placed, want 93%%", share)
	}
}

// inexactness is "" for the only match, as whole words and as written, in the place that the loc names.
func inexactness(text *Text, e *entry, r Result) string {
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
		for _, r := range text.Find(entriesOf(doc), false) {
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

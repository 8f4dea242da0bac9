package collate_test

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/teiconv/teiconv"
	"github.com/teiconv/teiconv/convert"
	"github.com/teiconv/teiconv/internal/dev/testedition"
	"github.com/teiconv/teiconv/internal/report/laws"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
)

// Few words, so that they repeat; like ones; and the marks that may or may not touch them.
var vocabulary = strings.Fields(`the The grey gray heron herons stands sits in river, river. and mill miller myller
	mill-pond o'er (old) "cold" night; a<b & λόγος λογος dawn! 白 鷺 白鷺。 - weir weir,reeds`)

func drawWords(t *rapid.T, least, most int) []string {
	return rapid.SliceOfN(rapid.SampledFrom(vocabulary), least, most).Draw(t, "words")
}

// miscopied replaces, omits, adds, moves and loses words, and divides the lines anew.
func miscopied(t *rapid.T, exemplar []string) []string {
	words := slices.Clone(exemplar)
	for range rapid.IntRange(0, 5).Draw(t, "slips") {
		from := rapid.IntRange(0, len(words)).Draw(t, "from")
		to := min(len(words), from+rapid.IntRange(0, 7).Draw(t, "length"))
		switch rapid.IntRange(0, 6).Draw(t, "slip") {
		case 0:
			slices.Reverse(words[from:to])
		case 1:
			words = slices.Replace(words, from, to, ir.Gap)
		case 2:
			words = slices.Insert(words, from, "\n")
		case 3:
			words = slices.Insert(words, from, drawWords(t, 1, 7)...)
		default:
			words = slices.Replace(words, from, to, drawWords(t, 0, 2)...)
		}
	}
	return append(words, "end")
}

// drawTradition copies each witness from an earlier one.
func drawTradition(t *rapid.T) []teiconv.Transcription {
	var archetype []string
	for range rapid.IntRange(1, 4).Draw(t, "lines") {
		archetype = append(append(archetype, drawWords(t, 1, 8)...), "\n")
	}
	copies := [][]string{archetype}
	var texts []string
	for range rapid.IntRange(2, 5).Draw(t, "witnesses") {
		copies = append(copies, miscopied(t, rapid.SampledFrom(copies).Draw(t, "exemplar")))
		texts = append(texts, strings.Join(copies[len(copies)-1], " "))
	}
	return named('A', texts...)
}

// expectText compares letters, or with nothing overlooked all that is not white space. A loss must stay one.
func expectText(t *rapid.T, xml []byte, siglum, want string, how teiconv.Collation) {
	kept := func(text string) string {
		parts := strings.Split(text, ir.Gap)
		for i, part := range parts {
			if parts[i] = strings.Join(strings.Fields(part), ""); how.Overlook == nil {
				parts[i] = letters(part)
			}
		}
		return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), ir.Gap)
	}
	got := textOf(t, read(t, xml, ""), siglum)
	if siglum == "A" && how.Into == nil { // the base has its gaps as elements, which print nothing
		got, want = strings.ReplaceAll(got, ir.Gap, ""), strings.ReplaceAll(want, ir.Gap, "")
	}
	if kept(got) != kept(want) {
		t.Fatalf("%s reads %q, not %q, in\n%s", siglum, got, want, xml)
	}
}

func expectLaws(t *rapid.T, xml []byte) {
	for _, via := range []tei.Method{tei.PSM, tei.DEP, tei.LOC} {
		s := load(t, xml)
		if s.Doc.MainMethod(via) == via {
			continue
		}
		if _, breaches, err := laws.RoundTrip(s, convert.Request{To: via}); err != nil || len(breaches) > 0 {
			t.Fatalf("by way of %s: %v %v, in\n%s", via, err, breaches, xml)
		}
	}
}

func expectAllNamed(t *rapid.T, xml []byte) {
	ed := edition(t, xml)
	for e := range ed.All() {
		for _, w := range ed.Doc.Individuals() {
			answer := ed.Reads(e, ir.Who{Witness: w})
			if isPresent := answer.Standing < ir.NotExtant; isPresent && answer.Named == ir.Unnamed || ed.Doc.ID(e.App) == "" {
				t.Fatalf("entry %q does not name %s, in\n%s", ed.Doc.ID(e.App), w.Siglum, xml)
			}
		}
	}
}

func drawChoices(t *rapid.T) teiconv.Collation {
	return teiconv.Collation{
		Overlook: rapid.SampledFrom([][]string{nil, {"none"}}).Draw(t, "overlook"),
		Verse:    rapid.Bool().Draw(t, "verse"),
		To:       rapid.SampledFrom([]teiconv.Method{teiconv.PSM, teiconv.DEP, teiconv.LOC}).Draw(t, "method"),
	}
}

func wordsOf(text string) []string { return strings.Fields(strings.ReplaceAll(text, ir.Gap, " ")) }

// table is what each witness has at each entry.
func table(t tester, xml []byte) (rows []string) {
	for _, e := range read(t, xml, "").Entries() {
		var cells []string
		for _, r := range e.Readings {
			for _, w := range r.Witnesses {
				cells = append(cells, w+" "+r.Text)
			}
		}
		slices.Sort(cells)
		rows = append(rows, fmt.Sprintf("%s %s] %q", e.Place, e.Lemma, cells))
	}
	slices.Sort(rows)
	return rows
}

var editorsSide = regexp.MustCompile(`<corr>[^<]*</corr>`)

func TestInventedTraditions(t *testing.T) {
	var results [][]byte
	rapid.Check(t, func(t *rapid.T) {
		texts, how := drawTradition(t), drawChoices(t)
		xml := collated(t, how, texts...)
		for _, text := range texts {
			expectText(t, xml, text.Path[:1], string(text.Data), how)
		}
		expectLaws(t, xml)
		expectAllNamed(t, xml)
		shuffled := slices.Concat(texts[:1], rapid.Permutation(texts[1:]).Draw(t, "order"))
		if a, b := table(t, xml), table(t, collated(t, how, shuffled...)); !slices.Equal(a, b) {
			t.Fatalf("the order of the files matters:\n%q\n%q", a, b)
		}
		results = append(results, xml)
	})
	expectValid(t, results)
}

func expectValid(t *testing.T, results [][]byte) {
	t.Run("valid", func(t *testing.T) {
		for i, complaint := range testedition.Invalid(t, results) {
			t.Errorf("%s in\n%s", complaint, results[i])
		}
	})
}

// TestWitnessForInventedEditions adds a copy of a witness to editions whose entries nest, cross, and lie inside words.
func TestWitnessForInventedEditions(t *testing.T) {
	tried, refused := 0, 0
	rapid.Check(t, func(t *rapid.T) {
		var old testedition.Edition
		switch kind := rapid.SampledFrom([]string{"segmented", "overlapping", "psm", "dep", "loc"}).Draw(t, "kind"); kind {
		case "segmented":
			old = testedition.Segmented(t)
		case "overlapping":
			old = testedition.Overlapping(t)
		default:
			old = testedition.Tradition(t, kind)
		}
		// The witness could agree with either side of a choice, and would then read the other.
		how := teiconv.Collation{Overlook: drawChoices(t).Overlook}
		how.Into = editorsSide.ReplaceAll([]byte(old.XML), []byte("<corr/>"))
		before := read(t, how.Into, "")
		if letters(textOf(t, before, "")) == "" {
			t.Skip("there is no base text")
		}
		exemplar := textOf(t, before, rapid.SampledFrom(before.Witnesses()).Draw(t, "exemplar"))
		text := strings.Join(miscopied(t, strings.Fields(exemplar)), " ")
		result, err := teiconv.Collate([]teiconv.Transcription{{Siglum: "New", Data: []byte(text)}}, how, teiconv.Options{})
		if tried++; err != nil {
			// With entries that have a lem and others that have none, it may find no way to keep every text.
			d, _ := errors.AsType[teiconv.Diagnostic](err)
			if d.Code != teiconv.CodeTextChanged || len(old.Texts[""]) > 0 || refused > 1+tried/200 {
				t.Fatalf("%v\nfor %q in\n%s", err, text, how.Into)
			}
			refused++
			return
		}
		xml := result.XML
		expectText(t, xml, "New", text, how)
		for _, siglum := range append(before.Witnesses(), "") {
			got, want := textOf(t, read(t, xml, ""), siglum), textOf(t, before, siglum)
			if !slices.Equal(wordsOf(got), wordsOf(want)) {
				t.Fatalf("%q reads %q, not %q, in\n%s", siglum, got, want, xml)
			}
		}
	})
}

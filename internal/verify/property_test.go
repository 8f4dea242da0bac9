package verify_test

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"testing"

	"pgregory.net/rapid"

	"github.com/teiconv/teiconv/convert"
	"github.com/teiconv/teiconv/internal/dev/testedition"
	"github.com/teiconv/teiconv/internal/files/source"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/verify"
	"github.com/teiconv/teiconv/ir"
)

func open(text string) (convert.Input, error) {
	s, err := source.Load("test.xml", []byte(text), source.Options{})
	if err != nil {
		return convert.Input{}, err
	}
	return convert.Open(s), nil
}

func read(t rapid.TB, text string) *ir.Edition {
	t.Helper()
	in, err := open(text)
	if err != nil {
		t.Fatalf("%v", err)
	}
	return convert.Read(in, convert.Options{})
}

func converted(t rapid.TB, text string, to tei.Method) string {
	t.Helper()
	in, err := open(text)
	if err != nil {
		t.Fatalf("%v", err)
	}
	result, err := convert.InMemory(in, convert.Request{To: to, Options: convert.Options{NoVerify: true}})
	if err != nil {
		t.Fatalf("%v", err)
	}
	return result.Text
}

func anyEdition(t *rapid.T) string {
	switch kind := rapid.SampledFrom([]string{"psm", "dep", "segmented", "overlapping", "untidy"}).Draw(t, "kind"); kind {
	case "segmented":
		return testedition.Segmented(t).XML
	case "overlapping":
		return testedition.Overlapping(t).XML
	case "untidy":
		return string(testedition.Untidy(t))
	default:
		return testedition.Tradition(t, kind).XML
	}
}

var anyMethod = rapid.SampledFrom([]tei.Method{tei.PSM, tei.DEP, tei.LOC})

func TestOnePassSumsUpEveryWitness(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := converted(t, anyEdition(t), anyMethod.Draw(t, "to"))
		if wrong := verify.WrongSums(read(t, text)); len(wrong) > 0 {
			t.Fatalf("%v in\n%s", wrong, text)
		}
	})
}

func TestOnePassSumsUpWitnessesThatNoEntryNames(t *testing.T) {
	const (
		listed  = `<TEI><teiHeader><listWit><witness xml:id="%s"/></listWit></teiHeader><text><body><p>It %s</p></body></text></TEI>`
		revised = `<app><rdg hand="#h1" varSeq="1">turns</rdg><rdg hand="#h2" varSeq="2">burns</rdg></app>`
	)
	for _, text := range []string{
		fmt.Sprintf(listed, "A", revised),
		"<teiCorpus>" + fmt.Sprintf(listed, "A", "turns") + fmt.Sprintf(listed, "B", "burns") + "</teiCorpus>",
	} {
		if wrong := verify.WrongSums(read(t, text)); len(wrong) > 0 {
			t.Errorf("%v in %s", wrong, text)
		}
	}
}

func TestOnePassSumsUpRealWitnesses(t *testing.T) {
	for _, folder := range []string{"cases", "transcripts/reading", "transcripts/model", "corpus/psm", "corpus/dep", "wild"} {
		for _, path := range testedition.Files(t, filepath.Join(testedition.Shared(t), folder)) {
			in, err := open(string(testedition.Read(t, path)))
			if err != nil {
				continue // some are there to be refused
			}
			if wrong := verify.WrongSums(convert.Read(in, convert.Options{})); len(wrong) > 0 {
				t.Errorf("%s: %v", path, wrong)
			}
		}
	}
}

// faults are what a wrong writer might do to a part of its output.
var faults = []struct {
	part        *regexp.Regexp
	replacement string
}{
	{regexp.MustCompile(`^`), ""},
	{regexp.MustCompile(`>(\pL)`), ">x$1"},
	{regexp.MustCompile(`> `), ">"},
	{regexp.MustCompile(` ?#W\d+`), ""},
	{regexp.MustCompile(`#W\d+`), "#W1"},
	{regexp.MustCompile(` (wit|type|hand|varSeq)="[^"]*"`), ""},
	{regexp.MustCompile(`<(rdg|lem|gap|lacuna\w+|wit[SED]\w+|variantEncoding)\b[^>]*/>`), ""},
	{regexp.MustCompile(`(<(?:anchor|lacuna\w+|wit[SE]\w+)\b[^>]*/>)([^<&]+)`), "$2$1"},
	{regexp.MustCompile(`<(?:del|add)\b[^>]*>([^<]*)</(?:del|add)>`), "$1"},
	{regexp.MustCompile(`<lem([^>]*>[^<]*)</lem>`), "<rdg$1</rdg>"},
	// The quick comparison passes over the n of a lem, which in a location reference chooses among like words.
	{regexp.MustCompile(`<lem n="[^"]*"`), "<lem"},
	{regexp.MustCompile(`<lem( n="[^"]*")?`), `<lem n="2 of 2"`},
}

// Each shortcut must find just what spelling out every witness in every state finds.
func TestNoFaultEscapes(t *testing.T) {
	alike := 0
	rapid.Check(t, func(t *rapid.T) {
		original := anyEdition(t)
		text := converted(t, original, anyMethod.Draw(t, "to"))
		fault := faults[rapid.IntRange(0, len(faults)-1).Draw(t, "fault")]
		if found := fault.part.FindAllStringSubmatchIndex(text, -1); len(found) > 0 {
			m := rapid.SampledFrom(found).Draw(t, "where")
			text = text[:m[0]] + string(fault.part.ExpandString(nil, fault.replacement, text, m)) + text[m[1]:]
		}
		if _, err := open(text); err != nil {
			t.Skip("the fault leaves no XML")
		}
		before, after := read(t, original), read(t, text)
		if verify.WrittenAlike(before, after) {
			alike++
		}
		differences := verify.Compare(verify.Of(before), verify.Of(after), verify.Everyone(before))
		if differs := anyDiffers(before, after); differs != (len(differences) > 0) {
			t.Fatalf("a text differs: %v; found %v in\n%s\nand\n%s", differs, differences, original, text)
		}
	})
	if alike == 0 {
		t.Error("the quick comparison never applied")
	}
}

func anyDiffers(before, after *ir.Edition) bool {
	for _, pair := range verify.Everyone(before) {
		was, is := before.Doc.Witnesses().Lookup(pair.Before), after.Doc.Witnesses().Lookup(pair.After)
		if was != nil && is == nil {
			is = &tei.WitnessInfo{Node: tei.None}
		}
		for _, state := range []ir.State{ir.Usual, ir.First, ir.Last, ir.Every} {
			if testedition.Collapse(before.Text(ir.Who{Witness: was, State: state})) != testedition.Collapse(after.Text(ir.Who{Witness: is, State: state})) {
				return true
			}
		}
	}
	return false
}

// TestMain makes the random editions the same in every run, unless the flags ask for others.
func TestMain(m *testing.M) {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.checks": "400", "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
	os.Exit(m.Run())
}

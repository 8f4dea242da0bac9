package view

import (
	"fmt"
	"html"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/teiconv/teiconv/convert"
	"github.com/teiconv/teiconv/internal/dev/testedition"
	"github.com/teiconv/teiconv/internal/files/source"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
)

var (
	newLine = regexp.MustCompile(`<p( class="[^"]*")?`)
	anyTag  = regexp.MustCompile(`<[^>]*>`)
)

// storedText does what the page's script does, and is quick enough for every witness in every state.
func storedText(base []slot, variants [][]string, changes []change) string {
	slots := slices.Clone(base)
	for _, c := range changes {
		for i := range c[1] {
			slots[c[0]+i] = variants[c[2]]
		}
	}
	page := newLine.ReplaceAllStringFunc(strings.Join(slices.Concat(slots...), ""), func(tag string) string {
		if strings.Contains(tag, "runs-on") {
			return tag
		}
		return "\n" + tag
	})
	var text strings.Builder
	for line := range strings.Lines(anyTag.ReplaceAllString(page, "")) {
		if line = tei.Collapse(html.UnescapeString(line)); line != "" {
			text.WriteString(line + "\n")
		}
	}
	return text.String()
}

// wrongText describes the first text on the page that is not what `teiconv witness` prints.
func wrongText(ed *ir.Edition) string {
	b, witnesses := newBook(ed), ed.Doc.Individuals()
	data, base := b.setTexts(witnesses), b.newSetter(ir.Usual).setAll()
	for state := range data.Texts {
		for i := -1; i < len(witnesses); i++ {
			who, name, changes := ir.Who{State: ir.State(state)}, "the base text", data.Texts[state].Base
			if i >= 0 {
				texts := data.Texts[data.States[state][i]]
				who.Witness, name, changes = witnesses[i], string(witnesses[i].Siglum), slices.Concat(texts.Unnamed, texts.Own[i])
			}
			if diff := cmp.Diff(ed.Text(who), storedText(base, data.Variants, changes)); diff != "" {
				return fmt.Sprintf("%s in state %d (-witness +page):\n%.1200s", name, state, diff)
			}
		}
	}
	return ""
}

func expectStoredTexts(t *testing.T, paths []string) {
	for _, path := range paths {
		if wrong := wrongText(convert.Read(convert.Open(load(t, path)), convert.Options{})); wrong != "" {
			t.Errorf("%s: %s", path, wrong)
		}
	}
}

func TestStoredTextsInFixtures(t *testing.T) {
	expectStoredTexts(t, slices.Concat(editionsIn(t, "../../../fixtures"), editionsIn(t, "../../../cmd/teiconv/testdata/transcripts")))
}

func TestStoredTextOfAReadingThatOutranksALacuna(t *testing.T) {
	expectStoredTexts(t, []string{write(t, `<p><app><lem>a</lem><rdg wit="B">b<lacunaStart/></rdg></app> and
		<app><lem> <app><lem>c</lem><rdg wit="B">d</rdg></app></lem><rdg wit="C"/></app> e</p>`)})
}

func TestStoredTextOfAWitnessThatEndsAndBeginsAgainAtOnce(t *testing.T) {
	expectStoredTexts(t, []string{write(t, `<p><app><lem>a</lem><rdg wit="B">b<witEnd/></rdg></app>
		<app><lem/><rdg wit="C"/></app><app><lem>c</lem><rdg wit="B"><witStart/>d</rdg></app></p>`)})
}

func TestStoredTextsInCorpus(t *testing.T) {
	expectStoredTexts(t, append(corpus(t), editionsIn(t, filepath.Join(testedition.Shared(t), "wild"))...))
}

func TestStoredTextsInRandomEditions(t *testing.T) {
	for _, draw := range []func(*rapid.T) testedition.Edition{testedition.Segmented, testedition.Overlapping} {
		for seed := range 300 {
			xml := rapid.Custom(draw).Example(seed).XML
			s, err := source.Load("edition.xml", []byte(xml), source.Options{})
			if err != nil {
				t.Fatal(err)
			}
			if wrong := wrongText(convert.Read(convert.Open(s), convert.Options{})); wrong != "" {
				t.Fatalf("%s\n%s", wrong, xml)
			}
		}
	}
}

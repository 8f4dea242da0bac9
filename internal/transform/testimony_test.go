package transform_test

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/teiconv/teiconv"
)

func TestStepsSayNoMoreThanTheEditor(t *testing.T) {
	const other = ` <app><lem wit="#A #D">kite</lem><rdg wit="#fam">hawk</rdg></app>`
	try(t, teiconv.Steps{Rebase: "B"}, example{
		name: "an uncited witness gets neither reading",
		text: `<l><app><lem wit="#A #C">red</lem><rdg wit="#B">black</rdg></app></l>`,
		want: `<l><app><lem wit="#B">black</lem><rdg wit="#A #C">red</rdg></app></l>`, warning: teiconv.CodeUncitedWitness,
	})
	try(t, teiconv.Steps{Positive: true}, example{
		name: "a manuscript that is cited by its hands is named once",
		text: `<l><app><lem wit="#A #Bc #C #D">red</lem><rdg wit="#B*">black</rdg></app></l>`,
		want: `<l><app><lem wit="#A #B #C #D #Bc">red</lem><rdg wit="#B*">black</rdg></app></l>`,
	})
	const corrected = `<l><app><lem wit="#A #C #D">red</lem><rdg wit="#Bc">black</rdg></app></l>`
	try(t, teiconv.Steps{Positive: true}, example{
		name: "nor at all, if its first state is uncited", text: corrected, want: corrected,
	})
	try(t, teiconv.Steps{Drop: []string{"A"}}, example{
		name: "a lemma that loses its last witness does not fall to the uncited",
		text: `<l><app><lem wit="#A">red</lem><rdg wit="#B">black</rdg></app>` + strings.Repeat(` <app><lem wit="#C #D">a</lem><rdg wit="#B">b</rdg></app>`, 2) + `</l>`,
		want: `<l><app><lem type="unattested">red</lem><rdg wit="#B">black</rdg></app>` + strings.Repeat(` <app><lem wit="#C #D">a</lem><rdg wit="#B">b</rdg></app>`, 2) + `</l>`,
	})
	try(t, teiconv.Steps{Flatten: true}, example{
		name: "nor does a merged one",
		text: `<l><app><lem>old <app><lem wit="#A #C">barn</lem><rdg wit="#B">yard</rdg></app></lem></app>` + other + `</l>`,
		want: `<l><app><lem wit="#A #C">old barn</lem><rdg wit="#B">old yard</rdg></app>` + other + `</l>`,
	})
	try(t, teiconv.Steps{Ignore: map[string][]string{"type": {"slip"}}}, example{
		name: "a variant joins the one that it is numbered after",
		text: `<l><app><lem n="0">a</lem><rdg n="1" wit="#B">b</rdg><rdg n="1-s1" type="slip" wit="#C">bb</rdg><rdg n="12" type="slip" wit="#D">c</rdg></app></l>`,
		want: `<l><app><lem n="0">a</lem><rdg n="1" wit="#B #C">b</rdg></app></l>`,
	})
}

// drawSelective returns an edition whose entries name only some witnesses, in any habit.
func drawSelective(t *rapid.T) string {
	var body strings.Builder
	lemmata := rapid.SampledFrom([][]string{{"named"}, {"named", "named", "named", "bare", "conjecture"}, {"bare", "conjecture"}, {"none"}}).Draw(t, "habit")
	for i := range rapid.IntRange(1, 6).Draw(t, "entries") {
		var sigla [5]string // of the lemma, two variants, a loss, and those left out
		for _, w := range []string{"A", "B", "C", "D"} {
			sigla[rapid.SampledFrom([]int{0, 0, 0, 1, 1, 2, 3, 4, 4}).Draw(t, w)] += " #" + w
		}
		fmt.Fprintf(&body, `<l n="%d">the <app xml:id="e%[1]d">`, i+1)
		switch lemma := rapid.SampledFrom(lemmata).Draw(t, "lemma"); {
		case lemma == "conjecture":
			body.WriteString(`<lem type="conjecture">red</lem>`)
		case lemma == "bare":
			body.WriteString(`<lem>red</lem>`)
		case lemma == "named" && sigla[0] != "":
			fmt.Fprintf(&body, `<lem wit="%s">red</lem>`, sigla[0][1:])
		case sigla[0] != "":
			fmt.Fprintf(&body, `<rdg wit="%s">red</rdg>`, sigla[0][1:])
		}
		for k, rest := range []string{`>grey</rdg>`, ` type="slip">gray</rdg>`, ` type="lac"/>`} {
			if sigla[k+1] != "" {
				fmt.Fprintf(&body, `<rdg wit="%s"%s`, sigla[k+1][1:], rest)
			}
		}
		body.WriteString(`<rdg source="#ed">great</rdg></app> kite</l>`)
	}
	return document("", body.String())
}

func entriesOf(t tester, data []byte) []teiconv.Entry {
	edition, err := teiconv.Read(data, teiconv.Options{})
	if err != nil {
		t.Fatalf("%v", err)
	}
	return edition.Entries()
}

func TestNoStepNamesAnUncitedWitness(t *testing.T) {
	t.Parallel()
	all := []teiconv.Steps{
		{Positive: true}, {Negative: true}, {Tidy: true}, {Portable: true}, {Flatten: true}, {Rebase: "A"}, {Rebase: "C"},
		{Drop: []string{"A"}}, {Keep: []string{"B", "D"}}, {Ignore: map[string][]string{"type": {"slip"}}},
	}
	cited := regexp.MustCompile(`wit="[^"]*"`)
	rapid.Check(t, func(t *rapid.T) {
		data, steps := []byte(drawSelective(t)), rapid.SampledFrom(all).Draw(t, "steps")
		result, err := teiconv.Transform(data, steps, teiconv.Options{})
		if t.Logf("%s\n%s", between(string(data), "<text>", "</text>"), between(string(result.XML), "<text>", "</text>")); err != nil {
			t.Fatalf("%v %v", err, result.Warnings)
		}
		warned := slices.ContainsFunc(result.Warnings, func(w teiconv.Diagnostic) bool { return strings.Contains(w.Message, "now seem") })
		after := entriesOf(t, result.XML)
		for _, e := range entriesOf(t, data) {
			_, rest, _ := strings.Cut(string(result.XML), `xml:id="`+e.ID+`"`)
			entry, _, _ := strings.Cut(rest, "</app>")
			i := slices.IndexFunc(after, func(other teiconv.Entry) bool { return other.ID == e.ID })
			for _, w := range e.Uncited {
				if strings.Contains(strings.Join(cited.FindAllString(entry, -1), ""), "#"+w) {
					t.Fatalf("%s is named at %s", w, e.ID)
				}
				has := func(r teiconv.Reading) bool { return slices.Contains(r.Witnesses, w) }
				if i >= 0 && slices.ContainsFunc(after[i].Readings, has) && !warned {
					t.Fatalf("%s has a reading at %s, and there is no warning", w, e.ID)
				}
			}
		}
	})
}

func TestExportsAgreeOnWhoIsUnknown(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		data := []byte(drawSelective(t))
		if rapid.Bool().Draw(t, "nested, crossing or fragmentary") {
			data = []byte(drawEdition(t).XML)
		}
		table := func(numbers bool) []string {
			var out strings.Builder
			if _, err := teiconv.Export(&out, data, teiconv.TSV, teiconv.Options{Numbers: numbers}); err != nil {
				t.Fatalf("%v", err)
			}
			return strings.Split(out.String(), "\n")
		}
		words, numbers := table(false), table(true)
		for i, e := range entriesOf(t, data) {
			for k, w := range strings.Split(words[0], "\t")[3:] {
				word, number := strings.Split(words[i+1], "\t")[3+k], strings.Split(numbers[i+1], "\t")[3+k]
				absent, uncited := slices.Contains(e.Absent, w), slices.Contains(e.Uncited, w)
				if absent != (number == "NA") || uncited != (word == "?") || (absent && !uncited) != (word == "[…]") {
					t.Fatalf("%s at %s has %q and %s, and is absent: %t, uncited: %t\n%s", w, e.ID, word, number, absent, uncited, data)
				}
			}
		}
	})
}

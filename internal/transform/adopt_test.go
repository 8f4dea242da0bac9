package transform_test

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/teiconv/teiconv"
	"github.com/teiconv/teiconv/internal/dev/testedition"
)

func adopting(choices ...string) teiconv.Steps { return teiconv.Steps{Adopt: choices} }

func TestAdopt(t *testing.T) {
	const entry = `<l><app xml:id="e"><lem>red</lem><rdg wit="#B">black</rdg><rdg xml:id="r" resp="#Ed">grey</rdg></app></l>`
	const conjecture = `<l><app xml:id="e"><lem xml:id="r" resp="#Ed">grey</lem><rdg wit="#A #C #D">red</rdg><rdg wit="#B">black</rdg></app></l>`
	try(t, adopting("e=Ed"), example{name: "by the scholar", text: entry, want: conjecture})
	try(t, adopting("r"), example{name: "by the id", text: entry, want: conjecture})
	try(t, adopting("1=A"), example{name: "the lemma", text: entry, want: entry, warning: teiconv.CodeNothingToDo})
	try(t, adopting("2=C"), example{
		name: "inside a reading, which comes along",
		text: `<l><app><lem>red</lem><rdg wit="#B #C">a <app><lem>black</lem><rdg wit="#C">blue</rdg></app></rdg></app></l>`,
		want: `<l><app><lem wit="#B #C">a <app><lem wit="#C">blue</lem><rdg wit="#B">black</rdg></app></lem><rdg wit="#A #D">red</rdg></app></l>`,
	})
	const copied = `<l xml:id="x"><app><lem>red</lem><rdg wit="#C">blue</rdg></app></l><app><lem/><rdg wit="#D"><l copyOf="#x"/></rdg></app>`
	try(t, adopting("3=B"), example{
		name: "a copied passage stays a copy, and adds no rows",
		text: `<lg>` + copied + `<l><app><lem>kite</lem><rdg wit="#B">hawk</rdg></app></l></lg>`,
		want: `<lg>` + copied + `<l><app><lem wit="#B">hawk</lem><rdg wit="#A #C #D">kite</rdg></app></l></lg>`,
	})
	refuses(t, adopting("2=B"), "no entry")
	refuses(t, adopting("1=Nobody"), "has no reading")
	refuses(t, adopting("p1"), "no reading has the id")
	refuses(t, teiconv.Steps{Adopt: []string{"1=B"}, Drop: []string{"A"}}, "a run of its own")
}

func TestAdoptingAcrossLinesAndAnotherLemma(t *testing.T) {
	const text = `<body><l n="1">the <anchor xml:id="a"/>grey heron</l><l n="2"><anchor xml:id="c"/>stands<anchor xml:id="b"/> very<anchor xml:id="d"/> still</l></body>` +
		`<back><listApp><app from="#a" to="#b"><rdg wit="#B">old crane sits</rdg></app><app from="#c" to="#d"><rdg wit="#C">lies</rdg></app></listApp></back>`
	texts := map[string]string{"A": "the grey heron stands very still", "B": "the old crane sits very still", "C": "the grey heron lies still"}
	for _, to := range []teiconv.Method{teiconv.PSM, teiconv.DEP, teiconv.LOC} {
		for choice, siglum := range map[string]string{"1=B": "B", "2=C": "C"} {
			texts[""] = texts[siglum]
			wantTexts(t, transform(t, []byte(document("", text)), teiconv.Steps{Adopt: []string{choice}, To: to}), "", texts)
		}
	}
}

// Each run adopts every twelfth reading, so that all have their turn. A witness keeps its words wherever it is cited.
func TestAdoptingEveryReadingOfCalpurnius(t *testing.T) {
	t.Parallel()
	path := testedition.Files(t, filepath.Join(testedition.Shared(t), "corpus/psm/dll-calpurnius"))[0]
	parts := strings.Split(string(testedition.Read(t, path)), "<rdg ")
	for i, part := range parts[1:] {
		if tag, _, _ := strings.Cut(part, ">"); !strings.Contains(tag, "xml:id") {
			parts[i+1] = fmt.Sprintf(`xml:id="reading%d" %s`, i, part)
		}
	}
	data := []byte(strings.Join(parts, "<rdg "))
	edition, err := teiconv.Read(data, teiconv.Options{})
	if err != nil {
		t.Fatal(err)
	}
	var runs [12][]string
	count := 0
	for _, entry := range edition.Entries() {
		for _, r := range entry.Readings[1:] {
			if id := r.Attributes["xml:id"]; id != "" && len(r.Witnesses)+len(r.Attributes["source"]) > 0 {
				runs[count%len(runs)], count = append(runs[count%len(runs)], id), count+1
			}
		}
	}
	if count < 1000 {
		t.Fatalf("only %d readings", count)
	}
	for _, ids := range runs {
		result, err := teiconv.Transform(data, adopting(ids...), teiconv.Options{})
		if i := slices.IndexFunc(result.Warnings, isSpared); err != nil || i >= 0 {
			t.Errorf("%v %v", err, result.Warnings[max(i, 0):min(max(i, 0)+1, len(result.Warnings))])
		}
	}
}

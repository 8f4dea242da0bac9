package diff_test

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"github.com/teiconv/teiconv"
	"github.com/teiconv/teiconv/internal/report/diff"
)

const heron = `<TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader><listWit><witness xml:id="A"/>
<listWit xml:id="fam"><witness xml:id="B"/><witness xml:id="C"/></listWit></listWit></teiHeader><text><body>
<l n="1">The <app type="lexical"><lem wit="#A">grey</lem><rdg wit="#B #C">very old</rdg></app> heron stands</l>
<l n="2">in the <app><lem>cold<note>Or dark.</note></lem><rdg wit="#B">deep</rdg><rdg wit="#C">wide</rdg><witDetail wit="#B">Erased.</witDetail></app> pool</l>
<l n="3">and <app><lem>waits</lem><rdg wit="#B #C">looks <app><rdg wit="#B">down</rdg><rdg wit="#C">up</rdg></app></rdg></app> all day.</l>
</body></text></TEI>`

func changes(t testing.TB, a, b string) []diff.Change {
	t.Helper()
	return diff.Editions(load(t, "a.xml", []byte(a)), load(t, "b.xml", []byte(b)))
}

func mustConvert(t testing.TB, xml string, to teiconv.Method) string {
	t.Helper()
	result, err := teiconv.Convert([]byte(xml), to, teiconv.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return string(result.XML)
}

func edited(t *testing.T, xml string, replacements ...string) string {
	t.Helper()
	for i := 0; i < len(replacements); i += 2 {
		if !strings.Contains(xml, replacements[i]) {
			t.Fatalf("%q is not in\n%s", replacements[i], xml)
		}
		xml = strings.Replace(xml, replacements[i], replacements[i+1], 1)
	}
	return xml
}

func expect(t *testing.T, a, b, want string) {
	t.Helper()
	var said []string
	for _, c := range changes(t, a, b) {
		said = append(said, fmt.Sprintf("%s [%s]", c.Message, c.Kind))
	}
	if got := strings.Join(said, "\n"); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestEachEditIsFoundInEveryMethod(t *testing.T) {
	for _, c := range []struct {
		edit []string
		want string
	}{
		{[]string{"The ", "The tall "}, `base text: The {+tall +}grey heron stands in [text-changed]`},
		{[]string{" heron", ""}, `base text: The grey [-heron -]stands in the cold pool [text-changed]`},
		{[]string{"grey", "pale"}, `base text: The [-grey-]{+pale+} heron stands in the [text-changed]`},
		{[]string{"stands", `<app><lem>stands</lem><rdg wit="#C">stood</rdg></app>`}, `entry added: "stands"] "stood" C [entry-added]`},
		{[]string{`<app type="lexical"><lem wit="#A">grey</lem><rdg wit="#B #C">very old</rdg></app>`, "grey"}, `entry removed: "grey" A] "very old" B C [entry-removed]`},
		{[]string{"grey</lem>", "grey heron</lem>", "</app> heron", "</app>"}, `entry moved from "grey" to "grey heron" [entry-moved]`},
		{[]string{"very old", "very tired"}, `at "grey", reading of B C: very [-old-]{+tired+} [reading-changed]`},
		{[]string{"very old", "veryold"}, `at "grey", reading of B C: [-very old-]{+veryold+} [reading-changed]`},
		{[]string{"deep</rdg>", `deep</rdg><rdg resp="#ed">still</rdg>`}, `at "cold", reading added: "still" [reading-added]`},
		{[]string{`<rdg wit="#C">wide</rdg>`, ""}, `at "cold", reading removed: "wide" C [reading-removed]`},
		{[]string{"deep", "<del>deep</del>"}, `at "cold", markup in the reading of B: {+<del>+}deep{+</del>+} [markup-changed]
witness B: stands in the [-deep -]pool and looks [text-changed]`},
		{[]string{"grey", "grey<witEnd/>"}, `at "grey", marks in the reading of A: {+<witEnd/>+} [markup-changed]
witness A: The grey [-heron stands in the cold pool and waits all day.-]{+[…]+} [text-changed]`},
		{[]string{"lexical", "spelling"}, `at "grey", type of the entry: [-lexical-]{+spelling+} [attribute-changed]`},
		{[]string{`"#C">wide`, `"#C" cert="low">wide`}, `at "cold", cert of "wide" C: {+low+} [attribute-changed]`},
		{[]string{`"#A">grey`, `"#A #C">grey`, `"#B #C">very`, `"#B">very`}, `at "grey", C moved from "very old" to "grey" [sigla-moved]`},
		{[]string{`"#B">deep`, `"#A #B">deep`}, `at "cold", A added to "deep" [sigla-added]`},
		{[]string{`"#B #C">very`, `"#B">very`}, `at "grey", C removed from "very old" [sigla-removed]`},
		{[]string{"very old</rdg>", "very old</rdg><note>Late.</note>"}, `at "grey", note added: "Late." [note-added]`},
		{[]string{"<note>Or dark.</note>", ""}, `note removed: "Or dark." [note-removed]`},
		{[]string{"Erased", "Faded"}, `at "cold", witDetail of B: [-Erased-]{+Faded+}. [note-changed]`},
		{[]string{">up<", ">round<"}, `at "down", reading of C: [-up-]{+round+} [reading-changed]`},
		{[]string{`<witness xml:id="A"/>`, `<witness xml:id="A"/><witness xml:id="D"/>`}, `witness added: D [witness-added]`},
		{[]string{`<witness xml:id="A"/>`, ``}, `witness removed: A [witness-removed]`},
		{[]string{`<witness xml:id="C"/></listWit>`, `</listWit><witness xml:id="C"/>`}, `witness C moved from fam to no group [witness-regrouped]`},
		{
			[]string{`<lem wit="#A">grey</lem><rdg wit="#B #C">very old</rdg>`, `<lem wit="#B #C">very old</lem><rdg wit="#A">grey</rdg>`},
			`base text: The [-grey-]{+very old+} heron stands in the [text-changed]`,
		},
		{[]string{`"#B #C">very old`, "'C  B' xml:id='r'>very\n&#111;ld<!-- so -->"}, ""},
		{[]string{`"#B #C">very`, `"#fam">very`}, ""},
		{
			[]string{`"#B #C">very old`, `"#B">very tired`},
			`at "grey", reading of B: very [-old-]{+tired+} [reading-changed]` + "\n" + `at "grey", C removed from "very old" [sigla-removed]`,
		},
		{[]string{`<rdg wit="#B">deep</rdg><rdg wit="#C">wide</rdg>`, `<rdg wit="#C">wide</rdg><rdg wit="#B">deep</rdg>`}, ""},
	} {
		t.Run(c.edit[1], func(t *testing.T) {
			for _, to := range []teiconv.Method{teiconv.PSM, teiconv.DEP, teiconv.LOC} {
				expect(t, heron, mustConvert(t, edited(t, heron, c.edit...), to), c.want)
			}
		})
	}
}

func TestEditsToPointersAndQuotations(t *testing.T) {
	dep := mustConvert(t, heron, teiconv.DEP)
	expect(t, heron, edited(t, dep, "grey</lem>", "green</lem>"), `at "grey", lem: [-grey-]{+green+} [lem-changed]`)
	loc := mustConvert(t, heron, teiconv.LOC)
	expect(t, loc, edited(t, loc, `loc="1"`, `loc="9"`), `entry moved from "grey" to "9", where it cannot be placed [entry-moved]`)
	lost := edited(t, loc, `loc="1"`, `loc="9"`)
	expect(t, lost, edited(t, lost, "very old", "old"), `at "grey", reading of B C: [-very -]old [reading-changed]`)
}

func TestEditToOnePiece(t *testing.T) {
	const crossing = `<TEI><text><body><l><w xml:id="a">a</w> <w xml:id="b">dry</w> <w xml:id="c">summer</w></l><listApp>
		<app from="#a" to="#b"><rdg wit="B"><hi>one wet</hi></rdg></app><app from="#b" to="#c"><rdg wit="C"><hi>hot fall</hi></rdg></app>
		</listApp></body></text></TEI>`
	split := mustConvert(t, crossing, teiconv.PSM)
	expect(t, crossing, split, "")
	expect(t, crossing, edited(t, split, "fall", "autumn"), `at "dry summer", reading of C: hot [-fall-]{+autumn+} [reading-changed]`)
}

func TestPlacesAndFields(t *testing.T) {
	found := changes(t, heron, "\n"+edited(t, heron, "stands", `<app><lem>stands</lem><rdg wit="#C">stood</rdg></app>`, "all day", "all night"))
	const want = `a.xml:3:102: b.xml:4:102: entry added: "stands"] "stood" C [entry-added]` + "\n" +
		`a.xml:5:132: b.xml:6:132: base text: pool and waits all [-day-]{+night+}. [text-changed]` + "\n"
	if got := written(t, found); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
	data, err := json.Marshal(found)
	if err != nil || strings.Contains(string(data), "null") || !strings.Contains(string(data), `{"op":"added","text":"night"}`) {
		t.Errorf("%s, %v", data, err)
	}
}

// long is an edition whose entries and lines are much alike, which tempts a matcher to slip.
func long(lines int) string {
	words := strings.Fields("the grey heron stands in a cold pool and waits all day for fish that do not come")
	var xml strings.Builder
	xml.WriteString(`<TEI><text><body>`)
	for i, state := 0, uint32(1); i < lines; i++ {
		fmt.Fprintf(&xml, "\n<l n=\"%d\">", i+1)
		for range 50 {
			state = state*1664525 + 1013904223
			xml.WriteString(words[int(state>>16)%len(words)] + " ")
		}
		xml.WriteString(`<app><lem wit="#A">so</lem><rdg wit="#B #C">thus</rdg></app></l>`)
	}
	return xml.String() + `</body></text></TEI>`
}

func TestOneEditDoesNotCascade(t *testing.T) {
	original := long(300)
	for _, replacements := range [][]string{
		{`<l n="7">`, `<l n="7">lo `},
		{`<app>`, `so <app>`},
		{`<l n="9">`, `<l>a new line</l><l n="9">`},
		{`</body>`, `<l>a new line</l></body>`},
		{`</app></l>`, `</app> so</l>`},
		{`<l n="150">`, `<l n="150"><app><lem wit="#A"/><rdg wit="#B #C">thus</rdg></app>`},
		{`<app><lem wit="#A">so</lem><rdg wit="#B #C">thus</rdg></app>`, `so`},
	} {
		if found := changes(t, original, edited(t, original, replacements...)); len(found) != 1 {
			t.Errorf("%q gives\n%s", replacements[1], written(t, found))
		}
	}
}

// BenchmarkEditions has one line in a hundred changed. The larger edition is about 40 MB.
func BenchmarkEditions(b *testing.B) {
	for _, entries := range []int{12_000, 120_000} {
		original := long(entries)
		old, updated := load(b, "a.xml", []byte(original)), load(b, "b.xml", []byte(strings.ReplaceAll(original, `00">`, `00">lo `)))
		b.Run(fmt.Sprint(entries), func(b *testing.B) {
			b.SetBytes(int64(len(original)))
			for b.Loop() {
				if found := diff.Editions(old, updated); len(found) != entries/100 {
					b.Fatalf("%d changes", len(found))
				}
			}
		})
	}
}

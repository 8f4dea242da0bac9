package export_test

import (
	"encoding/csv"
	"encoding/json"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/teiconv/teiconv/convert"
	"github.com/teiconv/teiconv/internal/dev/testedition"
	"github.com/teiconv/teiconv/internal/files/source"
	"github.com/teiconv/teiconv/internal/report/export"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
)

func edition(body string) string {
	return `<TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader><listWit><witness xml:id="A"/><witness xml:id="B"/><witness xml:id="C"/></listWit>` +
		`</teiHeader><text><body>` + body + `</body></text></TEI>`
}

func open(t *testing.T, xml string) convert.Input {
	t.Helper()
	s, err := source.Load("edition.xml", []byte(xml), source.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return convert.Open(s)
}

func exported(t *testing.T, xml string, format export.Format, options export.Options) string {
	t.Helper()
	var out strings.Builder
	if err := export.Write(&out, convert.Read(open(t, xml), convert.Options{}), format, options); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestTables(t *testing.T) {
	for _, c := range []struct{ name, body, words, numbers string }{
		{"an id", `<l n="3"><app xml:id="x"><lem>a</lem><rdg wit="#B">b</rdg><rdg wit="#C"/></app></l>`, "x|3|a|a|b|", "1|2|0"},
		{"an addition", `<l n="3">a <app><lem/><rdg wit="#B">b</rdg><rdg wit="#C"/></app></l>`, "1|3|||b|", "1|2|1"},
		{"the same words twice", `<l n="3"><app><lem>a</lem><rdg wit="#B">b</rdg><rdg wit="#C"><hi>b</hi></rdg></app></l>`, "1|3|a|a|b|b", "1|2|2"},
		{"readings without words", `<l n="3"><app><lem wit="#A"/><rdg n="b" wit="#B"/><rdg n="c" wit="#C"/></app></l>`, "1|3||||", "1|2|3"},
		{"a lost reading", `<l n="3"><app><lem>a</lem><rdg wit="#B" type="lac"/><rdg wit="#C">c</rdg></app></l>`, "1|3|a|a|[…]|c", "1|NA|2"},
		{"no reading for C", `<l n="3"><app><rdg wit="#A">a</rdg><rdg wit="#B">b</rdg></app></l>`, "1|3|a|a|b|?", "1|2|NA"},
		{"undeclared witnesses", `<l n="3"><app><lem>a</lem><rdg wit="m10">b</rdg><rdg wit="m9">c</rdg></app></l>`, "1|3|a|a|a|a|c|b", "3|2"},
		{"no lem", `<l n="3"><w xml:id="w">a</w></l><listApp><app from="#w"><rdg wit="#B">b</rdg></app></listApp>`, "1|3|a|a|b|a", "1|2|1"},
		{"no place", `<l n="3">a</l><listApp><app loc="9"><lem>z</lem><rdg wit="#B">b</rdg></app></listApp>`, "1||z|z|b|z", "1|2|1"},
		{
			"an addition where a lemma is cut", `<l n="3"><anchor xml:id="p"/>a <anchor xml:id="q"/>b <anchor xml:id="r"/>c<anchor xml:id="s"/></l><listApp>` +
				`<app from="#p" to="#r"><rdg wit="#C">x b </rdg></app><app from="#q" to="#s"><rdg wit="#A">b y</rdg></app><app from="#r" to="#r"><rdg wit="#B">z </rdg></app></listApp>`,
			"1|3|a b|a b|a b|x b\n2|3|b c|b y|b z c|b c\n3|3||[…]|z|", "NA|2|1",
		},
		{
			"in a reading", `<l n="3"><app><lem>a</lem><rdg wit="#B #C">b <app><lem>c</lem><rdg wit="#C">d</rdg></app></rdg></app></l>`,
			"1|3|a|a|b c|b d\n2|3|c|[…]|c|d", "NA|1|2",
		},
	} {
		rows := func(options export.Options) string {
			_, rest, _ := strings.Cut(exported(t, edition(c.body), "tsv", options), "\n")
			return strings.ReplaceAll(strings.TrimSuffix(rest, "\n"), "\t", "|")
		}
		if got := rows(export.Options{}); got != c.words {
			t.Errorf("%s: got %q, want %q", c.name, got, c.words)
		}
		if got := rows(export.Options{Numbers: true}); !strings.HasSuffix(got, "|"+c.numbers) {
			t.Errorf("%s: got %q, want the numbers %q", c.name, got, c.numbers)
		}
	}
}

func TestStates(t *testing.T) {
	xml := edition(`<l n="1"><app><lem>a</lem><rdg wit="#B"><subst><del>b</del><add>c</add></subst></rdg></app></l>`)
	for state, want := range map[ir.State]string{ir.Usual: "c", ir.First: "b", ir.Last: "c"} {
		if got := exported(t, xml, "tsv", export.Options{State: state}); !strings.HasSuffix(got, "\ta\t"+want+"\ta\n") {
			t.Errorf("state %d: want B to read %s in\n%s", state, want, got)
		}
	}
}

// The table takes short cuts, and must come to what the IR says of each witness by itself.
func TestCellsAreTheTextsAtTheirEntries(t *testing.T) {
	for _, path := range slices.Concat(testedition.Files(t, "../../../fixtures"), testedition.Files(t, "../../../cmd/teiconv/testdata/transcripts/reading")) {
		xml := testedition.Read(t, path)
		if _, err := source.Load(path, xml, source.Options{}); err != nil {
			continue // it shows how that is refused
		}
		for _, state := range []ir.State{ir.Usual, ir.First, ir.Every} {
			var out strings.Builder
			ed := convert.Read(open(t, string(xml)), convert.Options{})
			if err := export.Write(&out, ed, "tsv", export.Options{State: state}); err != nil {
				t.Fatal(err)
			}
			table := csv.NewReader(strings.NewReader(out.String()))
			table.Comma = '\t'
			rows, err := table.ReadAll()
			if err != nil {
				t.Fatal(err)
			}
			for i, e := range slices.Collect(ed.All()) {
				for column, siglum := range rows[0][3:] {
					who := ir.Who{Witness: ed.Doc.Witnesses().Lookup(tei.Siglum(siglum)), State: state}
					want := ed.TextAt(e, who)
					if ed.Reads(e, who).Uncited {
						want = "?"
					}
					// A lacuna that ends where the entry begins need not show in its cell.
					if got := rows[i+1][3+column]; got != want && (got == "" || ir.Gap+got != want) {
						t.Errorf("%s, row %d, %s in state %d: got %q, want %q", path, i+1, siglum, state, got, want)
					}
				}
			}
		}
	}
}

func TestCellsStayText(t *testing.T) {
	xml := edition(`<l n="1"><app xml:id="=x"><lem>-que, "so"</lem><rdg wit="@D">+1</rdg><rdg wit="E">＝2</rdg></app></l>`)
	want := "\uFEFFentry,place,lemma,A,B,C,'@D,E\n'=x,1" + strings.Repeat(`,"'-que, ""so"""`, 4) + ",'+1,'＝2\n"
	if got := exported(t, xml, "csv", export.Options{}); got != want {
		t.Errorf("got  %q\nwant %q", got, want)
	}
}

func TestJSON(t *testing.T) {
	xml := edition(`<l n="1"><app xml:id="x" type="word"><rdgGrp type="late" cause="eye"><rdg wit="#B" type="own">&lt;b&gt; ` +
		`<app><lem>c</lem><rdg resp="#ed">"d"</rdg></app></rdg></rdgGrp><lem>a</lem><rdg wit="#C" type="lac"/><note>So.</note></app></l>`)
	const want = `{"id":"x","place":"1","lemma":"a","absent":["C"],"uncited":[],"readings":[` +
		`{"text":"a","witnesses":["A"],"isLemma":true,"attributes":{}},` +
		`{"text":"<b> c","witnesses":["B"],"isLemma":false,"attributes":{"cause":"eye","type":"own"}},` +
		`{"text":"","witnesses":[],"isLemma":false,"attributes":{"type":"lac"}}],"attributes":{"type":"word"},"notes":["So."],"within":""}
{"id":"2","place":"1","lemma":"c","absent":["A","C"],"uncited":[],"readings":[` +
		`{"text":"c","witnesses":["B"],"isLemma":true,"attributes":{}},` +
		`{"text":"\"d\"","witnesses":[],"isLemma":false,"attributes":{"resp":"#ed"}}],"attributes":{},"notes":[],"within":"x"}
`
	if diff := cmp.Diff(want, exported(t, xml, "json", export.Options{})); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestJSONIsThatOfTheRows(t *testing.T) {
	odd := edition(`<l><app n="&#9;&#x85;\"><lem>a&#x2028;</lem><rdg wit='"B'>é&#x9B;</rdg></app></l>`)
	for _, xml := range []string{odd, string(testedition.Read(t, "testdata/print.xml"))} {
		var written []export.Row
		for line := range strings.Lines(exported(t, xml, "json", export.Options{})) {
			written = append(written, export.Row{})
			if err := json.Unmarshal([]byte(line), &written[len(written)-1]); err != nil || strings.ContainsAny(line, "\u0085\u009B\u2028") {
				t.Fatalf("%q: %v", line, err)
			}
		}
		if diff := cmp.Diff(slices.Collect(export.Rows(convert.Read(open(t, xml), convert.Options{}), ir.Usual)), written); diff != "" {
			t.Errorf("(-rows +JSON):\n%s", diff)
		}
	}
}

func TestFixturesGiveOneTableInEveryMethod(t *testing.T) { sameTables(t, "../../../fixtures") }

func TestCorpusGivesOneTableInEveryMethod(t *testing.T) {
	sameTables(t, filepath.Join(testedition.Shared(t), "corpus"))
}

// knownToDiffer counts the rows of the one exception, which docs/exports.md describes. In this file a dep
// entry crosses a psm entry: reading cuts the psm entry there, but a conversion to psm cuts the other.
// Three rows differ in words, and one of them in numbers too.
func knownToDiffer(path string, to tei.Method) int {
	if filepath.Base(path) == "pta0001.pta001.pta-grcBibex.xml" && to == tei.PSM {
		return 4
	}
	return 0
}

func differingRows(a, b []string) int {
	count := max(len(a), len(b))
	for i := range min(len(a), len(b)) {
		if a[i] == b[i] {
			count--
		}
	}
	return count
}

func sameTables(t *testing.T, folder string) {
	for _, path := range testedition.Files(t, folder) {
		t.Run(strings.TrimPrefix(path, folder), func(t *testing.T) {
			xml := string(testedition.Read(t, path))
			want := tableWithoutIDs(t, xml)
			for _, to := range []tei.Method{tei.PSM, tei.DEP, tei.LOC} {
				var converted strings.Builder
				if _, err := convert.Convert(open(t, xml), convert.Request{To: to, Options: convert.Options{NoVerify: true}}, &converted); err != nil {
					t.Fatal(err)
				}
				if got := tableWithoutIDs(t, converted.String()); differingRows(got, want) > knownToDiffer(path, to) {
					t.Errorf("as %s (-before +after):\n%.1500s", to, cmp.Diff(want, got))
				}
			}
		})
	}
}

// tableWithoutIDs has each row in words and then in numbers.
func tableWithoutIDs(t *testing.T, xml string) (rows []string) {
	t.Helper()
	for _, numbers := range []bool{false, true} {
		table := strings.TrimPrefix(exported(t, xml, "csv", export.Options{Numbers: numbers}), "\uFEFF")
		records, err := csv.NewReader(strings.NewReader(table)).ReadAll()
		if err != nil {
			t.Fatal(err)
		}
		for _, cells := range records {
			rows = append(rows, strings.Join(cells[1:], "|"))
		}
	}
	return rows
}

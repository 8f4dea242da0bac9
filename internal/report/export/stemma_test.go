package export_test

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/teiconv/teiconv/convert"
	"github.com/teiconv/teiconv/internal/dev/testedition"
	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/report/export"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
)

func TestRows(t *testing.T) {
	xml := edition(`<l n="1">a <app xml:id="x"><lem>a</lem><rdg xml:id="r" wit="#B #C" type="odd">b<note>Rubbed.</note></rdg>` +
		`<rdg source="#Ed">c</rdg><note target="#r">Late.</note><note>See 2.</note></app> ` +
		`<app><lem source="#Ed">d</lem><rdg wit="#B"/><rdg wit="#C" type="lac"/></app> e<app><lem/><rdg wit="#C"> f</rdg></app></l>`)
	for _, c := range []struct {
		options export.Options
		want    string
	}{
		{export.Options{Rows: "readings"}, `entry|place|lemma|number|reading|witnesses|authority|type|note|which|within
x|1|a|1|a|A|||See 2.|2 of 2|
x|1|a|2|b|B C||odd|Rubbed. | Late.|2 of 2|
x|1|a|3|c||Ed|||2 of 2|
2|1|d|1|d||Ed||||
2|1|d|0||B|||||
2|1|d|NA|[…]|||lac|||
3|1||1||A B||||after e|
3|1||2|f|C||||after e|
`},
		{export.Options{Rows: "witnesses", Witnesses: []tei.Siglum{"C", "A"}}, "witness|x|2|3\nC|b|[…]|f\nA|a|?|\n"},
		{export.Options{Rows: "pairs"}, "first|second|compared|agree|against_lemma\nA|B|2|1|0\nA|C|2|0|0\nB|C|2|1|1\n"},
	} {
		if diff := cmp.Diff(c.want, strings.ReplaceAll(exported(t, xml, "tsv", c.options), "\t", "|")); diff != "" {
			t.Errorf("%s (-want +got):\n%s", c.options.Rows, diff)
		}
	}
}

func records(t *testing.T, xml string, options export.Options) [][]string {
	t.Helper()
	reader := csv.NewReader(strings.NewReader(exported(t, xml, "tsv", options)))
	reader.Comma = '\t'
	rows, err := reader.ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	return rows[1:]
}

// crowd has an entry at which each witness has its own reading, and one at which every third omits.
func crowd(sigla []string) string {
	var own, omitting string
	for i, siglum := range sigla {
		if own += fmt.Sprintf(`<rdg wit="%s">r%d</rdg>`, siglum, i); i%3 == 0 {
			omitting += " " + siglum
		}
	}
	return edition(`<l n="1"><app><lem>a</lem>` + own + `</app> <app><lem>b</lem><rdg wit="` + omitting + `"/></app></l>`)
}

func numbered(count int) (sigla []string) {
	for i := range count {
		sigla = append(sigla, "m"+strconv.Itoa(i))
	}
	return sigla
}

func TestPairsAreThoseOfTheNumbers(t *testing.T) {
	xml := strings.Replace(crowd(numbered(20)), "</l>", strings.Repeat(` <app><lem>c</lem><rdg wit="m1 m2">d</rdg>`+
		`<rdg wit="m3"/><rdg wit="m4" type="lac"/></app>`, 70)+"</l>", 1)
	rows := records(t, xml, export.Options{Rows: "witnesses", Numbers: true})
	var want [][]string
	for i, a := range rows {
		for _, b := range rows[i+1:] {
			var compared, agree, against int
			for k := 1; k < len(a); k++ {
				if a[k] == "NA" || b[k] == "NA" {
					continue
				}
				if compared++; a[k] == b[k] {
					if agree++; a[k] != "1" {
						against++
					}
				}
			}
			want = append(want, strings.Fields(fmt.Sprintln(a[0], b[0], compared, agree, against)))
		}
	}
	if diff := cmp.Diff(want, records(t, xml, export.Options{Rows: "pairs"})); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestNexusKeepsTheCommonestReadings(t *testing.T) {
	xml := strings.Replace(crowd(numbered(70)), `wit="m69"`, `wit="m69 B"`, 1)
	ed := convert.Read(open(t, xml), convert.Options{})
	var out strings.Builder
	if err := export.Write(&out, ed, "nexus", export.Options{Witnesses: tei.SiglaIn("A,B," + strings.Join(numbered(70), ","))}); err != nil {
		t.Fatal(err)
	}
	for _, row := range []string{"A 00", "B 10", "m69 11", "m0 21", "m59 z0", "m60 ?1"} {
		if !strings.Contains(testedition.Collapse(out.String()), " "+row+" ") {
			t.Errorf("no row %q in\n%s", row, out.String())
		}
	}
	if warnings := ed.Warnings(); len(warnings) != 1 || warnings[0].Code != diag.Limit {
		t.Errorf("the warnings are %v", warnings)
	}
}

func TestBiopythonReadsNexus(t *testing.T) {
	odd := strings.Fields("a a.2 01 B* P46_vid α d'Orville [S] x;y x=y (Q) END MATRIX")
	sameAsTables(t, []string{crowd(odd), crowd(numbered(50)), string(testedition.Read(t, "../../../fixtures/view/weir.xml"))})
}

func corpusEditions(t *testing.T) (editions []string) {
	for _, folder := range []string{"corpus", "wild"} {
		for _, path := range testedition.Files(t, filepath.Join(testedition.Shared(t), folder)) {
			xml := string(testedition.Read(t, path))
			if d := open(t, xml).Doc; len(d.Apps) > 0 && len(d.Individuals()) > 0 {
				editions = append(editions, xml)
			}
		}
	}
	return editions
}

func TestBiopythonReadsTheNexusOfTheCorpus(t *testing.T) { sameAsTables(t, corpusEditions(t)) }

const readNexus = `
import json, sys
from Bio.Nexus import Nexus
for path in sys.argv[1:]:
    with open(path, encoding="utf-8") as file:
        nexus = Nexus.Nexus(file)
    print(json.dumps([[name, str(nexus.matrix[name])] for name in nexus.taxlabels]))
`

func sameAsTables(t *testing.T, editions []string) {
	python := testedition.Python(t, "Bio")
	args, dir := []string{"-c", readNexus}, t.TempDir()
	for i, xml := range editions {
		args = append(args, filepath.Join(dir, strconv.Itoa(i)+".nex"))
		if err := os.WriteFile(args[len(args)-1], []byte(exported(t, xml, "nexus", export.Options{})), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	out, err := exec.Command(python, args...).CombinedOutput()
	lines := slices.Collect(strings.Lines(string(out)))
	if err != nil || len(lines) != len(editions) {
		t.Fatalf("%v: %s", err, out[max(0, len(out)-1000):])
	}
	for i, xml := range editions {
		var got [][2]string
		if err := json.Unmarshal([]byte(lines[i]), &got); err != nil {
			t.Fatal(err)
		}
		if diff := cmp.Diff(matrixOf(records(t, xml, export.Options{Rows: "witnesses", Numbers: true})), got); diff != "" {
			t.Errorf("edition %d (-table +NEXUS):\n%.1500s", i, diff)
		}
	}
}

// matrixOf does to a table what the manual says.
func matrixOf(rows [][]string) (matrix [][2]string) {
	const symbols = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
	last, taken := make([]int, len(rows[0])), map[string]bool{}
	for _, row := range rows {
		for k := 1; k < len(row); k++ {
			number, _ := strconv.Atoi(row[k])
			last[k] = max(last[k], number, 1)
		}
	}
	for _, row := range rows {
		var states []byte
		for k := 1; k < len(row); k++ {
			switch number, err := strconv.Atoi(row[k]); {
			case err != nil:
				states = append(states, '?')
			case number == 0:
				states = append(states, symbols[last[k]])
			default:
				states = append(states, symbols[number-1])
			}
		}
		name := row[0]
		isSiglum := func(other []string) bool { return strings.EqualFold(other[0], name) }
		for n := 2; taken[strings.ToLower(name)] || name != row[0] && slices.ContainsFunc(rows, isSiglum); n++ {
			name = row[0] + "." + strconv.Itoa(n)
		}
		taken[strings.ToLower(name)] = true
		matrix = append(matrix, [2]string{name, string(states)})
	}
	return matrix
}

func TestNoReadingOfTheCorpusIsHiddenInSilence(t *testing.T) {
	for i, xml := range corpusEditions(t) {
		ed := convert.Read(open(t, xml), convert.Options{})
		var out strings.Builder
		if err := export.Write(&out, ed, "tsv", export.Options{}); err != nil {
			t.Fatal(err)
		}
		warned := slices.ContainsFunc(ed.Warnings(), func(w diag.Diagnostic) bool { return w.Code == diag.NotExtant })
		rows := strings.Split(out.String(), "\n")
		for k, e := range slices.Collect(ed.All()) {
			sigla, cells := strings.Split(rows[0], "\t"), strings.Split(rows[k+1], "\t")
			for _, r := range ed.Readings(e) {
				for _, w := range ed.Doc.Witnesses().Named(r.Sigla) {
					column := slices.Index(sigla[3:], string(w.Siglum))
					hasWords := ed.Doc.Quotes(r.Node) && !r.Kind.Is(tei.Lost|tei.Label)
					if hasWords && column >= 0 && cells[3+column] == ir.Gap && !warned {
						t.Errorf("edition %d, entry %s: %s is named, but has no text", i, cells[0], w.Siglum)
					}
				}
			}
		}
	}
}

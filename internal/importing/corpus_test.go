package importing

import (
	"bytes"
	"cmp"
	"fmt"
	"html"
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/teiconv/teiconv/convert"
	"github.com/teiconv/teiconv/internal/dev/testedition"
	"github.com/teiconv/teiconv/internal/files/source"
	"github.com/teiconv/teiconv/internal/report/export"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/fold"
	"github.com/teiconv/teiconv/ir"
)

func edition(t *testing.T, data []byte) *ir.Edition {
	s, err := source.Load("", data, source.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return convert.Read(convert.Open(s), convert.Options{})
}

// noWords is the LaTeX of the two printed editions that is no word of their text or notes.
var noWords = regexp.MustCompile(`%.*|\\(?:edlabel[SE]|applabel|label|pageref|index(?:\[\w+\])?|textcolor)\{[^}]*\}|` +
	`\[nosep\]|\\(?:[a-zA-Z]+|.)`)

func TestCorpusOfPrintedEditions(t *testing.T) {
	var results [][]byte
	for _, c := range []struct {
		file, sigla string
		percent     int
	}{{"da-49-l1q1.tex", "B,O", 85}, {"SVU_Skt.tex", "cod,MSK,MM,HT", 70}} {
		data := testedition.Read(t, filepath.Join(testedition.Shared(t), "printed", c.file))
		r := imported(t, Request{Text: File{Data: data}, Sigla: named(c.sigla)})
		if t.Log(r.Summary()); r.Read*100 < c.percent*(r.Read+r.Unread+r.Unplaced) {
			t.Errorf("%s: less than %d%% is read", c.file, c.percent)
		}
		kept := edition(t, r.XML).Text(ir.Who{}) + c.sigla + html.UnescapeString(tags.ReplaceAllString(string(r.XML), ""))
		_, numbered, _ := strings.Cut(string(data), `\beginnumbering`)
		numbered, _, _ = strings.Cut(numbered, `\endnumbering`)
		words := strings.FieldsFunc(noWords.ReplaceAllString(numbered, " "), isSign)
		for _, word := range slices.Compact(slices.Sorted(slices.Values(words))) {
			if _, isTerm := undotted[word]; !isTerm && !strings.Contains(kept, word) {
				t.Errorf("%s: %q is lost", c.file, word)
			}
		}
		results = append(results, r.XML)
	}
	if invalid := testedition.Invalid(t, results); len(invalid) > 0 {
		t.Error(invalid)
	}
}

// change is what one witness has in place of a lemma. Print widens a part of a word to the whole of it,
// so the letters that the two share at their ends are left out, and so is white space.
type change struct{ siglum, from, to string }

func changeOf(siglum, lemma, reading string) change {
	siglum = strings.ReplaceAll(siglum, " ", "_")
	squeezed := func(words string) []rune { return []rune(strings.Join(strings.Fields(words), "")) }
	from, to := squeezed(lemma), squeezed(reading)
	for len(from) > 0 && len(to) > 0 && from[0] == to[0] {
		from, to = from[1:], to[1:]
	}
	for len(from) > 0 && len(to) > 0 && from[len(from)-1] == to[len(to)-1] {
		from, to = from[:len(from)-1], to[:len(to)-1]
	}
	return change{siglum, string(from), string(to)}
}

// loose also forgets the editor's brackets, which print adds to a lemma.
func (c change) loose() change {
	bare := func(words string) string { return strings.ReplaceAll(fold.Loose(fold.Words(words)), " ", "") }
	return changeOf(c.siglum, bare(c.from), bare(c.to))
}

func printed(d *tei.Document, w *tei.WitnessInfo) string {
	if siglum := d.PrintedSiglum(w.Node); siglum != tei.None {
		return d.Flatten(d.El(siglum).Content(), nil).Words()
	}
	return w.Printed
}

// changes counts those of all readings, and those of plain ones: only words and sigla, in an entry that is not
// nested. A hand counts as its manuscript. A table spells groups out, and names witnesses by their ids.
func changes(ed *ir.Edition, asInTable, spellsOut bool) (all, plain map[change]int) {
	all, plain = map[change]int{}, map[change]int{}
	d := ed.Doc
	isPlain := func(n tei.Node) bool { return n == tei.None || d.El(n).After == n+1 }
	for _, e := range slices.DeleteFunc(slices.Clone(ed.Entries), (*ir.Entry).Unplaced) {
		lemma := ed.Words(e, -1, ir.Who{})
		for i, r := range ed.Readings(e) {
			witnesses := d.Witnesses().Named(r.Sigla)
			if spellsOut {
				witnesses = d.Witnesses().Covered(r.Sigla)
			}
			for _, w := range witnesses {
				c := changeOf(printed(d, cmp.Or(w.Manuscript, w)), lemma, ed.Words(e, i, ir.Who{}))
				if asInTable {
					c.siglum = string(cmp.Or(w.Manuscript, w).Siglum)
				}
				if r.IsLemma() || c.from == c.to || asInTable && d.IsMereGroup(w) {
					continue
				}
				all[c]++
				isBare := r.Kind&^tei.Omitted == 0 && r.Hand == ""
				if d.App(e.App).Host == tei.None && isPlain(e.Lemma) && isPlain(r.Node) && isBare {
					plain[c]++
				}
			}
		}
	}
	return all, plain
}

// addUnnamed adds the readings that witnesses have without being named, since a table names them.
func addUnnamed(had map[change]int, ed *ir.Edition) {
	for row := range export.Rows(ed, ir.Usual) {
		for _, r := range row.Readings {
			for _, siglum := range r.Witnesses {
				w := ed.Doc.Witnesses().Lookup(tei.Siglum(siglum))
				had[changeOf(string(cmp.Or(w.Manuscript, w).Siglum), row.Lemma, r.Text)]++
			}
		}
	}
}

var backMatter = regexp.MustCompile(`(?s)<back\b.*</back>`)

// exportedAs returns what it takes to import an edition again. A table goes with the text without its entries.
func exportedAs(t *testing.T, data []byte, format export.Format) (request Request) {
	var exported, text bytes.Buffer
	ed, options := edition(t, data), export.Options{}
	if format == "csv" {
		options.Rows = "readings"
	}
	if err := export.Write(&exported, ed, format, options); err != nil {
		t.Fatal(err)
	}
	request.To = tei.DEP // where lemmata that cross stay whole
	if request.Text.Data = exported.Bytes(); format != "csv" {
		for _, w := range ed.Doc.Witnesses().All {
			request.Sigla = append(request.Sigla, tei.Siglum(printed(ed.Doc, cmp.Or(w.Manuscript, w))))
		}
		return request
	}
	s, err := source.Load("", data, source.Options{})
	if err == nil {
		bare := convert.Options{NoHints: true, NoVerify: true, Location: convert.External}
		_, err = convert.Convert(convert.Open(s), convert.Request{To: tei.LOC, Options: bare}, &text)
	}
	if err != nil {
		t.Fatal(err)
	}
	request.Text.Data, request.Apparatus = backMatter.ReplaceAll(text.Bytes(), nil), &File{Data: exported.Bytes()}
	return request
}

func TestCorpusExportedAndImportedAgain(t *testing.T) {
	for _, path := range testedition.Files(t, filepath.Join(testedition.Shared(t), "corpus", "psm")) {
		for _, format := range []export.Format{"latex", "docx", "csv"} {
			t.Run(filepath.Base(path)+"/"+string(format), func(t *testing.T) {
				t.Parallel()
				data := testedition.Read(t, path)
				had, wanted := changes(edition(t, data), format == "csv", format == "csv")
				if len(wanted) == 0 {
					t.Skip("it has no plain variants")
				}
				if format == "csv" {
					addUnnamed(had, edition(t, data))
				}
				got, _ := changes(edition(t, imported(t, exportedAs(t, data, format)).XML), format == "csv", false)
				compareChanges(t, had, wanted, got)
			})
		}
	}
}

func compareChanges(t *testing.T, had, wanted, got map[change]int) {
	total, found, known := 0, 0, map[change]bool{}
	var lost []string
	for c, n := range wanted {
		if total, found = total+n, found+min(n, got[c]); got[c] < n {
			lost = append(lost, fmt.Sprintf("%q", c))
		}
	}
	for c := range had {
		known[c.loose()] = true
	}
	invented := slices.DeleteFunc(slices.Collect(maps.Keys(got)), func(c change) bool { return known[c.loose()] })
	if t.Logf("%d of %d plain variants, %.1f%%", found, total, 100*float64(found)/float64(total)); found*100 < total*95 {
		t.Errorf("lost, among others: %.900s", lost[:min(len(lost), 12)])
	}
	if len(invented) > 0 {
		t.Errorf("%d variants that the edition has not, such as %.80q", len(invented), invented[:min(len(invented), 8)])
	}
}

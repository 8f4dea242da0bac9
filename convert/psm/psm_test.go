package psm_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/teiconv/teiconv/convert/dep"
	"github.com/teiconv/teiconv/convert/internal/conversion"
	"github.com/teiconv/teiconv/convert/psm"
	"github.com/teiconv/teiconv/internal/files/source"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/splice"
	"github.com/teiconv/teiconv/ir"
)

func begin(t *testing.T, body string, from, to tei.Method) (*ir.Edition, *conversion.Task) {
	t.Helper()
	xml := `<TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader><listWit><witness xml:id="A"/><witness xml:id="B"/><witness xml:id="C"/></listWit></teiHeader>` +
		`<text><body>` + body + `</body></text></TEI>`
	s, err := source.Load("", []byte(xml), source.Options{Expected: from})
	if err != nil {
		t.Fatal(err)
	}
	return &ir.Edition{Doc: s.Doc, Place: s.Place}, conversion.New(s.Doc, nil, from, to, conversion.Options{NoHints: true}, conversion.FirstAttempt())
}

func bodyOf(xml string) string {
	_, body, _ := strings.Cut(xml, "<body>")
	body, _, _ = strings.Cut(body, "</body>")
	return body
}

func TestRead(t *testing.T) {
	tests := []struct {
		name, body, base string
		lemmata          []string // each followed by the witnesses that read nothing, though no reading says so
	}{
		{"a lem becomes base text", `<l>a <app><lem><hi>b</hi></lem><rdg wit="#B">x</rdg></app></l>`, `<l>a <hi>b</hi></l>`, []string{"b"}},
		{"so does an entry in it", `<l><app><lem>a <app><lem>b</lem></app></lem></app></l>`, `<l>a b</l>`, []string{"a b", "b"}},
		{"an entry in a rdg does not", `<l><app><lem>a</lem><rdg wit="#B"><app><lem>x</lem></app></rdg></app></l>`, `<l>a</l>`, []string{"a"}},
		{"marks stay with the entry", `<l><app><lem wit="#A">a<lacunaStart/>b<wit>A</wit></lem></app></l>`, `<l>ab</l>`, []string{"ab"}},
		{"with no lem the first witness gives the text", `<l><app><rdg wit="#B">x</rdg><rdg wit="#A">a</rdg></app></l>`, `<l>a</l>`, []string{"a C"}},
		{"among lemmata an entry without one adds words", `<l><app><lem>a</lem></app><app><rdg wit="#A">x</rdg></app></l>`, `<l>a</l>`, []string{"a", ""}},
		{"unless it names everybody", `<l><app><lem>a</lem></app><app><rdg wit="#B">b</rdg><rdg wit="#A #C">x</rdg></app></l>`, `<l>ab</l>`, []string{"a", "b"}},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			ed, task := begin(t, test.body, tei.PSM, tei.DEP)
			psm.Read(ed, task)
			ed.Seal()
			var base strings.Builder
			w := splice.NewWriter(ed.Doc.Src, &base, nil)
			ed.Copier(w).To(ed.Doc.All().End)
			if err := w.Flush(); err != nil || bodyOf(base.String()) != test.base {
				t.Errorf("the base text is %s (%v)", bodyOf(base.String()), err)
			}
			var lemmata []string
			for _, e := range ed.Entries {
				words := ed.BaseText(e.Range()).Words()
				for _, w := range e.Silent() {
					words += " " + string(w.Siglum)
				}
				lemmata = append(lemmata, words)
			}
			if !slices.Equal(lemmata, test.lemmata) {
				t.Errorf("the lemmata are %q", lemmata)
			}
		})
	}
}

func TestWrite(t *testing.T) {
	const a, b = `<anchor xml:id="a"/>`, `<anchor xml:id="b"/>`
	tests := []struct{ name, text, entry, want string }{
		{"a missing lem is added", `<l>` + a + `one` + b + `</l>`, `><rdg wit="#B">x</rdg>`,
			`<l><app><lem>one</lem><rdg wit="#B">x</rdg></app></l>`},
		{"an insertion gets an empty one", `<l>one` + a + b + `</l>`, `><rdg wit="#B">x</rdg>`,
			`<l>one<app><lem/><rdg wit="#B">x</rdg></app></l>`},
		{"a shortened one is kept in a note", `<l>` + a + `one two three` + b + `</l>`, `><lem>one … three</lem>`,
			`<l><app><lem>one two three</lem><note type="lemma">one … three</note></app></l>`},
		{"pieces are named after the entry, and only the first has its ids and notes", `<l>` + a + `one</l><l>two` + b + ` three</l>`,
			` xml:id="e"><rdg wit="#B" xml:id="r">un deux</rdg><note>So.</note>`,
			`<l><app xml:id="e" next="#e-part2"><lem>one</lem><rdg wit="#B" xml:id="r">un</rdg><note>So.</note></app></l>` +
				`<l><app xml:id="e-part2" prev="#e"><lem>two</lem><rdg wit="#B"> deux</rdg></app> three</l>`},
		{"each piece of a note has a lem", `<l>zero ` + a + `one</l><l>two` + b + ` three</l>`, `> <note>So.</note>`,
			`<l>zero <app xml:id="split1-part1" next="#split1-part2"> <lem>one</lem> <note>So.</note></app></l>` +
				`<l><app xml:id="split1-part2" prev="#split1-part1"><lem>two</lem></app> three</l>`},
		{"a taken id is not used for a piece", `<l xml:id="e-part2">zero ` + a + `one</l><l>two` + b + ` three</l>`, ` xml:id="e"><lem/>`,
			`<l xml:id="e-part2">zero <app xml:id="e" next="#split1-part2"><lem>one</lem></app></l>` +
				`<l><app xml:id="split1-part2" prev="#e"><lem>two</lem></app> three</l>`},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			ed, task := begin(t, test.text+`<listApp><app from="#a" to="#b"`+test.entry+`</app></listApp>`, tei.DEP, tei.PSM)
			dep.Read(ed, task)
			ed.Seal()
			write := psm.Plan(ed, task)
			var out strings.Builder
			w := splice.NewWriter(ed.Doc.Src, &out, task.OuterEdits(ed))
			write(w)
			if err := w.Flush(); err != nil || bodyOf(out.String()) != test.want {
				t.Errorf("got  %s (%v)\nwant %s", bodyOf(out.String()), err, test.want)
			}
		})
	}
}

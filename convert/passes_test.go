package convert_test

import (
	"strings"
	"testing"

	"github.com/teiconv/teiconv"
	"github.com/teiconv/teiconv/convert"
	"github.com/teiconv/teiconv/internal/draft"
	"github.com/teiconv/teiconv/internal/files/source"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir/edit"
)

const threeWitnesses = `<TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader><fileDesc><sourceDesc><listWit>
<witness xml:id="A"/><witness xml:id="B"/><witness xml:id="C"/></listWit></sourceDesc></fileDesc></teiHeader><text>`

// One edition in each method.
var herons = map[tei.Method]string{
	tei.PSM: `<body><l n="1">The <app><lem wit="#A">grey</lem><rdg wit="#B">old</rdg></app> heron</l></body>`,
	tei.DEP: `<body><l n="1">The <anchor xml:id="a"/>grey<anchor xml:id="b"/> heron</l></body>
<back><listApp><app from="#a" to="#b"><lem wit="#A">grey</lem><rdg wit="#B">old</rdg></app></listApp></back>`,
	tei.LOC: `<body><l n="1">The grey heron</l></body>
<back><listApp><app loc="1"><lem wit="#A">grey</lem><rdg wit="#B">old</rdg></app></listApp></back>`,
}

// TestAPassComesOutThroughEveryWriter shows that a pass need know no linking method.
func TestAPassComesOutThroughEveryWriter(t *testing.T) {
	witnessC := func(ed *edit.Editor) *tei.WitnessInfo { return ed.Doc.Witnesses().Lookup("C") }
	ofC := draft.Reading{Witnesses: []tei.Siglum{"C"}, Words: []draft.Word{{Text: "tall"}, {Text: "&"}, {Text: "thin"}}}
	for name, c := range map[string]struct {
		pass     edit.Pass
		readings string
		words    map[string]string // between "The" and "heron", by siglum
	}{
		"cite a witness": {
			edit.Pass{Apply: func(ed *edit.Editor) error {
				ed.Cite(ed.Entries[0], ed.Readings(ed.Entries[0])[1], witnessC(ed))
				return nil
			}},
			`<lem wit="#A">grey</lem><rdg wit="#B #C">old</rdg></app>`,
			map[string]string{"": "grey", "A": "grey", "B": "old", "C": "old"},
		},
		"add a reading": {
			edit.Pass{Apply: func(ed *edit.Editor) error {
				ed.AddReading(ed.Entries[0], &ofC)
				return nil
			}},
			`<lem wit="#A">grey</lem><rdg wit="#B">old</rdg><rdg wit="#C">tall &amp; thin</rdg></app>`,
			map[string]string{"": "grey", "A": "grey", "B": "old", "C": "tall & thin"},
		},
		"adopt a reading": {
			edit.Pass{Needs: edit.NeedsText, Apply: func(ed *edit.Editor) error {
				ed.Adopt(ed.Readings(ed.Entries[0])[1])
				return nil
			}},
			`<lem wit="#B">old</lem><rdg wit="#A #C">grey</rdg></app>`,
			map[string]string{"": "old", "A": "grey", "B": "old", "C": "grey"},
		},
		"insert an entry": {
			edit.Pass{Needs: edit.NeedsPlaces, Apply: func(ed *edit.Editor) error {
				end := xmlscan.Offset(strings.Index(ed.Doc.Src, " heron"))
				return ed.Insert(xmlscan.At(end), &draft.Entry{Readings: []draft.Reading{ofC}})
			}},
			`tall &amp; thin</rdg></app>`,
			map[string]string{"": "grey", "A": "grey", "B": "old", "C": "grey tall & thin"},
		},
	} {
		for from, text := range herons {
			for to := range herons {
				t.Run(name+"/"+from.String()+"2"+to.String(), func(t *testing.T) {
					written := transformed(t, threeWitnesses+text+"</text></TEI>", c.pass, to)
					if !strings.Contains(written, c.readings) {
						t.Errorf("want %s in\n%s", c.readings, written)
					}
					wantHeron(t, written, to, c.words)
				})
			}
		}
	}
}

func transformed(t *testing.T, text string, pass edit.Pass, to tei.Method) string {
	t.Helper()
	s, err := source.Load("", []byte(text), source.Options{})
	if err != nil {
		t.Fatal(err)
	}
	var out strings.Builder
	report, err := convert.Transform(convert.Open(s), convert.Request{To: to}, []edit.Pass{pass}, &out)
	if err != nil || len(report.Diagnostics) > 0 {
		t.Fatal(err, report.Diagnostics)
	}
	return out.String()
}

func wantHeron(t *testing.T, text string, method tei.Method, words map[string]string) {
	t.Helper()
	edition, err := teiconv.Read([]byte(text), teiconv.Options{})
	if err != nil {
		t.Fatal(err)
	}
	if string(edition.Method()) != method.String() {
		t.Errorf("the method is %s in\n%s", edition.Method(), text)
	}
	for siglum, word := range words {
		if got, err := edition.Text(siglum); err != nil || got != "The "+word+" heron\n" {
			t.Errorf("%q reads %q (%v), want %q, in\n%s", siglum, got, err, word, text)
		}
	}
}

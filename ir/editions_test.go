package ir_test

import (
	"regexp"
	"strings"
	"testing"

	"github.com/teiconv/teiconv"
	"github.com/teiconv/teiconv/convert"
	"github.com/teiconv/teiconv/internal/files/source"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
)

// withWitnesses makes an edition of A, B, C and D, of which C and D are the family fam.
func withWitnesses(body string) string {
	if strings.HasPrefix(body, "<TEI") || strings.HasPrefix(body, "<teiCorpus") {
		return body
	}
	if !strings.HasPrefix(body, "<p") && !strings.HasPrefix(body, "<lg") && !strings.HasPrefix(body, "<ab") {
		body = "<p>" + body + "</p>"
	}
	return `<TEI xmlns="` + tei.Namespace + `"><teiHeader><listWit><witness xml:id="A"/><witness xml:id="B"/>` +
		`<listWit xml:id="fam"><witness xml:id="C"/><witness xml:id="D"/></listWit></listWit></teiHeader>` +
		`<text><body>` + body + `</body></text></TEI>`
}

func readEdition(t *testing.T, xml string) *ir.Edition {
	t.Helper()
	s, err := source.Load("test.xml", []byte(xml), source.Options{})
	if err != nil {
		t.Fatalf("%v\n%s", err, xml)
	}
	return convert.Read(convert.Open(s), convert.Options{})
}

// whoIs reads "B", "B first" or "B by h2"; "base" is the base text.
func whoIs(t *testing.T, ed *ir.Edition, name string) ir.Who {
	t.Helper()
	name, hand, _ := strings.Cut(name, " by ")
	siglum, state, _ := strings.Cut(name, " ")
	who := ir.Who{Hand: hand, State: map[string]ir.State{"first": ir.First, "last": ir.Last, "all": ir.Every}[state]}
	if who.Witness = ed.Doc.Witnesses().Lookup(tei.Siglum(siglum)); who.Witness == nil && siglum != "base" {
		t.Fatalf("there is no witness %s", siglum)
	}
	return who
}

// textCase is an edition and what its witnesses read, as "B first: the words | C: other words".
type textCase struct{ name, body, texts string }

// checkTexts reads each edition as it is, after a conversion, and after the way back without hints.
func checkTexts(t *testing.T, cases []textCase) {
	hints := regexp.MustCompile(`<\?teiconv.*?\?>`)
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			xml := withWitnesses(c.body)
			route := []teiconv.Method{teiconv.DEP, teiconv.PSM}
			if strings.Contains(xml, ` to="#`) {
				route = []teiconv.Method{teiconv.PSM, teiconv.DEP}
			}
			c.check(t, xml)
			for _, to := range route {
				result, err := teiconv.Convert([]byte(xml), to, teiconv.Options{NoVerify: true})
				if err != nil {
					t.Fatal(err)
				}
				xml = hints.ReplaceAllString(string(result.XML), "")
				c.check(t, xml)
			}
		})
	}
}

func (c textCase) check(t *testing.T, xml string) {
	t.Helper()
	ed := readEdition(t, xml)
	for expected := range strings.SplitSeq(c.texts, " | ") {
		name, want, _ := strings.Cut(expected, ": ")
		if got := tei.Collapse(ed.Text(whoIs(t, ed, name))); got != want {
			t.Errorf("%s reads %q, want %q, in\n%s", name, got, want, xml)
		}
	}
	checkRolls(t, ed)
}

// checkRolls compares the answers for all witnesses at once with those for each.
func checkRolls(t *testing.T, ed *ir.Edition) {
	t.Helper()
	for e := range ed.All() {
		for _, state := range []ir.State{ir.Usual, ir.First, ir.Last, ir.Every} {
			roll, exceptions := ed.Roll(e, state), map[*tei.WitnessInfo]ir.Answer{}
			for w, answer := range ed.Exceptions(e, state) {
				exceptions[w] = answer
			}
			for _, w := range ed.Doc.Witnesses().All {
				got, isException := exceptions[w]
				if v := roll.Of(w); !isException {
					got = ir.Answer{Standing: v.Standing, Named: v.Named, Uncited: ed.SilenceAt(e).Hides(w, v)}
					if v.Index >= 0 {
						got.Reading = ed.Readings(e)[v.Index]
					}
				}
				if want := ed.Reads(e, ir.Who{Witness: w, State: state}); got != want {
					t.Errorf("%s in state %d: the roll gives %+v, and Reads %+v, at %s", w.Siglum, state, got, want, ed.Doc.Raw(ed.Doc.El(e.App).Span()))
				}
			}
		}
	}
}

package ir_test

import (
	"strings"
	"testing"

	"github.com/teiconv/teiconv/ir"
)

func TestWhoIsUncited(t *testing.T) {
	const (
		positive = `<app><lem wit="#A #B">a</lem><rdg wit="#C">b</rdg></app> `
		baseOnly = `<app><lem wit="#A">a</lem><rdg wit="#C">b</rdg></app> `
		bare     = `<app><lem>a</lem><rdg wit="#C">b</rdg></app> `
		credited = `<app><lem source="#ed">a</lem><rdg wit="#C">b</rdg></app> `
		headed   = `<app><lem>a</lem><rdg wit="#A #B">a</rdg><rdg wit="#C">b</rdg></app> `
	)
	for _, c := range []struct {
		name, body string
		silence    ir.Silence
		want       string // by entry
	}{
		{"a positive apparatus", positive + positive + bare + `<app><lem wit="#A #D">c</lem></app>`, ir.AsHabit, "D|D||BC"},
		{"which never names a witness", positive + `<app><lem wit="#A #B">a</lem></app><app><lem>a</lem></app>`, ir.AsHabit, "D|CD|D"},
		{"taken as negative", positive + positive + credited, ir.Agrees, "||ABD"},
		{"a negative one", bare + bare + positive, ir.AsHabit, "||"},
		{"taken as unknown", bare + positive, ir.Unknown, "ABD|D"},
		{"only the base manuscript is named", strings.Repeat(baseOnly, 4) + positive, ir.AsHabit, "||||"},
		{"a conjecture", bare + credited + `<app><lem type="emn">a</lem><rdg wit="#fam">b</rdg></app>`, ir.AsHabit, "|ABD|AB"},
		{"every lemma is credited", credited + credited, ir.AsHabit, "|"},
		{"lemmata that head their entries", headed + headed + bare, ir.AsHabit, "D|D|ABD"},
		{"a reading for the rest", positive + `<app><lem wit="#A #B">a</lem><rdg>b</rdg></app>`, ir.AsHabit, "D|"},
		{"it ends with the lemma", `<app><lem wit="#A #B">a</lem><rdg wit="#D"><witEnd/></rdg></app> ` + positive, ir.AsHabit, "C|"},
		{"never named", `<app><rdg wit="#A">a</rdg><rdg wit="#C">b</rdg></app> <app><rdg wit="#B">c</rdg></app>`, ir.AsHabit, "D|D"},
		{"the copy-text lacks an addition", bare + bare + `<app><rdg wit="#C">c</rdg></app>`, ir.AsHabit, "||"},
		{"a conjecture that is required", `<app><lem wit="#A" require="#c">a</lem></app> <app><lem xml:id="c" type="conj">b</lem></app>`, ir.AsHabit, "|ABCD"},
		{"a lemma that nobody has", `<app><lem wit="[unattested]">a</lem><rdg wit="#A #C">b</rdg></app>`, ir.AsHabit, "BD"},
	} {
		ed := readEdition(t, withWitnesses(c.body))
		ed.Silence = c.silence
		var got []string
		for e := range ed.All() {
			sigla := ""
			for _, w := range ed.Doc.Individuals() {
				if !ed.Doc.IsMereGroup(w) && ed.Reads(e, ir.Who{Witness: w}).Uncited {
					sigla += string(w.Siglum)
				}
			}
			got = append(got, sigla)
		}
		if strings.Join(got, "|") != c.want {
			t.Errorf("%s: got %q, want %q", c.name, strings.Join(got, "|"), c.want)
		}
		checkRolls(t, ed)
	}
}

func TestReadingsOutrankAMarkWithoutAPartner(t *testing.T) {
	const cited = ` one <app><lem>red</lem><rdg wit="#B">blue</rdg></app> two `
	mark := func(name string) string { return `<app><lem>x</lem><rdg wit="#B"><` + name + `/></rdg></app>` }
	checkTexts(t, []textCase{
		{"never closed", mark("lacunaStart") + cited, "B: […]blue two"},
		{"never opened", cited + mark("lacunaEnd") + " three", "B: one blue[…] three"},
		{"after its end", mark("witEnd") + cited, "B: x[…]blue[…]"},
		{"before its start", cited + mark("witStart"), "B: […]blue[…]x"},
		{"closed", mark("lacunaStart") + cited + mark("lacunaEnd") + " three", "B: […] three"},
		{"an omission has no words", mark("lacunaStart") + ` one <app><lem>red</lem><rdg wit="#B"/></app> two`, "B: […]"},
		{"a later hand", mark("lacunaStart") + ` one <app><lem>red</lem><rdg wit="#B" hand="#m2">blue</rdg></app>`, "B: […]"},
	})
}

func TestDivisionsWithTheirOwnWitnesses(t *testing.T) {
	const list = `<listWit><witness corresp="#A"/></listWit>`
	checkTexts(t, []textCase{{
		"listed, cited, or neither",
		`<p>one</p><div>` + list + `<p><app><lem>red</lem><rdg wit="#B">blue</rdg></app></p></div><p>two</p>`,
		"A: one red two | B: one blue two | C: one […] two",
	}})
}

func TestTheBaseTextHasNoHoles(t *testing.T) {
	const second = ` <app><rdg wit="#B">hawk</rdg><rdg wit="#A">kite</rdg></app>`
	checkTexts(t, []textCase{
		{"a few lemmata", `<app><lem>red</lem><rdg wit="#A">blue</rdg></app>` + second + second, "base: red kite kite"},
		{"an unattributed reading", `<app><rdg>red</rdg><rdg wit="#A">blue</rdg></app>` + second, "base: red kite"},
		{"its witness is lost", `<app><rdg wit="#A" type="lac"/><rdg wit="#B">red</rdg></app>` + second, "base: red kite"},
	})
}

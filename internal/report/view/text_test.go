package view

import (
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/google/go-cmp/cmp"

	"github.com/teiconv/teiconv/convert"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
)

// shownText reads a text off the page, a block a line; of two side by side, the second.
const shownText = `(() => {
	const lines = [...document.querySelectorAll(".text:last-child p")];
	return lines.map(p => (p.classList.contains("runs-on") ? "" : "\n") + p.textContent).join("")
		.split("\n").map(line => line.replace(/ +/g, " ").replace(/^ | $/g, "")).filter(Boolean).map(line => line + "\n").join("");
})()`

// expectWitnessTexts compares the base text and at most so many witnesses with `teiconv witness`.
func expectWitnessTexts(page tab, path string, most int) {
	page.Helper()
	page.do(chromedp.Navigate(save(page, render(page, path))))
	ed := convert.Read(convert.Open(load(page, path)), convert.Options{})
	texts := append([]*tei.WitnessInfo{nil}, ed.Doc.Individuals()...)
	states := map[string]ir.State{"usual": ir.Usual}
	if ed.HasStates() {
		states["first"], states["last"], states["all"] = ir.First, ir.Last, ir.Every
	}
	for i := 0; i < len(texts); i += 1 + (len(texts)-1)/(most+1) {
		if i > 0 {
			page.pickWitness(i)
		}
		for name, state := range states {
			if len(states) > 1 {
				page.pick("state", name)
			}
			page.awaitSheets()
			want, got := ed.Text(ir.Who{Witness: texts[i], State: state}), page.eval(shownText)
			if got != want {
				page.Errorf("%s, text %d, state %s (-witness +page):\n%s", path, i, name, cmp.Diff(want, got))
			}
		}
	}
	// Keeping two columns level cuts their lines, and must not change a word.
	page.pick("state", "usual")
	page.pick("beside", "Base text")
	page.awaitSheets()
	if diff := cmp.Diff(ed.Text(ir.Who{}), page.eval(shownText)); diff != "" {
		page.Errorf("%s, beside a witness (-witness +page):\n%s", path, diff)
	}
}

func TestTextEqualsWitnessInFixtures(t *testing.T) {
	page := sharedTab(t)
	for _, path := range append(editionsIn(t, "../../../fixtures/view"), editionsIn(t, "testdata")...) {
		expectWitnessTexts(page, path, 100)
	}
}

func TestTextEqualsWitnessInCorpus(t *testing.T) {
	paths, page := corpus(t), sharedTab(t)
	for _, path := range paths {
		expectWitnessTexts(page, path, 4)
	}
}

func TestTextEqualsWitnessAcrossSheets(t *testing.T) {
	words := strings.Repeat(`reed <hi rend="italic">and <app><lem>rush</lem><rdg wit="B">sedge</rdg></app></hi> `, 200)
	lines := strings.Repeat(`<l>still <app><lem>water</lem><rdg wit="B"/></app></l>`, 60)
	numbered := strings.Repeat(`mill <lb n="1"/>ra<lb n="2" break="no"/>ce<lb n="3"/> `, 40)
	page := sharedTab(t)
	for _, body := range []string{
		`<p>` + words + `</p>`,
		strings.Repeat(lines, 20),
		`<p>a<app><lem>` + lines + `</lem><rdg wit="A">b</rdg><rdg wit="C"><l>c</l><l>d</l></rdg></app>e</p>`,
		`<p>a<app><lem> ` + numbered + `</lem><rdg wit="A">b</rdg></app> ` + numbered + `</p>`,
		`<p><app><lem>a</lem><rdg wit="B">b<lacunaStart/></rdg></app>` + words + `</p>` + lines +
			`<p>c <app><lem>d</lem><rdg wit="B"><lacunaEnd/>e</rdg></app> f</p>`,
	} {
		path := write(t, body)
		if sheets := len(composed(t, path).Sheets); sheets < 2 {
			t.Errorf("%.60s: %d sheet, want several", body, sheets)
		}
		expectWitnessTexts(page, path, 100)
	}
}

package view

import (
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
)

func TestOnlyDifferencesStandOut(t *testing.T) {
	page := sharedTab(t)
	for _, c := range []struct{ name, line, want string }{
		{"one departs", `<app><lem>a</lem><rdg wit="A">b</rdg></app>`, "b|a"},
		{"both alike", `<app><lem>a</lem><rdg wit="A">b</rdg><rdg wit="B">b</rdg></app>`, ""},
		{"inside a lemma", `<app><lem>a <app><lem>b</lem><rdg wit="A">c</rdg></app></lem><rdg wit="C"/></app>`, "c|b"},
		{"by two ways", `<app><lem>a <app><lem>b</lem><rdg wit="A">c</rdg></app></lem><rdg wit="B">a c</rdg></app>`, ""},
		{"lost", `<app><lem>a</lem><rdg wit="A">b</rdg><rdg wit="B" type="lac"/></app>`, ""},
		{"partly lost", `<app><lem>ab</lem><rdg wit="B">a<lacunaStart/></rdg></app> c <lacunaEnd wit="B"/>`, ""},
		{"uncited", `<app><lem type="conjecture">a</lem><rdg wit="A">b</rdg></app>`, ""},
		{"only numbered", `<app><lem/><rdg n="1" wit="A"/><rdg n="2" wit="B"/></app>`, "|"},
	} {
		html := render(t, write(t, `<l>`+c.line+` <app><lem>y</lem><rdg wit="A B">z</rdg></app></l>`))
		page.do(chromedp.Navigate(save(t, html) + "#?text=A&beside=B"))
		if got := page.eval(`[...document.querySelectorAll("main .differs")].map(run => run.textContent).join("|")`); got != c.want {
			t.Errorf("%s: %q stands out, want %q", c.name, got, c.want)
		}
	}
}

func TestColumnsStayLevel(t *testing.T) {
	words := strings.Repeat("reed and rush ", 30)
	addition := `<app><lem>a</lem><rdg wit="A">` + words + `</rdg></app>`
	level := `<app><lem>weir</lem><rdg wit="C">mill</rdg></app>`
	html := render(t, write(t, `<l>`+addition+`</l><l>`+level+`</l>`+
		`<app><lem><l>b</l><l>c</l></lem><rdg wit="B"/></app><l>`+level+`</l>`+
		`<p>`+addition+`, then the `+level+`</p>`))
	for _, width := range []int64{wide, narrow} {
		page := visitAt(t, html, "#?text=A&beside=B", width)
		page.expect(`["e2", "e4", "e6"].map(id => [...document.querySelectorAll(".witness a[href='#" + id + "']")]
			.map(run => run.getBoundingClientRect().top).reduce((left, right) => left - right))`, "0,0,0")
		page.expectText(".witness:last-child div:nth-last-child(-n+2) p", "a,|then the weir")
	}
}

func TestHandsOfOneManuscriptAreNotRankedAmongAllPairs(t *testing.T) {
	page := visitAt(t, render(t, write(t, `<l><app><lem wit="A Bc">a</lem><rdg wit="B">b</rdg></app></l>`)), "#agreement", wide)
	page.expectText("#ranking .words", "A · Bc|A · B")
	page.pick("ranked", "Bᶜ")
	page.expectText("#ranking .words", "Bc · A|Bc · B")
}

func TestThinEvidenceLooksThin(t *testing.T) {
	// F is extant at two entries, and X and Y are each cited once.
	const both = `<app><lem wit="A">a</lem><rdg wit="B">b</rdg></app> `
	html := render(t, write(t, `<p>`+both+both+`<app><lem>c</lem><rdg wit="F"><lacunaStart/></rdg></app>`+strings.Repeat(both, 5)+
		strings.Repeat(`<app><lem>d</lem><rdg wit="A B">e</rdg></app> `, 12)+`<app><lem>f</lem><rdg wit="X Y">g</rdg></app></p>`))
	page := visitAt(t, html, "#agreement", narrow)
	page.expect(`[...document.querySelectorAll("#map tbody tr:last-child td")].map(td => td.dataset.heat === "thin")`, "false,false,true,true,false")
	page.pick("ranked", "A")
	page.expectText("#ranking li:first-child a > *, #ranking .thin small", "A · B|66%|14 of 21|2 of 2")

	page.eval(`document.querySelector("#map td[data-heat]").dispatchEvent(new PointerEvent("click", {bubbles: true, pointerType: "touch"}))`)
	page.expectText(".drawer.open #pair", "A and B agree at 14 of 21 entries (66%). Compare")
	page.click("#pair a")
	page.expect(`location.hash + document.querySelectorAll(".drawer.open").length`, "#?text=A&beside=B0")
}

package view

import (
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

func TestChoosingALemmaShowsItsEntry(t *testing.T) {
	page := visit(t, weir)
	page.click(`.text a[href="#e4"]`)
	page.expectText("#entry .reading", "any]|some old\u00a0B (over an erasure)")
	page.expectText("#reference, #source", "2|weir.xml, line 55")
	page.expectText("#overlapping a", "As still as any mooring post]")
	page.expect(`document.querySelector(".apparatus .chosen").id + location.hash`, "e4#e4")
}

func TestChoosingAnEntryMarksAllOfACrossingLemma(t *testing.T) {
	page := visit(t, weir)
	page.click("#e5 a")
	page.expectText(".text .chosen", "the water||cold")
	page.click("#overlapping a")
	page.expectText(".text .chosen", "cold|and clear")
	page.expect(`[...document.querySelector(".text .chosen").classList].sort()`, "chosen,u1,x2")
}

func TestKeys(t *testing.T) {
	page := visit(t, weir)
	page.do(chromedp.KeyEvent("jjjk"))
	page.expect("document.activeElement.textContent + location.hash", "beside#e2")
	page.do(chromedp.KeyEvent(kb.Tab + kb.Enter))
	page.expect("location.hash", "#e3")
	page.do(chromedp.KeyEvent(kb.Escape))
	page.expect(`document.getElementById("chosen").hidden + location.hash`, "true")
}

func TestSwitchingWitness(t *testing.T) {
	page := visit(t, weir)
	page.click("#e2 a")
	page.pick("witness", "C")
	page.expectText(".witness .departs:not(.point)", "below|dark|and drear|morning|sil|right")
	page.expect(`document.querySelector(".witness .departs.point").hash`, "#e7")
	page.expectText(".witness p:has(.lacuna)", "What hour the sil[…]")
	page.expectText(".text .chosen", "below")

	page.pick("beside", "D")
	page.expectText(`#s0 .witness p[data-n="1"]`, "The grey heron waits below the weir,|The old heron waits upon the weir,")

	page.pick("beside", "nothing")
	page.pick("witness", "Base text")
	page.expectText(".text:not([hidden]) .chosen", "beside")
}

func TestFollowingTheReviewList(t *testing.T) {
	page := visit(t, "testdata/stone.xml")
	page.open("review")
	page.expectText("#review summary", "Not placed 1|Placed by an inexact match 1")
	page.click("#review details:first-of-type li a")
	page.expectText(".apparatus .chosen a, #reference", "dies]|3")
	page.expect(`document.querySelector("#entry .flag").textContent.includes('"dies"')`, "true")
	page.click("#review details:last-of-type li a")
	page.expectText(".text .chosen", "cana")
}

func TestFollowingAWarningOnANarrowScreen(t *testing.T) {
	page := sharedTab(t)
	page.do(chromedp.EmulateViewport(360, 640), chromedp.Navigate(save(t, render(t, write(t, repeatedLines(300)+
		`<l><anchor xml:id="a"/>grey<anchor xml:id="b"/><app from="#a" to="#b"><lem>white</lem><rdg wit="B">old</rdg></app></l>`+repeatedLines(50))))))
	page.open("review")
	page.expectText("#review summary", "Warnings 1")
	page.click("#review li a")
	page.settle(3)
	page.expectText(".text .chosen, .drawer.open", "grey")
	page.expectInSight(".text .chosen")
	page.expect("document.documentElement.scrollWidth <= innerWidth", "true")
}

func TestHeatMap(t *testing.T) {
	page := visit(t, weir)
	page.open("agreement")
	page.expectText("#map tbody tr:first-child > *", "A||56|60|40")
	page.do(chromedp.KeyEvent(kb.Tab + kb.ArrowDown))
	page.expectText("#pair", "C and A agree at 9 of 15 entries (60%). Compare")
	page.do(chromedp.KeyEvent(kb.Enter))
	page.expect(`[...document.querySelectorAll("#s0 .witness")].map(column => column.dataset.name)`, "C,A")
}

func TestMarkupWrittenAsTextDoesNothing(t *testing.T) {
	page := visit(t, "testdata/markup.xml")
	page.pick("witness", "<img/onerror=ran=1>")
	page.pick("beside", `"><u>B</u>`)
	page.click("#e1 a")
	page.open("agreement")
	page.expectText(".witness .departs", `</script><img onerror="ran=1"><!--|<style>*{color:red}</style>`)
	page.expectText("#map tbody th", `<img/onerror=ran=1>|"><u>B</u>`)
	page.expect("document.title", "</title><script>ran=1</script>")
	page.expect(`["u, img, iframe", "script", "style", "main [style]:not(.witness)", "[onclick], [onerror]", "a:not([href^='#'])"]
		.map(selector => document.querySelectorAll(selector).length)`, "0,2,1,0,0,0")
	page.expect("window.ran", "undefined")
}

func TestPolicyAllowsOnlyThePagesOwnScriptAndStyle(t *testing.T) {
	page := visit(t, weir)
	page.expect(`getComputedStyle(document.getElementById("tools")).position`, "sticky")
	page.eval(`document.body.append(
		Object.assign(document.createElement("script"), {textContent: "window.ran = 1"}),
		Object.assign(document.createElement("style"), {textContent: "h1 {display: none}"}))`)
	page.expect(`[window.ran, getComputedStyle(document.querySelector("h1")).display]`, ",block")
}

func TestSignsAndDirections(t *testing.T) {
	page := visit(t, "testdata/stone.xml")
	page.expectText("#s0 .text p:last-child", "xit menses tris")
	page.pick("state", "all")
	page.expect(`[...document.querySelectorAll("#s0 .witness p")].map(p => p.dataset.n + " " +
		p.innerHTML.replace(/<i [^>]*data-sign="(.*?)">/g, "$1").replace(/<.*?>/g, "").trim()).join("|")`,
		"1 D(is) [Mani]bus|2 ardea cana [···] vi-|3 xit ⟦annos⟧ \\menses/ {tris}⟨tres⟩")
	page.expect(`[...document.querySelectorAll(".witness p:first-child")].map(p => p.lang + " " + getComputedStyle(p).direction)`, "la ltr,he rtl")
	page.expect(`[...document.querySelectorAll("#s1 .entry bdi")].sort((a, b) =>
		b.getBoundingClientRect().left - a.getBoundingClientRect().left).map(e => e.textContent)`, "אנפה,חסידה,AB")
}

func TestAnEditionWithoutTextHasAPageThatWorks(t *testing.T) {
	page := visitAt(t, render(t, write(t, "")), "#s0", narrow)
	page.eval(`addEventListener("error", (event) => { window.failed = event.message })`)
	page.open("contents")
	page.do(chromedp.KeyEvent("jk"))
	page.goTo("1")
	page.expect(`[window.failed, document.getElementById("place").validationMessage]`, ",The text has no place “1”.")
}

func TestReadableWithoutScript(t *testing.T) {
	page := sharedTab(t)
	disable := func(value bool) {
		params := emulation.SetScriptExecutionDisabledParams{Value: value}
		if _, err := chromedp.Call(page.ctx, emulation.SetScriptExecutionDisabled, params); err != nil {
			t.Fatal(err)
		}
	}
	disable(true)
	defer disable(false)
	page.do(chromedp.Navigate(save(t, render(t, weir))))
	page.click(`.text a[href="#e2"]`)
	shown, err := chromedp.Run(page.ctx, chromedp.Evaluate[string](
		`[".entry:target", ".text p", "#review", "#witness"].map(s => document.querySelector(s).checkVisibility()).join()`))
	if want := "true,true,true,false"; shown != want || err != nil {
		t.Errorf("the entry, the text, the review list and the selector are shown: %s, %v; want %s", shown, err, want)
	}
}

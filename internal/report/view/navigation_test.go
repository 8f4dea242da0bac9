package view

import (
	"fmt"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
)

// poems has a preface of four chapters, then four poems of 70 lines with an entry in each: the nth line
// of all has entry n. G departs in every line and N in every third, with G in every sixth.
func poems(t *testing.T) string {
	t.Helper()
	var body strings.Builder
	for chapter := range 4 {
		fmt.Fprintf(&body, `<div n="%d" type="preface"><p>Of herons.</p></div>`, chapter+1)
	}
	for poem := 1; poem <= 4; poem++ {
		fmt.Fprintf(&body, `<div n="%d"><head>Poem %d</head>`, poem, poem)
		for line := 1; line <= 70; line++ {
			readings := `<rdg wit="G">below</rdg>`
			if line%6 == 0 {
				readings = `<rdg wit="G N">below</rdg>`
			} else if line%3 == 0 {
				readings += `<rdg wit="N" type="gloss">upon</rdg>`
			}
			fmt.Fprintf(&body, `<l n="%d">In %d.%d the grey heron waits <app><lem>beside</lem>%s<note>%s</note></app> the weir</l>`,
				line, poem, line, readings, strings.Repeat("so the old hand ", line%3*12))
		}
		body.WriteString("</div>\n")
	}
	return render(t, write(t, body.String()))
}

func TestALinkLandsOnItsLemmaAndRestoresTheView(t *testing.T) {
	html := poems(t)
	for _, width := range []int64{wide, narrow} {
		page := visitAt(t, html, "#e143", width)
		page.expectInSight(".text .chosen")
		page.pick("witness", "G")
		page.expectInSight(".witness .chosen")
		page.pick("beside", "N")
		page.expectInSight(".witness .chosen")
		page.expect(`location.hash + " " + document.getElementById("permalink").hash`, "#e143?text=G&beside=N #e143?text=G&beside=N")

		page.do(chromedp.Reload())
		page.expectText("#reference, .witness .chosen", "below|upon|3.3")
		page.expectInSight(".witness .chosen")
		page.expect("document.documentElement.scrollWidth <= innerWidth", "true")
	}
}

func TestCopyingALink(t *testing.T) {
	page := visitAt(t, render(t, weir), "#e2?text=B&beside=base+text&state=first", wide)
	page.expect(`[...document.querySelectorAll("#s0 .witness")].map(column => column.dataset.name).join("|")`, "B, first|Base text, first")
	page.eval(`navigator.clipboard.writeText = async (text) => { window.copied = text }`)
	page.click("#permalink")
	page.expect("copied === location.href", "true")
	page.expectText("#permalink", "copied")
}

func TestAnAddressThatMeansNothingIsSaidSo(t *testing.T) {
	page := visitAt(t, render(t, weir), "#9.99%?text=Z&entries=texts+differ", wide)
	page.expect(`document.getElementById("place").validationMessage`, "The text has no place “9.99%”.")
	page.expectText(".witness, #selected", "")
}

func TestGoingToAPlace(t *testing.T) {
	page := visitAt(t, poems(t), "#4.60", narrow)
	page.expectText(".marked", "In 4.60 the grey heron waits beside the weir")
	page.expectInSight(".marked")
	for _, c := range []struct{ typed, want string }{
		{"2, 07", "In 2.7 "}, {"66", "In 2.66 "}, {"3", "Poem 3"}, {"1.12-14", "In 1.12 "},
	} {
		page.goTo(c.typed)
		page.expect(fmt.Sprintf(`document.querySelector(".marked").textContent.slice(0, %d)`, len(c.want)), c.want)
		page.expectInSight(".marked")
	}
	page.expect("location.hash", "#1.12")
	page.do(chromedp.KeyEvent("j"))
	page.expectText("#reference", "1.12")

	page.open("contents")
	page.expectText("#divisions li:first-child bdi, #divisions a:has(.bold) bdi", "1|Of herons.|1|Poem 1|2|Poem 2|3|Poem 3|4|Poem 4")
	page.click("#divisions .bold")
	page.expectText(".marked, .drawer.open", "Poem 1")
	page.expectInSight(".marked")
}

func TestGoingToANumberInsideAParagraph(t *testing.T) {
	words := strings.Repeat("reed and rush ", 150)
	html := render(t, write(t, `<p n="1"><seg n="1">`+words+`</seg> <seg n="2">`+words+`</seg></p>`))
	page := visitAt(t, html, "#1.2", narrow)
	page.expect(`document.querySelector(".marked").dataset.sign`, "2")
	page.expect(`(top => top > 0 && top < innerHeight)(document.querySelector(".marked").getBoundingClientRect().top)`, "true")
}

func TestBackReturnsToWhatWasLeft(t *testing.T) {
	page := visitAt(t, poems(t), "#2.10", wide)
	for range 2 { // the sheets round it have their heights only after the first
		page.eval(`document.querySelector('.text a[href="#e110"]').scrollIntoView({block: "center"})`)
		page.settle(3)
	}
	page.expectInSight(`.text a[href="#e110"]`)
	page.goTo("4.60")
	page.pick("witness", "G")
	page.travel(-1)
	page.expectText(".witness, .marked", "In 4.60 the grey heron waits beside the weir")
	page.travel(-1)
	page.expectInSight(`.text a[href="#e110"]`)
	page.travel(2)
	page.expectText(".marked", "In 4.60 the grey heron waits below the weir")
	page.expectInSight(".marked")
}

func TestTheEntriesOfAWitnessOrAType(t *testing.T) {
	page := visitAt(t, poems(t), "", wide)
	page.open("entries")
	page.pick("where", "N departs")
	page.expectText("#tally, #selection li:nth-child(-n+3) .number", "92 of 280 entries.|1.3|1.6|1.9")
	page.do(chromedp.KeyEvent("jj"))
	page.expectText("#reference, #position", "1.6|2 of 92 selected")
	page.pick("type", "gloss")
	page.click("#next")
	page.expect("location.hash", "#e9?entries=N+departs&type=gloss")
	page.click("#selection li:nth-child(3) a")
	page.expectText("#reference, #position", "1.15|3 of 48 selected")

	page = visitAt(t, render(t, weir), "#entries?entries=A+named", wide)
	page.expectText("#selection b", "grey]|almanac]|bright]")
}

func TestTheArrowsStayUnderTheMouse(t *testing.T) {
	html := poems(t)
	for _, width := range []int64{wide, narrow} {
		page := visitAt(t, html, "#e8", width)
		const where, height = `JSON.stringify(document.getElementById("next").getBoundingClientRect())`, `document.getElementById("chosen").offsetHeight`
		before, wasHigh := page.eval(where), page.eval(height)
		page.eval(`document.getElementById("next").click(), document.getElementById("next").click()`)
		page.expect(height+" !== "+wasHigh, "true")
		page.expect(where, before)
	}
}

func TestKeysWorkAfterAChoiceInAMenu(t *testing.T) {
	page := visit(t, write(t, `<l><app><lem>a</lem><rdg wit="J">b</rdg></app> <app><lem>c</lem><rdg wit="K">d</rdg></app></l>`))
	for _, c := range []struct{ key, want string }{{"j", "#e1"}, {"j", "#e2"}, {"k", "#e1"}} {
		page.eval(`document.getElementById("witness").focus()`)
		page.do(chromedp.KeyEvent(c.key))
		page.expect("location.hash", c.want)
	}
}

func TestALongLineNumberIsNotCutOff(t *testing.T) {
	page := visitAt(t, render(t, write(t, `<l n="2">reed</l><l n="1022-1024a">rush</l>`)), "", narrow)
	// The number begins at the sheet's edge whatever its length, so the line must begin further in.
	page.expect(`(([short, long]) => long - short > 20)([...document.querySelectorAll(".text p span")].map(s => s.offsetLeft))`, "true")
}

func TestAnEntryWithoutAPlaceGoesByItsId(t *testing.T) {
	html := render(t, write(t, `<app xml:id="V1U24-26"><lem>a</lem><rdg wit="B">b</rdg></app> <app><lem>c</lem><rdg wit="B"/></app>`))
	page := visitAt(t, html, "#V1U24-26", wide)
	page.expectText(".apparatus .number, #reference", "V1U24-26|e2|V1U24-26")
}

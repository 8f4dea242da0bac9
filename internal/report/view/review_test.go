package view

import (
	"html"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/teiconv/teiconv/convert"
	"github.com/teiconv/teiconv/internal/report/check"
)

// faulty has a fault in each of its divisions, and a group whose members differ twice.
const faulty = `<listWit><witness xml:id="V"><listWit>
<witness xml:id="M3"><abbr type="siglum">C</abbr></witness>
<witness xml:id="N1"><abbr type="siglum">N<hi rend="superscript">1</hi></abbr></witness>
</listWit></witness></listWit>
<div n="1" xml:id="one"><l n="1"><app><lem>M3</lem><rdg wit="#M3">M3 a</rdg><rdg wit="#M3">b</rdg></app></l>
<l n="2"><app><lem>c</lem><rdg wit="#N1">d</rdg></app> <app><lem>c</lem><rdg wit="#V">e</rdg></app></l></div>
<div n="2" xml:id="two"><l n="1">f</l>
<l n="2">g <witDetail wit="#N1" target="#gone">torn</witDetail></l></div>`

// listed returns the code of each item on a review list, with the places that it leads to.
func listed(r review) (items []string) {
	for _, list := range r.Lists {
		for _, item := range list.Items {
			text := string(item.Code) + " " + item.Lead.Reference
			for _, other := range item.Also {
				text += " " + other.Reference
			}
			items = append(items, text)
		}
	}
	return items
}

func TestReviewListsWhatCheckAndWitnessFindInThePart(t *testing.T) {
	s := load(t, write(t, faulty))
	for part, want := range map[string][]string{
		"":    {"cited-twice 1.1", "dangling-pointer 2.2", "divided-group 1.1 1.2"},
		"one": {"cited-twice 1.1", "divided-group 1.1 1.2"},
		"two": {"dangling-pointer 2.2"},
	} {
		p := compose(reader(s, convert.Options{Part: part}), s.Findings.Diagnostics(s.Place))
		if diff := cmp.Diff(want, listed(p.Review)); diff != "" {
			t.Errorf("part %q (-want +got):\n%s", part, diff)
		}
	}
}

func TestAWarningFromLoadingHasItsPlaceAndPart(t *testing.T) {
	s := load(t, write(t, `<l n="1" xml:id="one">a</l><l n="2">b <include xmlns="http://www.w3.org/2001/XInclude" href="gone.xml"/></l>`))
	for part, want := range map[string][]string{"": {"not-included 2"}, "one": nil} {
		p := compose(reader(s, convert.Options{Part: part}), s.Findings.Diagnostics(s.Place))
		if diff := cmp.Diff(want, listed(p.Review)); diff != "" {
			t.Errorf("part %q (-want +got):\n%s", part, diff)
		}
	}
}

func TestAFindingLeadsToItsLine(t *testing.T) {
	page := visitAt(t, render(t, write(t, faulty)), "#review", wide)
	page.click("#review > details:first-of-type li:last-child a")
	page.expectText(".marked", "g")
	page.expect("location.hash", "#2.2")
}

func TestASiglumIsTheSameEverywhere(t *testing.T) {
	page := visit(t, write(t, faulty))
	page.expectText("#witness option", "Base text|V|C|N¹")
	page.expect(`document.querySelector("#e1 .flag").textContent.split(";")[0]`, `witness C is cited for both "M3 a" and "b"`)
}

func TestOnlySiglaAreReworded(t *testing.T) {
	path := write(t, `<listWit><witness xml:id="a" n="α"/><witness xml:id="7" n="ζ"/></listWit>`)
	b := newBook(reader(load(t, path), convert.Options{})())
	got := html.UnescapeString(anyTag.ReplaceAllString(b.reword(`witnesses a, 7 are in line 7; add a mark for "7" <b>`), ""))
	if want := `witnesses α, ζ are in line 7; add a mark for "7" <b>`; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestReviewHasEveryFindingOfCheckInCorpus(t *testing.T) {
	for _, path := range corpus(t) {
		if info, err := os.Stat(path); err != nil || info.Size() > 800<<10 || strings.Contains(path, "multi-file") {
			continue
		}
		read := reader(load(t, path), convert.Options{})
		items := listed(compose(read, nil).Review)
		for _, fault := range check.Run(read()) {
			i := slices.IndexFunc(items, func(item string) bool { return strings.HasPrefix(item, string(fault.Code)+" ") })
			if i < 0 {
				t.Fatalf("the review lacks %v", fault)
			}
			items = slices.Delete(items, i, i+1)
		}
	}
}

package loc_test

import (
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/teiconv/teiconv"
	"github.com/teiconv/teiconv/internal/dev/testedition"
)

func TestEveryKindOfPlaceComesBack(t *testing.T) {
	const body = `<l n="1" xml:id="one">the <w xml:id="w">millpond</w> lies <hi>still</hi></l><l n="2"><hi>all</hi> day</l>`
	for entry, want := range map[string]string{
		`<app n="1"><lem>lies</lem><rdg wit="#B">is</rdg></app>`:                 "the millpond is still all day",
		`<app corresp="#one"><lem>lies</lem><rdg wit="#B">is</rdg></app>`:        "the millpond is still all day",
		`<app target="#w"><rdg wit="#B">lake</rdg></app>`:                        "the lake lies still all day",
		`<app corresp="#one" loc="4,4"><lem/><rdg wit="#B">old</rdg></app>`:      "the old millpond lies still all day",
		`<app corresp="#one" loc="4,4"><rdg wit="#B">old</rdg></app>`:            "the old millpond lies still all day",
		`<app loc="1"><lem>mill॰</lem><rdg wit="#B">fish॰</rdg></app>`:           "the fishpond lies still all day",
		`<app loc="1"><lem>◦pond</lem><rdg wit="#B">◦race</rdg></app>`:           "the millrace lies still all day",
		`<app loc="1-2"><note>Worn.</note></app>`:                                "the millpond lies still all day",
		`<app><note>From a squeeze.</note></app><app n="2"><note>?</note></app>`: "the millpond lies still all day",
	} {
		src := edition(body, entry)
		for _, method := range []teiconv.Method{teiconv.PSM, teiconv.DEP} {
			there := convert(t, src, method, teiconv.Options{From: teiconv.LOC})
			checkReads(t, there, want)
			if back := convert(t, there, teiconv.LOC, teiconv.Options{From: method}); back != src {
				t.Errorf("by %s: got\n%s\nwant\n%s", method, back, src)
			}
		}
	}
}

func TestReindentingGluesNoWords(t *testing.T) {
	spaces := regexp.MustCompile(`\s+`)
	for line, want := range map[string]string{
		"walk " + variant("", "slowly") + " home":                                   "walk slowly home",
		"walk\n  " + variant("", "very") + "\n  " + variant("", "fast") + "\n home": "walk very fast home",
		"walk " + variant(" slowly ", "") + " home":                                 "walk home",
		"walk\n  " + variant("", "on") + "\n  " + variant(" home", "back"):          "walk on back",
		variant("", "we") + " walk " + variant("", "home"):                          "we walk home",
	} {
		for _, options := range []teiconv.Options{{}, {NoHints: true}} {
			located := spaces.ReplaceAllString(convert(t, edition(`<l n="1">`+line+`</l>`, ""), teiconv.LOC, options), " ")
			checkReads(t, located, want)
			checkReads(t, convert(t, located, teiconv.PSM, teiconv.Options{}), want)
		}
	}
}

func TestCountedParagraphsAreFollowedThroughAnEdit(t *testing.T) {
	src := edition("<p>First the "+variant("river", "brook")+" "+variant("rose", "grew")+".</p><p>Then the "+
		variant("river", "stream")+" "+variant("fell", "sank")+".</p>", "")
	located := convert(t, src, teiconv.LOC, teiconv.Options{}, "counted-location")
	if back := convert(t, located, teiconv.PSM, teiconv.Options{}); back != src {
		t.Errorf("got\n%s\nwant\n%s", back, src)
	}
	const rest = "First the brook grew. Then the stream sank."
	before := edited(t, located, "<p>First", "<p>A river is near.</p><p>First")
	checkReads(t, convert(t, before, teiconv.PSM, teiconv.Options{}, "counted-location"), "A river is near. "+rest)
	after := edited(t, located, "</body>", "<p>A river is near.</p></body>")
	checkReads(t, convert(t, after, teiconv.PSM, teiconv.Options{}, "counted-location"), rest+" A river is near.")

	inline := convert(t, src, teiconv.LOC, teiconv.Options{Location: teiconv.Internal})
	checkReads(t, edited(t, inline, "<p>First", "<p>A river is near.</p><p>First"), "A river is near. "+rest)
}

func TestLocOutranksHints(t *testing.T) {
	src := edition(`<l n="1">and `+variant("<hi>bread</hi>", "broth")+` is cut</l>`, "")
	located := convert(t, src, teiconv.LOC, teiconv.Options{})
	line := regexp.MustCompile(`<l n="1">.*</l>`).FindString(located)
	if !strings.Contains(line, "<?teiconv") {
		t.Fatalf("no hint marks the lemma in %s", line)
	}
	copied := strings.Replace(line, `n="1"`, `n="0"`, 1)
	checkReads(t, edited(t, located, line, copied+line), "and bread is cut and broth is cut")
	checkReads(t, edited(t, located, line, line+copied), "and broth is cut and bread is cut")
	checkReads(t, edited(t, located, line, copied+`<l n="1">bread again</l>`), "and bread is cut broth again")
}

func TestAFootnoteAsLemmaNeedsHints(t *testing.T) {
	src := edition(`<p n="1">A book`+variant(`<note place="foot">Due.</note>`, "")+`.</p>`, "")
	if got := convert(t, src, teiconv.LOC, teiconv.Options{NoHints: true}, "ambiguous-lemma"); got != src {
		t.Errorf("got\n%s\nwant it unchanged", got)
	}
	convert(t, src, teiconv.LOC, teiconv.Options{})
}

// TestOuterEntryStaysOuter has two lemmata with the same words, of which the inner is listed first.
// A reader of locations would take that for the outer, and give B its reading.
func TestOuterEntryStaysOuter(t *testing.T) {
	src := edition(`<l n="1">the <anchor xml:id="a"/><hi><anchor xml:id="b"/>grey<anchor xml:id="c"/></hi><anchor xml:id="d"/> heron</l>`,
		`<app from="#b" to="#c"><lem>grey</lem><rdg wit="#B">inner</rdg></app><app from="#a" to="#d"><lem>grey</lem><rdg wit="#B">outer</rdg></app>`)
	checkReads(t, src, "the outer heron")
	checkReads(t, convert(t, src, teiconv.LOC, teiconv.Options{}), "the outer heron")
}

// TestCorpusComesBack includes the entries that only --guess places.
func TestCorpusComesBack(t *testing.T) {
	shared := testedition.Shared(t)
	for _, folder := range []string{"corpus", "wild"} {
		for _, file := range testedition.Files(t, filepath.Join(shared, folder, "loc")) {
			src := testedition.Read(t, file)
			for _, method := range []teiconv.Method{teiconv.PSM, teiconv.DEP} {
				there, err := teiconv.Convert(src, method, teiconv.Options{From: teiconv.LOC, Guess: true, NoVerify: true})
				if err != nil {
					t.Fatal(err)
				}
				back, err := teiconv.Convert(there.XML, teiconv.LOC, teiconv.Options{From: method, NoVerify: true})
				if err != nil || string(back.XML) != string(src) {
					t.Errorf("%s does not come back from %s: %v", file, method, err)
				}
			}
		}
	}
}

func TestALemmaKeepsTheCorrectionOrWordThatItQuotes(t *testing.T) {
	for _, line := range []string{
		variant("<add>Yet</add>", "<del>But</del>") + " the eye",
		variant("<hi><add>Yet</add></hi> the", "But an") + " eye",
		variant("<subst><del>But</del><add>Yet</add></subst>", "And") + " the eye",
		"<add>" + variant("Yet", "But") + "</add> the eye",
		"Rise " + variant("<del><gap/></del>", "") + " now",
		"<w>by</w>" + variant("<w>grace</w>", "<w>his</w><w>grace</w>"),
		"<label>" + variant("", "M.") + "</label>Look",
		variant("<label>M.</label>", "O ") + "look",
	} {
		src := edition(`<l n="1">`+line+`</l>`, "")
		located := convert(t, src, teiconv.LOC, teiconv.Options{NoHints: true})
		if back := convert(t, located, teiconv.PSM, teiconv.Options{NoHints: true}); !strings.Contains(back, line) {
			t.Errorf("%s comes back as\n%s", line, back)
		}
	}
}

func TestAnInsertionStaysBesideALemmaWhoseSpaceIsInsideTags(t *testing.T) {
	for line, want := range map[string]string{
		"the " + variant("<hi>old sea </hi>", "cold") + variant("", "er"):    "the colder",
		variant("old <hi> </hi>", "cold") + variant("", " sea"):              "cold sea",
		variant("old ", "cold") + "<lb/>" + variant("", "er"):                "colder",
		"the " + variant("old <lb/>", "cold") + variant("", "er") + " sea":   "the colder sea",
		"the " + variant("", "un") + variant("<hi> old</hi>", "told") + " b": "the untold b",
	} {
		src := edition(`<l n="1">`+line+`</l>`, "")
		for _, options := range []teiconv.Options{{}, {NoHints: true}} {
			checkReads(t, convert(t, src, teiconv.LOC, options), want)
		}
	}
}

package printed_test

import (
	"strconv"
	"strings"
	"testing"

	"github.com/teiconv/teiconv/convert"
	"github.com/teiconv/teiconv/internal/files/source"
	"github.com/teiconv/teiconv/internal/report/printed"
	"github.com/teiconv/teiconv/ir"
)

// plain shows only what is raised, as "^".
type plain struct{}

func (plain) Escape(words string) string              { return words }
func (plain) Sign(_ printed.Role, sign string) string { return sign }

func (plain) Tags(role printed.Role, _ string) (start, end string) {
	if role == printed.Hand || role == printed.Raised {
		return "^", ""
	}
	return "", ""
}

func worded(t *testing.T, body string, signs printed.Signs) (*printed.Edition, *ir.Edition) {
	t.Helper()
	xml := `<TEI xmlns="http://www.tei-c.org/ns/1.0"><text><body>` + body + `</body></text></TEI>`
	s, err := source.Load("edition.xml", []byte(xml), source.Options{})
	if err != nil {
		t.Fatal(err)
	}
	ed := convert.Read(convert.Open(s), convert.Options{})
	return printed.New(ed, ir.Usual, signs, plain{}), ed
}

// apparatus returns the entries that have something to say, with "|" between them.
func apparatus(t *testing.T, body string, signs printed.Signs) string {
	t.Helper()
	p, _ := worded(t, body, signs)
	var entries []string
	for _, e := range p.Entries {
		head := e.Head
		if nth := p.Repeats(e).Ordinal(); nth > 0 {
			head += "^" + strconv.Itoa(nth)
		}
		if !e.Silent {
			entries = append(entries, head+"] "+e.Joined(" : "))
		}
	}
	return strings.ReplaceAll(strings.Join(entries, " | "), "\u00A0", " ")
}

type wording struct{ name, body, want string }

func expect(t *testing.T, cases []wording) {
	t.Helper()
	for _, c := range cases {
		if got := apparatus(t, c.body, ""); got != c.want {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
}

// entry is one with the lemma "a", in a line of its own.
func entry(rest string) string { return `<l><app><lem>a</lem>` + rest + `</app></l>` }

func TestSigla(t *testing.T) {
	expect(t, []wording{
		{"letters", entry(`<rdg wit="A B ω">b</rdg>`), "a] b ABω"},
		{"a longer one", entry(`<rdg wit="A B">b</rdg><rdg wit="C Vat">c</rdg>`), "a] b AB : c C Vat"},
		{"one that two others spell", entry(`<rdg wit="A B">b</rdg><rdg wit="AB">c</rdg>`), "a] b A B : c AB"},
		{"letters that would be joined", entry(`<rdg wit="ب ت">b</rdg>`), "a] b ب ت"},
		{"hands", entry(`<rdg wit="A Bac">b</rdg><rdg wit="B">c</rdg><rdg wit="C" hand="#m2">d</rdg>`), "a] b AB^ac : c B : d C^m2"},
		{"a state", entry(`<rdg wit="B" type="ac">b</rdg>`), "a] b B^ac"},
		{"a detail", entry(`<rdg wit="A B">b</rdg><witDetail wit="A">in ras.</witDetail>`), "a] b A (in ras.) B"},
		{"a detail and a hand", entry(`<rdg wit="A" hand="2">b</rdg><witDetail wit="A">in ras.</witDetail>`), "a] b A^2 (A in ras.)"},
	})
}

func TestNames(t *testing.T) {
	expect(t, []wording{
		{"pointers", entry(`<rdg source="#Leo bib:Fleet1878_07">b</rdg>`), "a] b Leo, Fleet 1878"},
		{"two works of a year", entry(`<rdg source="bib:Fleet1878_01 bib:Fleet1878_02">b</rdg>`), "a] b Fleet 1878 (1), Fleet 1878 (2)"},
		{"words", entry(`<rdg resp="Leo, Notes 12 (1973) 4">b</rdg>`), "a] b Leo, Notes 12 (1973) 4"},
		{"a file", entry(`<rdg wit="B" source="alignments/3.xml">b</rdg>`), "a] b B"},
		{"nobody's conjecture", entry(`<rdg type="conjecture">b</rdg>`), "a] b conj."},
	})
}

func TestNotes(t *testing.T) {
	expect(t, []wording{
		{"plain", entry(`<rdg wit="B">b</rdg><note>sic</note>`), "a] b B (sic)"},
		{"with a comma", entry(`<rdg wit="B">b</rdg><note>, rightly</note>`), "a] b B, rightly"},
		{"with parentheses", entry(`<rdg wit="B">b</rdg><note>(cf. 3) rightly</note>`), "a] b B (cf. 3) rightly"},
		{"before its reading", entry(`<note target="#r">perhaps</note><rdg xml:id="r" type="conjecture">b</rdg>`), "a] perhaps b"},
		{"alone", entry(`<note>Faded.</note>`), "a] Faded."},
		{"a quotation", entry(`<note><q>owl</q> or “<q>awl</q>”</note>`), "a] “owl” or “awl”"},
		{"an id", entry(`<rdg wit="B">b</rdg><note><ptr target="#x"/></note>`) + `<p xml:id="x">c</p>`, "a] b B"},
		{"a line", entry(`<note>cf. <ptr target="#x"/></note>`) + `<l n="7" xml:id="x">c</l>`, "a] cf. 7"},
		{"on a whole line", `<l n="1">a b</l><l n="2">c</l><listApp><app loc="1"><note>Faded.</note></app></listApp>`, "] Faded."},
	})
}

func TestWhatSaysNothing(t *testing.T) {
	expect(t, []wording{
		{"all agree", `<l><app><lem wit="A B">a</lem></app> <app><rdg wit="A B">b</rdg></app></l>`, ""},
		{"one is left nothing", `<l><app><rdg wit="A">a</rdg></app> <app><rdg wit="A B">b</rdg></app></l>`, "a] A"},
		{"an emendation", `<l><app><lem source="#Leo">a</lem></app></l>`, "a] Leo"},
		{"the lemma again", `<l><app><lem wit="A">a</lem><rdg wit="A C">a</rdg><rdg wit="B">b</rdg></app></l>`, "a] AC : b B"},
		{"again, with a remark", entry(`<rdg wit="B">a</rdg><note>in margin</note>`), "a] a B (in margin)"},
		{"again, but for a sign", `<l><app><lem><supplied>a</supplied></lem><rdg wit="B">a</rdg></app></l>`, "⟨a⟩] a B"},
	})
}

func TestPartsOfWords(t *testing.T) {
	const er = `<app><lem>er</lem><rdg wit="B">et</rdg></app>`
	expect(t, []wording{
		{"an ending", `<l>a mill` + er + `</l>`, "miller] millet B"},
		{"a lost letter", `<l>mi<app><lem>l</lem><rdg wit="B"/></app>ler</l>`, "miller] miler B"},
		{"an added letter", `<l>mi<app><lem/><rdg wit="B">l</rdg></app>ler</l>`, "miler] miller B"},
		{"a space", `<l>mill<app><lem>er</lem><rdg wit="B"> hand</rdg></app></l>`, "miller] mill hand B"},
		{"a comma", `<l>mill<app><lem>,</lem><rdg wit="B">;</rdg></app> race</l>`, "mill,] mill; B"},
		// B has neither "millet" nor "tiller".
		{"two in a word", `<l><app><lem>m</lem><rdg wit="B">t</rdg></app>ill` + er + `</l>`, "m-] t- B | -er] -et B"},
		{"after a restoration", `<l><supplied>m</supplied>ill` + er + `</l>`, "-er] -et B"},
		{"a term", `<l>baker error mill<app><lem>er</lem><rdg wit="B" type="lac"/></app></l>`, "-er^2] lac. B"},
		{"a compound", `<l xml:lang="sa">tribhuvanacūḍāmaṇ` + er + `</l>`, "°er] °et B"},
		{"no spaces", `<l>白雲白<app><lem>雲</lem><rdg wit="B">雪</rdg></app></l>`, "雲^2] 雪 B"},
	})
}

func TestSigns(t *testing.T) {
	const lost = `<supplied reason="lost">`
	for _, c := range []struct{ markup, classical, leiden string }{
		{lost + `a</supplied> <w>` + lost + `b</supplied>c</w>`, "⟨a b⟩c", "[a b]c"},
		{lost + `a</supplied> <gap quantity="3"/> b ` + lost + `c</supplied>`, "⟨a⟩ ··· b ⟨c⟩", "[a ···] b [c]"},
		{lost + `a</supplied><supplied reason="omitted">b</supplied>`, "⟨a⟩⟨b⟩", "[a]⟨b⟩"},
		{`<surplus>a</surplus> <sic>b</sic> <corr>c</corr> <gap/>`, "[a] †b† c ***", "{a} b(!) ⟨c⟩ [– – –]"},
		{`<del>a</del> <del>b</del> c<ex>d</ex>`, "⟦a⟧ ⟦b⟧ c(d)", "⟦a⟧ ⟦b⟧ c(d)"},
	} {
		for signs, want := range map[printed.Signs]string{printed.Classical: c.classical, printed.Leiden: c.leiden} {
			if got := apparatus(t, entry(`<rdg wit="B">`+c.markup+`</rdg>`), signs); got != "a] "+want+" B" {
				t.Errorf("%s, %s: got %q, want %q", c.markup, signs, got, want)
			}
		}
	}
}

func TestInscriptionsGetLeidenSigns(t *testing.T) {
	for body, want := range map[string]printed.Signs{
		`<ab><lb n="1"/>a</ab>`:                           printed.Leiden,
		`<div type="edition"><p>a <lb n="1"/>b</p></div>`: printed.Leiden,
		`<div type="edition"><p>a</p></div>`:              printed.Classical,
		`<p><lb n="1" edRef="#B"/>a</p>`:                  printed.Classical,
		`<p>a <lb n="12"/>b</p><p><lb n="13"/>c</p>`:      printed.Classical,
	} {
		if p, _ := worded(t, body, ""); p.Signs != want {
			t.Errorf("%s: got %s signs, want %s", body, p.Signs, want)
		}
	}
}

func TestDescriptions(t *testing.T) {
	p, ed := worded(t, `<listWit xml:id="x"><witness xml:id="A"><abbr>A</abbr>: The 2<hi rend="sup">nd</hi> copy</witness>
		<witness xml:id="B"><msDesc><msIdentifier><settlement>Ely</settlement><idno>12</idno></msIdentifier>
		<p>Vellum, <origDate>s. XI</origDate></p></msDesc></witness></listWit>`+entry(`<rdg wit="#x">b</rdg>`), "")
	var got []string
	for _, w := range ed.Doc.Witnesses().All {
		got = append(got, p.Siglum(w)+" "+p.FullDescription(w))
	}
	if want := "x = A B|A The 2^nd copy|B Ely, 12, s. XI"; strings.Join(got, "|") != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

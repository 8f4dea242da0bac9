package locate

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// apparatus spells an apparatus from entries written "loc|lemma" or "loc|lemma|qualifier".
func apparatus(entries ...string) string {
	out := "<listApp>"
	for _, e := range entries {
		fields := strings.Split(e+"|", "|")
		out += fmt.Sprintf(`<app loc="%s"><lem n="%s">%s</lem><rdg>x</rdg></app>`, fields[0], fields[2], fields[1])
	}
	return out + "</listApp>"
}

func inline(lemma string) string { return "<app><lem>" + lemma + "</lem><rdg>x</rdg></app>" }

// findCase has braces round the lemmata that are placed, and the codes of those that are not.
type findCase struct {
	name, text string
	left       diag.Code
}

func findCases() []findCase {
	return slices.Concat(placeCases(), wordCases(), choiceCases(), insideCases(), namingCases(), offsetCases(), letterCases())
}

func placeCases() []findCase {
	poems := func(first, second string) string {
		return `<div n="I"><l n="1">` + first + `</l><l>low</l></div><div n="II"><l n="1">` + second + `</l></div>`
	}
	return []findCase{
		{"division and line", poems("{fire}", "{fire}") + apparatus("I 1|fire", "II.1|fire"), ""},
		{"other numerals", poems("fire", "{fire}") + apparatus("2,1|fire"), ""},
		{"no such division", poems("fire", "ash") + apparatus("III 1|fire"), diag.NoSuchLocation},
		{"line of any poem", poems("fire", "{ash}") + apparatus("1|ash"), ""},
		{"line of which poem", poems("fire", "fire") + apparatus("1|fire"), diag.AmbiguousLemma},
		{"title", `<l n="1">{fire}</l>` + apparatus("WBP 1|fire"), ""},
		{"urn", `<div n="2"><l n="1">{fire}</l></div>` + apparatus("urn:cts:a:b.c:2.1|fire"), ""},
		{"word for the unit", `<div n="2" type="chapter"><p>{a}</p></div><l n="2">a</l>` + apparatus("chapter 2|a"), ""},
		{"counted on and back", `<l>{a}</l><l n="105">a</l><l part="F">b</l><l>{a}</l>` + apparatus("104|a", "106|a"), ""},
		{"counted through", `<lg n="1"><l>a</l></lg><lg n="2"><l>a</l><l>{b}</l></lg>` + apparatus("3|b"), ""},
		{"shared verse", `<sp><l n="7">a</l></sp><sp><l n="7">{b}</l></sp>` + apparatus("7|b"), ""},
		{"short range", `<l n="413">{a</l><l>b</l><l>c}</l>` + apparatus("413–15|a … c"), ""},
		{"following", `<l n="9">x</l><l n="10">{a}</l>` + apparatus("9sq|a"), ""},
		{"list", `<l n="3">x</l><l n="4">a</l><l n="7">{a}</l>` + apparatus("3, 7|a"), ""},
		{"part in the loc", `<div n="d1"><ab><lb n="3"/>{a}</ab></div><div n="A"><ab><lb n="3"/>{a}</ab></div>` + apparatus("d1 3|a", "A3|a"), ""},
		{"part of the apparatus", `<div n="A"><ab><lb n="1"/>a</ab></div><div n="B"><ab><lb n="1"/>{a}</ab></div>` +
			`<div type="apparatus"><div n="B">` + apparatus("1|a") + `</div></div>`, ""},
		{"page and line", `<p><pb n="1r"/><lb n="1"/>a <pb n="1v"/><lb n="1"/>{a}</p>` + apparatus("1v.1|a"), ""},
		{"ids", `<p xml:id="p-1">{a}</p><p>a <seg xml:id="s">{a}</seg></p>` + apparatus("p-1|a", "#s|a"), ""},
		{"beside its section", `<div><l n="1">{a}</l></div>` + apparatus("1|a") + `<div><l n="1">{a}</l></div>` + apparatus("1|a"), ""},
		{"not the translation", `<div type="translation"><l n="1">a</l></div><div><l n="1">{a}</l></div>` + apparatus("1|a"), ""},
		{"each text of a corpus", `<teiCorpus><TEI><text><l n="1">a</l></text></TEI><TEI><text><l n="1">{a}</l><back>` +
			apparatus("1|a") + `</back></text></TEI></teiCorpus>`, ""},
		{"numbers mean sections", `<div n="1"><p>{cat}</p><l n="1">x</l><l n="2">y</l></div><div n="2"><p>{dog}</p></div>` + apparatus("1|cat", "2|dog"), ""},
		{"lemmata in notes show no habit", `<div n="1"><p>cat dog</p></div><l n="1">{}x</l>` +
			apparatus("1|cat|outside the text", "1|dog|outside the text", "1||before x"), diag.LemmaNotFound},
		{"no loc", `<l n="1">a</l>` + apparatus("|a"), diag.NoLocation},
		{"no lem", `<l n="1">a</l><listApp><app loc="1"><rdg>b</rdg></app></listApp>`, diag.NoLemma},
		{"empty lem", `<l n="1">a</l>` + apparatus("1|"), diag.NoLemma},
	}
}

func wordCases() []findCase {
	line := func(text, lemma string) string { return `<l n="1">` + text + `</l>` + apparatus("1|"+lemma) }
	return []findCase{
		{"whole word first", line("Within the inn, {in} winter", "in"), ""},
		{"folded before part", line("{In} the inn", "in"), ""},
		{"apostrophe", line("ἑδράνων {ἀφ᾽} ἁγνῶν", "ἀφ'"), ""},
		{"unicode form", line("{cafe\u0301} noir", "Café"), ""},
		{"Leiden", line(`<supplied>{τ</supplied>οῦ} θεοῦ`, "[τ]οῦ"), ""},
		{"one side of a choice", line("a {<choice><sic>teh</sic><corr>the</corr></choice>} b", "the"), ""},
		{"a word of a branch", line("<choice><sic>x</sic><corr>to {the} sea</corr></choice>", "the"), ""},
		{"gap at the edge", line("a {Tree <gap/>} b", "tree <gap/>"), ""},
		{"laid-out break", "<ab><lb n='1'/>was {gi\n <lb n='2' break='no'/>ven} to</ab>" + apparatus("1|given"), ""},
		{"over the break", `<ab><lb n="1"/>eva {e<lb n="2" break="no"/>va}</ab>` + apparatus(`1|e<lb break="no"/>va`), ""},
		{"joining mark", line("guard of the temple{guard}", "°guard"), ""},
		{"hyphens", line("sun{-bright-}sword", "-bright-"), ""},
		{"first and last", line("{Over the high hill} we went", "over ... hill"), ""},
		{"initials", line("carrying {bread and new cheese}", "b.a.n.c."), ""},
		{"cut word", line("{Unwillingly} the dog", "Unwill."), ""},
		{"open end", line("over the hill", "over …"), diag.AmbiguousLemma},
		{"Chinese", line("天地{玄黃}，宇宙", "玄黃"), ""},
		{"compound", line("dharma{kṣetre}kurukule", "kṣetre"), ""},
		{"chance part", line("a bowl", "owl"), diag.AmbiguousLemma},
		{"long vowel", line("mala", "māla"), diag.LemmaNotFound},
		{"inside CDATA", line("<![CDATA[a b c]]>", "b"), diag.LemmaNotFound},
		{"marks and notes", line("{a b}", "<witStart/>a<note>n</note> b<wit>A</wit>"), ""},
		{"sloppy space", line("{a} b", "a "), ""},
		{"readings with space", `<l n="1">a{ b} c</l><listApp><app loc="1"><lem> b</lem><rdg/></app></listApp>`, ""},
		{"next line", `<l n="1">x</l><l n="2">{heron}</l>` + apparatus("1|heron"), ""},
		{"short word in the next line", `<l n="1">x</l><l n="2">the</l>` + apparatus("1|the"), diag.LemmaNotFound},
		{"next poem", `<div><l n="9">x</l></div><div><l n="1">heron</l></div>` + apparatus("9|heron"), diag.LemmaNotFound},
		{"far off", `<l n="1">x</l><l>y</l><l>heron</l>` + apparatus("1|heron"), diag.LemmaNotFound},
		{"chance in a drift", `<l n="1">x</l><l>and</l><l>{heron}</l><l>{and}</l><l>{egret}</l>` + apparatus("1|heron", "2|and", "3|egret"), ""},
		{"raised figure", line("et a {et} b", "et²"), ""},
		{"raised by markup", line("{et} a et b", `et<hi rend="superscript">1</hi>`), ""},
		{"figure too high", line("et a et b", "et³"), diag.AmbiguousLemma},
		{"drift", `<l n="1">x</l><l>y</l><l>{heron}</l><l>{egret}</l>` + apparatus("1|heron", "2|egret"), ""},
	}
}

func choiceCases() []findCase {
	return []findCase{
		{"twice", `<l n="2">drip, drip</l>` + apparatus("2|drip"), diag.AmbiguousLemma},
		{"after its neighbour", `<l n="1">a {b} {a}</l>` + apparatus("1|b", "1|a"), ""},
		{"before its neighbour", `<l n="1">{a} {b} a</l>` + apparatus("1|a", "1|b"), ""},
		{"one for each", `<l n="1">{a} {a}</l>` + apparatus("1|a", "1|a"), ""},
		{"still two", `<l n="1">{b} a a</l>` + apparatus("1|b", "1|a"), diag.AmbiguousLemma},
		{"apparatus out of order", `<l n="1">{c} a {b} a {d}</l>` + apparatus("1|d", "1|c", "1|b", "1|a"), diag.AmbiguousLemma},
		{"counted", `<l n="1">a {a} a</l>` + apparatus("1|a|2 of 3"), ""},
		{"stale count", `<l n="1">a a</l>` + apparatus("1|a|2 of 3"), diag.AmbiguousLemma},
		{"the edition's own n", `<l n="1">{a}</l>` + apparatus("1|a|17"), ""},
		{"point", `<l n="1">a{} b</l>` + apparatus("1||after a"), ""},
		{"no such point", `<l n="1">a b</l>` + apparatus("1||after c"), diag.LemmaNotFound},
		{"point with words", `<l n="1">a b</l>` + apparatus("1|b|after a"), diag.LemmaNotFound},
	}
}

func insideCases() []findCase {
	return []findCase{
		{"attached", `<l>row and {row} ` + inline("row") + ` away</l>`, ""},
		{"after punctuation", `<l>row and {Row},` + inline("row") + `</l>`, ""},
		{"two entries", `<l>row {and {row}}` + inline("and row") + inline("row") + `</l>`, ""},
		{"in the block", `<l>quiet</l><l>the {quiet} stream` + inline("quiet") + `</l>`, ""},
		{"own block first", `<l>row</l><l>` + inline("row") + `{row}</l>`, ""},
		{"from a note", `<l>row {row}<note>` + inline("row") + `</note></l>`, ""},
		{"in the note", `<l>x<note>see {row}` + inline("row") + `</note></l>`, ""},
		{"back over lines", `<l>a {long way</l><l>north}` + inline("long … north") + `</l>`, ""},
		{"insertion", `<l n="1">a {}<app loc="1"><lem/><rdg>x</rdg></app>b</l>`, ""},
		{"empty without loc", `<l>a <app><lem/><rdg>x</rdg></app></l>`, diag.NoLemma},
		{"loc elsewhere", `<l n="1">{row}</l><l n="2">row<app loc="1"><lem>row</lem></app></l>`, ""},
	}
}

func (c findCase) source() string {
	return strings.NewReplacer("{", "", "}", "").Replace(wrapped(c.text))
}

// allEntries does not ask the survey: a case is too small to show its method.
func allEntries(doc *tei.Document) []tei.Node {
	for i := range doc.Apps {
		if app := &doc.Apps[i]; app.Host == tei.None {
			app.Method = tei.LOC
		} else {
			app.Embedded = true
		}
	}
	return entriesOf(doc)
}

func TestFind(t *testing.T) {
	for _, c := range findCases() {
		t.Run(c.name, func(t *testing.T) {
			doc := open(t, c.source(), tei.LOC)
			apps, left := allEntries(doc), diag.Code("")
			opens, closes := map[int]string{}, map[int]string{}
			for i, r := range NewText(doc, nil).Find(apps, Options{}) {
				if checkResult(t, doc, apps[i], r); r.Code != "" {
					left = r.Code
					continue
				}
				opens[int(r.Span.Start)] += "{"
				closes[int(r.Span.End)] += "}"
			}
			var got strings.Builder
			for i := range len(doc.Src) {
				got.WriteString(opens[i] + closes[i] + doc.Src[i:i+1])
			}
			if got.String() != wrapped(c.text) || left != c.left {
				t.Errorf("got  %s %q\nwant %s %q", &got, left, wrapped(c.text), c.left)
			}
		})
	}
}

func findOne(t *testing.T, text string, guess bool) Result {
	t.Helper()
	doc := open(t, wrapped(text), tei.LOC)
	return NewText(doc, nil).Find(allEntries(doc), Options{Guess: guess})[0]
}

func TestFindSaysHowItMatched(t *testing.T) {
	for lem, want := range map[string]Result{
		"grey": {Match: Exact}, "Grey": {Match: Folded}, "gr.": {Match: Abbreviated}, "sword fell": {Match: Nearby},
		"-sword": {Match: Exact}, "-grey": {Match: Abbreviated, DropLead: true}, "sun°": {Match: Abbreviated, DropTrail: true},
	} {
		got := findOne(t, `<l n="1">grey sun-sword</l><l>fell</l>`+apparatus("1|"+lem), false)
		if got.Span = (tei.Span{}); got != want {
			t.Errorf("%s: got %+v, want %+v", lem, got, want)
		}
	}
}

func TestMessages(t *testing.T) {
	const line = `<l n="2">drip, drip the gutters</l>`
	for _, c := range []struct {
		entry string
		guess bool
		want  string
	}{
		{"2|drip", false, `lemma "drip" occurs twice in line 2: "⌜drip⌝,", "drip, ⌜drip⌝ the"`},
		{"2|drip", true, `lemma "drip" occurs twice in line 2; took "⌜drip⌝,`},
		{"2|owl", true, `lemma "owl" is not in line 2, which reads "drip, drip the gutters"`},
		{"9|owl", true, `the text has no line, division or id that answers to loc "9"`},
		{"2|drip|3 of 3", true, `lemma "drip" occurs twice in line 2, but the lem says "3 of 3"`},
	} {
		if got := findOne(t, line+apparatus(c.entry), c.guess).Message; !strings.HasPrefix(got, c.want) {
			t.Errorf("got  %s\nwant %s", got, c.want)
		}
	}
}

// FuzzFind checks that any document gives sound results, that --guess only adds to them, and that
// what is placed can be cited and found again.
func FuzzFind(f *testing.F) {
	for _, c := range findCases() {
		f.Add(c.source(), "1-2", "a")
	}
	f.Fuzz(func(t *testing.T, src, loc, words string) {
		src = strings.Replace(src, "</body>", apparatus(loc+"|"+words)+"</body>", 1)
		scanned, err := xmlscan.Scan(src)
		if err != nil {
			t.Skip()
		}
		doc := tei.Open(scanned, tei.Context{Expected: tei.LOC})
		apps := allEntries(doc)
		text := NewText(doc, nil)
		guessed := text.Find(apps, Options{Guess: true})
		var spans []tei.Span
		for i, r := range text.Find(apps, Options{}) {
			checkResult(t, doc, apps[i], r)
			checkResult(t, doc, apps[i], guessed[i])
			if r.Code == "" && guessed[i] != r {
				t.Errorf("guessing changes %+v to %+v", r, guessed[i])
			}
			if r.Code == "" && !r.General {
				spans = append(spans, r.Span)
			}
		}
		// The stand-in for the writer knows one text, and no namespaces.
		if len(spans) > 0 && strings.HasPrefix(src, "<TEI>") && len(doc.Bindings) == 0 && len(doc.Find(xmlscan.Root, tei.TEI)) == 0 {
			checkCitations(t, doc, nil, spans)
		}
	})
}

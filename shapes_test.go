package teiconv_test

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/teiconv/teiconv"
	"github.com/teiconv/teiconv/internal/dev/testedition"
)

// shorthand spells anchors as [a] and external entries as {a b: ...}, to keep the table readable.
func shorthand(text string) string {
	text = regexp.MustCompile(`\[(\w+)\]`).ReplaceAllString(text, `<anchor xml:id="$1"/>`)
	body, entries, found := strings.Cut(text, "{")
	if !found {
		return text
	}
	entries = regexp.MustCompile(`\{(\w+) (\w+): (.*?)\}`).ReplaceAllString("{"+entries, `<app from="#$1" to="#$2">$3</app>`)
	return "<body>" + body + "</body><back><listApp>" + entries + "</listApp></back>"
}

var scaffolding = regexp.MustCompile(`\n *|</?(body|back|listApp)>|<div type="apparatus">|</div>\s*</back>| (xml:id|next|prev)="#?split[^"]*"`)

// shapes are awkward editions, each with the very markup that it must become, hints and scaffolding aside.
var shapes = []struct {
	name, text string
	to         teiconv.Method
	want       string
	warnings   []string
}{
	{name: "Chaucer's line", to: teiconv.PSM,
		text: `<l>And [a]of so parfit [b]wys[c] a wight[d] ywroght</l>{a c: <rdg wit="#C">in what wise was</rdg>}{b d: <rdg wit="#B #C">was a wight</rdg>}`,
		want: `<l>And <app><lem>of so parfit <app><lem>wys</lem><rdg wit="#B #C">was</rdg></app></lem><rdg wit="#C">in what wise was</rdg></app><app><lem> a wight</lem><rdg wit="#B #C"> a wight</rdg></app> ywroght</l>`},
	{name: "one cut serves two crossings", to: teiconv.PSM,
		text: `<l>[a]red [b]sun[c] sets[d] late[e]</l>{a c: <rdg wit="#A">pale moon</rdg>}{b d: <rdg wit="#B">day ends</rdg>}{b e: <rdg wit="#C"/>}`,
		want: `<l><app><lem>red </lem><rdg wit="#A">pale </rdg></app><app><lem><app><lem><app><lem>sun</lem><rdg wit="#A">moon</rdg></app> sets</lem><rdg wit="#B">day ends</rdg></app> late</lem><rdg wit="#C"/></app></l>`},
	{name: "a shared word is omitted", to: teiconv.PSM,
		text: `<l>[a]so very [b]wise[c] a man[d]</l>{a c: <rdg wit="#B">so very</rdg>}{b d: <rdg wit="#B">a man</rdg>}`,
		want: `<l><app><lem>so very <app><lem>wise</lem><rdg wit="#B"></rdg></app></lem><rdg wit="#B">so very</rdg></app><app><lem> a man</lem><rdg wit="#B"> a man</rdg></app></l>`},
	{name: "only markup overlaps", to: teiconv.PSM,
		text: `<l>[a]<lb/>[b]one[c] two[d]</l>{a c: <rdg wit="#A">un</rdg>}{b d: <rdg wit="#B">both</rdg>}`,
		want: `<l><lb/><app><lem><app><lem>one</lem><rdg wit="#A">un</rdg></app> two</lem><rdg wit="#B">both</rdg></app></l>`},
	{name: "table cells", to: teiconv.PSM,
		text: `<table><row><cell>ten [a]men</cell><cell>two[b] ships</cell></row></table>{a b: <rdg wit="#B">boys three</rdg>}`,
		want: `<table><row><cell>ten <app><lem>men</lem><rdg wit="#B">boys</rdg></app></cell><cell><app><lem>two</lem><rdg wit="#B"> three</rdg></app> ships</cell></row></table>`},
	{name: "punctuation is taken whole", to: teiconv.PSM,
		text: `<p>go<pc xml:id="c">!</pc></p><listApp><app from="#string-range(c,0,1)"><rdg wit="#B">?</rdg></app></listApp>`,
		want: `<p>go<app><lem><pc xml:id="c">!</pc></lem><rdg wit="#B">?</rdg></app></p>`},
	{name: "half of an abbreviation's expansion", to: teiconv.PSM, warnings: []string{"no-room"},
		text: `<p xml:id="p">d<ex>omin</ex>us</p><listApp><app from="#string-range(p,0,3)"><rdg wit="#B">x</rdg></app></listApp>`,
		want: `<p xml:id="p">d<ex>omin</ex>us</p><app from="#string-range(p,0,3)"><rdg wit="#B">x</rdg></app>`},
	{name: "a stanza keeps its lines", to: teiconv.PSM,
		text: `<lg>[a]<l>one</l><l>two</l>[b]</lg>{a b: <rdg wit="#B"/>}`,
		want: `<lg><l><app><lem>one</lem><rdg wit="#B"/></app></l><l><app><lem>two</lem><rdg wit="#B"/></app></l></lg>`},
	{name: "whole lines are omitted", to: teiconv.PSM,
		text: `<lg><l xml:id="a">one</l><l xml:id="b">two</l><l>three</l></lg>{a b: <rdg wit="#B"/>}`,
		want: `<lg><app><lem><l xml:id="a">one</l><l xml:id="b">two</l></lem><rdg wit="#B"/></app><l>three</l></lg>`},
	{name: "a line's words are changed", to: teiconv.PSM,
		text: `<lg><l xml:id="a"> one </l></lg>{a a: <rdg wit="#B">won</rdg>}`,
		want: `<lg><l xml:id="a"> <app><lem>one</lem><rdg wit="#B">won</rdg></app> </l></lg>`},
	{name: "a variant stands only in a quoted lemma", to: teiconv.PSM,
		text: `<p>[a]the old mill[b]</p>{a b: <lem>the <app><lem>old</lem><rdg wit="#C">odd</rdg></app> mill</lem><rdg wit="#B">it</rdg>}`,
		want: `<p><app><lem>the <app><lem>old</lem><rdg wit="#C">odd</rdg></app> mill</lem><rdg wit="#B">it</rdg><note type="lemma">the  mill</note></app></p>`},
	{name: "a lacuna runs from one entry to another", to: teiconv.PSM,
		text: `<p>[a]light[b] on the [c]hill[d]</p>{a b: <lem>li<lacunaStart wit="#C"/>ght</lem>}{c d: <lem><lacunaEnd wit="#C"/></lem>}`,
		want: `<p><app><lem>li<lacunaStart wit="#C"/>ght</lem><note type="lemma">light</note></app> on the <app><lem><lacunaEnd wit="#C"/>hill</lem></app></p>`},
	{name: "a witness differs inside a stretch that it omits", to: teiconv.PSM, warnings: []string{"hidden-reading"},
		text: `<p>[a]one [b]two[c][d]</p>{a d: <rdg wit="#B"/>}{b c: <rdg wit="#B">too</rdg>}`,
		want: `<p><app><lem>one <app><lem>two</lem><rdg wit="#B">too</rdg></app></lem><rdg wit="#B"/></app></p>`},
	{name: "a witness is cited for a lemma that a crossing entry changes", to: teiconv.PSM, warnings: []string{"contradictory-overlap"},
		text: `<p>[a]one [b]two[c] six[d]</p>{a c: <rdg wit="#B">red sun</rdg>}{b d: <lem wit="#B">two six</lem>}`,
		want: `<p><app><lem>one <app><lem wit="#B">two</lem></app></lem><rdg wit="#B">red sun</rdg></app><app><lem wit="#B"> six</lem></app></p>`},
	{name: "a lem quotes the text's note", to: teiconv.PSM,
		text: `<p>[a]one<note>So.</note>[b]</p>{a b: <lem>one<note>So.</note></lem>}`, want: `<p><app><lem>one<note>So.</note></lem></app></p>`},
	{name: "a space of no extent is nothing", to: teiconv.PSM,
		text: `<p>a[a][b]</p>{a b: <lem><space quantity="0"/></lem><rdg wit="#B">b</rdg>}`,
		want: `<p>a<app><lem></lem><rdg wit="#B">b</rdg><note type="lemma"><space quantity="0"/></note></app></p>`},
	{name: "a lem has a gap where the text has a letter", to: teiconv.PSM, warnings: []string{"lemma-disagrees"},
		text: `<p>[a]t[b]hen</p>{a b: <lem wit="#B"><gap/></lem><rdg wit="#C">w</rdg>}`,
		want: `<p><app><lem wit="#B">t</lem><rdg wit="#C">w</rdg><note type="lemma"><gap/></note></app>hen</p>`},
	{name: "entries name only an empty paragraph", to: teiconv.PSM,
		text: `<div><p xml:id="a"></p>[b]</div>[c]{a b: <rdg wit="#B">so</rdg>}{a c: <rdg wit="#B"/>}`,
		want: `<div><p xml:id="a"><app><lem/><rdg wit="#B"/></app><app><lem/><rdg wit="#B">so</rdg></app></p></div>`},
	{name: "a pointer counts in a line that gets a piece", to: teiconv.PSM,
		text: `<l xml:id="l">[a]one</l><l>two[b] six</l><p><ptr target="#string-range(l,2,3)"/></p>{a b: <rdg wit="#B">x y</rdg>}`,
		want: `<l xml:id="l"><app><lem>one</lem><rdg wit="#B">x</rdg></app></l><l><app><lem>two</lem><rdg wit="#B"> y</rdg></app> six</l>` +
			`<p><ptr target="#range(string-index(l,2),string-index(/TEI/text/body/l[2],2))"/></p>`},
	{name: "an empty lem stands for a gap", to: teiconv.PSM,
		text: `<p>so [a]<gap/>[b]</p>{a b: <lem wit="#B"/><rdg wit="#C">far</rdg>}`,
		want: `<p>so <app><lem wit="#B"><gap/></lem><rdg wit="#C">far</rdg></app></p>`},
	{name: "a gap has a note with an entry", to: teiconv.DEP,
		text: `<p>so <app><lem wit="#B"><gap/><note><app><lem>a</lem></app></note></lem></app></p>`,
		want: `<p>so <anchor xml:id="app1-from"/><gap/><note><anchor xml:id="app2-from"/>a<anchor xml:id="app2-to"/></note><anchor xml:id="app1-to"/></p>` +
			`<app from="#app1-from" to="#app1-to"><lem wit="#B"><gap/></lem></app><app from="#app2-from" to="#app2-to"><lem>a</lem></app>`},
	{name: "a witDetail opens an entry without lem", to: teiconv.PSM,
		text: `<p>[a]one[b]</p>{a b: <witDetail wit="#A"/><rdg wit="#B">won</rdg>}`,
		want: `<p><app><lem>one</lem><witDetail wit="#A"/><rdg wit="#B">won</rdg></app></p>`},
	{name: "only a lem gives a choice its words", to: teiconv.PSM, warnings: []string{"lemma-supplied"},
		text: `<p>so <choice><sic></sic><corr>[a]</corr></choice></p>{a a: <lem>far</lem>}`,
		want: `<p>so <choice><sic></sic><corr><app><lem>far</lem></app></corr></choice></p>`},
	{name: "a lem in a paragraph repeats no paragraph", to: teiconv.LOC,
		text: `<body>[a]<p n="1">one</p><p n="2">two</p>[b]</body><back><div type="apparatus"><p><app from="#a" to="#b"><rdg wit="#B"/></app></p></div></back>`,
		want: `<p n="1">one</p><p n="2">two</p><p><app loc="1-2"><lem>one two </lem><rdg wit="#B"/></app></p>`},
	{name: "words stand in place of a paragraph", to: teiconv.DEP,
		text: `<p>a</p><app><lem>b</lem><rdg wit="#B"><p>c</p></rdg></app>`,
		want: `<p>a</p><ab rend="app-lemma"><anchor xml:id="app1-from"/>b<anchor xml:id="app1-to"/></ab>` +
			`<app from="#app1-from" to="#app1-to"><lem>b</lem><rdg wit="#B"><p>c</p></rdg></app>`},
	{name: "a lem has an n of its own", to: teiconv.LOC,
		text: `<l n="1">man<app><lem n="man"/><rdg wit="#B">kind</rdg></app> <app><lem>is</lem></app></l>`,
		want: `<l n="1">man<app loc="1"><lem n="man"/><rdg wit="#B">kind</rdg></app> is</l><app loc="1"><lem>is</lem></app>`},
	{name: "an end is named like its beginning", to: teiconv.PSM,
		text: `<p>[beg1]山，高[end1]水</p><listApp><app from="beg1"><lem>山，高</lem><rdg wit="#B">河</rdg></app></listApp>`,
		want: `<p><app><lem>山，高</lem><rdg wit="#B">河</rdg></app>水</p>`},
	{name: "a witness is cited twice where there is no lem", to: teiconv.DEP,
		text: `<p><app><rdg wit="#B" hand="#m1">x</rdg><rdg wit="#A #B">y</rdg></app></p>`,
		want: `<p><anchor xml:id="app1-from"/>y<anchor xml:id="app1-to"/></p><app from="#app1-from" to="#app1-to"><rdg wit="#B" hand="#m1">x</rdg><rdgGrp><lem wit="#A #B">y</lem></rdgGrp><rdg wit="#C"/></app>`},
	{name: "a witness that is not extant omits nothing", to: teiconv.DEP,
		text: `<p><app><rdg wit="#C"><witEnd/></rdg></app><app><rdg wit="#A">x</rdg></app></p>`,
		want: `<p><anchor xml:id="app1-at"/><anchor xml:id="app2-from"/>x<anchor xml:id="app2-to"/></p><app from="#app1-at" to="#app1-at"><rdg wit="#C"><witEnd/></rdg></app><app from="#app2-from" to="#app2-to"><lem wit="#A">x</lem><rdg wit="#B"/></app>`},
	{name: "words between divisions", to: teiconv.DEP,
		text: `<div><p>a</p></div><app><lem>b</lem></app><div><p>c</p></div>`,
		want: `<div><p>a</p></div><div rend="app-lemma"><ab rend="app-lemma"><anchor xml:id="app1-from"/>b<anchor xml:id="app1-to"/></ab></div><div><p>c</p></div><app from="#app1-from" to="#app1-to"><lem>b</lem></app>`},
	{name: "words in a stanza, and a name in a word", to: teiconv.DEP,
		text: `<lg><l>a</l><app><lem>b</lem></app><l><w><app><lem><name>c</name></lem></app></w></l></lg>`,
		want: `<lg><l>a</l><l rend="app-lemma"><anchor xml:id="app1-from"/>b<anchor xml:id="app1-to"/></l><l><w><seg rend="app-lemma"><anchor xml:id="app2-from"/><name>c</name><anchor xml:id="app2-to"/></seg></w></l></lg>` +
			`<app from="#app1-from" to="#app1-to"><lem>b</lem></app><app from="#app2-from" to="#app2-to"><lem><name>c</name></lem></app>`},
	{name: "words before a heading", to: teiconv.DEP, warnings: []string{"no-room"},
		text: `<app><lem>a</lem></app><head>b</head><p>c</p>`, want: `<app><lem>a</lem></app><head>b</head><p>c</p>`},
	{name: "the usual ids are taken", to: teiconv.DEP,
		text: `<p>[app7]<anchor xml:id="app1-to"/><app><lem>a</lem></app></p>`,
		want: `<p><anchor xml:id="app7"/><anchor xml:id="app1-to"/><anchor xml:id="app2-from"/>a<anchor xml:id="app2-to"/></p><app from="#app2-from" to="#app2-to"><lem>a</lem></app>`},
	{name: "a prefix is declared on the way to the entry", to: teiconv.DEP,
		text: `<p xmlns:t="http://www.tei-c.org/ns/1.0"><app><t:lem>a</t:lem></app></p>`,
		want: `<p xmlns:t="http://www.tei-c.org/ns/1.0"><anchor xml:id="app1-from"/>a<anchor xml:id="app1-to"/></p><app xmlns:t="http://www.tei-c.org/ns/1.0" from="#app1-from" to="#app1-to"><t:lem>a</t:lem></app>`},
	{name: "an entry is one tag", to: teiconv.DEP, text: `<p>a<app from="1"/></p>`,
		want: `<p>a<anchor xml:id="app1-at"/></p><app from="#app1-at" to="#app1-at"></app>`},
	{name: "an entry stands in a note", to: teiconv.LOC,
		text: `<l n="1">so<note>so <app><lem>so</lem><rdg wit="#B">thus</rdg></app></note></l>`,
		want: `<l n="1">so<note>so so<app loc="1"><lem n="outside the text">so</lem><rdg wit="#B">thus</rdg></app></note></l>`},
}

func TestShapes(t *testing.T) {
	var trips []trip
	for _, shape := range shapes {
		original := edition(shorthand(shape.text))
		from := read(t, original).Method()
		t.Run(shape.name, func(t *testing.T) {
			there := mustConvert(t, original, from, route{to: shape.to})
			if got := scaffolding.ReplaceAllString(textOf(withoutHints(there.XML)), ""); got != shape.want {
				t.Errorf("\nwant %s\n got %s", shape.want, got)
			}
			if !slices.Equal(codes(there.Warnings), shape.warnings) {
				t.Errorf("warnings: %v", there.Warnings)
			}
			want := texts(t, original)
			for _, r := range routesFrom(from) {
				trip := trip{shape.name + "/" + r.String(), from, r, original, mustConvert(t, original, from, r)}
				trips = append(trips, trip)
				wantTexts(t, r.String(), trip.there.XML, want)
				trip.wayBackIsExact(t, want)
			}
		})
	}
	t.Run("valid", func(t *testing.T) { noWorse(t, trips, testedition.Invalid) })
	t.Run("rules", func(t *testing.T) { noWorse(t, trips, testedition.BreaksRules) })
}

func TestOptions(t *testing.T) {
	tests := []struct {
		name, text string
		to         teiconv.Method
		options    teiconv.Options
		want       string
	}{
		{"Base", `<p><app><rdg wit="#A">x</rdg><rdg wit="#B #C">y</rdg></app></p>`, teiconv.LOC, teiconv.Options{Base: "B", Location: teiconv.Internal},
			`<p>y<app loc="p[1]"><lem wit="#B #C">y</lem><rdg wit="#A">x</rdg></app></p>`},
		{"KeepAnchors", `<p>[a]x[b]</p>{a b: <rdg wit="#B">y</rdg>}`, teiconv.PSM, teiconv.Options{KeepAnchors: true},
			`<p><anchor xml:id="a"/><app><lem>x</lem><rdg wit="#B">y</rdg></app><anchor xml:id="b"/></p>`},
		{"TrustLemma", `<p>[a]tin[b]</p>{a b: <lem>gold</lem>}`, teiconv.PSM, teiconv.Options{TrustLemma: true},
			`<p><app><lem>gold</lem><note type="base-text">tin</note></app></p>`},
		{"Guess", `<l n="1">drip drip</l><listApp><app loc="1"><lem>drip</lem></app></listApp>`, teiconv.PSM, teiconv.Options{Guess: true},
			`<l n="1"><app><lem>drip</lem></app> drip</l>`},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			test.options.NoHints = true
			result, err := teiconv.Convert(edition(shorthand(test.text)), test.to, test.options)
			if got := scaffolding.ReplaceAllString(textOf(result.XML), ""); err != nil || got != test.want {
				t.Errorf("%v\nwant %s\n got %s", err, test.want, got)
			}
		})
	}
}

func TestExtent(t *testing.T) {
	tests := []struct{ name, text, want string }{
		{"a fragment", `<l>a</l><l>b <app><rdg wit="#C"><witStart/></rdg></app>c<app><rdg wit="#C"><witEnd/></rdg></app> d</l><l>e</l>`, "[…]\nc[…]\n"},
		{"nothing is missing", `<l><app><rdg wit="#C"><witStart/></rdg></app>a<app><rdg wit="#C"><witEnd/></rdg></app></l>`, "a\n"},
		{"a mark in a reading that it does not follow", `<l><app><lem>a<lacunaStart wit="#C"/></lem><rdg wit="#C">x</rdg></app> b</l>`, "x[…]\n"},
		{"readings inside the lacuna", `<l><app><lem wit="#C"><lacunaStart/></lem></app>a <app><lem>b</lem><rdg wit="#B">c</rdg></app><app><lem wit="#C"><lacunaEnd/>d</lem></app></l>`, "[…]d\n"},
		{"a lemma of nothing but marks and an insertion", `<l>a <app><lem wit="#C"><lacunaStart/><app><rdg wit="#C">b</rdg></app><wit>C</wit></lem></app></l>`, "a b[…]\n"},
		{"another's lacuna", `<l><app><lem wit="#A">a<lacunaStart/></lem></app> b</l>`, "a b\n"},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			original := edition(test.text)
			pointed := mustConvert(t, original, teiconv.PSM, route{to: teiconv.DEP}).XML
			for _, data := range [][]byte{original, pointed, withoutHints(pointed)} {
				if got, err := read(t, data).Text("C"); err != nil || got != test.want {
					t.Errorf("want %q, got %q, %v", test.want, got, err)
				}
			}
		})
	}
}

func TestACueSurvivesAnEncodingThatLacksItsLetters(t *testing.T) {
	original := append([]byte(`<?xml version="1.0" encoding="ISO-8859-1"?>`),
		edition(`<l n="1">&#x3B1;  <app><rdg wit="#B">y</rdg></app> b <app><lem>c</lem><rdg wit="#C">d</rdg></app></l>`)...)
	located := mustConvert(t, original, teiconv.PSM, route{to: teiconv.LOC}).XML
	back := mustConvert(t, located, teiconv.LOC, route{to: teiconv.PSM})
	if wantBytes(t, "back", back.XML, original); len(back.Warnings) > 0 {
		t.Error(back.Warnings)
	}
	bare := withoutHints(located)
	wantBytes(t, "by dep", mustConvert(t, mustConvert(t, bare, teiconv.LOC, route{to: teiconv.DEP}).XML, teiconv.DEP, route{to: teiconv.LOC}).XML, bare)
}

func TestEachTextOfACorpusHasItsOwnWitnesses(t *testing.T) {
	text := func(a, b string) string {
		return `<TEI><teiHeader><listWit><witness xml:id="` + a + `"/><witness xml:id="` + b + `"/></listWit></teiHeader><text><body><p>` +
			`<app><rdg wit="#` + a + `">` + a + `</rdg></app>!</p></body></text></TEI>`
	}
	original := []byte("<teiCorpus>" + text("A", "B") + text("C", "D") + "</teiCorpus>")
	want := map[string]string{"A": "A! […]", "B": "! […]", "D": "[…] !"}
	wantTexts(t, "before", original, want)
	wantTexts(t, "after", mustConvert(t, original, teiconv.PSM, route{to: teiconv.DEP}).XML, want)
}

func TestChaptersGetIDsOfTheirOwn(t *testing.T) {
	chapter := []byte(`<div xmlns="http://www.tei-c.org/ns/1.0"><p><app><lem>a</lem><rdg wit="#B">b</rdg></app></p></div>`)
	there, err := teiconv.Convert(chapter, teiconv.DEP, teiconv.Options{Path: "book/ch2.xml"})
	if err != nil || !strings.Contains(string(there.XML), `from="#app1-from.ch2"`) {
		t.Fatalf("%s, %v", there.XML, err)
	}
	wantBytes(t, "back", mustConvert(t, there.XML, teiconv.DEP, route{to: teiconv.PSM}).XML, chapter)
}

func TestMethodIsJudgedByTheEntries(t *testing.T) {
	for text, want := range map[string]teiconv.Method{
		`<l>The <app loc="1"><rdg wit="#A">grey</rdg><rdg wit="#B #C">old</rdg></app> heron</l>`: teiconv.PSM,
		`<l n="1">The grey <app loc="1"><rdg wit="#B">old</rdg></app> heron</l>`:                 teiconv.LOC,
		`<l>The grey heron stands<app><lem>grey</lem><rdg wit="#B">old</rdg></app></l>`:          teiconv.LOC,
		`<l>very <app><lem>very</lem><rdg wit="#B"/></app> old</l>`:                              teiconv.PSM,
		`<l>he walked and talk<app><lem>ed</lem><rdg wit="#B">s</rdg></app></l>`:                 teiconv.PSM,
		`<l>The <app from="2" to="4"><lem>grey</lem></app></l>`:                                  teiconv.PSM,
		`<l><anchor xml:id="a"/>grey<app from="#a"><lem>grey</lem><rdg wit="#B"/></app></l>`:     teiconv.DEP,
	} {
		if got := read(t, edition(text)).Method(); got != want {
			t.Errorf("%s is taken for %s", text, got)
		}
	}
}

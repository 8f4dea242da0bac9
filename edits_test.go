package teiconv_test

import (
	"bytes"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/teiconv/teiconv"
)

// edition puts a text into a small valid document with the witnesses A, B and C.
func edition(text string) []byte {
	if !strings.HasPrefix(text, "<body>") {
		text = "<body>" + text + "</body>"
	}
	return []byte(`<TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader><fileDesc><titleStmt><title>Test</title></titleStmt>` +
		`<publicationStmt><p>Test input.</p></publicationStmt><sourceDesc><listWit><witness xml:id="A"/><witness xml:id="B"/>` +
		`<witness xml:id="C"/></listWit></sourceDesc></fileDesc></teiHeader><text>` + text + `</text></TEI>`)
}

func textOf(data []byte) string {
	_, text, _ := strings.Cut(string(data), "<text>")
	text, _, _ = strings.Cut(text, "</text>")
	return text
}

func codes(warnings []teiconv.Diagnostic) []string {
	var all []string
	for _, w := range warnings {
		all = append(all, string(w.Code))
	}
	return all
}

const (
	segmented = `<body><l n="1">The <app><lem>grey</lem><rdg wit="#B">old</rdg></app> heron <app><rdg wit="#B">sits</rdg><rdg wit="#A">waits</rdg></app></l></body>`
	lemmata   = `<body><l n="1">The <app><lem>grey</lem><rdg wit="#B">old</rdg></app> heron <app type='x'><lem>waits</lem><rdg wit="#C">sits</rdg></app></l></body>`
	anchored  = `<body><l n="1" xml:id="l1"><anchor xml:id="p1"/>we saw <anchor xml:id="p2"/>three<anchor xml:id="p3"/> tall<anchor xml:id="p4"/> ships</l></body>` +
		`<back><listApp> <app from="#p2" to="#p4"><rdg wit="#C">two small</rdg></app> <app to='#p3' from='#p1'><lem>we … three</lem><rdg wit="#B">they saw four</rdg></app> </listApp></back>`
	located = `<body><l n="1">rain on rain</l><l n="2">and wind</l></body><back><listApp> <app loc="2"><lem>Wind</lem><rdg wit="#B">sun</rdg></app> <app loc="1"><lem>on</lem><rdg wit="#C">after</rdg></app> </listApp></back>`
)

// Each edit is made in the converted document. The way back must carry it, and nothing else.
var edits = []struct {
	name, original string
	via            teiconv.Method
	pattern, edit  string
	old, new       string // the same change in the original
	warnings       []string
}{
	{name: "a siglum is added", original: lemmata, via: teiconv.DEP, pattern: `wit="#B"`, edit: `wit="#B #C"`, old: `wit="#B"`, new: `wit="#B #C"`},
	{name: "a reading is added", original: segmented, via: teiconv.DEP,
		pattern: `old</rdg>`, edit: `old</rdg><rdg wit="#C">wet</rdg>`, old: `old</rdg>`, new: `old</rdg><rdg wit="#C">wet</rdg>`},
	{name: "an entry is deleted", original: lemmata, via: teiconv.DEP,
		pattern: `<app from="#app1-from".*?</app>`, old: `<app><lem>grey</lem><rdg wit="#B">old</rdg></app>`, new: `grey`},
	{name: "an entry is deleted with its anchors", original: lemmata, via: teiconv.DEP,
		pattern: `<app from="#app1-from".*?</app>|<anchor xml:id="app1-\w+"/>`, old: `<app><lem>grey</lem><rdg wit="#B">old</rdg></app>`, new: `grey`},
	{name: "an entry is added", original: lemmata, via: teiconv.DEP,
		pattern: `(?s)heron(.*)</listApp>`, edit: `<anchor xml:id="x"/>heron<anchor xml:id="y"/>$1<app from="#x" to="#y"><rdg wit="#C">crane</rdg></app></listApp>`,
		old: `heron`, new: `<app><lem>heron</lem><rdg wit="#C">crane</rdg></app>`},
	{name: "an entry is added round another", original: lemmata, via: teiconv.DEP,
		pattern: `</listApp>`, edit: `<app from="#app1-from" to="#app2-to"><rdg wit="#A"/></app></listApp>`,
		old: lemmata[19:], new: `<app><lem>` + strings.Replace(lemmata[19:], `</l>`, `</lem><rdg wit="#A"/></app></l>`, 1)},
	{name: "a lemma is changed in both places", original: lemmata, via: teiconv.DEP, pattern: `grey`, edit: `gray`, old: `grey`, new: `gray`},
	{name: "a lemma gets markup in the text", original: lemmata, via: teiconv.DEP, pattern: `/>grey`, edit: `/><hi>grey</hi>`, old: `grey`, new: `<hi>grey</hi>`},
	{name: "a note is added to a lem", original: lemmata, via: teiconv.DEP, pattern: `grey</lem>`, edit: `grey<note>So A.</note></lem>`, old: `grey`, new: `grey<note>So A.</note>`},
	{name: "only the lem is changed", original: lemmata, via: teiconv.DEP, pattern: `grey</lem>`, edit: `green</lem>`,
		old: `old</rdg>`, new: `old</rdg><note type="lemma">green</note>`, warnings: []string{"lemma-disagrees"}},
	{name: "a reading is changed where there was no lem", original: segmented, via: teiconv.DEP,
		pattern: `<rdg wit="#B">sits`, edit: `<rdg wit="#B">stands`, old: `sits`, new: `stands`},
	{name: "only a lem's punctuation is changed", original: lemmata, via: teiconv.LOC, pattern: `grey</lem>`, edit: `grey,</lem>`,
		old: `old</rdg>`, new: `old</rdg><note type="lemma">grey,</note>`},
	{name: "an entry is added by location", original: lemmata, via: teiconv.LOC,
		pattern: `</listApp>`, edit: `<app loc="1"><lem>heron</lem><rdg wit="#C">crane</rdg></app></listApp>`,
		old: `heron`, new: `<app><lem>heron</lem><rdg wit="#C">crane</rdg></app>`},
	{name: "an entry is deleted by location", original: lemmata, via: teiconv.LOC,
		pattern: `<app loc="1">.*?</app>`, old: `<app><lem>grey</lem><rdg wit="#B">old</rdg></app>`, new: `grey`},
	{name: "a piece's reading is changed", original: anchored, via: teiconv.PSM, pattern: ` small`, edit: ` large`, old: `small`, new: `large`},
	{name: "a note is added to a later piece", original: anchored, via: teiconv.PSM,
		pattern: ` small</rdg>`, edit: ` small</rdg><note>Late.</note>`, old: `small</rdg>`, new: `small</rdg><note>Late.</note>`},
	{name: "the text is changed beside the lemmata", original: anchored, via: teiconv.PSM, pattern: `ships`, edit: `boats`, old: `ships`, new: `boats`},
	{name: "a segmented entry is added", original: anchored, via: teiconv.PSM,
		pattern: `ships`, edit: `<app><lem>ships</lem><rdg wit="#A">boats</rdg></app>`,
		old: `ships</l></body><back><listApp> <app from="#p2" to="#p4"><rdg wit="#C">two small</rdg></app>`,
		new: `<anchor xml:id="app3-from"/>ships<anchor xml:id="app3-to"/></l></body><back><listApp> <app from="#p2" to="#p4"><rdg wit="#C">two small</rdg></app>` +
			` <app from="#app3-from" to="#app3-to"><lem>ships</lem><rdg wit="#A">boats</rdg></app>`},
	{name: "a segmented entry is deleted", original: located, via: teiconv.PSM,
		pattern: `<app>.{0,40}<lem>on</lem>.*?</app>`, edit: `on`, old: ` <app loc="1"><lem>on</lem><rdg wit="#C">after</rdg></app>`},
	{name: "a lemma is lengthened", original: located, via: teiconv.PSM,
		pattern: `on</lem>(.*?)</app> rain`, edit: `on rain</lem>$1</app>`, old: `<lem>on`, new: `<lem>on rain`},
	{name: "an entry is moved to another line", original: located, via: teiconv.DEP,
		pattern: `from="#app1-from" to="#app1-to"(.*?)<lem>on`, edit: `from="#app2-from" to="#app2-to"$1<lem>wind`,
		old: `loc="1"><lem>on`, new: `loc="2"><lem>wind`, warnings: []string{"stale-hint"}},
}

func TestEdits(t *testing.T) {
	for _, test := range edits {
		t.Run(test.name, func(t *testing.T) {
			original := edition(test.original)
			from := read(t, original).Method()
			converted := mustConvert(t, original, from, route{to: test.via}).XML
			edited := regexp.MustCompile(test.pattern).ReplaceAll(converted, []byte(test.edit))
			if bytes.Equal(edited, converted) || !strings.Contains(test.original, test.old) {
				t.Fatalf("the edit does not apply to\n%s", textOf(converted))
			}
			back := mustConvert(t, edited, test.via, route{to: from})
			wantBytes(t, "back", back.XML, edition(strings.Replace(test.original, test.old, test.new, 1)))
			if !slices.Equal(codes(back.Warnings), test.warnings) {
				t.Errorf("warnings: %v", back.Warnings)
			}
		})
	}
}

// These edits outdate a hint. What the TEI now says must win.
func TestTheTEIOutranksAHint(t *testing.T) {
	tests := []struct {
		name, original string
		via            teiconv.Method
		pattern, edit  string
		warns          bool
	}{
		{"a lemma takes in the next word", anchored, teiconv.PSM, `tall</lem>(.*?)</app>(.*?) ships`, `tall ships</lem>$1</app>$2`, false},
		{"a piece gets a reading of its own", anchored, teiconv.PSM, ` small</rdg>`, ` small</rdg><rdg wit="#A"> slim</rdg>`, true},
		{"an anchor's hint is deleted", anchored, teiconv.PSM, `<\?teiconv dep anchor=p2\?>`, ``, true},
		{"the list's hint is deleted", anchored, teiconv.PSM, `<\?teiconv dep was=.*?\?>`, ``, false},
		{"the list's hint is cut short", anchored, teiconv.PSM, `\{/listApp\}`, ``, true},
		{"a hint holds words", anchored, teiconv.PSM, `\{listApp\}`, `{listApp}forged`, true},
		{"a line is copied with its hints", anchored, teiconv.PSM, `<l n="1" xml:id="l1">(.*?)<app xml:id.*</l>`, `$0<l>$1</lem><rdg wit="#B">x</rdg></app></l>`, false},
		{"a witness loses its reading where there was no lem", `<p><app><rdg wit="#B">sits</rdg><rdg wit="#A">waits</rdg></app></p>`, teiconv.DEP, `<rdg wit="#B">sits</rdg>`, ``, true},
		{"the reading that was added is deleted", `<p><app><rdg wit="#B">sits</rdg><rdg wit="#A">waits</rdg></app></p>`, teiconv.DEP, `<rdg wit="#C"/>`, ``, true},
		{"a reading with a joining mark is emptied", `<body><l n="1">templeguard</l></body><back><listApp><app loc="1"><lem>°guard</lem><rdg wit="#B">°ward</rdg></app></listApp></back>`, teiconv.PSM, `ward`, ``, false},
		{"the format is a later one", anchored, teiconv.PSM, `v=1`, `v=99`, true},
		{"a pinned lem is changed", `<l n="1"><app><lem>rain<lb/></lem><rdg wit="#B">snow</rdg></app> and wind</l>`, teiconv.LOC, `<lem>rain<lb/>`, `<lem>wind`, true},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			from := read(t, edition(test.original)).Method()
			converted := mustConvert(t, edition(test.original), from, route{to: test.via}).XML
			edited := regexp.MustCompile(test.pattern).ReplaceAll(converted, []byte(test.edit))
			if bytes.Equal(edited, converted) {
				t.Fatalf("the edit does not apply to\n%s", textOf(converted))
			}
			back := mustConvert(t, edited, test.via, route{to: from})
			wantTexts(t, "back", back.XML, texts(t, withoutHints(edited)))
			if hintPattern.Match(back.XML) || back.Left > 0 {
				t.Errorf("hints or entries are left: %v\n%s", back.Warnings, textOf(back.XML))
			}
			if len(back.Warnings) > 0 != test.warns {
				t.Errorf("warnings %v for\n%s", back.Warnings, textOf(back.XML))
			}
		})
	}
}

package layout_test

import (
	"strings"
	"testing"
	"unicode"

	"pgregory.net/rapid"

	"github.com/teiconv/teiconv/convert"
	"github.com/teiconv/teiconv/internal/dev/testedition"
	"github.com/teiconv/teiconv/internal/files/source"
	"github.com/teiconv/teiconv/internal/report/printed"
	"github.com/teiconv/teiconv/internal/report/printed/layout"
	"github.com/teiconv/teiconv/ir"
)

func TestMain(m *testing.M) {
	testedition.Seed(150)
	m.Run()
}

func read(t rapid.TB, xml []byte) *ir.Edition {
	s, err := source.Load("edition.xml", xml, source.Options{})
	if err != nil {
		t.Fatal(err)
	}
	ed := convert.Read(convert.Open(s), convert.Options{})
	ed.Pieces()
	ed.Join(nil)
	return ed
}

func laidOut(t *testing.T, text string, series ...string) *layout.Book {
	t.Helper()
	text = strings.ReplaceAll(text, "@", `<app><lem>x</lem><rdg wit="B">y</rdg></app>`)
	return layout.New(read(t, []byte(`<TEI xmlns="http://www.tei-c.org/ns/1.0"><text>`+text+`</text></TEI>`)), layout.Options{Series: series})
}

func TestCitations(t *testing.T) {
	const poem = `<l n="1">a</l><l n="2">@</l>`
	const quarters = `<l n="ab">a</l><l n="cd">@</l>`
	for _, c := range []struct{ name, text, want string }{
		{"one poem", `<div n="7">` + poem + `</div>`, "2"},
		{"two poems", `<div n="7"><head>@</head>` + poem + `</div><div n="8">` + poem + `</div>`, "7 tit.|7.2|8.2"},
		{"stanzas", `<lg n="1">` + poem + `</lg><lg n="2">` + poem + `</lg>`, "1.2|2.2"},
		{"lines that run through the stanzas", `<lg n="1">` + poem + `</lg><lg n="2"><l>@</l></lg>`, "2|3"},
		{"quarters", `<lg n="41">` + quarters + `</lg>`, "41cd"},
		{"stanzas without numbers", `<lg>` + quarters + `</lg><lg>` + quarters + `</lg>`, "page|page"},
		{"a stone", `<div n="a"><ab><lb n="1"/>@</ab></div><div n="b"><ab><lb n="1"/>@</ab></div>`, "a.1|b.1"},
		{"a range", `<div n="7">` + poem + `</div><div n="8"><app><lem><l n="1">a</l><l n="2">b</l></lem><rdg wit="B"/></app></div>`, "7.2|8.1–2"},
		{"a stage direction", poem + `<l>@</l><stage>@</stage>`, "2|3|post 3"},
		{"prose", `<p>@ @</p><l n="1">@</l>`, "page|page|page"},
		{"a lemma that is not there", poem + `<listApp><app loc="1"><lem>q</lem><rdg wit="B">r</rdg></app></listApp>`, "1|2"},
		{
			"the same after a broken word", `<ab><lb n="1"/>mil<lb n="2" break="no"/>ler <lb n="3"/>a</ab>` +
				`<listApp><app loc="2"><lem>q</lem><rdg wit="B">r</rdg></app></listApp>`, "2",
		},
	} {
		b := laidOut(t, "<body>"+c.text+"</body>")
		var cited []string
		for _, f := range b.Footnotes {
			if b.InProse {
				cited = append(cited, "page")
			} else {
				cited = append(cited, layout.Cite(&b.Paragraphs[b.ParagraphAt(f.From)], &b.Paragraphs[b.ParagraphAt(f.To)]))
			}
		}
		if got := strings.Join(cited, "|"); got != c.want {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
}

// shown gives a paragraph a line: "~" if it has no line numbers, its numbers, a "." for each letter of indentation, its words.
func shown(b *layout.Book) string {
	var lines []string
	for _, p := range b.Paragraphs {
		line := strings.Repeat(".", p.Indent) + layout.Plain(string(b.Body[p.Start:p.End]))
		if numbers := p.Division + p.Stanza + p.Section; numbers != "" {
			line = numbers + ") " + line
		}
		if p.Margin == layout.Unnumbered {
			line = "~" + line
		}
		lines = append(lines, line)
	}
	return strings.Join(lines, "|")
}

func TestParagraphs(t *testing.T) {
	for text, want := range map[string]string{
		`<front><p>a</p></front><body><p>@</p><div type="translation"><p>b</p></div></body>`: "~a|x|~b",
		`<front><p>@</p></front><body><p>a</p></body>`:                                       "x|a",
		`<div n="2"><head>Two</head><p n="4">a <seg n="5">b</seg></p></div>`:                 "2) Two|4) a 5b",
		`<div n="2"><head>Poem 2.</head><l>a</l></div><div n="3"><l>b</l></div>`:             "Poem 2.|a|3) b",
		`<l>a</l><l rend="indent(2)">b</l><l part="I">come</l><l part="F">in</l>`:            "a|......b|come|.....in",
		`<sp><speaker>Jo</speaker><l>a</l></sp>`:                                             "Jo a",
		`<table><row><cell/><cell><p>a</p> <p>b</p></cell><cell>c</cell></row></table>`:      "\ta b\tc",
		`<ab><lb n="1"/>mil<lb n="2" break="no"/>ler-<lb n="3" break="no"/>s</ab>`:           "mil-|ler-|s",
		"<p><hi>a</hi>\n, b ; c</p>":                                                         "a, b ; c",
		`<p>@</p><div type="apparatus"><head>Apparatus</head><listApp/></div>`:               "x",
		`<ab><lb n="1"/><supplied reason="lost">a</supplied> <app><lem><supplied reason="lost">b</supplied></lem>` +
			`<rdg wit="B"/></app> <lb n="2"/><supplied reason="lost">c</supplied></ab>`: "[a b]|[c]",
	} {
		if got := shown(laidOut(t, text)); got != want {
			t.Errorf("%s: got %q, want %q", text, got, want)
		}
	}
}

func TestFootnotes(t *testing.T) {
	b := laidOut(t, `<p>bee<app><lem>s</lem><rdg wit="B" cause="spelling">z</rdg></app> hum<note type="source">Bo <app><lem>k</lem>`+
		`<rdg wit="B">ok</rdg></app></note><note><app><lem>hum</lem></app> drone B</note> @`+
		`<listApp><app><note>Cf. Maro.</note></app></listApp></p>`, "source", "spelling")
	var got []string
	for _, f := range b.Footnotes {
		text := f.Note
		if f.Entry != nil {
			text = layout.Whole(f.Entry)
		}
		got = append(got, string(rune('A'+f.Series))+" «"+string(b.Body[f.From:f.To])+"» "+layout.Plain(text))
	}
	want := "D «bees» bees] beez B|C «» Bo k (k] ok B)|B «» hum] drone B|A «x» x] y B|B «» Cf. Maro."
	if strings.Join(got, "|") != want || len(b.Unplaced) > 0 {
		t.Errorf("got %q and the list %q, want %q", got, b.Unplaced, want)
	}
}

func TestAnEntryOnAnEmptyNoteIsPrinted(t *testing.T) {
	b := laidOut(t, `<body><p>a<note xml:id="n"></note></p></body><back><listApp><app from="#n" to="#n"><note>So.</note></app></listApp></back>`)
	if len(b.Footnotes) != 1 || layout.Plain(b.Footnotes[0].Note) != "(So.)" {
		t.Errorf("got %v, want one note", b.Footnotes)
	}
}

func TestNothingIsLostOrRepeated(t *testing.T) {
	letters := func(text string) string {
		return strings.Map(func(r rune) rune {
			if unicode.IsLetter(r) {
				return r
			}
			return -1
		}, text)
	}
	rapid.Check(t, func(t *rapid.T) {
		ed := read(t, rapid.OneOf(
			rapid.Custom(testedition.Untidy),
			rapid.Custom(func(t *rapid.T) []byte { return []byte(testedition.Overlapping(t).XML) }),
			rapid.Custom(func(t *rapid.T) []byte { return []byte(testedition.Segmented(t).XML) }),
		).Draw(t, "edition"))
		b := layout.New(ed, layout.Options{})
		var text strings.Builder
		for _, p := range b.Paragraphs {
			var c layout.Cursor
			for run := range c.Runs(string(b.Body[p.Start:p.End])) {
				if !c.Has(printed.Milestone) && !c.Has(printed.Subsection) && !c.Has(printed.Authorities) {
					text.WriteString(strings.ReplaceAll(run, "\u202Fvac.\u202F", ""))
				}
			}
			if len(c.Tags) > 0 {
				t.Fatalf("%q leaves %v open", b.Body[p.Start:p.End], c.Tags)
			}
		}
		if got, want := letters(text.String()), letters(ed.Text(ir.Who{})); got != want {
			t.Fatalf("the book has %q, the base text %q", got, want)
		}
		times, notes := map[*printed.Entry]int{}, ""
		for _, f := range b.Footnotes {
			if f.From < 0 || f.To < f.From || f.To > len(b.Body) || len(b.Paragraphs) == 0 {
				t.Fatalf("a footnote lies at %d to %d of %d", f.From, f.To, len(b.Body))
			}
			times[f.Entry]++
			notes += f.Note
		}
		for _, item := range b.Unplaced {
			notes += item.Text
		}
		for _, e := range b.Entries {
			isElsewhere := times[e] == 0 && strings.Contains(layout.Plain(notes), layout.Plain(layout.Whole(e)))
			if !e.Silent && times[e] != 1 && !isElsewhere {
				t.Fatalf("%q is printed %d times", layout.Plain(layout.Whole(e)), times[e])
			}
		}
	})
}

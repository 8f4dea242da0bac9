package locate

import (
	"testing"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
)

func app(attrs, lemma string) string {
	return "<app " + attrs + "><lem>" + lemma + "</lem><rdg>x</rdg></app>"
}

func note(attrs string) string { return "<app " + attrs + "><note>Worn.</note></app>" }

func listApp(attrs, entries string) string { return "<listApp " + attrs + ">" + entries + "</listApp>" }

// namingCases are the ways in which an entry says where it belongs.
func namingCases() []findCase {
	stones := func(first, second string) string {
		return `<ab><lb n="1"/>` + first + ` <lb n="2"/>` + second + `</ab>`
	}
	return []findCase{
		{"n", `<l n="7">a</l><l n="8">{a}</l>` + listApp("", app(`n="8"`, "a")), ""},
		{"n as a range", `<l n="7">a {b</l><l n="8">c}</l>` + listApp("", app(`n="7-8"`, "b c")), ""},
		{"second entry of a line", `<l n="7">{a} {b}</l>` + listApp("", app(`n="7.1"`, "a")+app(`n="7.2"`, "b")), ""},
		{"n numbers the entries", `<l n="1">the</l><l n="2">b</l><l n="3">c</l><l n="9">the heron flies</l>` +
			listApp("", app(`n="1"`, "the")+app(`n="2"`, "heron")+app(`n="3"`, "flies")), diag.NoLocation},
		{"pointer before n", `<l n="1">a</l><l n="2" xml:id="b">{a}</l>` + listApp("", app(`n="1" corresp="#b"`, "a")), ""},
		{"pointer to elsewhere", `<l n="12">a</l>` + listApp("", app(`corresp="other.xml#l12"`, "a")), diag.NoLocation},
		{"urn in corresp", `<l n="1">a</l><l n="2">{a}</l>` + listApp("", app(`corresp="urn:cts:a:b:2"`, "a")), ""},
		{"words as targets", `<l>{<w xml:id="a">a</w> <w xml:id="b">b</w>} <w>c</w></l>` + listApp("", `<app target="#a #b"><rdg>x</rdg></app>`), ""},
		{"a line as target", `<l xml:id="a">a b</l>` + listApp("", `<app target="#a"><rdg>x</rdg></app>`), diag.NoLemma},
		{"corresp on a division", `<p>a</p><p xml:id="p">{a}</p><div type="apparatus" corresp="#p">` + listApp("", app("", "a")) + `</div>`, ""},
		{"counted in the stanza", `<lg><l>b</l><l>a</l></lg><lg xml:id="s"><l>a</l><l>{a}</l></lg>` + listApp(`corresp="#s"`, app(`loc="2"`, "a")), ""},
		{"line outside the stanza", `<lg><l n="1">a</l></lg><lg xml:id="s"><l n="2">a</l></lg>` + listApp(`corresp="#s"`, app(`loc="1"`, "a")), diag.NoSuchLocation},
		{"next line outside the stanza", `<lg><l n="1">heron</l></lg><lg xml:id="s"><l n="2">a</l></lg>` +
			listApp(`corresp="#s"`, app(`loc="2"`, "heron")), diag.LemmaNotFound},
		{"note on a line", stones("a b", "{c d}") + listApp("", note(`loc="2"`)), ""},
		{"note on two lines", stones("{a b", "c d}") + listApp("", note(`loc="1-2"`)), ""},
		{"note on a line of which poem", `<div n="I"><l n="1">a</l></div><div n="II"><l n="1">b</l></div>` + listApp("", note(`loc="1"`)), diag.NoSuchLocation},
		{"note on a missing line", stones("a", "b") + listApp("", note(`loc="2a"`)), diag.NoSuchLocation},
		{"two numbers", `<ab><lb n="1r1=1"/>{a} <lb n="1v1 = 2"/>{a} <lb n="3 (17)"/>{a}</ab>` + apparatus("1r1|a", "2|a", "17|a"), ""},
		{"fragment", `<ab><lb n="1"/><milestone unit="fragment" n="x"/>a <milestone unit="fragment" n="y"/>{a}</ab>` + apparatus("1y|a"), ""},
		{"and", `<div n="a">` + stones("x", "{a}") + `</div><div n="b">` + stones("x", "a") + `</div>` + apparatus("a.1 and 2|a"), ""},
		{"two numbers with a stroke", `<ab><lb n="1/a"/>a <lb n="2/b"/>{a}</ab>` + apparatus("2|a"), ""},
		{"the only line", `<ab>a {b}</ab>` + apparatus("1|b"), ""},
		{"range past the end", stones("x", "{a}") + apparatus("1-3|a"), ""},
	}
}

// offsetCases have a loc that counts characters.
func offsetCases() []findCase {
	block := func(text, entries string) string {
		return `<p xml:id="p">` + text + `</p>` + listApp(`corresp="#p"`, entries)
	}
	return []findCase{
		{"words decide", block("to and {fro}", app(`loc="0,3"`, "fro")), ""},
		{"with spaces", block("\n to and fro {and} back", app(`loc="11,14"`, "and")), ""},
		{"with a dash", block("to and fro {and} back", app(`loc="11-14"`, "and")), ""},
		{"without spaces", block("a b c d e {heron} a a {a} a", app(`loc="5,10"`, "heron")+app(`loc="12,13"`, "a")), ""},
		{"out by a constant", block("uncounted {heron} a a {a} a", app(`loc="0,5"`, "heron")+app(`loc="10,11"`, "a")), ""},
		{"inside a word", block("ca tathā {ca}iva", app(`loc="9,11"`, "ca")), ""},
		{"halfway between", block("and to or fro and", app(`loc="7,10"`, "and")), diag.AmbiguousLemma},
		{"insertion", block("to {}and fro", app(`loc="3,3"`, "")), ""},
		{"insertion at the end", block("to and{} ", app(`loc="6,6"`, "")), ""},
		{"insertion without a lem", block("to {}and", `<app loc="3,3"><rdg>x</rdg></app>`), ""},
		{"words without a lem", block("to and", `<app loc="3,6"><rdg>x</rdg></app>`), diag.NoLemma},
		{"words with an empty lem", block("to and", app(`loc="3,6"`, "")), diag.NoLemma},
		{"insertion in a word", block("extraordinary day", app(`loc="6,6"`, "")), diag.LemmaNotFound},
		{"lines after all", `<lg xml:id="p"><l n="1">a</l><l n="2">b</l><l n="3">{a}</l></lg>` + listApp(`corresp="#p"`, app(`loc="2,3"`, "a")), ""},
		{"on the entry", `<p xml:id="p">a b {a}</p>` + listApp("", app(`loc="4,5" corresp="#p"`, "a")), ""},
	}
}

// letterCases are the lemmata of inscriptions.
func letterCases() []findCase {
	line := func(text, lemma string) string { return `<ab><lb n="1"/>` + text + `</ab>` + apparatus("1|"+lemma) }
	return []findCase{
		{"a letter", line("Wul{f}ric made me", "f"), ""},
		{"a letter twice", line("Wulfric fecit", "f"), diag.AmbiguousLemma},
		{"numeral signs", line("ἔτους {αφ καὶ ια} μηνός", "͵αφʹ καὶ ιαʹ"), ""},
		{"stigma", line("ἔτους {ϛ}", "ς"), ""},
		{"letters of another script", line("{peribidehanam} ca", "p\u0435ribid\u0435hanam"), ""},
		{"gap and comma", line("a {Miller, <gap/>} b", "miller <gap/>"), ""},
		{"which gap", line(`<gap quantity="2"/> a {<gap reason="lost" quantity="6"/>}`, `<gap quantity="6"/>`), ""},
		{"no such gap", line(`<gap quantity="2"/> a <gap quantity="3"/>`, `<gap quantity="6"/>`), diag.AmbiguousLemma},
		{"which is unclear", line("et a <unclear>{et}</unclear>", "<unclear>et</unclear>"), ""},
		{"figure on the first word", line("by day by night {by night}", "by³ night"), ""},
		{"figure on the last word", line("{so more and more} and more", "so … more²"), ""},
	}
}

func TestGeneralNoteNeedsNoPlace(t *testing.T) {
	for _, entries := range []string{note(""), note(`n="1"`) + note(`n="2"`)} {
		if r := findOne(t, `<l n="1">a</l><l n="2">b</l>`+listApp("", entries), false); r != (Result{General: true}) {
			t.Errorf("%s: got %+v", entries, r)
		}
	}
}

func TestOutlineOfLines(t *testing.T) {
	doc := open(t, wrapped(`<div n="2"><p>intro</p><l>first</l><l n="104">second</l></div>`), tei.PSM)
	text, line := NewText(doc, nil), doc.Find(0, tei.Div)[0]+2
	span := doc.El(line).Content()
	if number, place := text.Number(line), text.Place(span); number != "103" || place != "103" {
		t.Errorf("the line is numbered %q and cited as %q, want 103", number, place)
	}
	if got, want := text.LineAt(span.Start), (Line{line, "103", "2"}); got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
	if got, want := text.LineAt(doc.El(line-1).Inner), (Line{tei.None, "", "2"}); got != want {
		t.Errorf("in the paragraph: got %+v, want %+v", got, want)
	}
}

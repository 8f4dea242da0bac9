package collate_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/teiconv/teiconv"
	"github.com/teiconv/teiconv/internal/dev/testedition"
)

func overlooking(kinds ...string) teiconv.Collation { return teiconv.Collation{Overlook: kinds} }

func TestEntriesAreAnEditors(t *testing.T) {
	for _, c := range []struct {
		name, texts, want string // the texts stand between slashes
		how               teiconv.Collation
	}{
		{name: "like words meet, whoever has them", texts: "he saw it/he saw herons fly past it/he saw hernes it",
			want: "- A : herons B : hernes C | - AC : fly past B"},
		{name: "a change of case is one entry", texts: "de bono pastore dixit/de bonis pastoribus dixit",
			want: "bono pastore A : bonis pastoribus B"},
		{name: "two slips that meet are two", texts: "et caput tenebris condit/et capud teneris condit",
			want: "caput A : capud B | tenebris A : teneris B"},
		{name: "one word for two", texts: "sed quaenam sacra/sed que nam sacra/sed quenam sacra",
			want: "quaenam A : que nam B : quenam C"},
		{name: "a swap round a word", texts: "the mill and weir stand/the weir and mill stand",
			want: "mill and weir A : weir and mill B"},
		{name: "a small word that recurs has not moved",
			texts: "so and the old grey heron flew/so the old grey heron and flew",
			want:  "and A : - B | - A : and B"},
		{name: "a leap of the eye takes the whole clause",
			texts: "He came, the mill stood still, the weir ran./He came, the weir ran.",
			want:  "the mill stood still, A : - B"},
		{name: "an omission holds the others' variants",
			texts: "a mill by the old weir stood/a stood/a mill by the cold weir stood",
			want:  "mill by the old weir AC : - B | old A : cold C"},
		{name: "and so does an addition", texts: "a stood/a mill by the old weir stood/a mill by the cold weir stood",
			want: "- A : mill by the cold weir BC | cold C : old B"},
		{name: "each added line is an entry", texts: "one\nfour/one\nthe second\nthe third\nfour",
			want: "- A : the second B | - A : the third B"},
		{name: "characters", texts: "白鷺立雪，愚人看鷺。/白鷺立雪愚者看鷺", want: "人 A : 者 B"},
		{name: "syllables", texts: "བཀྲ་ཤིས་བདེ་ལེགས/བཀྲ་ཤེས་བདེ་ལེགས", want: "ཤིས A : ཤེས B"},
		{name: "forms of one letter, hyphens and elision", texts: "un héron ἀλλ’ οὐ to-day/un he\u0301ron ἀλλʼ οὐ to-\nday"},
		{name: "signs for words", texts: "sol ⁊ luna ☧/sol luna ☩", want: "⁊ A : - B | ☧ A : ☩ B"},
		{name: "accents count", texts: "καὶ τὸν λόγον/καὶ τόν λόγον", want: "τὸν A : τόν B"},
		{name: "unless overlooked", texts: "τῷ héron कि/τω heron कु", how: overlooking("accents"), want: "कि A : कु B"},
		{name: "spacing", texts: "διὰ τί λέγεις a nadder/διατί λέγει an adder", how: overlooking("spacing", "accents"),
			want: "λέγεις A : λέγει B"},
		{name: "a comma goes with its word", texts: "Come, heron/Come heron", how: overlooking("none"),
			want: "Come, A : Come B"},
		{name: "equal spellings", texts: "uir michi atque x/vir mihi atq y",
			how: teiconv.Collation{Equal: "-u- -v- # a remark\nmichi mihi\n-que -q"}, want: "x A : y B"},
	} {
		t.Run(c.name, func(t *testing.T) {
			if got := apparatus(t, collated(t, c.how, named('A', strings.Split(c.texts, "/")...)...)); got != c.want {
				t.Errorf("got  %s\nwant %s", got, c.want)
			}
		})
	}
}

func expectTexts(t *testing.T, xml []byte, state teiconv.State, texts map[string]string) {
	t.Helper()
	for siglum, want := range texts {
		if got := testedition.Collapse(textOf(t, read(t, xml, state), siglum)); got != want {
			t.Errorf("%s reads %q in state %q, not %q, in\n%s", siglum, got, state, want, xml)
		}
	}
}

func transcriptions(bodies ...string) []teiconv.Transcription {
	for i, body := range bodies {
		bodies[i] = document("<p>" + body + "</p>")
	}
	return named('A', bodies...)
}

func TestCorrectionsAreTheirWitnessesOwn(t *testing.T) {
	xml := collated(t, teiconv.Collation{}, transcriptions(
		"the <subst><del>old</del><add>grey</add></subst> heron <del>oft</del> stands still",
		"the grey heron <del>sits</del> <add>stands</add> still", "the grey heron stands <add>quite</add> still")...)
	expectTexts(t, xml, teiconv.FirstState, map[string]string{
		"A": "the old heron oft stands still", "B": "the grey heron sits still", "C": "the grey heron stands still"})
	expectTexts(t, xml, "", map[string]string{"A": "the grey heron stands still", "B": "the grey heron stands still"})
	expectValid(t, [][]byte{xml})
}

func TestAChoiceAgreesOnEitherSide(t *testing.T) {
	choice := func(abbr, expan string) string {
		return "<choice><abbr>" + abbr + "</abbr><expan>" + expan + "</expan></choice>"
	}
	xml := collated(t, teiconv.Collation{}, transcriptions(
		"the "+choice("ld", "lord")+" of "+choice("SPQR", "senate and people")+" came home",
		"the lord of senate and people "+choice("wt", "went")+" home", "the ld of SPQR went home")...)
	if got, want := apparatus(t, xml), "came A : went BC"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestWordsInMarkupStayWhole(t *testing.T) {
	base := "<w>the</w><w>grey</w><w>heron</w> <hi>s</hi>tands <supplied>still</supplied>"
	xml := collated(t, teiconv.Collation{}, transcriptions(base, "the old heron sits still there")...)
	for _, want := range []string{"><w>grey</w></lem>", "><hi>s</hi>tands</lem>", "</supplied><app"} {
		if !strings.Contains(string(xml), want) {
			t.Errorf("no %s in\n%s", want, xml)
		}
	}
	expectTexts(t, xml, "", map[string]string{"B": "the old heron sits still there"})
}

func numbered(from, to int) string {
	var words []string
	for i := from; i < to; i++ {
		words = append(words, fmt.Sprint("w", i))
	}
	return strings.Join(words, " ")
}

func TestAnExcerptOmitsNothing(t *testing.T) {
	whole, excerpt := numbered(0, 300), numbered(120, 130)
	expectTexts(t, collated(t, teiconv.Collation{}, named('A', whole, excerpt, numbered(5, 300))...), "",
		map[string]string{"B": "[…] " + excerpt + " […]", "C": numbered(5, 300)})
	expectTexts(t, collated(t, teiconv.Collation{}, named('A', excerpt, whole, "w0 […] w299")...), "",
		map[string]string{"A": "[…] " + excerpt + " […]", "B": whole, "C": "w0 […] w299"})
}

func TestNoWitnessHasTheFrontMatterOfTheBase(t *testing.T) {
	base := strings.Replace(document("<p>the grey heron</p>"), "<body>", "<front><p>Preface</p></front><body>", 1)
	expectTexts(t, collated(t, teiconv.Collation{}, named('A', base, "the old heron")...), "",
		map[string]string{"A": "Preface the grey heron", "B": "the old heron"})
}

func TestInto(t *testing.T) {
	for _, c := range []struct{ name, body, text, want string }{
		{"a positive apparatus stays one",
			`a <app><lem wit="#A #B">grey</lem><rdg wit="#C">old</rdg></app> heron ` +
				`<app><lem wit="#A #C">sits</lem><rdg wit="#B"/></app> here`,
			"a grey heron sits there",
			`<lem wit="#A #B #N">grey</lem>|<lem wit="#A #B #C">here</lem><rdg wit="#N">there</rdg>`},
		{"and one without lemmata has none", `a <app><rdg wit="#A #B">grey</rdg><rdg wit="#C">old</rdg></app> heron`,
			"a grey crane", `<rdg wit="#A #B #N">grey</rdg>|<rdg wit="#A #B #C">heron</rdg><rdg wit="#N">crane</rdg>`},
		{"an entry inside a word", `the mill<app><lem>pond</lem><rdg wit="#B">stone</rdg></app>s lie`,
			"the millstones lie", `mill<app><lem>pond</lem><rdg wit="#B #N">stone</rdg></app>s lie`},
		{"a variant in a long lemma", `so <app><lem>the grey heron stands in the river</lem><rdg wit="#B"/></app> now`,
			"so the old heron stands in the river now", `<lem>the <app><lem>grey</lem><rdg wit="#N">old</rdg></app> heron`},
		{"an omission round an entry", `so the old grey <app><lem>heron</lem><rdg wit="#B"/></app> stands in the river now`,
			"so now", `<lem>the old grey <app><lem>heron</lem><rdg wit="#B"/></app> stands in the river</lem><rdg wit="#N"/>`},
		{"capitals choose among readings", `the <app><lem>King</lem><rdg wit="#B">king</rdg></app> came`,
			"the king came", `<rdg wit="#B #N">king</rdg>`},
		{"a conjecture is confirmed for nobody else",
			`the <app><lem type="conjecture">weir</lem><rdg wit="#A">wire</rdg></app> ran`,
			"the weir ran", `<lem type="conjecture">weir</lem><rdg wit="#A">wire</rdg><rdg wit="#N">weir</rdg>`},
	} {
		t.Run(c.name, func(t *testing.T) {
			list := `<listWit><witness xml:id="A"/><witness xml:id="B"/><witness xml:id="C"/></listWit></sourceDesc>`
			old := []byte(strings.Replace(document("<p>"+c.body+"</p>"), "<p>Invented.</p></sourceDesc>", list, 1))
			xml := collated(t, teiconv.Collation{Into: old}, named('N', c.text)...)
			for want := range strings.SplitSeq(c.want, "|") {
				if !strings.Contains(string(xml), want) {
					t.Errorf("no %s in\n%s", want, xml)
				}
			}
			if found := changes(t, old, without(t, xml, "N")); len(found) > 0 {
				t.Errorf("after dropping it: %s", found[0].Message)
			}
		})
	}
}

func TestFilesThatCannotBeUsed(t *testing.T) {
	for want, second := range map[teiconv.Code]teiconv.Transcription{
		teiconv.CodeNoText:        {Path: "B.txt", Data: []byte(" … \n")},
		teiconv.CodeBadSiglum:     {Path: "Paris 12.txt", Data: []byte("heron")},
		teiconv.CodeEncoding:      {Path: "B.docx", Data: []byte("PK\x03\x04")},
		teiconv.CodeNotWellFormed: {Path: "B.xml", Data: []byte("<TEI>heron")},
	} {
		_, err := teiconv.Collate(append(named('A', "heron"), second), teiconv.Collation{}, teiconv.Options{})
		if d, _ := errors.AsType[teiconv.Diagnostic](err); d.Code != want || d.File != second.Path {
			t.Errorf("%s: got %v, want %s", second.Path, err, want)
		}
	}
}

func TestWarnings(t *testing.T) {
	edition := document(`<p>w0 <app><lem wit="#X">w1</lem><rdg wit="#Y">v</rdg>` +
		`<rdg resp="#ed">u</rdg><note>So.</note></app></p>`)
	other := strings.Repeat("quite another text ", 9)
	for text, want := range map[string]string{other: "almost nothing in common", edition: "1 note and 1 conjecture"} {
		result, err := teiconv.Collate(named('A', numbered(0, 30), text), teiconv.Collation{}, teiconv.Options{})
		if err != nil || !strings.Contains(fmt.Sprint(result.Warnings), want) {
			t.Errorf("got %v and %v, want a warning with %q", err, result.Warnings, want)
		}
	}
}

package check_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/teiconv/teiconv/convert"
	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/files/source"
	"github.com/teiconv/teiconv/internal/report/check"
)

func run(t testing.TB, path, xml string) []diag.Diagnostic {
	t.Helper()
	s, err := source.Load(path, []byte(xml), source.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return check.Run(convert.Read(convert.Open(s), convert.Options{}))
}

func edition(header, body string) string {
	return `<TEI xmlns:xi="http://www.w3.org/2001/XInclude"><teiHeader><sourceDesc>` + header + `</sourceDesc></teiHeader><text><body>` + body + `</body></text></TEI>`
}

func listed(sigla ...string) string {
	return `<listWit><witness xml:id="` + strings.Join(sigla, `"/><witness xml:id="`) + `"/></listWit>`
}

// line is an edition of one line, without a witness list.
func line(content string) string { return edition("", `<l n="1">`+content+`</l>`) }

func pointing(entries string) string {
	return edition("", `<l n="1"><w xml:id="a">a</w> <w xml:id="b">dry</w> <w xml:id="c">dry</w> <w xml:id="d">summer</w></l><listApp>`+entries+`</listApp>`)
}

// variant is an entry of a negative apparatus.
func variant(sigla string) string {
	return `<app><lem>grey</lem><rdg wit="` + sigla + `">old</rdg></app> `
}

// positive is an entry that names the witnesses of its lemma too.
func positive(lem, rdg string) string {
	return `<app><lem wit="` + lem + `">grey</lem><rdg wit="` + rdg + `">old</rdg></app> `
}

func marked(siglum, mark string) string {
	return `<app><rdg wit="` + siglum + `"><` + mark + `/></rdg></app> some words `
}

var (
	complete = strings.Repeat(positive("A B", "C"), 3)
	prefix   = `<prefixDef ident="ms" matchPattern="(.+)" replacementPattern="#$1"/>`
	grouped  = `<listWit><witness xml:id="A"/><listWit xml:id="fam"><witness xml:id="B"/><witness xml:id="C"/></listWit></listWit>`
	pieces   = `<app xml:id="split1-part1" next="#split1-part2"><lem>a </lem><rdg wit="B">one </rdg><rdg wit="C">one </rdg></app>` +
		`<app xml:id="split1-part2" prev="#split1-part1"><lem>dry</lem><rdg wit="B">wet</rdg><rdg wit="C">hot</rdg></app>`
)

type fault struct {
	code       diag.Code
	xml, words string
}

// Each fault gives one finding, whose message has those words.
var faults = []fault{
	{diag.UnattributedReadings, line(`<app><lem>a</lem><rdg>b</rdg><rdg wit="B">c</rdg></app>`), `neither "a" nor "b"`},
	{diag.SharedHand, line(`<app><lem>a</lem><rdg wit="B C" hand="#m2">b</rdg><rdg wit="D D*" hand="#m3">c</rdg></app>`), `"m2"`},
	{diag.UndeclaredSiglum, edition(listed("A", "B"), variant("#B #Q")+variant("#Q")), `"#Q" is not declared (2 citations in all); add`},
	{diag.UndeclaredSiglum, edition(listed("A", "Hg"), variant("#Hg")+variant("#hg")), "did you mean #Hg?"},
	{diag.UndeclaredSiglum, edition(listed("A", "Hg"), variant("#Hg")+variant("#gH")), "did you mean #Hg?"},
	{diag.UndeclaredSiglum, edition(listed("A", "Harley"), variant("Harley")+variant("Harly")), "did you mean Harley?"},
	{diag.UndeclaredSiglum, edition(listed("A", "B"), variant("#B")+variant("##B")), "did you mean #B?"},
	{diag.UndeclaredSiglum, edition(listed("A", "B"), variant("#B")+variant("#A#B")), "did you mean #A #B?"},
	{diag.UndeclaredSiglum, edition(listed("A", "B"), variant("#B")+variant("#B2")), "did you mean #B?"},
	{diag.UndeclaredSiglum, edition(listed("A", "B"), variant("#B")+variant("B#")), "did you mean #B?"},
	{diag.UndeclaredSiglum, edition(listed("A", "B"), variant("#B #")), `"#" is not declared; add`},
	{diag.UndeclaredSiglum, edition(listed("A", "33"), variant("33")+variant("331")), `"331"`},
	{diag.UndeclaredSiglum, edition(listed("A", "B"), `<app><lem>a</lem><rdg wit="#B"/><witDetail wit="#Q"/></app>`), `"#Q"`},
	{diag.UnusedWitness, edition(listed("A", "B", "C"), variant("#B")), "witness C"},
	{diag.UnusedWitness, edition(listed("A", "B", "C"), positive("#B", "#C")), "witness A"},
	{diag.CitedTwice, line(positive("A B", "B")), `witness B is cited for both "grey" and "old"`},
	{diag.CitedTwice, line(`<app><rdg wit="A B" source="#X">a</rdg><rdg wit="B C" source="#Y">b</rdg></app>`), "witness B"},
	{diag.MissingWitness, line(strings.Repeat(`<app><lem>a</lem><rdg wit="A B">a</rdg><rdg wit="C">b</rdg></app> `, 3) + `<app><lem>a</lem><rdg wit="A">a</rdg><rdg wit="C">b</rdg></app>`), "witness B"},
	{diag.CitedTwice, line(variant("B C B")), "named twice"},
	{diag.CitedTwice, line(`<app><rdg wit="B" hand="#m2">a</rdg><rdg wit="B" hand="#m2">b</rdg></app>`), "witness B"},
	{diag.CitedTwice, line(`<app><lem>a</lem><rdg wit="B C">` + positive("B", "B C") + `</rdg></app>`), "witness B"},
	{diag.MissingWitness, line(complete + positive("A", "C")), "witness B is missing from this entry,"},
	{diag.MissingWitness, line(strings.Repeat(complete, 20) + positive("A", "C") + positive("A", "C")), "this entry and the next 1,"},
	{diag.CitedTwice, line(`<app xml:id="ode-part1"><lem wit="A">a</lem><rdg wit="A B">b</rdg></app>`), "witness A"},
	{diag.CitedTwice, edition(listed("A", "B")+prefix, positive("#A #B", "ms:B")), "witness B"},
	{diag.UndeclaredSiglum, edition(listed("A", "B")+prefix, variant("ms:B ms:Q")), `"ms:Q"`},
	{diag.InstructionRead, line(strings.Repeat(`<app><lem>a</lem><rdg wit="B">post b <hi>transp.</hi></rdg></app> `, 2)), "(2 readings in all)"},
	{diag.InstructionRead, line(`<app><lem>a</lem><rdg wit="B">om.</rdg></app>`), "empty rdg"},
	{diag.RepeatedID, line(`<w xml:id="w"/><w xml:id="w"/><w xml:id="w"/>`), "(3 elements in all)"},
	{diag.UnbalancedMark, line(marked("B", "lacunaStart")), "never resumed"},
	{diag.UnbalancedMark, line(variant("B") + marked("B", "lacunaEnd")), "never broken off"},
	{diag.UnbalancedMark, line(marked("B", "lacunaStart") + marked("B", "lacunaStart") + marked("B", "lacunaEnd")), "not extant since"},
	{diag.UnbalancedMark, line(marked("B C", "witStart") + marked("B C", "witStart")), "witnesses B, C are resumed"},
	{diag.NotExtant, line(marked("B", "witEnd") + variant("B") + variant("B")), "(2 readings in all), but not extant after the witEnd"},
	{diag.NotExtant, line(variant("B") + marked("B", "witStart")), "until the witStart"},
	{diag.NotExtant, edition(grouped, marked("#fam", "lacunaStart")+variant("#B")+marked("#fam", "lacunaEnd")), "witness B"},
	{diag.NotExtant, pointing(`<app from="#d"><rdg wit="B">fall</rdg></app><app from="#a"><rdg wit="B">one<witEnd/></rdg></app>`), "witness B"},
	{diag.IdenticalReadings, line(`<app><lem>a</lem><rdg wit="B">b</rdg><rdg wit="C">b</rdg></app>`), `"b" twice`},
	{diag.IdenticalReadings, line(`<app><lem>a</lem><rdg wit="B">a</rdg></app>`), "same as the lemma"},
	{diag.IdenticalReadings, line(strings.Replace(pieces, "hot", "wet", 1)), `"one wet" twice`},
	{diag.WrongDeclaration, edition(`<variantEncoding method="double-end-point"/>`, variant("B")), `write method="parallel-segmentation"`},
	{diag.WrongDeclaration, edition(`<variantEncoding method="psm"/>`, variant("B")), "none of TEI's three"},
	{diag.WrongDeclaration, edition(`<variantEncoding method="parallel-segmentation" location="external"/>`, variant("B")), `write location="internal"`},
	{diag.DanglingPointer, pointing(`<app from="#a" to="#z"><rdg wit="B"/></app>`), `"#z"`},
	{diag.DanglingPointer, line(strings.Repeat(`<app><lem>a</lem><witDetail wit="B" target="#z"/></app>`, 2)), "(2 uses in all)"},
	{diag.BadPointer, pointing(`<app from="#r"><rdg xml:id="r" wit="B"/></app>`), "into an entry"},
	{diag.ReversedRange, pointing(`<app from="#d" to="#a"><rdg wit="B"/></app>`), "in order"},
	{diag.LemmaDisagrees, pointing(`<app from="#d"><lem>winter</lem><rdg wit="B"/></app>`), `"winter"`},
	{diag.LemmaSupplied, edition("", `<l>a <anchor xml:id="a"/> day</l><listApp><app from="#a"><lem>dry</lem><rdg wit="B"/></app></listApp>`), `"dry"`},
	{diag.Contradiction, pointing(`<app from="#a" to="#c"><rdg wit="B">a dry wet</rdg></app><app from="#c" to="#d"><rdg wit="B">hot summer</rdg></app>`), "witness B"},
	{diag.HiddenReading, pointing(`<app from="#a" to="#d"><rdg wit="B">rain</rdg></app><app from="#b"><rdg wit="B">hot</rdg></app>`), "witness B"},
	{diag.UnjoinedPieces, line(strings.Replace(pieces, `"C">hot`, `"D">hot`, 1)), "pieces"},
	{diag.NoLocation, pointing(`<app><lem>summer</lem><rdg wit="B"/></app>`), "no loc"},
	{diag.NoSuchLocation, pointing(`<app loc="9"><lem>summer</lem><rdg wit="B"/></app>`), `"9"`},
	{diag.LemmaNotFound, pointing(`<app loc="1"><lem>winter</lem><rdg wit="B"/></app>`), `"winter"`},
	{diag.AmbiguousLemma, pointing(`<app loc="1"><lem>dry</lem><rdg wit="B"/></app>`), "twice"},
}

// Each comes near to the fault with that code, and gives no finding at all.
var nearMisses = []fault{
	{diag.UnattributedReadings, line(`<app><lem>a</lem><rdg><del>b</del></rdg><rdg wit="B">c</rdg></app>`), "a state"},
	{diag.UnattributedReadings, line(`<app><lem>a</lem><rdg>b</rdg></app>`), "one source"},
	{diag.SharedHand, line(`<app><lem>a</lem><rdg wit="B B*" hand="#m1">b</rdg></app>`), "its own hand"},
	{diag.UndeclaredSiglum, line(variant("#Q")), "no witness list"},
	{diag.UndeclaredSiglum, edition(listed("A", "B"), variant("B")), "no #"},
	{diag.UndeclaredSiglum, edition(listed("A", "01"), variant("01* 01C2 01vid #Aac")), "hands"},
	{diag.UndeclaredSiglum, edition(listed("A", "B"), variant("#B Bentley edd.")), "editors"},
	{diag.UndeclaredSiglum, edition(listed("A", "B")+`<msDesc xml:id="M"/><bibl n="ed1"/><person xml:id="P"/>`, variant("#B #M ed1 #P")), "declared otherwise"},
	{diag.UndeclaredSiglum, edition(listed("A", "B"), variant("#B list.xml#Q bib:Q #A?page=3")), "declared elsewhere"},
	{diag.UndeclaredSiglum, edition(listed("A")+`<xi:include href="more.xml"/>`, variant("#Q")), "list not read"},
	{diag.UnusedWitness, edition(listed("A", "B"), variant("#B")), "the copy-text"},
	{diag.UnusedWitness, edition(`<listWit><witness xml:id="B"/><witness xml:id="A">The base text.</witness></listWit>`, variant("#B")), "the copy-text, last"},
	{diag.UnusedWitness, edition(grouped, positive("#A", "#fam")), "cited by its group"},
	{diag.UnusedWitness, edition(listed("A", "B", "C"), variant("#B")+`<pb edRef="#C"/>`), "used otherwise"},
	{diag.UnusedWitness, edition(listed("A", "B", "C"), variant("#B")+`<xi:include href="more.xml"/>`), "text not read"},
	{diag.CitedTwice, line(`<app><rdg wit="B">a</rdg><rdg wit="B" hand="#m2">b</rdg></app>`), "hand"},
	{diag.CitedTwice, line(`<app><rdg wit="B" varSeq="1">a</rdg><rdg wit="B" varSeq="2">b</rdg></app>`), "varSeq"},
	{diag.CitedTwice, line(`<app><rdg wit="B">a</rdg><rdg wit="B"><add place="margin">b</add></rdg></app>`), "gloss"},
	{diag.CitedTwice, line(`<app><rdg wit="B">a</rdg><witDetail wit="B" type="ac"/><rdg wit="B">b</rdg></app>`), "witDetail"},
	{diag.CitedTwice, edition(grouped, positive("#A #fam", "#C")), "against its group"},
	{diag.CitedTwice, line(`<app><rdg wit="B" source="#X">a</rdg><rdg wit="B" source="#Y">b</rdg></app>`), "two editors"},
	{diag.CitedTwice, line(`<app><rdg wit="B" type="a.c.">a</rdg><rdg wit="B">b</rdg></app>`), "before correction"},
	{diag.UnusedWitness, edition(listed("A", "B"), `<app><lem>a</lem><wit>A</wit><rdg>b</rdg><wit>B*</wit></app>`), "wit elements"},
	{diag.InstructionRead, line(`<app><lem>a</lem><rdg wit="B" type="om">om.</rdg></app>`), "typed"},
	{diag.InstructionRead, line(`<app><lem>a</lem><rdg wit="B">om<note>add. B2</note></rdg></app>`), "a word, and a note"},
	{diag.UnbalancedMark, line(marked("B", "lacunaStart") + variant("C") + `<app><rdg><lacunaEnd/></rdg></app>`), "closed without a siglum"},
	{diag.MissingWitness, line(complete + `<app><lem type="conj">a</lem><rdg wit="A C">b</rdg></app>`), "emended"},
	{diag.MissingWitness, line(complete + `<app><lem>a</lem><rdg wit="A">a</rdg><rdg wit="C">b</rdg></app>`), "one lem is repeated"},
	{diag.MissingWitness, line(complete + variant("C")), "negative entry"},
	{diag.MissingWitness, line(complete + `<app><lem wit="A">a</lem><rdg wit="C">b</rdg><witDetail wit="B" type="lac"/></app>`), "witDetail"},
	{diag.MissingWitness, line(complete + marked("B", "witEnd") + positive("A", "C")), "not extant"},
	{diag.MissingWitness, line(complete + `<app><lem wit="A C">the ` + positive("A", "C") + `</lem><rdg wit="B">it</rdg></app>`), "reads the outer entry"},
	{diag.MissingWitness, line(complete + positive("A B", "C D") + positive("A B", "C D")), "cited now and then"},
	{diag.MissingWitness, edition(listed("A", "B", "C"), complete+positive("A B*", "C")), "cited by a hand"},
	{diag.MissingWitness, `<teiCorpus>` + line(complete) + line(positive("D", "E")) + `</teiCorpus>`, "another text's"},
	{diag.RepeatedID, line(`<w xml:id="w"/><w xml:id="W"/><w id="w"/>`), "case, and a plain id"},
	{diag.UnbalancedMark, line(marked("B", "lacunaEnd") + marked("B", "lacunaStart") + marked("B", "lacunaEnd") + marked("B", "witEnd")), "begins in a lacuna"},
	{diag.UnbalancedMark, line(`<app><lem>a</lem><rdg wit="B"><lacunaStart/><lacunaEnd/></rdg></app>` + variant("B")), "within a reading"},
	{diag.NotExtant, line(marked("B", "witEnd") + `<app><lem>a</lem><rdg wit="B" type="lac"/></app>`), "cited as lacking"},
	{diag.NotExtant, edition(grouped, marked("#B", "witEnd")+variant("#fam")), "its group is cited"},
	{diag.NotExtant, `<teiCorpus>` + line(marked("B", "witEnd")) + line(variant("B")) + `</teiCorpus>`, "the next text"},
	{diag.IdenticalReadings, line(`<app><rdg wit="B">b</rdg><rdg wit="C"><hi>b</hi></rdg><rdg wit="D" cert="low">b</rdg></app>`), "markup and attributes"},
	{diag.IdenticalReadings, line(`<app><lem>a</lem><rdg wit="A">a</rdg><rdg wit="B">b</rdg></app>`), "collation"},
	{diag.IdenticalReadings, line(strings.Repeat(`<app><lem wit="base">a</lem><rdg wit="A B">a</rdg></app> `, 2)), "habit"},
	{diag.WrongDeclaration, edition(`<variantEncoding method="parallel-segmentation" location="internal"/>`, variant("B")), "true"},
	{diag.WrongDeclaration, edition(`<variantEncoding method="double-end-point"/>`, `<l>a</l>`), "no entries"},
	{diag.WrongDeclaration, edition(`<variantEncoding method="location-referenced"/>`, `<l xml:id="a">a</l><listApp><?teiconv loc v=1 apart?><app from="#a" to="#a"/></listApp>`), "the text was left alone"},
	{diag.DanglingPointer, pointing(`<app from="text.xml#z"><rdg wit="B"/></app>`), "another file"},
	{diag.DanglingPointer, line(`<app from="2" to="4"><lem>a</lem><witDetail wit="B" target="1 2"/></app>`), "numbers"},
	{diag.BadPointer, pointing(`<app from="#string-range(d,0,3)"><rdg wit="B"/></app>`), "a scheme"},
	{diag.ReversedRange, pointing(`<app from="#d" to="#d"><rdg wit="B"/></app>`), "one word"},
	{diag.LemmaDisagrees, pointing(`<app from="#a" to="#d"><lem>a ... summer</lem><rdg wit="B"/></app>`), "shortened"},
	{diag.LemmaSupplied, edition("", `<l>a <anchor xml:id="a"/>dry day</l><listApp><app from="#a"><lem>dry</lem><rdg wit="B"/></app></listApp>`), "after its anchor"},
	{diag.Contradiction, pointing(`<app from="#a" to="#c"><rdg wit="B">a dry wet</rdg></app><app from="#c" to="#d"><rdg wit="B">wet fall</rdg></app>`), "they agree"},
	{diag.HiddenReading, pointing(`<app from="#a" to="#d"><rdg wit="B">rain</rdg></app><app from="#b"><rdg wit="C">hot</rdg></app>`), "another witness"},
	{diag.UnjoinedPieces, line(pieces), "they fit"},
	{diag.NoLocation, pointing(`<app><lem>summer</lem><note>A parallel.</note></app>`), "a remark"},
	{diag.NoSuchLocation, pointing(`<app loc="1"><rdg wit="B">a wet summer</rdg></app>`), "a whole line"},
	{diag.LemmaNotFound, pointing(`<app loc="1"><lem>Summer</lem><rdg wit="B"/></app>`), "case"},
	{diag.AmbiguousLemma, pointing(`<app loc="1"><lem>dry summer</lem><rdg wit="B"/></app>`), "long enough"},
}

func TestFaults(t *testing.T) {
	for _, f := range faults {
		found := run(t, "e.xml", f.xml)
		if len(found) != 1 || found[0].Code != f.code || !strings.Contains(found[0].Message, f.words) {
			t.Errorf("want %s with %q, got %v in\n%s", f.code, f.words, found, f.xml)
		} else if message := found[0].Message; strings.Contains(message, " stay") || strings.Contains(message, "--") {
			t.Errorf("%s is worded for a conversion: %s", f.code, message)
		}
	}
}

func TestNearMisses(t *testing.T) {
	for _, f := range nearMisses {
		if found := run(t, "e.xml", f.xml); len(found) > 0 {
			t.Errorf("%s, %s: %v", f.code, f.words, found)
		}
	}
}

func TestEveryCodeHasItsCases(t *testing.T) {
	for _, cases := range [][]fault{faults, nearMisses} {
		var codes []diag.Code
		for _, f := range cases {
			codes = append(codes, f.code)
		}
		slices.Sort(codes)
		if codes = slices.Compact(codes); !slices.Equal(codes, slices.Sorted(slices.Values(check.Codes()))) {
			t.Errorf("the cases have %v, but Codes has %v", codes, check.Codes())
		}
	}
}

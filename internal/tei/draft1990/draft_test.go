package draft1990

import (
	"strings"
	"testing"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

func teidoc(declaration, body, after string) string {
	return `<teidoc><file.header><variant.encoding ` + declaration + `/></file.header><body><p>` + body + `</p></body>` + after + `</teidoc>`
}

const (
	segments = `method="parallel.segments" style="inline"`
	single   = `method="single.attachment"`
	double   = `method="double.attachment"`
)

var cases = []struct {
	name, draft, want string
	method            tei.Method
}{
	{
		"segments",
		teidoc(segments, `<var><rdg wit="C" status="late">A</rdg> <rdg wit="AHg2" status="preferred">One</rdg></var><var><rdg wit="C">&zero.var;</rdg></var>`, ""),
		`<app><lem wit="#A #Hg2">One</lem><rdg wit="#C" type="late">A</rdg></app><app><rdg wit="#C"></rdg></app>`, tei.PSM,
	},
	{
		"separated sigla",
		teidoc(segments, `<var><rdg wit="LXX, A">a</rdg><rdg wit="B">b</rdg><rdg wit="AB 33">c</rdg></var>`, ""),
		`<app><rdg wit="#LXX #A">a</rdg><rdg wit="#B">b</rdg><rdg wit="#A #B 33">c</rdg></app>`, tei.PSM,
	},
	{
		"initials and an addition",
		teidoc(single, `It stands on one leg<anchor id="a"/>.`, `<app endpoint="a"><lem>o.o.l.</lem><rdg>&plus; all day </rdg></app>`),
		`It stands on one leg<app><lem>on one leg</lem><rdg>on one leg all day</rdg></app>.`, tei.LOC,
	},
	{
		"attached at the beginning",
		teidoc(single+` position="beginning"`, `It <app><lem>stands ... leg</lem><rdg>flies</rdg></app>stands on <hi>one</hi> leg.`, ""),
		`It stands on <hi>one</hi> leg<app><lem>stands on one leg</lem><rdg>flies</rdg></app>.`, tei.LOC,
	},
	{
		"nested in place of its word",
		teidoc(single, `so so grey a bird <app><lem> so <app><lem>so</lem><rdg>very </rdg></app> g.a.b.</lem><rdg>it</rdg></app>`, ""),
		`so so<app><lem>so</lem><rdg>very</rdg></app> grey a bird<app><lem>so so grey a bird</lem><rdg>it</rdg></app> `, tei.LOC,
	},
	{
		"nested after its word",
		teidoc(single, `A grey<anchor id="b"/> heron<anchor id="a"/>`, `<app endpoint="a"><lem>A grey <app endpoint="b"><lem>grey</lem></app> h.</lem></app>`),
		`A grey<app><lem>grey</lem></app> heron<app><lem>A grey heron</lem></app>`, tei.LOC,
	},
	{
		"two ends, inline",
		teidoc(double, `<anchor id="a"/> A grey heron <app startpoint="a"><lem>A <anchor id="b"/> grey <app startpoint="b"><lem>grey</lem></app> h.</lem></app>`, ""),
		` <anchor xml:id="lemma-1"/>A <anchor xml:id="lemma-2"/>grey<app from="#lemma-2"><lem>grey</lem></app> heron<app from="#lemma-1"><lem>A grey heron</lem></app> `, tei.DEP,
	},
	{
		"two ends, external",
		teidoc(single, `A <anchor id="a"/>heron<anchor id="b"/><xref target="b"/>`, `<app startpoint="a" endpoint="b"><lem wit="A"/><rdg>&plus;, too</rdg></app>`),
		`A <anchor xml:id="lemma-1"/>heron<app from="#lemma-1"><lem wit="#A"></lem><rdg>heron, too</rdg></app><anchor xml:id="b"/><xref target="b"/>`, tei.DEP,
	},
}

func translate(t *testing.T, draft string) (Translation, *tei.Document) {
	t.Helper()
	scanned, err := xmlscan.Scan(draft)
	if err != nil || !Is(scanned) {
		t.Fatalf("not read as a draft: %v", err)
	}
	translation := Translate(scanned)
	if scanned, err = xmlscan.Scan(translation.Text); err != nil {
		t.Fatalf("%v in %s", err, translation.Text)
	}
	return translation, tei.Open(scanned, tei.Context{})
}

func TestTranslate(t *testing.T) {
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			translation, doc := translate(t, c.draft)
			if _, text, _ := strings.Cut(translation.Text, "<text>"); text != "<body><p>"+c.want+"</p></body></text></TEI>" {
				t.Errorf("got  %s\nwant <body><p>%s", text, c.want)
			}
			if census := doc.Census(); census[c.method] != len(doc.Apps) || translation.Findings != nil {
				t.Errorf("entries by method: %v; findings: %v", census, translation.Findings)
			}
		})
	}
}

func TestAPassageIsKnownByItsShorthand(t *testing.T) {
	for passage, want := range map[string]bool{
		`<p>A grey<app><lem>grey</lem><rdg wit="B">&zero.var;</rdg></app></p>`:                           true,
		`<p>A grey<app><lem>grey</lem><rdg wit="B"> &plus; old</rdg></app></p>`:                          true,
		`<p>A <app><lem>grey</lem><rdg wit="B">1 &plus; 1</rdg></app></p>`:                               false,
		`<!DOCTYPE p SYSTEM "tei2.dtd"><p>A <app><lem>grey</lem><rdg wit="B">&plus; old</rdg></app></p>`: false,
	} {
		scanned, err := xmlscan.Scan(passage)
		if err != nil || Is(scanned) != want {
			t.Errorf("%s: want %v; %v", passage, want, err)
		}
	}
}

func TestEntriesWithoutAPlaceAreKept(t *testing.T) {
	translation, _ := translate(t, teidoc(single, `A heron<app><lem>crane</lem></app>`, `<app endpoint="gone"><lem>A</lem></app>`))
	const want = `<p>A heron<anchor xml:id="lemma-1"/></p></body><back><div type="apparatus"><listApp>` +
		`<app corresp="#lemma-1"><lem>crane</lem></app><app to="#gone"><lem>A</lem></app></listApp></div></back>`
	if !strings.Contains(translation.Text, want) || len(translation.Findings) != 1 {
		t.Errorf("got %s\nwith %v", translation.Text, translation.Findings)
	}
}

// FuzzTranslate checks that no reading is lost or repeated.
func FuzzTranslate(f *testing.F) {
	for _, c := range cases {
		f.Add(c.draft)
	}
	f.Fuzz(func(t *testing.T, draft string) {
		scanned, err := xmlscan.Scan(draft)
		if err != nil || !Is(scanned) {
			return
		}
		translated, err := xmlscan.Scan(Translate(scanned).Text)
		if err != nil {
			t.Fatal(err)
		}
		if before, after := readings(scanned), readings(translated); before != after {
			t.Errorf("%d readings became %d", before, after)
		}
	})
}

func readings(doc *xmlscan.Document) (count int) {
	for n := range xmlscan.Node(len(doc.Elements)) {
		if name := doc.NameOf(n).Written; (name == "rdg" || name == "lem") && n != xmlscan.Root && doc.NameOf(doc.Parent(n)).Written == "app" ||
			name == "rdg" && n != xmlscan.Root && doc.NameOf(doc.Parent(n)).Written == "var" {
			count++
		}
	}
	return count
}

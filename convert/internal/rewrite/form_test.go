package rewrite

import (
	"strings"
	"testing"

	"github.com/teiconv/teiconv/convert/internal/conversion"
	"github.com/teiconv/teiconv/internal/hint"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/splice"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

func open(t *testing.T, xml string) *tei.Document {
	t.Helper()
	scanned, err := xmlscan.Scan(xml)
	if err != nil {
		t.Fatal(err)
	}
	return tei.Open(scanned, tei.Context{Settled: hint.Settled(scanned)})
}

// rewritten returns the one entry of a document as change leaves it. Its lemma is the content of the first hi.
func rewritten(t *testing.T, xml string, from, to tei.Method, change func(*Form)) string {
	t.Helper()
	d := open(t, xml)
	var out strings.Builder
	task := conversion.New(d, nil, from, to, conversion.Options{}, conversion.FirstAttempt())
	w := Writer{Edition: &ir.Edition{Doc: d}, Task: task}
	lemma := span{Start: tei.Offset(strings.Index(xml, "<hi>") + len("<hi>")), End: tei.Offset(strings.Index(xml, "</hi>"))}
	e := w.Edition.Add(d.Apps[0].Node, lemma)
	var spent []splice.Edit
	for _, h := range task.Used {
		spent = append(spent, splice.Edit{Span: h.Span})
	}
	w.Out = splice.NewWriter(d.Src, &out, spent)
	f := w.Begin(e)
	change(f)
	f.Write()
	if err := w.Out.Flush(); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestLinksComeBackAsTheyWereSpelled(t *testing.T) {
	for _, tag := range []string{`<app from="#a" to="#b">`, `<app from='#a' type="x"  to = "#b" n="1">`, `<app n="1" to="#a|b">`} {
		const text, rest = `<p><hi>red</hi>`, `<rdg wit="#B">old</rdg></app>`
		there := rewritten(t, `<TEI>`+text+tag+rest+`</p></TEI>`, tei.DEP, tei.PSM, (*Form).Unlink)
		if start, _, _ := strings.Cut(there, ">"); strings.Contains(start, "#") {
			t.Errorf("%s keeps a link: %s", tag, there)
		}
		back := rewritten(t, `<TEI><?teiconv dep v=1?>`+text+there+`</p></TEI>`, tei.PSM, tei.DEP, func(f *Form) { f.Relink(true) })
		if back != tag+rest {
			t.Errorf("%s comes back as %s, by way of %s", tag, back, there)
		}
	}
}

func TestWhatALemSaidIsKept(t *testing.T) {
	for lem, want := range map[string]string{
		``:                     `<?teiconv dep lem=none?><lem>red kite</lem>`,
		`<lem/>`:               `<?teiconv dep lem=closed?><lem>red kite</lem>`,
		`<lem>red kite,</lem>`: `<?teiconv dep lem=repeat trail=,?><lem>red kite</lem>`,
		`<lem>r. k.</lem>`:     `<lem>red kite</lem><rdg/><note type="lemma">r. k.</note>`,
	} {
		xml := `<TEI><p><hi>red kite</hi><app from="#a">` + lem + `<rdg/></app></p></TEI>`
		if got := rewritten(t, xml, tei.DEP, tei.PSM, func(f *Form) { f.Requote(f.Repeat(false)) }); !strings.Contains(got, want) {
			t.Errorf("%s becomes %s", lem, got)
		}
	}
}

func TestAPatternHoldsMarkupAndNoWords(t *testing.T) {
	letters := strings.Split("miller", "")
	if got, ok := fillPattern("3<lb/>3,", letters); !ok || got != "mil<lb/>ler," {
		t.Errorf("got %q, %t", got, ok)
	}
	for _, pattern := range []string{"3<lb/>2", "3<lb/>4", "6x", "6<"} {
		if got, ok := fillPattern(pattern, letters); ok {
			t.Errorf("%s gives %q", pattern, got)
		}
	}
}

func TestTheWayFromOneBaseToAnother(t *testing.T) {
	for _, c := range [][3]string{{"a/b/", "a/c/", "../c/"}, {"", "a/", "a/"}, {"a/", "", "../"}, {"a/", "/c/", "/c/"}, {"/a/", "c/", ""}} {
		if got := baseFrom(c[0], c[1]); got != c[2] {
			t.Errorf("from %q to %q: %q, want %q", c[0], c[1], got, c[2])
		}
	}
}

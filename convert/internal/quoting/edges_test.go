package quoting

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

// bracketed reads a paragraph in which [ and ] stand at the ends of a range, and one entry with those readings.
func bracketed(t *testing.T, text, readings string) (r *Reader, app tei.Node, given span) {
	t.Helper()
	const before = "<TEI><text><body><p>"
	given = span{Start: tei.Offset(len(before) + strings.Index(text, "[")), End: tei.Offset(len(before) + strings.Index(text, "]") - 1)}
	d := open(t, before+strings.NewReplacer("[", "", "]", "").Replace(text)+
		`</p></body><back><listApp><app from="#a">`+readings+`</app></listApp></back></text></TEI>`)
	task := conversion.New(d, nil, tei.DEP, tei.PSM, conversion.Options{NoHints: true}, conversion.FirstAttempt())
	return NewReader(&ir.Edition{Doc: d}, task), d.Apps[0].Node, given
}

func TestTheEdgesOfALemma(t *testing.T) {
	for _, c := range []struct{ text, readings, want string }{
		{`six[ goats ]ran`, `<rdg>sheep</rdg>`, `six [goats] ran`},
		{`six[ goats ]ran`, `<rdg> sheep </rdg>`, `six[ goats ]ran`},
		{`six[ goats ]ran`, `<rdg> sheep </rdg><rdg/>`, `six[ goats] ran`},
		{`six [goats <!-- ? --><?teiconv psm keep=dep?>]ran`, `<rdg>sheep</rdg>`, `six [goats] <!-- ? --><?teiconv psm keep=dep?>ran`},
		{`six[ ]goats`, `<rdg/>`, `six[ ]goats`},
		{`<w>six[]</w><w>goats</w>`, `<rdg><w>old</w></rdg>`, `<w>six</w>[]<w>goats</w>`},
		{`<w>six</w><w>[goats]</w>`, `<rdg><w>old</w><w>ewes</w></rdg>`, `<w>six</w>[<w>goats</w>]`},
		{`<w>goat[]</w><w>ran</w>`, `<rdg>s</rdg>`, `<w>goat[]</w><w>ran</w>`},
		{`<add>[yet]</add>`, `<lem><add>yet</add></lem>`, `[<add>yet</add>]`},
		{`<hi>[yet]</hi>`, `<lem><hi>yet</hi></lem>`, `<hi>[yet]</hi>`},
	} {
		r, app, given := bracketed(t, c.text, c.readings)
		d := r.doc
		found := r.AmongWords(app, WithQuotedTags(d, d.Lemma(app), r.Trim(app, given)))
		if got := d.Src[:found.Start] + "[" + d.Raw(found) + "]" + d.Src[found.End:]; !strings.Contains(got, "<p>"+c.want+"</p>") {
			t.Errorf("%s with %s: want %s in %s", c.text, c.readings, c.want, got)
		}
	}
}

func TestReadingsGetTheSpaceThatALemmaHasInItsTags(t *testing.T) {
	for _, c := range []struct {
		text, readings string
		want           [2]bool
	}{
		{`six [<seg>goats </seg>]ran`, `<rdg>sheep</rdg>`, [2]bool{false, true}},
		{`six[<seg> goats</seg>] ran`, `<rdg>sheep</rdg>`, [2]bool{true, false}},
		{`six [<seg>goats </seg>]ran`, `<rdg>sheep </rdg>`, [2]bool{}},
		{`six [<seg>goats </seg>] ran`, `<rdg>sheep</rdg>`, [2]bool{}},
	} {
		r, app, given := bracketed(t, c.text, c.readings)
		e := r.Add(app, given)
		if r.KeepApart(e); e.Padded != c.want {
			t.Errorf("%s with %s: %v", c.text, c.readings, e.Padded)
		}
	}
}

func TestLiftingTakesAnEmptiedListAlong(t *testing.T) {
	r, app, given := bracketed(t, `six [goats]`, `<rdg>sheep</rdg>`)
	r.Add(app, given)
	r.Lift(nil)
	r.Edition.Seal()
	var base strings.Builder
	w := splice.NewWriter(r.doc.Src, &base, nil)
	r.Edition.Copier(w).To(r.doc.All().End)
	if err := w.Flush(); err != nil || base.String() != "<TEI><text><body><p>six goats</p></body></text></TEI>" {
		t.Errorf("the base text is %s (%v)", &base, err)
	}
}

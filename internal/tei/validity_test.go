package tei_test

import (
	"strings"
	"testing"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

func TestNewFaults(t *testing.T) {
	body := func(content string) *tei.Document {
		scanned, err := xmlscan.Scan(`<TEI xmlns="http://www.tei-c.org/ns/1.0"><text><body>` + content + `</body></text></TEI>`)
		if err != nil {
			t.Fatal(err)
		}
		return tei.Open(scanned, tei.Context{})
	}
	const valid = `<lg><l>six <pc>,</pc></l></lg>`
	for _, c := range []struct{ original, result, want string }{
		{valid, "<lg> <!-- x --><?teiconv psm?>&#10;<l>six</l><x:y xmlns:x='x'/></lg>", ""},
		{valid, "<lg><l>six</l>\ngoats</lg>", "line 2: <lg> may not hold bare words"},
		{valid, `<l>six<lacunaStart/><lacunaStart/></l>`, "<l> may not hold <lacunaStart>"},
		{valid, `<l><pc>,<note>So.</note></pc></l>`, "<pc> may not hold <note>"},
		{valid, `<p/><listApp><head>Variants</head></listApp>`, "<listApp> lacks"},
		{valid, `<lg><app><lem><l>six</l></lem></app></lg>`, "<lg> lacks"},
		{valid, `<l><app><rdg/><lem/></app></l>`, "only as its first child"},
		{`<lg><l/>six</lg>`, `<lg><l/>six<l/>goats</lg>`, ""},
		{`<l><row><cell/></row></l>`, `<l><app><lem><row><cell/></row></lem></app></l>`, ""},
		{`<lg><l/>six</lg>`, `<p/>six`, "<body> may not hold bare words"},
	} {
		found := tei.NewFaults(body(c.original), body(c.result))
		asWanted := len(found) == 0 && c.want == "" || len(found) == 1 && c.want != "" && strings.Contains(found[0].Message, c.want)
		if !asWanted {
			t.Errorf("%s: want %q, got %v", c.result, c.want, found)
		}
	}
}

package tei_test

import (
	"strings"
	"testing"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

func open(t *testing.T, src string, context tei.Context) *tei.Document {
	t.Helper()
	scanned, err := xmlscan.Scan(src)
	if err != nil {
		t.Fatalf("%v\n%s", err, src)
	}
	return tei.Open(scanned, context)
}

func edition(header, body string) string {
	return `<TEI xmlns="` + tei.Namespace + `"><teiHeader>` + header + `</teiHeader><text><body>` + body + `</body></text></TEI>`
}

// witnesses declares each siglum by n, which need not be an XML name.
func witnesses(sigla string) string {
	list := "<listWit>"
	for siglum := range strings.FieldsSeq(sigla) {
		list += `<witness n="` + siglum + `"/>`
	}
	return list + "</listWit>"
}

func citing(wit string) string { return `<p><app><rdg wit="` + wit + `"/></app></p>` }

func names(all []*tei.WitnessInfo) string {
	var sigla []string
	for _, w := range all {
		sigla = append(sigla, string(w.Siglum))
	}
	return strings.Join(sigla, " ")
}

func same[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

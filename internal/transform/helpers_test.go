package transform_test

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/teiconv/teiconv"
)

const (
	header = `<TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader><fileDesc><titleStmt><title>Test</title></titleStmt>` +
		`<publicationStmt><p>Invented.</p></publicationStmt><sourceDesc>`
	witnesses = `<listWit><witness xml:id="A"/><listWit xml:id="fam"><witness xml:id="B"/><witness xml:id="C"/></listWit><witness xml:id="D"/></listWit>`
)

// example is a text before and after a transformation. Without a list it has the usual witnesses, and keeps them.
type example struct {
	name, text, want string
	list, wantList   string
	warning          teiconv.Code
}

func document(list, text string) string {
	if list == "" {
		list = witnesses
	}
	if !strings.HasPrefix(text, "<body>") {
		text = "<body>" + text + "</body>"
	}
	return header + list + "</sourceDesc></fileDesc></teiHeader><text>" + text + "</text></TEI>"
}

func between(xml, open, end string) string {
	_, rest, _ := strings.Cut(xml, open)
	return rest[:max(0, strings.LastIndex(rest, end))]
}

func try(t *testing.T, steps teiconv.Steps, examples ...example) {
	t.Helper()
	for _, e := range examples {
		t.Run(e.name, func(t *testing.T) {
			result, err := teiconv.Transform([]byte(document(e.list, e.text)), steps, teiconv.Options{})
			if err != nil {
				t.Fatal(err, result.Warnings)
			}
			want := document(e.wantList, e.want)
			if got, want := between(string(result.XML), "<text>", "</text>"), between(want, "<text>", "</text>"); got != want {
				t.Errorf("\n got %s\nwant %s", got, want)
			}
			if got := between(string(result.XML), "<sourceDesc>", "</sourceDesc>"); e.wantList != "" && got != e.wantList {
				t.Errorf("\n got %s\nwant %s", got, e.wantList)
			}
			warned := slices.ContainsFunc(result.Warnings, func(w teiconv.Diagnostic) bool { return w.Code == e.warning })
			if !warned && (e.warning != "" || len(result.Warnings) > 0) {
				t.Errorf("warnings %v, want %q", result.Warnings, e.warning)
			}
		})
	}
}

func refuses(t *testing.T, steps teiconv.Steps, cause string) {
	t.Helper()
	text := `<p xml:id="p1"><app><lem>red</lem><rdg wit="#B">black</rdg></app></p>`
	result, err := teiconv.Transform([]byte(document("", text)), steps, teiconv.Options{})
	if err == nil || !strings.Contains(err.Error(), cause) || result.XML != nil {
		t.Errorf("%+v gives %v and %d bytes, want only an error with %q", steps, err, len(result.XML), cause)
	}
}

// wantFlat fails if an entry holds another, or has two lem elements.
func wantFlat(t tester, data []byte) {
	t.Helper()
	for _, rest := range regexp.MustCompile(`<app[ >]`).Split(string(data), -1)[1:] {
		if entry, _, closed := strings.Cut(rest, "</app>"); !closed || strings.Count(entry, "<lem") > 1 {
			t.Fatalf("the entry %s is not flat", rest)
		}
	}
}

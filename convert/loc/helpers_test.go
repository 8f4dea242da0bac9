package loc_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/teiconv/teiconv"
)

// edition wraps a body, and the entries of a list if there are any.
func edition(body, entries string) string {
	if entries != "" {
		entries = "<back><listApp>" + entries + "</listApp></back>"
	}
	return `<TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader><fileDesc><sourceDesc><listWit>` +
		`<witness xml:id="A"/><witness xml:id="B"/></listWit></sourceDesc></fileDesc></teiHeader>` +
		"<text><body>" + body + "</body>" + entries + "</text></TEI>"
}

// variant is an entry in which B reads something else.
func variant(lemma, reading string) string {
	return `<app><lem wit="#A">` + lemma + `</lem><rdg wit="#B">` + reading + `</rdg></app>`
}

// convert fails unless the warnings have just these codes.
func convert(t *testing.T, src string, to teiconv.Method, options teiconv.Options, codes ...string) string {
	t.Helper()
	result, err := teiconv.Convert([]byte(src), to, options)
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, w := range result.Warnings {
		got = append(got, string(w.Code))
	}
	slices.Sort(got)
	if !slices.Equal(slices.Compact(got), codes) {
		t.Errorf("to %s: got %v, want %v, in\n%s", to, result.Warnings, codes, src)
	}
	return string(result.XML)
}

func checkReads(t *testing.T, src, want string) {
	t.Helper()
	ed, err := teiconv.Read([]byte(src), teiconv.Options{})
	if err != nil {
		t.Fatal(err)
	}
	text, err := ed.Text("B")
	if got := strings.Join(strings.Fields(text), " "); got != want || err != nil {
		t.Errorf("B reads %q (%v), want %q, in\n%s", got, err, want, src)
	}
}

// edited replaces some text that must be there.
func edited(t *testing.T, src, old, updated string) string {
	t.Helper()
	if !strings.Contains(src, old) {
		t.Fatalf("no %q in\n%s", old, src)
	}
	return strings.Replace(src, old, updated, 1)
}

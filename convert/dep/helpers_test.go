package dep_test

import (
	"regexp"
	"strings"
	"testing"

	"github.com/teiconv/teiconv"
	"github.com/teiconv/teiconv/convert"
	"github.com/teiconv/teiconv/internal/dev/testedition"
	"github.com/teiconv/teiconv/internal/files/source"
	"github.com/teiconv/teiconv/internal/tei"
)

func TestMain(m *testing.M) {
	testedition.Seed(300)
	m.Run()
}

// tester is what testing.T and rapid.T have in common.
type tester interface {
	Helper()
	Fatalf(format string, args ...any)
}

// edition makes a document of a body and, if there are any, external entries.
func edition(body, entries string) string {
	if entries != "" {
		entries = "<back><listApp>" + entries + "</listApp></back>"
	}
	return `<TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader><fileDesc><sourceDesc><listWit>` +
		`<witness xml:id="A"/><witness xml:id="B"/><witness xml:id="C"/></listWit></sourceDesc></fileDesc></teiHeader>` +
		"<text><body>" + body + "</body>" + entries + "</text></TEI>"
}

func load(t tester, xml string) *source.Source {
	t.Helper()
	s, err := source.Load("edition.xml", []byte(xml), source.Options{})
	if err != nil {
		t.Fatalf("%v\n%s", err, xml)
	}
	return s
}

func toDEP(anchors convert.Anchors) convert.Request {
	return convert.Request{To: tei.DEP, Options: convert.Options{Anchors: anchors}}
}

func run(t tester, xml string, request convert.Request) convert.Result {
	t.Helper()
	result, err := convert.InMemory(convert.Open(load(t, xml)), request)
	if err != nil {
		t.Fatalf("%v\n%s", err, xml)
	}
	return result
}

func witness(t tester, xml, siglum string) string {
	t.Helper()
	read, err := teiconv.Read([]byte(xml), teiconv.Options{})
	if err != nil {
		t.Fatalf("%v\n%s", err, xml)
	}
	text, err := read.Text(siglum)
	if err != nil {
		t.Fatalf("%v\n%s", err, xml)
	}
	return testedition.Collapse(text)
}

func body(xml string) string {
	_, rest, _ := strings.Cut(xml, "<body>")
	text, _, _ := strings.Cut(rest, "</body>")
	return text
}

var hintPattern = regexp.MustCompile(`<\?teiconv\s[^>]*\?>`)

func withoutHints(xml string) string { return hintPattern.ReplaceAllString(xml, "") }

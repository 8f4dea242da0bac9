package collate_test

import (
	"os"
	"slices"
	"strings"
	"testing"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/teiconv/teiconv"
	"github.com/teiconv/teiconv/convert"
	"github.com/teiconv/teiconv/internal/dev/testedition"
	"github.com/teiconv/teiconv/internal/files/source"
	"github.com/teiconv/teiconv/internal/report/diff"
	"github.com/teiconv/teiconv/ir"
)

func TestMain(m *testing.M) {
	testedition.Seed(60)
	os.Exit(m.Run())
}

type tester interface {
	Helper()
	Fatalf(format string, args ...any)
}

// named gives the texts the sigla A, B, C and so on, or from another letter.
func named(first rune, texts ...string) (all []teiconv.Transcription) {
	for i, text := range texts {
		all = append(all, teiconv.Transcription{Path: string(first+rune(i)) + ".txt", Data: []byte(text)})
	}
	return all
}

func collated(t tester, how teiconv.Collation, texts ...teiconv.Transcription) []byte {
	t.Helper()
	result, err := teiconv.Collate(texts, how, teiconv.Options{})
	if err != nil {
		t.Fatalf("%v\n%v\nfrom %.300q into %.3000s", err, result.Warnings, texts, how.Into)
	}
	return result.XML
}

func read(t tester, xml []byte, state teiconv.State) *teiconv.Edition {
	t.Helper()
	ed, err := teiconv.Read(xml, teiconv.Options{State: state})
	if err != nil {
		t.Fatalf("%v", err)
	}
	return ed
}

func textOf(t tester, ed *teiconv.Edition, siglum string) string {
	t.Helper()
	text, err := ed.Text(siglum)
	if err != nil {
		t.Fatalf("%v", err)
	}
	return text
}

// apparatus prints the entries as in "grey A : old BC | cold AB : - C".
func apparatus(t tester, xml []byte) string {
	t.Helper()
	var entries []string
	for _, e := range read(t, xml, "").Entries() {
		var readings []string
		for _, r := range e.Readings {
			if r.Text == "" {
				r.Text = "-"
			}
			slices.Sort(r.Witnesses)
			readings = append(readings, strings.TrimSpace(r.Text+" "+strings.Join(r.Witnesses, "")))
		}
		entries = append(entries, strings.Join(readings, " : "))
	}
	return strings.Join(entries, " | ")
}

// letters is a text without all that is overlooked as a rule, and without its spaces.
func letters(text string) string {
	return strings.Map(func(c rune) rune {
		if !unicode.In(c, unicode.L, unicode.M, unicode.N) || c == 'ʼ' {
			return -1
		}
		return unicode.ToLower(unicode.ToUpper(c))
	}, norm.NFD.String(text))
}

func document(body string) string {
	return `<TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader><fileDesc><titleStmt><title>Herons</title></titleStmt>` +
		`<publicationStmt><p>Invented.</p></publicationStmt>` +
		`<sourceDesc><p>Invented.</p></sourceDesc></fileDesc></teiHeader>` +
		`<text><body>` + body + `</body></text></TEI>`
}

func without(t tester, xml []byte, sigla ...string) []byte {
	t.Helper()
	result, err := teiconv.Transform(xml, teiconv.Steps{Drop: sigla}, teiconv.Options{})
	if err != nil {
		t.Fatalf("dropping %s: %v\n%v", sigla, err, result.Warnings)
	}
	return result.XML
}

func load(t tester, xml []byte) *source.Source {
	t.Helper()
	s, err := source.Load("", xml, source.Options{})
	if err != nil {
		t.Fatalf("%v", err)
	}
	return s
}

func changes(t tester, before, after []byte) []diff.Change {
	t.Helper()
	return diff.Editions(edition(t, before), edition(t, after))
}

func edition(t tester, xml []byte) *ir.Edition {
	return convert.Read(convert.Open(load(t, xml)), convert.Options{})
}

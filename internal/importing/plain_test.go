package importing

import (
	"fmt"
	"strings"
	"testing"

	"github.com/teiconv/teiconv/internal/diag"
)

func TestNumbersInTheText(t *testing.T) {
	for _, c := range []struct {
		text, list string
		verse      bool
		want       string
	}{
		{"1 (1) one bird [2] two bird\n\n2. (1) red bird", "1.2 bird] b B", false, `n="2"/> two {bird|B:b}¶ </div> <div n="2">`},
		{"1 (1) one bird\n\n2 (1) red bird\n\nold bird (2) odd bird", "2\n2 bird] b B", false, "odd {bird|B:b}"},
		{"1.1 one bird\n1.2 two bird\n2.1 red bird", "1.2 bird] b B", false, "two {bird|B:b}"},
		{"I. one bird\nII. two bird", "Chapter II\nbird] b B", false, "two {bird|B:b}"},
		{"one bird\ntwo bird\n\nred bird", "3 bird] b B", false, "red {bird|B:b}"},
		{"1984 was (1901) a bird", "1 bird] b B", false, "1984 was (1901) a {bird"},
		{"one bird\n\ntwo bird\nred bird", "3 bird] b B", true, `<lg> <l n="2">two bird</l> <l n="3">red {bird|B:b}</l>`},
		{"41 one bird\ntwo bird", "42 bird] b B", true, `<l n="41">one bird</l> <l n="42">two {bird|B:b}`},
		{"1\none bird\n\n2\ntwo bird\nred bird", "2.1 bird] b B", true, `<l n="1">two {bird|B:b}`},
	} {
		request := ofList(c.text, c.list)
		request.Verse = c.verse
		wantIn(t, imported(t, request), c.want)
	}
}

func TestAListThatCountsOtherLines(t *testing.T) {
	var list strings.Builder
	for i, word := range strings.Fields("grey heron stands the cold river bird waits fish through night") {
		fmt.Fprintf(&list, "%d %s] om. B\n", 101+i, word)
	}
	result := imported(t, ofList(poem, list.String()))
	if wantIn(t, result, "in {the|B:} {cold|B:}"); result.Read != 11 || len(result.Warnings) != 1 {
		t.Error(result.Summary(), result.Warnings)
	}
}

func TestTEITextKeepsItsBytes(t *testing.T) {
	const line = "<l  n='7'>The <name>gr\xe9y</name> heron<!-- sic --></l>"
	text := `<?xml version="1.0" encoding="ISO-8859-1"?><TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader><fileDesc>` +
		`<sourceDesc><listWit><witness xml:id="A"/></listWit></sourceDesc></fileDesc></teiHeader><text><body>` + line +
		`</body></text></TEI>`
	got := string(imported(t, ofList(text, "7 heron] crane A B")).XML)
	if want := strings.Replace(line, "heron", `<app><lem>heron</lem><rdg wit="#A #B">crane</rdg></app>`, 1); !strings.Contains(got, want) {
		t.Error(got)
	}
}

func TestFilesThatCannotBeRead(t *testing.T) {
	for _, data := range []string{"\xD0\xCF\x11\xE0\xA1\xB1", "PK\x03\x04cut", `{\rtf1 a}`, "%PDF-1.4", string(zipped(t, "xl/workbook.xml", ""))} {
		wantFailure(t, ofList(data, "1 a] b B"), "text.txt: ", diag.Unreadable)
		wantFailure(t, ofList(poem, data), "list.txt: ", diag.Unreadable)
	}
	wantFailure(t, ofList("", "1 a] b B"), "text.txt: ", diag.Unreadable)
	wantFailure(t, ofList(poem, "\n"), "list.txt: ", diag.NoEntries)
}

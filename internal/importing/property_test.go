package importing

import (
	"errors"
	"html"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/files/source"
	"github.com/teiconv/teiconv/internal/tei"
)

// checkImport holds for any input: it is refused with a reason of the user's, or the result is an edition
// that has the marker words of the input.
func checkImport(t rapid.TB, request Request, markers ...string) {
	result, err := Import(request)
	if d, ok := errors.AsType[diag.Diagnostic](err); ok && d.Code != diag.BrokenOutput && d.Code != diag.TextChanged {
		return
	} else if err != nil {
		t.Fatal(err)
	}
	if _, err := source.Load("", result.XML, source.Options{}); err != nil {
		t.Fatal(err)
	}
	for _, w := range result.Warnings {
		if w.Code == diag.InvalidResult {
			t.Fatalf("%v\n%s", w, result.XML)
		}
	}
	words := html.UnescapeString(tags.ReplaceAllString(string(result.XML), ""))
	for _, marker := range markers {
		if !strings.Contains(words, marker) {
			t.Fatalf("%s is lost in\n%s", marker, result.XML)
		}
	}
}

// jumble draws some pieces, and makes each "zed" in them a word of its own.
func jumble(t *rapid.T, label string, pieces ...string) (text string, markers []string) {
	for i, piece := range rapid.SliceOfN(rapid.SampledFrom(pieces), 1, 12).Draw(t, label) {
		if marker := "z" + label[:1] + string(rune('a'+i)) + "q"; strings.Contains(piece, "zed") {
			piece, markers = strings.ReplaceAll(piece, "zed", marker), append(markers, marker)
		}
		text += piece + rapid.SampledFrom([]string{" ", " ", " ", ""}).Draw(t, "space")
	}
	return text, markers
}

var ofEntries = strings.Fields(`zed zed zed zed grey heron A B B C BC B² Smith ] : ; | , . ( ) (sic) … - + om. add. post ante
	transp. del. em. corr. codd. a.c. nihil deest iter. praem. < & "`)

func TestNoWordOfAnEntryIsLost(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		entry, markers := jumble(t, "entry", ofEntries...)
		start := rapid.SampledFrom([]string{"1 grey] ", "1 grey heron ", "1 ", "9 owl] ", "1 post grey "}).Draw(t, "start")
		request := ofList(poem, start+entry+rapid.SampledFrom([]string{"", " B", " add. C"}).Draw(t, "end"))
		request.To = rapid.SampledFrom([]tei.Method{tei.PSM, tei.DEP, tei.LOC}).Draw(t, "method")
		checkImport(t, request, markers...)
	})
}

func TestNoWordOfLaTeXIsLost(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		note, inNote := jumble(t, "note", append(ofEntries, `\emph{B}`, `\A{}`, `$^c$`, `\foo{}`, `\par{}`, `\footnote{x}`)...)
		lemma, inLemma := jumble(t, "lemma", "zed", "grey", `\dots{}`, `\emph{post}`, "-", "", `\lem{}`)
		entry := `{\lemma{` + lemma + `}\Afootnote{` + note + `}}`
		text, inText := jumble(t, "text", "zed", "zed", "grey", ",", "<", `\pend\pstart{}`, `\stanza{}`, "&", `\&`, `\section{s}`, `\\{}`,
			`\foo{}`, `\edtext{zed}`+entry, `\edtext{}`+entry, `\edtext{ a\par \edtext{\emph{b} zed}`+entry+`}`+entry)
		checkImport(t, ofLaTeX("", text+`\edtext{grey}`+entry), append(append(inText, inNote...), inLemma...)...)
	})
}

func FuzzEntry(f *testing.F) {
	for _, c := range understood {
		f.Add(c[0])
	}
	for _, rest := range misleading {
		f.Add("1 grey] " + rest)
	}
	f.Add("place;lemma;reading;witnesses\n1;grey;add. old;B")
	f.Fuzz(func(t *testing.T, list string) { checkImport(t, ofList(poem, list)) })
}

func FuzzLaTeX(f *testing.F) {
	for _, c := range inLaTeX {
		f.Add(c.preamble, c.paragraph)
	}
	f.Fuzz(func(t *testing.T, preamble, paragraph string) { checkImport(t, ofLaTeX(preamble, paragraph)) })
}

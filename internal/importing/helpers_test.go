package importing

import (
	"archive/zip"
	"bytes"
	"errors"
	"html"
	"regexp"
	"strings"
	"testing"

	"github.com/teiconv/teiconv/internal/dev/testedition"
	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
)

func TestMain(m *testing.M) {
	testedition.Seed(150)
	m.Run()
}

const poem = "The grey heron stands\nin the cold river\nA bird that waits for the fish\nall through the night\n"

func named(list string) (all []tei.Siglum) {
	for name := range strings.SplitSeq(list, ",") {
		all = append(all, tei.Siglum(name))
	}
	return all
}

func ofList(text, list string) Request {
	return Request{
		Text: File{"text.txt", []byte(text)}, Apparatus: &File{"list.txt", []byte(list)}, Sigla: named("A,B,C"), Verse: true,
	}
}

func ofLaTeX(preamble, paragraph string) Request {
	source := "\\documentclass{book}" + preamble + "\n\\begin{document}\\beginnumbering\n\\pstart\n" + paragraph +
		"\n\\pend\\endnumbering\\end{document}"
	return Request{Text: File{"edition.tex", []byte(source)}, Sigla: named("A,B,C")}
}

func imported(t testing.TB, request Request) Result {
	t.Helper()
	result, err := Import(request)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

// wantFailure checks the start of the message, which is its place, and its code.
func wantFailure(t *testing.T, request Request, start string, code diag.Code) {
	t.Helper()
	result, err := Import(request)
	if d, ok := errors.AsType[diag.Diagnostic](err); !ok || d.Code != code || !strings.HasPrefix(d.Error(), start) {
		t.Errorf("got %v, want %s… [%s]", err, start, code)
	}
	if len(result.XML) > 0 {
		t.Error("something was written")
	}
}

var (
	shorthand = strings.NewReplacer(
		"<app>", "{", "</app>", "}", "<lem>", "", "</lem>", "", "<lem/>", "", "</rdg>", "", "<note>", "(", "</note>", ")",
		`<hi rend="italic">`, "_", `<hi rend="superscript">`, "^", "</hi>", "_", "<p>", "", "</p>", "¶")
	tagged     = regexp.MustCompile(`<(lem|rdg|note)((?: \w+="[^"]*")*)/?>`)
	attributes = regexp.MustCompile(` \w+="|["#]`)
	tags       = regexp.MustCompile(`<[^>]*>`)
)

// body spells the result briefly: {lemma|B:reading(note)}, with ¶ after a paragraph.
func body(r Result) string {
	_, text, _ := strings.Cut(string(r.XML), "<body>")
	text, _, _ = strings.Cut(text, "</body>")
	text = tagged.ReplaceAllStringFunc(shorthand.Replace(text), func(tag string) string {
		m := tagged.FindStringSubmatch(tag)
		values := strings.Join(strings.Fields(attributes.ReplaceAllString(m[2], " ")), " ")
		return map[string]string{"rdg": "|", "note": "("}[m[1]] + values + ":"
	})
	return strings.TrimSuffix(strings.Join(strings.Fields(html.UnescapeString(text)), " "), "¶")
}

func wantIn(t *testing.T, r Result, want string) {
	t.Helper()
	if got := body(r); !strings.Contains(got, want) {
		t.Errorf("got  %s\nwant %s\n%v", got, want, r.Warnings)
	}
}

// zipped packs names and contents in turn.
func zipped(t testing.TB, parts ...string) []byte {
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for i := 0; i < len(parts); i += 2 {
		part, err := archive.Create(parts[i])
		if err == nil {
			_, err = part.Write([]byte(parts[i+1]))
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	return data.Bytes()
}

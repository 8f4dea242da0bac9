package export_test

import (
	"archive/zip"
	"encoding/xml"
	"errors"
	"html"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/teiconv/teiconv/convert"
	"github.com/teiconv/teiconv/internal/dev/testedition"
	"github.com/teiconv/teiconv/internal/report/export"
	"github.com/teiconv/teiconv/internal/report/printed/layout"
)

// wordParts returns the files of a Word document, each of which must be well-formed.
func wordParts(t *testing.T, document string) map[string]string {
	t.Helper()
	archive, err := zip.NewReader(strings.NewReader(document), int64(len(document)))
	if err != nil {
		t.Fatal(err)
	}
	parts := map[string]string{}
	for _, file := range archive.File {
		data, err := fs.ReadFile(archive, file.Name)
		for decoder := xml.NewDecoder(strings.NewReader(string(data))); err == nil; {
			_, err = decoder.Token()
		}
		if !errors.Is(err, io.EOF) {
			t.Fatalf("%s: %v", file.Name, err)
		}
		parts[file.Name] = string(data)
	}
	return parts
}

func TestWordSource(t *testing.T) {
	const entry = `<app><lem>a</lem><rdg wit="B">b</rdg></app>`
	for _, c := range []struct{ name, body, part, want string }{
		{"text stays text", `<p>&lt;/w:t&gt; &amp;</p>`, "document", `&lt;/w:t&gt; &amp;`},
		{"a lemma", `<p>` + entry + `</p>`, "document", `w:name="_lemma1"/><w:r><w:t>a</w:t></w:r><w:bookmarkEnd w:id="1"/>`},
		{"its style", `<p>` + entry + `</p>`, "footnotes", `<w:rStyle w:val="Lemma"/>`},
		{"prose", `<p>` + entry + `</p>`, "document", `<w:lnNumType`},
		{"a fifth line", `<l n="4">a</l><l>b</l>`, "document", `"LineNumber"/></w:rPr><w:t>5</w:t>`},
		{"a heading", `<div><div><head>a</head></div></div>`, "document", `"Heading2"`},
		{"two formats", `<p><hi rend="italic"><hi rend="sup">a</hi></hi></p>`, "document", `<w:rStyle w:val="Raised"/><w:i/>`},
		{"a language", `<p xml:lang="lat">ager <foreign xml:lang="deu">Feld</foreign></p>`, "document", `<w:lang w:val="de"/>`},
		{"direction", `<p>אנפה לבנה Q עפה</p>`, "document", `<w:bidi/></w:pPr><w:r><w:rPr><w:rtl/></w:rPr><w:t>אנפה לבנה</w:t>`},
		{"Latin in it", `<p>אנפה לבנה Q עפה</p>`, "document", `<w:r><w:t>Q</w:t>`},
		{"a row", `<table><row><cell>a</cell><cell>b</cell></row></table>`, "document", `a</w:t></w:r></w:p></w:tc><w:tc>`},
		{"a series", `<p>a<note type="a&amp;b">b</note></p>`, "styles", `"Series1"><w:name w:val="Series a&amp;b"/>`},
	} {
		parts := wordParts(t, exported(t, edition(c.body), "docx", export.Options{Series: []string{"a&b"}}))
		if part := parts["word/"+c.part+".xml"]; !strings.Contains(part, c.want) {
			t.Errorf("%s: want %s in\n%s", c.name, c.want, part)
		}
	}
}

func TestWordKeepsEveryLetterOfBothDirections(t *testing.T) {
	letters := rapid.StringOfN(rapid.SampledFrom([]rune("abאבبَ٣3.(«\u0323")), 1, 6, -1)
	tags := regexp.MustCompile(`<.*?>`)
	rapid.Check(t, func(r *rapid.T) {
		plain, italic := letters.Draw(r, "plain"), letters.Draw(r, "italic")
		parts := wordParts(t, exported(t, edition(`<p>`+plain+` <hi rend="italic">`+italic+`</hi></p>`), "docx", export.Options{}))
		if got := strings.TrimSpace(tags.ReplaceAllString(parts["word/document.xml"], "")); got != plain+" "+italic {
			r.Fatalf("got %q", got)
		}
	})
}

var styleUse = regexp.MustCompile(`<w:[pr]Style w:val="(\w+)"`)

func TestEveryFixtureMakesAWordFile(t *testing.T) {
	for _, path := range append(testedition.Files(t, "../../../fixtures"), "testdata/print.xml") {
		source := string(testedition.Read(t, path))
		if strings.Contains(path, "separate-") {
			continue // one half of an edition
		}
		document := exported(t, source, "docx", export.Options{})
		if document != exported(t, source, "docx", export.Options{}) {
			t.Errorf("%s gives other bytes the second time", path)
		}
		parts := wordParts(t, document)
		for _, use := range styleUse.FindAllStringSubmatch(parts["word/document.xml"]+parts["word/footnotes.xml"], -1) {
			if !strings.Contains(parts["word/styles.xml"], `w:styleId="`+use[1]+`"`) {
				t.Fatalf("%s uses the style %s, which it does not define", path, use[1])
			}
		}
	}
}

func TestOtherProgramsOpenWordFiles(t *testing.T) {
	t.Parallel()
	pandoc, office, dir := testedition.Program(t, "pandoc"), testedition.Program(t, "soffice"), t.TempDir()
	bare := func(text string) string {
		return strings.Join(strings.Fields(strings.ReplaceAll(text, "\u200F", "")), "")
	}
	args, footnotes := []string{"-env:UserInstallation=file://" + dir, "--headless", "--convert-to", "fodt", "--outdir", dir}, map[string]int{}
	for _, name := range []string{
		"psm/nested", "dep/external", "loc/line-breaks", "loc/unplaceable", "overlap/across-lines", "overlap/no-spaces",
		"dialect/p4-anchored", "review/draft", "view/weir", "../internal/report/export/testdata/print",
	} {
		source, path := string(testedition.Read(t, "../../../fixtures/"+name+".xml")), filepath.Join(dir, filepath.Base(name))
		if err := os.WriteFile(path+".docx", []byte(exported(t, source, "docx", export.Options{})), 0o600); err != nil {
			t.Fatal(err)
		}
		text, err := exec.Command(pandoc, path+".docx", "--to", "html", "--wrap", "none").Output()
		if err != nil {
			t.Fatalf("pandoc, %s: %v", name, err)
		}
		found := bare(html.UnescapeString(regexp.MustCompile(`<.*?>`).ReplaceAllString(string(text), "")))
		ed := convert.Read(open(t, source), convert.Options{})
		ed.Pieces()
		ed.Join(nil)
		b := layout.New(ed, layout.Options{})
		for _, e := range b.Entries {
			if want := layout.Plain(layout.Whole(e)); !e.Silent && !strings.Contains(found, bare(want)) {
				t.Errorf("%s: pandoc does not find %q in\n%s", name, want, text)
			}
		}
		args, footnotes[path+".fodt"] = append(args, path+".docx"), len(b.Footnotes)
	}
	if log, err := exec.Command(office, args...).CombinedOutput(); err != nil {
		t.Fatalf("LibreOffice: %v\n%s", err, log)
	}
	for path, want := range footnotes {
		if got := strings.Count(string(testedition.Read(t, path)), "<text:note-body>"); got != want || got == 0 {
			t.Errorf("%s: LibreOffice finds %d footnotes, want %d", filepath.Base(path), got, want)
		}
	}
}

func TestOptionsOfPrint(t *testing.T) {
	for want, options := range map[string]export.Options{
		`not "oxford"`: {Signs: "oxford"}, "at most 4": {Series: export.Types("a,b c, d,e")}, "--fragment goes with latex": {Fragment: true},
	} {
		if err := options.Check("docx"); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
	ed := convert.Read(open(t, edition(`<p>a<note type="source">b</note></p>`)), convert.Options{})
	if err := export.Write(io.Discard, ed, "latex", export.Options{Series: []string{"source", "sauce"}}); err != nil {
		t.Fatal(err)
	}
	if warnings := ed.Warnings(); len(warnings) != 1 || !strings.Contains(warnings[0].Message, `"sauce"`) {
		t.Errorf("got the warnings %v, want one for the series that is empty", warnings)
	}
}

func TestRandomEditionsArePrintedWhole(t *testing.T) {
	escaped := strings.NewReplacer(`\{`, "", `\}`, "")
	rapid.Check(t, func(r *rapid.T) {
		source := string(testedition.Untidy(r))
		if rapid.Bool().Draw(r, "overlapping") {
			source = testedition.Overlapping(r).XML
		}
		parts := wordParts(t, exported(t, source, "docx", export.Options{}))
		tex := escaped.Replace(exported(t, source, "latex", export.Options{Fragment: true}))
		if strings.Count(tex, "{") != strings.Count(tex, "}") || strings.Count(tex, `\pstart`) != strings.Count(tex, `\pend`) {
			r.Fatalf("the LaTeX is not balanced:\n%s", tex)
		}
		marks, notes := strings.Count(parts["word/document.xml"], "<w:footnoteReference "), strings.Count(parts["word/footnotes.xml"], "<w:footnoteRef/>")
		inTeX := strings.Count(tex, `\lemma{`) + strings.Count(tex, `\footnote{`) + strings.Count(tex, `\footnotetext{`)
		if marks != notes || notes != inTeX {
			r.Fatalf("Word has %d marks and %d footnotes, and LaTeX %d", marks, notes, inTeX)
		}
	})
}

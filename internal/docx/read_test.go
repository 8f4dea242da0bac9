package docx

import (
	"archive/zip"
	"bytes"
	"errors"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func packed(t *testing.T, parts map[string]string) []byte {
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for name, content := range parts {
		part, err := archive.Create("word/" + name + ".xml")
		if err == nil {
			_, err = part.Write([]byte(`<w:part xmlns:w="urn:word">` + content + "</w:part>"))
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

func TestReadAsWordSaves(t *testing.T) {
	got, err := Read(packed(t, map[string]string{
		"styles": `<w:style w:styleId="E"><w:name w:val="Emphasis"/><w:rPr><w:i/></w:rPr></w:style>
			<w:style w:styleId="S"><w:name w:val="Sigle"/><w:basedOn w:val="E"/></w:style>
			<w:style w:styleId="Q"><w:name w:val="Quote"/><w:basedOn w:val="Q"/><w:rPr><w:i/></w:rPr></w:style>`,
		"document2": `<w:p><w:pPr><w:tabs><w:tab/></w:tabs><w:rPr><w:del/></w:rPr></w:pPr><w:r><w:t>he</w:t></w:r></w:p>
			<w:p><w:del><w:r><w:delText>n</w:delText><w:endnoteReference w:id="3"/></w:r></w:del>
			<w:ins><w:r><w:rPr><w:rPrChange><w:rPr><w:i/></w:rPr></w:rPrChange></w:rPr><w:t>ron</w:t></w:r></w:ins>
			<w:moveFrom><w:r><w:t>moved</w:t></w:r></w:moveFrom><w:r><w:instrText>PAGE</w:instrText></w:r>
			<w:r><w:rPr><w:vanish/></w:rPr><w:t>hidden</w:t></w:r><w:r><w:endnoteReference w:id="2"/><w:t>*</w:t></w:r></w:p>
			<w:p><w:pPr><w:pStyle w:val="Q"/></w:pPr><w:r><w:noBreakHyphen/></w:r>
			<w:r><w:rPr><w:rStyle w:val="E"/></w:rPr><w:t>upright</w:t></w:r></w:p>`,
		"endnotes": `<w:endnote w:id="2"><w:p><w:r><w:rPr><w:rStyle w:val="S"/></w:rPr><w:t>B</w:t></w:r>
			<w:r><w:rPr><w:rStyle w:val="S"/><w:i w:val="0"/><w:vertAlign w:val="superscript"/></w:rPr><w:t>c</w:t></w:r></w:p></w:endnote>`,
	}))
	want := &Contents{
		Paragraphs: []Passage{
			{Stretches: []Stretch{{Text: "he"}, {Text: "ron"}, {Note: "endnote2"}}},
			{Style: "quote", Stretches: []Stretch{{Text: "-", Italic: true}, {Text: "upright", Style: "emphasis"}}},
		},
		Notes: map[string][]Passage{"endnote2": {{Stretches: []Stretch{
			{Text: "B", Style: "sigle", Italic: true}, {Text: "c", Style: "sigle", Raised: true},
		}}}},
	}
	if diff := cmp.Diff(want, got); err != nil || diff != "" {
		t.Error(err, diff)
	}
}

func TestReadNamesTheDamagedPart(t *testing.T) {
	_, err := Read(packed(t, map[string]string{"document": "", "footnotes": "\n<w:p>"}))
	if err == nil || !strings.Contains(err.Error(), "word/footnotes.xml") || !strings.Contains(err.Error(), "line 2") {
		t.Error(err)
	}
}

func TestReadRefusesAPartPastTheLimit(t *testing.T) {
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	_, err := archive.CreateRaw(&zip.FileHeader{Name: "word/document.xml", Method: zip.Deflate, UncompressedSize64: MostUnpacked + 1})
	if err != nil || archive.Close() != nil {
		t.Fatal(err)
	}
	if _, err := Read(data.Bytes()); !errors.Is(err, ErrTooLarge) {
		t.Error(err)
	}
}

package source_test

import (
	"strings"
	"testing"

	"github.com/teiconv/teiconv/internal/files/source"
)

func TestPlainTextIsReadAsPeopleSaveIt(t *testing.T) {
	const want = "Un\nhéron\n"
	for name, c := range map[string]struct{ data, warning string }{
		"UTF-8":             {want, ""},
		"with a mark":       {"\uFEFFUn\r\nhéron\r\n", ""},
		"old Mac line ends": {"Un\rhéron\r", ""},
		"UTF-16":            {"\xFF\xFEU\x00n\x00\n\x00h\x00\xE9\x00r\x00o\x00n\x00\n\x00", ""},
		"UTF-16 unmarked":   {"\x00U\x00n\x00\n\x00h\x00\xE9\x00r\x00o\x00n\x00\n", ""},
		"Windows":           {"Un\r\nh\xE9ron\r\n\x1A", "a.txt:2:2: warning: the file is not in UTF-8, and is read as windows-1252"},
	} {
		text, warnings, err := source.PlainText("a.txt", []byte(c.data))
		said := ""
		for _, w := range warnings {
			said += w.Error()
		}
		if err != nil || text != want || !strings.HasPrefix(said, c.warning) || c.warning == "" && said != "" {
			t.Errorf("%s: %q, %q, %v", name, text, said, err)
		}
	}
}

func TestWhatIsNotPlainTextIsRefused(t *testing.T) {
	for data, want := range map[string]string{
		"a grey heron\x00\n":      "binary file",
		"PK\x03\x04rest":          "zip archive",
		"\x7FELF\x02\x01\x00\x00": "binary file, not plain text",
		"one\ntwo \x07":           "a.txt:2:5: error: this is not plain text",
		"héron\nété \xE9":         "a.txt:2:5: error: byte 0xE9 is not UTF-8",
	} {
		if _, _, err := source.PlainText("a.txt", []byte(data)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: %v, want %s", data, err, want)
		}
	}
}

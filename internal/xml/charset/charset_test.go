package charset

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

func declared(name, words string) string {
	return `<?xml version="1.0" encoding="` + name + `"?><l>` + words + "</l>"
}

func saved(e encoding.Encoding, text string) string {
	out, err := e.NewEncoder().String(text)
	if err != nil {
		panic(err)
	}
	return out
}

var (
	little = unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	big    = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
)

var files = []struct{ name, data, words, warning string }{
	{"plain", "<l>é</l>", "é", ""},
	{"mark", "\uFEFF" + declared("utf8", "é"), "é", ""},
	{"mark against Latin-1", "\uFEFF" + declared("ISO-8859-1", "é"), "é", "is in UTF-8"},
	{"UTF-8 called Latin-1", declared("ISO-8859-1", "é"), "é", "is in UTF-8"},
	{"UTF-8 called UTF-16", declared("UTF-16", "é"), "é", "is in UTF-8"},
	{"UTF-8 called Big5", declared("Big5", "山水"), "山水", "is in UTF-8"},
	{"GBK that could be UTF-8", declared("GB2312", "\xC2\xA5"), "楼", ""},
	{"Latin-1 after a blank line", "\n" + declared("latin1", "\xE9"), "é", ""},
	{"Windows in Latin-1", declared("ISO-8859-1", "\x93\xE9\x94"), "“é”", "0x93"},
	{"Windows in ASCII", declared("US-ASCII", "\xE9"), "é", "0xE9"},
	{"hole in a code page", declared("Cp1252", "\x80\x81"), "€\uFFFD", "0x81"},
	{"Mac", declared("x-MacRoman", "\x8E"), "é", ""},
	{"EBCDIC", saved(charmap.CodePage037, declared("IBM037", "é")), "é", ""},
	{"UTF-16 called UTF-8", saved(little, "\uFEFF"+declared("UTF-8", "é𐌰")), "é𐌰", ""},
	{"UTF-16 without a mark", saved(big, "<l>é</l>"), "é", ""},
	{"lone surrogate", saved(little, "<l>\U00100000") + "\x00\xD8" + saved(little, "é</l>"), "\U00100000\uFFFDé", "0x00D8"},
	{"UTF-32", saved(utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), "<l>é</l>"), "é", ""},
	{"second form in Big5", declared("cp950", "\xA2\xCC\xA4\x51\x88\x62"), "十十Ê̄", ""},
	{"private use in Big5", declared("Big5", "\x81\x5C\xA4\x51\xA4"), "\uFFFD十\uFFFD", "0x815C"},
	{"second form in Shift_JIS", declared("Shift_JIS", "\x87\x90\x81\xE0"), "≒≒", ""},
	{"GB18030", saved(simplifiedchinese.GB18030, declared("GB18030", "山𠀀")), "山𠀀", ""},
	{"stateful", saved(japanese.ISO2022JP, declared("ISO-2022-JP", "山a水")), "山a水", ""},
	{"old shifts", declared("ISO-2022-JP", "\x1B$@;3\x1B(Ja\x1B$B?e\x1B(B\x1B$B?e\x1B(B"), "山a水水", ""},
	{"HZ", declared("HZ-GB-2312", "~{I=~}~{I=~}~~"), "山山~", ""},
}

func TestFilesAreReadAndComeBack(t *testing.T) {
	for _, c := range files {
		t.Run(c.name, func(t *testing.T) {
			var s StandIns
			text, fault := s.Decode([]byte(c.data))
			if fault != nil {
				t.Fatal(fault)
			}
			if got := s.Shown.Show(text.UTF8); !strings.HasSuffix(got, "<l>"+c.words+"</l>") {
				t.Errorf("read %q, want %q", got, c.words)
			}
			if got := fmt.Sprint(text.Warnings); !strings.Contains(got, c.warning) || c.warning == "" && got != "[]" {
				t.Errorf("warnings %s, want %q", got, c.warning)
			}
			if again, err := s.Encode(text.UTF8, text.Codec); string(again) != c.data {
				t.Errorf("wrote %q, %v", again, err)
			}
		})
	}
}

func TestEveryRegisteredNameIsKnown(t *testing.T) {
	for _, all := range [][]encoding.Encoding{charmap.All, japanese.All, korean.All, simplifiedchinese.All, traditionalchinese.All} {
		for _, e := range all {
			for _, index := range []*ianaindex.Index{ianaindex.IANA, ianaindex.MIME} {
				if name, err := index.Name(e); err == nil && lookUp(labelOf(name)) == nil {
					t.Errorf("%s is not known", name)
				}
			}
		}
	}
}

func TestRefusals(t *testing.T) {
	for data, want := range map[string]string{
		"PK\x03\x04...":         "zip",
		"\x1F\x8B\x08":          "gzip",
		"%PDF-1.7":              "PDF",
		"\x7FELF\x00\x00":       "binary",
		declared("Klingon", ""): `"Klingon" is not known`,
	} {
		if _, fault := new(StandIns).Decode([]byte(data)); fault == nil || !strings.Contains(fault.Message, want) {
			t.Errorf("%q: got %v, want %s", data, fault, want)
		}
	}
}

func TestLikelyEncodingIsNamed(t *testing.T) {
	for name, words := range map[string]string{
		"windows-1252": "“Le héron” était là",
		"macintosh":    "Le héron était à la fête",
		"windows-1251": "Серая цапля стоит на одной ноге",
		"GB18030":      "山中有一人，不知其名。",
		"Big5":         "山中有一人，不知其名。",
		"Shift_JIS":    "さぎは川のほとりに立つ。",
	} {
		got := new(StandIns).Explain(saved(lookUp(labelOf(name)), "<l>"+words+"</l>"), 3)
		if got == nil || !strings.Contains(got.Message, `encoding="`+name+`"`) {
			t.Errorf("%s: got %v", name, got)
		}
	}
}

func TestCharactersThatTheEncodingLacks(t *testing.T) {
	var s StandIns
	latin1 := Codec{"latin1", charmap.ISO8859_1}
	got, err := s.Encode(`<l n='>α'>é…<!-- ' --><![CDATA[α]]></l>`, latin1)
	if want := "<l n='>&#x3B1;'>\xE9&#x2026;<!-- ' --><![CDATA[]]>&#x3B1;<![CDATA[]]></l>"; string(got) != want {
		t.Errorf("got %q, %v", got, err)
	}
	if got, err := s.Encode("<α/>", latin1); err == nil {
		t.Errorf("a name was written as %q", got)
	}
}

func TestFilesShareStandIns(t *testing.T) {
	var s StandIns
	first, _ := s.Decode([]byte(declared("latin1", "\x93")))
	// The second file really uses the character that stands in for the first one's byte.
	data := []byte(strings.Replace(first.UTF8, "latin1", "UTF-8", 1))
	second, fault := s.Decode(data)
	if again, _ := s.Encode(second.UTF8, second.Codec); fault != nil || !bytes.Equal(again, data) {
		t.Errorf("got %q, %v; want %q", again, fault, data)
	}
	if moved, _ := s.Encode(first.UTF8, second.Codec); !bytes.Contains(moved, []byte("“")) {
		t.Errorf("moved to a UTF-8 file: %q", moved)
	}
}

// FuzzDecode checks that whatever is decoded comes back byte for byte.
func FuzzDecode(f *testing.F) {
	for _, c := range files {
		f.Add([]byte(c.data))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		var s StandIns
		if text, fault := s.Decode(data); fault == nil {
			if again, err := s.Encode(text.UTF8, text.Codec); !bytes.Equal(again, data) {
				t.Errorf("wrote %q, %v", again, err)
			}
		}
	})
}

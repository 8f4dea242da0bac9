package source

import (
	"bytes"
	"os"
	"strings"
	"testing"
	"unsafe"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/tei/draft1990"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

func TestPlainUTF8IsNotCopied(t *testing.T) {
	data := []byte("\uFEFF<!DOCTYPE l SYSTEM 'missing.dtd'><l>héron</l>")
	s, err := Load("-", data, Options{XInclude: true})
	if err != nil {
		t.Fatal(err)
	}
	if unsafe.StringData(s.Doc.Src) != &data[0] || !s.Streams() || s.Findings != nil {
		t.Errorf("copied, or not streaming, or with findings: %v", s.messages())
	}
	same(t, s.placeOf("ron"), "<stdin>:1:39")
}

func TestRefusals(t *testing.T) {
	for _, c := range []struct {
		data  string
		code  diag.Code
		words string
	}{
		{"", diag.NotWellFormed, "empty"},
		{"<l>\n h\xE9ron</l>", diag.Encoding, "in.xml:2:3: error: byte 0xE9 is not UTF-8; the file is probably in windows-1252"},
		{"<l>héé \xE9</l>", diag.Encoding, "damaged"},
		{"<l>\xEB héé</l>", diag.Encoding, "damaged"},
		{latin1 + "<l\x93/>", diag.Encoding, "the markup holds 0x93"},
		{latin1 + "\n<l>\xE9\xE9</p>", diag.NotWellFormed, "in.xml:2:6"},
		{"PK\x03\x04", diag.Encoding, "zip"},
		{"<teidoc><var><rdg wit=AB>One</var>", diag.SGML, "osx"},
		{"<!doctype tei.2 system 'tei2.dtd'><tei.2>", diag.SGML, "osx"},
		{"<TEI" + teiSpace + " n=1/>", diag.NotWellFormed, "in quotes"},
		{strings.Repeat("<app><lem>", 200_000), diag.Limit, "depth limit"},
		{`<!DOCTYPE l [<!ENTITY e "&e;">]><l>&e;</l>`, diag.Limit, "in.xml:1:36"},
	} {
		_, err := Load("in.xml", []byte(c.data), Options{})
		wantError(t, err, c.code, c.words)
	}
}

func TestTooLargeAFileIsNotRead(t *testing.T) {
	tree{"large.xml": ""}.enter(t)
	if err := os.Truncate("large.xml", xmlscan.MaxSize+1); err != nil {
		t.Fatal(err)
	}
	_, err := ReadFile("large.xml")
	wantError(t, err, diag.Limit, "large.xml: error: the file is larger than the size limit")
	_, err = ReadFile("missing.xml")
	wantError(t, err, diag.Unreadable, "missing.xml")
}

func TestInputOfUnknownLength(t *testing.T) {
	want := strings.Repeat("héron ", 10_000)
	if got, err := ReadInput(strings.NewReader(want)); string(got) != want {
		t.Errorf("read %d bytes of %d: %v", len(got), len(want), err)
	}
}

func TestEntityFiles(t *testing.T) {
	tree{
		"in.xml":        `<!DOCTYPE l SYSTEM "dtd/l%201.dtd"><l>&bird; &eacute; &other;</l>`,
		"dtd/l 1.dtd":   `<!ENTITY % birds SYSTEM "birds.ent">%birds;<!ENTITY % more SYSTEM "more.ent">%more;`,
		"dtd/birds.ent": latin1 + "<!ENTITY bird 'h\xE9ron'>",
	}.enter(t)
	s := mustLoad(t, "in.xml", Options{})
	same(t, s.words(), "héron é &other;")
	if got := s.messages(); len(got) != 1 || !strings.Contains(got[0], "in.xml:1:55") || !strings.Contains(got[0], "more.ent") {
		t.Errorf("got %q", got)
	}
	again, err := s.Reopen("<l>&bird;</l>", tei.NoMethod)
	if err != nil {
		t.Fatal(err)
	}
	same(t, again.Flatten(again.All(), nil).Words(), "héron")
}

func TestTheDraftIsTranslated(t *testing.T) {
	s, err := Load("in.xml", []byte("<!DOCTYPE teidoc SYSTEM 'tei1.dtd'><teidoc><body>\n<p>A <var><rdg wit='AB'>&zero.var;</rdg></var></p></body></teidoc>"), Options{})
	if err != nil {
		t.Fatal(err)
	}
	if !s.ReadOnly || s.Doc.Dialect.Name != draft1990.Name || len(s.Doc.Apps) != 1 || s.Findings != nil {
		t.Errorf("got %s with %q", s.Doc.Src, s.messages())
	}
	same(t, s.placeOf("<app"), "in.xml:2:6")
}

// FuzzLoad checks that a file which is loaded and not converted comes back byte for byte.
func FuzzLoad(f *testing.F) {
	for _, seed := range []string{
		"\uFEFF<l>é\U00100000</l>",
		"\xFF\xFE<\x00l\x00>\x00\x00\xD8<\x00/\x00l\x00>\x00",
		"\r\n" + latin1 + "<l n='\x93'>\xE9<![CDATA[\x81]]></l>",
		"<?xml version='1.0' encoding='cp950'?><l>\xA2\xCC\x81\x5C</l>",
		"<?xml version='1.0' encoding='Shift_JIS'?><l>\x87\x90\x81</l>",
		"<?xml version='1.0' encoding='ISO-2022-JP'?><l>\x1B$@;3\x1B(J</l>",
		`<!DOCTYPE l [<!ENTITY % p "<!ENTITY e '<hi>&agr;</hi>'>">%p;]><l>&e;&f;</l>`,
	} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		s, err := Load("in.xml", data, Options{})
		if err != nil || s.ReadOnly {
			return
		}
		// With a line end more, the text has to be encoded again.
		files, err := s.Files(s.Doc.Src + "\n")
		if err != nil || !bytes.HasPrefix(files[0].Data, data) || len(files[0].Data) > len(data)+4 {
			t.Errorf("got %q, %v", files, err)
		}
	})
}

func BenchmarkLoad(b *testing.B) {
	lines := strings.Repeat(`<l n="1">The <app><lem wit="#A">grey</lem><rdg wit="#B">old</rdg></app> héron waits</l>`+"\n", 450_000)
	for _, c := range []struct{ name, data string }{
		{"UTF-8", "<TEI>" + lines + "</TEI>"},
		{"Latin-1", latin1 + "<TEI>" + strings.ReplaceAll(lines, "é", "\xE9") + "</TEI>"},
		{"stand-ins", latin1 + "<TEI>" + strings.ReplaceAll(lines, "é", "\x9A") + "</TEI>"},
	} {
		b.Run(c.name, func(b *testing.B) {
			data := []byte(c.data)
			b.SetBytes(int64(len(data)))
			for b.Loop() {
				if _, err := Load("in.xml", data, Options{}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

package teiconv_test

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
	"golang.org/x/text/encoding/unicode"

	"github.com/teiconv/teiconv/internal/dev/testedition"
)

// waysOfSaving are the ways in which people and their editors save XML, each with a word that needs it.
var waysOfSaving = []struct {
	name, before, declared, lineEnd, word string
	encoding                              encoding.Encoding
}{
	{"byte-order mark", "", "UTF-8", "\n", "fête", unicode.UTF8BOM},
	{"UTF-16", "", "UTF-16", "\r\n", "𐌰fête", unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)},
	{"UTF-16 called UTF-8", "", "UTF-8", "\n", "λόγος", unicode.UTF16(unicode.BigEndian, unicode.UseBOM)},
	{"Windows", "", "windows-1252", "\r\n", "cœur", charmap.Windows1252},
	{"Cyrillic", "", "windows-1251", "\r\n", "слово", charmap.Windows1251},
	{"Mac", "", "macintosh", "\r", "fête", charmap.Macintosh},
	{"Latin-1", "", "ISO-8859-1", "\n", "þing", charmap.ISO8859_1},
	{"GB18030", "", "GB18030", "\n", "山水", simplifiedchinese.GB18030},
	{"cp950", "", "cp950", "\r\n", "許功", traditionalchinese.Big5},
	{"Shift_JIS", "", "Shift_JIS", "\r\n", "表示", japanese.ShiftJIS},
	{"no declaration", "", "", "\n", "fête", unicode.UTF8},
	{"blank first line", "\n", "UTF-8", "\n", "fête", unicode.UTF8},
}

func TestEveryWayOfSaving(t *testing.T) {
	// Each fixture has this word in a lemma, so that it must be matched and moved.
	for path, word := range map[string]string{"psm/plain.xml": "grey", "dep/short-lemma.xml": "north", "loc/external.xml": "fire"} {
		_, body, _ := strings.Cut(string(testedition.Read(t, "fixtures/"+path)), "?>\n")
		for _, way := range waysOfSaving {
			t.Run(path+"/"+way.name, func(t *testing.T) {
				plain := strings.NewReplacer(word, way.word, "…", "...").Replace(body)
				text := plain
				if way.declared != "" {
					text = `<?xml version="1.0" encoding="` + way.declared + `"?>` + "\n" + plain
				}
				saved, err := way.encoding.NewEncoder().Bytes([]byte(strings.ReplaceAll(way.before+text, "\n", way.lineEnd)))
				if err != nil {
					t.Fatal(err)
				}
				want, from := texts(t, []byte(plain)), read(t, []byte(plain)).Method()
				wantTexts(t, "as saved", saved, want)
				for _, r := range routesFrom(from) {
					there := mustConvert(t, saved, from, r)
					if len(there.Warnings) > 0 || there.Entries == 0 {
						t.Errorf("%s converts %d entries: %v", r, there.Entries, there.Warnings)
					}
					wantTexts(t, r.String(), there.XML, want)
					wantBytes(t, "back from "+r.String(), mustConvert(t, there.XML, r.to, route{to: from}).XML, saved)
					decoded, _ := way.encoding.NewDecoder().Bytes(there.XML)
					if strings.ContainsAny(strings.ReplaceAll(string(decoded), way.lineEnd, ""), "\r\n") {
						t.Errorf("%s mixes line ends", r)
					}
				}
			})
		}
	}
}

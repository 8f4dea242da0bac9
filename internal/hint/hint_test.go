package hint

import (
	"slices"
	"strings"
	"testing"
)

var spellings = []struct {
	text   string
	fields Fields
}{
	{`<?teiconv dep v=1 inline?>`, Fields{{FormatVersion, "1"}, {Inline, ""}}},
	{`<?teiconv dep?>`, nil},
	{`<?teiconv dep was='%0A {listApp n="%27%3F%7B%25"}' entries=1-2?>`, Fields{{Was, "\n <listApp n=\"'?{%\">"}, {Entries, "1-2"}}},
	{`<?teiconv dep joiner=0,lead,0,°?>`, Fields{{Joiner, "0,lead,0,°"}}},
}

func TestSpelling(t *testing.T) {
	for _, s := range spellings {
		if got := Format("dep", s.fields...); got != s.text {
			t.Errorf("want %s, got %s", s.text, got)
		}
		if method, fields, err := Parse(s.text); err != nil || method != "dep" || !slices.Equal(fields, s.fields) {
			t.Errorf("%s is read as %s %v, %v", s.text, method, fields, err)
		}
	}
}

func TestDamage(t *testing.T) {
	for _, text := range []string{`<?teiconv?>`, `<?teiconv xyz v=1?>`, `<?teiconv dep what=1?>`, `<?teiconv dep was='a?>`, `<?teiconv dep was=%Z?>`, `<?teiconv dep was=%FF?>`} {
		if _, _, err := Parse(text); err == nil {
			t.Errorf("%s is accepted", text)
		}
	}
}

func TestMarkupFromHints(t *testing.T) {
	for text, want := range map[string]bool{"\n<a b='>'> </a>": true, "<a>words</a>": false, "<!-- -->": false, "<![CDATA[x]]>": false, "<a": false} {
		if IsTags(text) != want {
			t.Errorf("IsTags(%q) is %v", text, !want)
		}
	}
	for text, want := range map[string]bool{` to="#a"`: true, "\n to = 'é'": true, ` to="a" x="b"`: false, ` to="<"`: false, ` to=""/><a to=""`: false, ` from="a"`: false} {
		if IsAttr(text, "to") != want {
			t.Errorf("IsAttr(%q) is %v", text, !want)
		}
	}
}

// FuzzParse checks that what is read can be written and read again, and that any value survives.
func FuzzParse(f *testing.F) {
	for _, s := range spellings {
		f.Add(s.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		method, fields, err := Parse(text)
		if err != nil {
			method, fields = "psm", Fields{{Was, strings.ToValidUTF8(text, "")}}
		}
		written := Format(method, fields...)
		if strings.ContainsAny(written[2:len(written)-2], "<>?\r\n") {
			t.Fatalf("%q could be mistaken for markup", written)
		}
		if again, same, err := Parse(written); err != nil || again != method || !slices.Equal(same, fields) {
			t.Fatalf("%v is written as %s and read as %v, %v", fields, written, same, err)
		}
	})
}

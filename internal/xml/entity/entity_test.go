package entity

import (
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strings"
	"testing"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

var files = map[string]string{
	"dtd/tei.dtd": `<?xml encoding="UTF-8"?><!-- <!ENTITY e "comment"> -->
		<!ENTITY % old "IGNORE"><!ENTITY % new "INCLUDE"><!ENTITY % name "e">
		<!ATTLIST l n CDATA "<!ENTITY e 'default'>">
		<![%old;[ <![INCLUDE[ <!ENTITY e "inner"> ]]> <!ENTITY e "old"> ]]>
		<![ %new; [ <!ENTITY % set PUBLIC "-//Set" "set.ent"> %set; <!ENTITY %name; "%word; &more;"> ]]>`,
	"dtd/set.ent":  `<!ENTITY % word "new"><!ENTITY more SYSTEM "more.txt">`,
	"dtd/more.txt": "\uFEFF<?xml encoding='UTF-8'?>words",
}

func open(base, reference string) (text, name string, err error) {
	name = path.Join(path.Dir(base), reference)
	if text, ok := files[name]; ok {
		return text, name, nil
	}
	return "", "", fs.ErrNotExist
}

func resolve(t *testing.T, doctype, body string) (*Table, *xmlscan.Error) {
	t.Helper()
	doc, err := xmlscan.Scan("<!DOCTYPE TEI " + doctype + "><TEI>" + body + "</TEI>")
	if err != nil {
		t.Fatal(err)
	}
	table, fault := Resolve(doc, "edition.xml", open)
	if fault == nil {
		table.Findings = append(table.Findings, table.Report(doc, false)...)
	}
	return table, fault
}

func TestText(t *testing.T) {
	for doctype, want := range map[string]string{
		`[<!ENTITY e "&#254;e"><!ENTITY e "second">]`:                         "þe",
		`[<!ENTITY e "<hi>a</hi><note>no</note>&f;"><!ENTITY f '&eacute;"'>]`: `aé"`,
		`[<!ENTITY e "&#38;#60;&amp;">]`:                                      "<&",
		`[<!ENTITY % p "<!ENTITY e 'made'>">%p;]`:                             "made",
		`[<!ENTITY e "&agr;&THgr;&ohacgr;&sfgr;&semi;">]`:                     "αΘώς;",
		`[<!ENTITY e "&thorn;"><!ENTITY thorn "th">]`:                         "th",
		`[<!ENTITY e "a&f;"><!ENTITY f "<gaiji n='7'/>">]`:                    "a&f;",
		`[<!ENTITY e "<g ref='#yogh'/>">]`:                                    "&e;",
		`[<!ENTITY e "<lb/><caesura/><note><g/></note>">]`:                    "",
		`SYSTEM "dtd/tei.dtd"`:                                                "new words",
		`PUBLIC "-//TEI" "dtd/tei.dtd" [<!ENTITY % old "INCLUDE">]`:           "inner",
		`SYSTEM "missing.dtd" [<!ENTITY e "here">]`:                           "here",
	} {
		table, fault := resolve(t, doctype, "&e;")
		if fault != nil || table.Text["e"] != want || table.Findings != nil {
			t.Errorf("%s: got %+v, %v; want %q", doctype, table, fault, want)
		}
	}
}

func TestWarnings(t *testing.T) {
	for _, c := range []struct {
		doctype, body string
		want          []diag.Code
	}{
		{``, "&notable; &notable;", []diag.Code{diag.UnknownEntity}},
		{`SYSTEM "missing.dtd"`, "<teiHeader>&publisher;</teiHeader>", nil},
		{`[<!ENTITY e SYSTEM "missing.xml">]`, "&e;", []diag.Code{diag.Unreadable}},
		{`[<!ENTITY e "<hi>">]`, "&e;", []diag.Code{diag.BadEntity}},
		{`[<!ENTITY e "&f;"><!ENTITY f "<app><lem>a</lem></app>">]`, "&e;", []diag.Code{diag.EntryInEntity}},
		{`[<!ENTITY e "<witness sigil='A'/>">]`, "<teiHeader>&e;</teiHeader>", []diag.Code{diag.NotIncluded}},
		{`[<!ENTITY e "<p>Free to all</p>">]`, "<teiHeader>&e;</teiHeader>", nil},
		{`[<!ENTITY e "<p>Free to all</p>">]`, "<text>&e;</text>", []diag.Code{diag.NotIncluded}},
		{`[<!ENTITY e "<note><p>Free to all</p></note>">]`, "<text>&e;</text>", nil},
	} {
		table, _ := resolve(t, c.doctype, c.body)
		var got []diag.Code
		for _, f := range table.Findings {
			got = append(got, f.Code)
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("%s %s: got %v, want %v", c.doctype, c.body, table.Findings, c.want)
		}
	}
}

// ladder declares entities of which each refers to the one before.
func ladder(kind, reference, first string, steps, width int) string {
	subset := fmt.Sprintf(`<!ENTITY %s e0 "%s">`, kind, first)
	for i := range steps {
		subset += fmt.Sprintf(`<!ENTITY %s e%d "%s">`, kind, i+1, strings.Repeat(fmt.Sprintf(reference, i), width))
	}
	return subset
}

func TestLimits(t *testing.T) {
	for name, c := range map[string]struct{ subset, body string }{
		"ladder":           {ladder("", "&e%d;", "ha", 40, 10), "&e40;"},
		"empty ladder":     {ladder("", "&e%d;", "", 40, 10), "&e40;"},
		"parameter ladder": {ladder("%", "&#37;e%d;", "", 40, 10) + "%e40;", "&e;"},
		"deep":             {ladder("", "&e%d;", "ha", 100, 1), "&e100;"},
		"many uses":        {ladder("", "", strings.Repeat("a", 50_000), 0, 0), strings.Repeat("&e0;", 50_000)},
		"circle":           {`<!ENTITY a "&b;"><!ENTITY b "&a;">`, "&a;"},
		"parameter circle": {`<!ENTITY % a "&#37;a;">%a;`, "&e;"},
	} {
		if _, fault := resolve(t, "["+c.subset+"]", c.body); fault == nil || !fault.Limit || !strings.Contains(fault.Message, "limit") {
			t.Errorf("%s: got %v", name, fault)
		}
	}
}

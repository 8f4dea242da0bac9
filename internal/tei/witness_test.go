package tei_test

import (
	"testing"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

const twoIDs = `<listWit><witness xml:id="A"/><witness xml:id="β"/></listWit>`

func TestWhomSiglaName(t *testing.T) {
	prefix := func(match, replacement string) string {
		return `<prefixDef ident="ms" matchPattern="` + match + `" replacementPattern="` + replacement + `"/>`
	}
	for _, c := range []struct{ name, header, wit, named, all string }{
		{"with and without #", twoIDs, "β #A", "β A", "A β"},
		{"undeclared", twoIDs, "#Z", "Z", "A β Z"},
		{"a bare #", twoIDs, "# #A", "A", "A β"},
		{"escaped", twoIDs, "#%CE%B2", "β", "A β"},
		{"a stray %", "", "#A%", "A%", "A%"},
		{"a prefix", twoIDs + prefix("(.+)", "#$1"), "ms:A", "A", "A β"},
		{"letters after a group", `<listWit><witness xml:id="w1a"/></listWit>` + prefix(`(\d)`, "#w$1a"), "ms:1", "w1a", "w1a"},
		{"the second of two prefixes", twoIDs + prefix(`\d`, "#β") + prefix("a", "#A"), "ms:a", "A", "A β"},
		{"a prefix into a file", prefix("(.+)", "mss.xml#$1"), "ms:A mss.xml#A", "A A", "A"},
		{"two files", "", "a/mss.xml#A b/mss.xml#A ./a/mss.xml#A", "A b/mss.xml#A A", "A b/mss.xml#A"},
		{"here and elsewhere", twoIDs, "mss.xml#A #A", "mss.xml#A A", "A β mss.xml#A"},
		{"only elsewhere", twoIDs, "mss.xml#A", "A", "A β"},
		{"declared to be elsewhere", `<listWit><witness xml:id="A" sameAs="mss.xml#m7"/></listWit>`, "#A mss.xml#m7", "A A", "A"},
		{"by its description", `<listWit><witness xml:id="A" corresp="#ms"/></listWit><msDesc xml:id="ms"/>`, "#ms", "A", "A"},
		{"a label that two have", `<listWit><witness xml:id="A"><label>MS</label></witness><witness xml:id="B"><label>MS</label></witness></listWit>`, "MS", "MS", "A B MS"},
		{"this file by name", twoIDs, "text.xml#A #A", "A A", "A β"},
		{"a page of a book", "", "#NK?citedRange=150 #NK", "NK NK", "NK"},
		{"run together", "", "【宋】【元】", "【宋】 【元】", "【宋】 【元】"},
		{"printed", `<listWit><witness xml:id="w1"><abbr type="siglum">χ<hi>3</hi></abbr></witness></listWit>`, "χ3", "w1", "w1"},
		{"an id outranks a printed form", `<listWit><witness xml:id="w1"><label>A</label></witness><witness xml:id="A"/></listWit>`, "A", "A", "w1 A"},
		{"declared only in print", `<listWit><witness><abbr type="siglum">V</abbr></witness></listWit>`, "V", "V", "V"},
	} {
		t.Run(c.name, func(t *testing.T) {
			ws := open(t, edition(c.header, citing(c.wit)), tei.Context{Files: []string{"text.xml"}}).Witnesses()
			same(t, "named", names(ws.Named(tei.Sigla(c.wit))), c.named)
			same(t, "all", names(ws.All), c.all)
		})
	}
}

func TestPrintedForm(t *testing.T) {
	for declaration, want := range map[string]string{
		`<witness xml:id="w"><label>Ven.</label> a print</witness>`:                      "Ven.",
		`<witness xml:id="w"><abbr>A</abbr>: Uppsala</witness>`:                          "A",
		`<witness xml:id="w">Now in the <abbr>BL</abbr></witness>`:                       "w",
		`<witness xml:id="w"><label>Codex</label><idno type="siglum">C</idno></witness>`: "C",
		`<witness xml:id="w" n="P46"/>`:                                                  "P46",
		`<witness xml:id="w" n="135v"/>`:                                                 "w",
		`<witness xml:id="w">【乙】</witness>`:                                              "【乙】",
		`<witness xml:id="w">Uppsala</witness>`:                                          "w",
	} {
		ws := open(t, edition("<listWit>"+declaration+"</listWit>", ""), tei.Context{}).Witnesses()
		same(t, declaration, ws.All[0].Printed, want)
		same(t, "found by "+want, ws.Lookup(tei.Siglum(want)), ws.All[0])
	}
}

func TestSpellingFollowsTheEdition(t *testing.T) {
	const prefix = `<prefixDef ident="ms" matchPattern="(.+)" replacementPattern="#$1"/>`
	for _, c := range []struct{ wit, siglum, want string }{
		{"#A β", "β", "β"},
		{"#%CE%B2", "β", "#%CE%B2"},
		{"mss.xml#C", "C", "mss.xml#C"},
		{"#A?page=3", "A", "#A"},
		{"#A", "β", "#β"},
		{"A", "β", "β"},
		{"ms:A", "β", "ms:β"},
		{"Z", "β", "#β"},
		{"#109*", "109", "#109"},
	} {
		ws := open(t, edition(twoIDs+prefix, citing(c.wit)), tei.Context{}).Witnesses()
		same(t, c.siglum+" beside "+c.wit, ws.Lookup(tei.Siglum(c.siglum)).Spelling, c.want)
	}
}

func TestSiglaInWitElements(t *testing.T) {
	for content, want := range map[string]string{
		"A B":                             "A B",
		"[A, B]":                          "A B",
		"AB.":                             "A B",
		"<idno>A</idno><idno>33</idno>":   "A 33",
		"B<hi>2</hi>":                     "B2",
		`<ref target="#B">the rest</ref>`: "B",
		"A <note>So Smith.</note>":        "A",
		"Hg":                              "Hg",
		"A et B":                          "A B",
		"A, B a.c.":                       "A Ba.c.",
		"B ut videtur":                    "",
		"codd. plerique":                  "",
		"Bentley":                         "",
	} {
		for _, reading := range []string{"<rdg>x</rdg><wit>" + content + "</wit>", "<rdg>x<wit>" + content + "</wit></rdg>"} {
			d := open(t, edition(witnesses("A B"), "<p><app>"+reading+"</app></p>"), tei.Context{})
			named := d.Witnesses().Named(d.WitElementSigla(d.Find(xmlscan.Root, tei.Rdg)[0]))
			same(t, reading, names(named), want)
			for _, w := range named {
				same(t, reading+" cites "+string(w.Siglum), w.Citations, 1)
			}
		}
	}
}

func TestSelectNamesWitnessesButNotReadings(t *testing.T) {
	d := open(t, edition(twoIDs, `<p><app><rdgGrp select="#A"><rdg/></rdgGrp><rdgGrp select="#r"><rdg xml:id="r"/></rdgGrp></app></p>`), tei.Context{})
	groups := d.Find(xmlscan.Root, tei.RdgGrp)
	same(t, "witnesses", d.OwnSigla(groups[0]), "#A")
	same(t, "readings", d.OwnSigla(groups[1]), "")
	same(t, "all", names(d.Witnesses().All), "A β")
	same(t, "citations", d.Witnesses().All[0].Citations, 1)
}

func TestDefaultsFromTheInternalSubset(t *testing.T) {
	const doctype = `<!DOCTYPE TEI [<!ATTLIST rdg n CDATA #IMPLIED wit CDATA '#&#66;'><!ATTLIST rdg wit CDATA "#C" n CDATA "1">]>`
	d := open(t, doctype+edition("", `<p><app><lem/><rdg/><rdg wit="#A"/></app></p>`), tei.Context{})
	readings := d.Find(xmlscan.Root, tei.Rdg)
	same(t, "by default", d.OwnSigla(readings[0]), "#B")
	same(t, "as written", d.OwnSigla(readings[1]), "#A")
	same(t, "first declared without a default", d.Value(readings[0], "n"), "")
	same(t, "another element", d.OwnSigla(readings[0]-1), "")
	same(t, "defaults of the second", len(d.Defaults(readings[1])), 0)
	_, written := d.Attr(readings[0], "wit")
	same(t, "writers see it", written, false)
}

func TestWitnessesOfATextInACorpus(t *testing.T) {
	text := func(header, body string) string {
		return "<TEI><teiHeader>" + header + "</teiHeader><text>" + body + "</text></TEI>"
	}
	d := open(t, "<teiCorpus><teiHeader>"+witnesses("A B")+"</teiHeader>"+
		text("", "")+
		text(witnesses("A C"), citing("A* Z"))+
		text(`<listWit><witness corresp="#B"/></listWit>`, "")+"</teiCorpus>", tei.Context{})
	for i, want := range []string{"A B A*", "A C A* Z", "B"} {
		var concerned []*tei.WitnessInfo
		for _, w := range d.Witnesses().All {
			if d.Concerns(d.Find(xmlscan.Root, tei.TEI)[i], w) {
				concerned = append(concerned, w)
			}
		}
		same(t, "witnesses", names(concerned), want)
	}
}

func TestWitnessesMentionedAmongOtherWords(t *testing.T) {
	d := open(t, edition(witnesses("A B"), `<p><app><rdg/><wit>B ut videtur</wit><rdg/><wit>A</wit></app></p>`), tei.Context{})
	readings := d.Find(xmlscan.Root, tei.Rdg)
	same(t, "among words", names(d.MentionedBeside(readings[0])), "B")
	same(t, "alone", names(d.MentionedBeside(readings[1])), "")
}

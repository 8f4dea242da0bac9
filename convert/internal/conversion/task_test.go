package conversion_test

import (
	"strings"
	"testing"

	"github.com/teiconv/teiconv/convert/internal/conversion"
	"github.com/teiconv/teiconv/internal/hint"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/splice"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

func open(t *testing.T, xml string) *tei.Document {
	t.Helper()
	scanned, err := xmlscan.Scan(xml)
	if err != nil {
		t.Fatal(err)
	}
	return tei.Open(scanned, tei.Context{Settled: hint.Settled(scanned)})
}

func begin(d *tei.Document, to tei.Method, options conversion.Options) *conversion.Task {
	return conversion.New(d, nil, tei.PSM, to, options, conversion.FirstAttempt())
}

func TestOnlyAWayBackTakesHints(t *testing.T) {
	const entry = `<p><app><?teiconv dep from=#a?><lem>red</lem></app></p></TEI>`
	for _, c := range []struct {
		name, top string
		to        tei.Method
		back      bool
		from      string
		warnings  int
	}{
		{"the way back", `<?teiconv dep v=1?>`, tei.DEP, true, "#a", 0},
		{"the way on", `<?teiconv dep v=1?>`, tei.LOC, false, "", 0},
		{"no hint about the file", ``, tei.DEP, false, "", 1},
		{"a later format", `<?teiconv dep v=9?>`, tei.DEP, true, "", 1},
	} {
		d := open(t, "<TEI>"+c.top+entry)
		task := begin(d, c.to, conversion.Options{})
		from := task.Incoming(d.Apps[0].Node).Value(hint.From)
		if task.Back != c.back || task.Record == c.back || from != c.from || len(task.Findings) != c.warnings {
			t.Errorf("%s: back %t, records %t, from %q, warnings %v", c.name, task.Back, task.Record, from, task.Findings)
		}
	}
}

func TestEntriesGoHomeUnlessTheUserAsksOtherwise(t *testing.T) {
	d := open(t, `<TEI><?teiconv dep v=1 inline?><p><app><lem>red</lem></app></p></TEI>`)
	for options, want := range map[conversion.Options][2]bool{
		{}:                                {true, true},
		{Location: conversion.External}:   {false, false},
		{Anchors: conversion.StartAnchor}: {true, false},
	} {
		if task := begin(d, tei.DEP, options); [2]bool{task.Inline(), task.GoesHome()} != want {
			t.Errorf("%+v: inline %t, home %t", options, task.Inline(), task.GoesHome())
		}
	}
}

func TestAnAdditionIsKnownInAnySpelling(t *testing.T) {
	for xml, want := range map[string]bool{
		`<note type="lemma">red kite</note>`:            true,
		"<note  type='lemma' >\n red\n kite </note>":    true,
		`<note type="lemma">red kites</note>`:           false,
		`<note type="lemma" resp="#ed">red kite</note>`: false,
		`<note>red kite</note>`:                         false,
	} {
		added := conversion.Addition{Node: 1, Name: "note", Attrs: []string{` type="lemma"`}, Sum: conversion.Checksum("redkite")}
		if got := begin(open(t, "<TEI>"+xml+"</TEI>"), tei.DEP, conversion.Options{}).AsWritten(added); got != want {
			t.Errorf("%s: %t", xml, got)
		}
	}
}

func TestTheDeclarationIsUpdatedOrAdded(t *testing.T) {
	const dep = `<variantEncoding method="double-end-point" location="external"/>`
	for header, want := range map[string]string{
		`<fileDesc></fileDesc>`: `<fileDesc></fileDesc><encodingDesc>` + dep + `</encodingDesc>`,
		`<encodingDesc><variantEncoding method="parallel-segmentation"/></encodingDesc>`: `<encodingDesc>` + dep + `</encodingDesc>`,
	} {
		d := open(t, `<TEI><teiHeader>`+header+`</teiHeader><text><p><app><lem>red</lem></app></p></text></TEI>`)
		ed := &ir.Edition{Doc: d}
		ed.Add(d.Apps[0].Node, d.El(d.Apps[0].Node+1).Content())
		var out strings.Builder
		w := splice.NewWriter(d.Src, &out, begin(d, tei.DEP, conversion.Options{NoHints: true}).OuterEdits(ed))
		w.Copy(d.All())
		if err := w.Flush(); err != nil || !strings.Contains(out.String(), "<teiHeader>"+want+"</teiHeader>") {
			t.Errorf("%s becomes %s (%v)", header, &out, err)
		}
	}
}

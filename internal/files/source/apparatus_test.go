package source

import (
	"strings"
	"testing"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
)

const witnesses = `<listWit><witness xml:id="A"/><witness xml:id="B"/></listWit>`

func document(source, text string) string {
	return "<TEI" + teiSpace + `><teiHeader><fileDesc><sourceDesc>` + source + "</sourceDesc></fileDesc></teiHeader><text>" + text + "</text></TEI>"
}

const (
	verse    = `<body><l xml:id="l1"><seg xml:id="s1">grey</seg> heron<ptr target="#e1"/></l></body>`
	entry    = `<app xml:id="e1" from="#s1"><rdg wit="#B" corresp="#l1 #e1">old</rdg></app>`
	gathered = "\n<back>\n <div type=\"apparatus\"><listApp>" + entry + "</listApp></div>\n</back>"
)

func TestApparatusOutAndBackIn(t *testing.T) {
	tree{"the text.xml": document(witnesses, verse)}.enter(t)
	files := mustLoad(t, "the text.xml", Options{ApparatusOut: "app/a.xml"}).written(t, "</body>", "</body>"+gathered)
	same(t, files["the text.xml"], document(witnesses, verse))
	const moved = `<app xml:id="e1" from="../the%20text.xml#s1"><rdg wit="#B" corresp="../the%20text.xml#l1 #e1">`
	if !strings.Contains(files["app/a.xml"], moved) || !strings.Contains(files["app/a.xml"], witnesses) {
		t.Fatalf("got %s", files["app/a.xml"])
	}
	files.enter(t)
	s := mustLoad(t, "the text.xml", Options{Apparatus: "app/a.xml"})
	same(t, s.Doc.Src, document(witnesses, verse+gathered))
	same(t, s.placeOf("<app"), "app/a.xml:11:33")
	same(t, s.written(t), files)
	if emptied := s.written(t, gathered, "")["app/a.xml"]; !strings.Contains(emptied, "<body><p/>") {
		t.Errorf("got %s", emptied)
	}
}

func TestPointersToEntriesFollowThem(t *testing.T) {
	original := document(witnesses, verse+gathered)
	tree{"text.xml": original}.enter(t)
	files := mustLoad(t, "text.xml", Options{ApparatusOut: "a.xml"}).written(t)
	same(t, files["text.xml"], document(witnesses, strings.Replace(verse, "#e1", "a.xml#e1", 1)))
	files.enter(t)
	same(t, mustLoad(t, "text.xml", Options{Apparatus: "a.xml"}).Doc.Src, original)
}

func TestAListOfParallelsStaysInTheText(t *testing.T) {
	const body = `<body><l xml:id="l1"><seg xml:id="s1">grey</seg></l><listApp><app><note>Compare line 9.</note></app></listApp></body>`
	original := document(witnesses, body+gathered)
	tree{"text.xml": original}.enter(t)
	files := mustLoad(t, "text.xml", Options{ApparatusOut: "a.xml"}).written(t)
	same(t, files["text.xml"], document(witnesses, body))
	files.enter(t)
	same(t, mustLoad(t, "text.xml", Options{Apparatus: "a.xml"}).Doc.Src, original)
}

func TestApparatusOutNeedsExternalEntries(t *testing.T) {
	tree{"text.xml": document(witnesses, "<body><l><app><lem>grey</lem></app></l></body>")}.enter(t)
	s := mustLoad(t, "text.xml", Options{ApparatusOut: "a.xml"})
	_, err := s.Files(s.Doc.Src)
	wantError(t, err, diag.Unwritable, "external entries")
}

const pointing = `<app from="text.xml#s1"><rdg wit="#B" resp="#me">old</rdg></app>`

var separate = tree{
	"text.xml": document("<p/>", verse),
	"a.xml":    document(witnesses+`<bibl xml:id="me"/>`, "<body><listApp>"+pointing+"</listApp></body>"),
}

func TestAnApparatusFileIsNoPartOfTheText(t *testing.T) {
	separate.enter(t)
	s := mustLoad(t, "text.xml", Options{Apparatus: "a.xml"})
	same(t, s.words(), "grey heron")
	if app := s.Doc.Apps[0]; app.Method != tei.DEP || !app.External || s.Doc.Target("text.xml#s1") == tei.None || s.Findings != nil {
		t.Errorf("got %+v, %q", app, s.messages())
	}
	same(t, s.written(t), separate)
}

func TestTheTextIsCompleteOnceItHasTheEntries(t *testing.T) {
	separate.enter(t)
	s := mustLoad(t, "text.xml", Options{Apparatus: "a.xml"})
	const inline = `<app><lem>grey</lem><rdg wit="#B" resp="%s#me">old</rdg></app>`
	same(t, s.written(t, pointing, "", "grey", strings.Replace(inline, "%s", "", 1)), tree{
		"text.xml": document("<p/></sourceDesc>\n<sourceDesc>"+witnesses, strings.Replace(verse, "grey", strings.Replace(inline, "%s", "a.xml", 1), 1)),
		"a.xml":    document(witnesses+`<bibl xml:id="me"/>`, "<body><p/></body>"),
	})
}

func TestARenamedText(t *testing.T) {
	tree{"new.xml": separate["text.xml"], "a.xml": separate["a.xml"]}.enter(t)
	s := mustLoad(t, "new.xml", Options{Apparatus: "a.xml"})
	if got := s.messages(); s.Doc.Target("text.xml#s1") == tei.None || len(got) != 1 || !strings.Contains(got[0], "[other-text]") {
		t.Errorf("got %q", got)
	}
}

func TestAPointerIsComparedByItsWholePath(t *testing.T) {
	tree{"ed/text.xml": separate["text.xml"]}.enter(t)
	s := mustLoad(t, "ed/text.xml", Options{})
	for pointer, here := range map[string]bool{
		"text.xml#s1": true, "./text.xml#s1": true, "../ed/text.xml#s1": true,
		"old/text.xml#s1": false, "../text.xml#s1": false, "https://example.org/ed/text.xml#s1": false,
	} {
		if found := s.Doc.Target(pointer) != tei.None; found != here {
			t.Errorf("%s: found is %v", pointer, found)
		}
	}
}

func TestAnApparatusThatPointsIntoAnotherFolder(t *testing.T) {
	tree{"text.xml": separate["text.xml"], "a.xml": strings.ReplaceAll(separate["a.xml"], "text.xml", "old/text.xml")}.enter(t)
	s := mustLoad(t, "text.xml", Options{Apparatus: "a.xml"})
	if got := s.messages(); s.Doc.Target("old/text.xml#s1") == tei.None || len(got) != 1 || !strings.Contains(got[0], `"old/text.xml"`) {
		t.Errorf("got %q", got)
	}
}

package source

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/teiconv/teiconv/internal/diag"
)

var following = Options{XInclude: true}

func body(content string) string { return "<body" + teiSpace + xi + ">" + content + "</body>" }

var edition = tree{
	"in.xml": body(`<xi:include href="shared.xml" xpointer="wits"/> <div xml:base="parts/"><xi:include  href='un%20é.xml' /></div>
<xi:include href="plain.txt" parse="text"/> <xi:include href="gone.xml"><xi:fallback><p>spare</p></xi:fallback></xi:include>`),
	"shared.xml":     "<TEI" + teiSpace + `><p>unseen</p><listWit xml:id="wits"><witness xml:id="A"/></listWit></TEI>`,
	"parts/un é.xml": latin1 + "\r\n<div" + teiSpace + xi + ">h\xE9ron <xi:include href='deep.xml'/></div><!-- end -->",
	"parts/deep.xml": "\uFEFF<!DOCTYPE l [<!ENTITY w '<hi>waits</hi>'>]>\n<l" + teiSpace + ">&w;</l>\n",
	"plain.txt":      "a < b",
}

func editionWith(changed tree) tree {
	want := maps.Clone(edition)
	delete(want, "plain.txt")
	for name, pair := range changed {
		from, to, _ := strings.Cut(pair, " -> ")
		want[name] = strings.Replace(want[name], from, to, 1)
	}
	return want
}

func TestInclusionsAreOneText(t *testing.T) {
	edition.enter(t)
	s := mustLoad(t, "in.xml", following)
	same(t, s.words(), "héron waits a < b spare")
	same(t, s.placeOf("&w;"), "parts/deep.xml:2:40")
	same(t, s.placeOf("spare"), "in.xml:2:89")
	if got := s.messages(); len(got) != 1 || !strings.Contains(got[0], `in.xml:2:45: warning: "gone.xml" was not included`) {
		t.Errorf("got %q", got)
	}
	if s.Doc.Witnesses().Lookup("A") == nil {
		t.Error("the shared witness is not declared")
	}
	same(t, s.written(t), editionWith(nil))
}

func TestEachFileIsWrittenInItsOwnRight(t *testing.T) {
	edition.enter(t)
	s := mustLoad(t, "in.xml", following)
	same(t, s.written(t, "héron", "é…", `"A"`, `"B"`, "spare", "other"),
		editionWith(tree{"parts/un é.xml": "h\xE9ron -> \xE9&#x2026;", "shared.xml": `"A" -> "B"`, "in.xml": "spare -> other"}))
}

func TestWhatMovesStaysWellFormed(t *testing.T) {
	edition.enter(t)
	s := mustLoad(t, "in.xml", following)
	same(t, s.written(t, "héron", "&w;"), editionWith(tree{"parts/un é.xml": "h\xE9ron -> <hi>waits</hi>"}))
	same(t, s.written(t, "&w;", "<xi:x/>"), editionWith(tree{"parts/deep.xml": ">&w; -> " + xi + "><xi:x/>"}))
	_, err := s.Files(strings.Replace(s.Doc.Src, "a &lt; b", "<anchor/>", 1))
	wantError(t, err, diag.Unwritable, `parse="text"`)
}

func TestAFileIncludedTwice(t *testing.T) {
	tree{"in.xml": body(`<xi:include href="a.xml"/><xi:include href="./a.xml"/>`), "a.xml": "<l>refrain</l>"}.enter(t)
	s := mustLoad(t, "in.xml", following)
	same(t, s.written(t, "refrain", "burden")["a.xml"], "<l>burden</l>")
	_, err := s.Files(strings.Replace(s.Doc.Src, "refrain", "burden", 1))
	wantError(t, err, diag.Unwritable, "more than once")
}

func TestInclusionsAreMentionedOnce(t *testing.T) {
	edition.enter(t)
	same(t, mustLoad(t, "in.xml", Options{}).messages(),
		[]string{"in.xml:1:86: warning: 4 inclusions were not followed; pass --xinclude to read their files too [not-included]"})
}

func TestInclusionLimits(t *testing.T) {
	ladder := func(steps, width int, last string) tree {
		files := tree{fmt.Sprintf("%d.xml", steps): last}
		for i := range steps {
			files[fmt.Sprintf("%d.xml", i)] = body(strings.Repeat(fmt.Sprintf(`<xi:include href="%d.xml"/>`, i+1), width))
		}
		return files
	}
	for words, files := range map[string]tree{
		"cycle":       ladder(2, 1, body(`<xi:include href="0.xml"/>`)),
		"depth limit": ladder(70, 1, "<l/>"),
		"count limit": ladder(9, 10, "<l/>"),
		"size limit":  ladder(3, 10, "<l>"+strings.Repeat("a", 1<<20)+"</l>"),
	} {
		files.enter(t)
		_, err := load("0.xml", following)
		wantError(t, err, diag.Limit, words)
	}
}

func TestOnlyAllowedFoldersAreRead(t *testing.T) {
	tree{
		"other/a.xml": "<l>private</l>",
		"work/in.xml": `<!DOCTYPE body [<!ENTITY e SYSTEM "../other/a.xml">]>` + body(`&e;<xi:include href="../other/a.xml"/>`+
			`<xi:include href="link.xml"/><xi:include href="../other/a.xml" parse="text"/><xi:include href="."/>`),
	}.enter(t)
	t.Chdir("work")
	if err := os.Symlink(filepath.Join("..", "other", "a.xml"), "link.xml"); err != nil {
		t.Skip(err)
	}
	s := mustLoad(t, "in.xml", following)
	same(t, s.words(), "&e;")
	if got := strings.Join(s.messages(), "\n"); strings.Count(got, "[outside-root]") != 4 || !strings.Contains(got, "not a regular file") {
		t.Errorf("got %s", got)
	}
	if got := mustLoad(t, "in.xml", Options{XInclude: true, Root: ".."}).words(); strings.Count(got, "private") != 4 {
		t.Errorf("with a root: %s", got)
	}
}

func TestSharedEditionComesBack(t *testing.T) {
	shared := os.Getenv("TEICONV_SHARED")
	if shared == "" {
		t.Skip("TEICONV_SHARED is not set")
	}
	s := mustLoad(t, filepath.Join(shared, "corpus", "multi-file", "dila-song-gsz", "wrapper-song.xml"), following)
	files, err := s.Files(s.Doc.Src)
	if err != nil || len(files) != 547 || s.Findings != nil {
		t.Fatalf("%d files, %v, %q", len(files), err, s.messages())
	}
	for _, f := range files {
		same(t, string(f.Data), string(f.Original))
	}
}

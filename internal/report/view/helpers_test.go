package view

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/teiconv/teiconv/convert"
	"github.com/teiconv/teiconv/internal/files/source"
	"github.com/teiconv/teiconv/ir"
)

const weir = "../../../fixtures/view/weir.xml"

func load(t testing.TB, path string) *source.Source {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	s, err := source.Load(path, data, source.Options{XInclude: true})
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func reader(s *source.Source, options convert.Options) func() *ir.Edition {
	return func() *ir.Edition { return convert.Read(convert.Open(s), options) }
}

func render(t testing.TB, path string) string {
	t.Helper()
	s := load(t, path)
	var page strings.Builder
	if err := Write(&page, reader(s, convert.Options{}), s.Findings.Diagnostics(s.Place)); err != nil {
		t.Fatal(err)
	}
	return page.String()
}

// write saves an edition with that body, and returns its path.
func write(t testing.TB, body string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "edition.xml")
	edition := `<TEI xmlns="http://www.tei-c.org/ns/1.0"><text><body>` + body + `</body></text></TEI>`
	if err := os.WriteFile(path, []byte(edition), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func composed(t testing.TB, path string) *page {
	t.Helper()
	return compose(reader(load(t, path), convert.Options{}), nil)
}

// longEdition has so many lines, each with an entry at which one witness in turn departs.
func longEdition(t testing.TB, lines, witnesses int) string {
	t.Helper()
	var body strings.Builder
	for i := range lines {
		fmt.Fprintf(&body, `<l>The grey heron waits <app><lem>beside</lem><rdg wit="W%d">below</rdg></app> the weir</l>`+"\n", i%witnesses)
	}
	return write(t, body.String())
}

// editionsIn returns the XML files below a folder that have an apparatus of their own.
func editionsIn(t testing.TB, folder string) (paths []string) {
	t.Helper()
	err := filepath.WalkDir(folder, func(path string, _ fs.DirEntry, err error) error {
		if err != nil || filepath.Ext(path) != ".xml" {
			return err
		}
		data, err := os.ReadFile(path)
		if s, unreadable := source.Load(path, data, source.Options{XInclude: true}); unreadable == nil && len(s.Doc.Apps) > 0 {
			paths = append(paths, path)
		}
		return err
	})
	if err != nil || len(paths) == 0 {
		t.Fatalf("no editions in %s: %v", folder, err)
	}
	return paths
}

func corpus(t testing.TB) []string {
	t.Helper()
	shared := os.Getenv("TEICONV_SHARED")
	if shared == "" {
		t.Skip("TEICONV_SHARED is not set")
	}
	return editionsIn(t, filepath.Join(shared, "corpus"))
}

func repeatedLines(count int) string {
	return strings.Repeat("<l>The grey heron waits beside the weir, as still as any mooring post</l>", count)
}

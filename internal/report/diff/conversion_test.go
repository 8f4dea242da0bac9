package diff_test

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/teiconv/teiconv"
	"github.com/teiconv/teiconv/convert"
	"github.com/teiconv/teiconv/internal/files/source"
	"github.com/teiconv/teiconv/internal/report/diff"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
)

func load(t testing.TB, path string, data []byte) *ir.Edition {
	t.Helper()
	s, err := source.Load(path, data, source.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return convert.Read(convert.Open(s), convert.Options{})
}

func TestFixturesEqualTheirConversions(t *testing.T) { equalConversions(t, "../../../fixtures") }

func TestCorpusEqualsItsConversions(t *testing.T) {
	shared := os.Getenv("TEICONV_SHARED")
	if shared == "" {
		t.Skip("TEICONV_SHARED is not set")
	}
	for _, method := range []string{"psm", "dep", "loc"} {
		equalConversions(t, filepath.Join(shared, "corpus", method))
	}
}

func equalConversions(t *testing.T, folder string) {
	err := filepath.WalkDir(folder, func(path string, _ fs.DirEntry, err error) error {
		if err == nil && filepath.Ext(path) == ".xml" {
			t.Run(strings.TrimPrefix(path, folder+"/"), func(t *testing.T) { equalsConversions(t, path) })
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
}

func equalsConversions(t *testing.T, path string) {
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	original := load(t, path, data)
	from := teiconv.Method(original.Doc.MainMethod(tei.NoMethod).String())
	for _, to := range []teiconv.Method{teiconv.PSM, teiconv.DEP, teiconv.LOC} {
		for _, options := range []teiconv.Options{{}, {NoHints: true}, {Location: teiconv.Internal}, {Location: teiconv.Internal, NoHints: true}} {
			if to == from || to == teiconv.PSM && options.Location != "" {
				continue
			}
			options.Path = path
			result, err := teiconv.Convert(data, to, options)
			if err != nil {
				t.Fatal(err)
			}
			if changes := diff.Editions(original, load(t, path, result.XML)); len(changes) > 0 {
				t.Errorf("to %s, location %q, no hints %t: %d changes\n%s", to, options.Location, options.NoHints, len(changes), written(t, changes[:min(3, len(changes))]))
			}
		}
	}
}

func written(t *testing.T, changes []diff.Change) string {
	var out strings.Builder
	if err := diff.Write(&out, changes); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

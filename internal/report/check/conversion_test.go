package check_test

import (
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/teiconv/teiconv"
	"github.com/teiconv/teiconv/internal/diag"
)

func TestConvertingAFixtureAddsNoFault(t *testing.T) { addNoFault(t, "../../../fixtures/*/*.xml") }

func TestConvertingTheCorpusAddsNoFault(t *testing.T) {
	shared := os.Getenv("TEICONV_SHARED")
	if shared == "" {
		t.Skip("TEICONV_SHARED is not set")
	}
	for _, method := range []string{"psm", "dep", "loc"} {
		addNoFault(t, filepath.Join(shared, "corpus", method, "*", "*.xml"))
	}
}

// addNoFault asks for no new kind of finding, so that a quiet edition must stay quiet.
func addNoFault(t *testing.T, pattern string) {
	paths, err := filepath.Glob(pattern)
	if err != nil || len(paths) == 0 {
		t.Fatalf("no editions in %s: %v", pattern, err)
	}
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		before := run(t, path, string(data))
		known := func(found diag.Diagnostic) bool {
			return slices.ContainsFunc(before, func(old diag.Diagnostic) bool { return old.Code == found.Code })
		}
		for _, to := range []teiconv.Method{teiconv.PSM, teiconv.DEP, teiconv.LOC} {
			for _, location := range []teiconv.Location{"", teiconv.Internal} {
				result, err := teiconv.Convert(data, to, teiconv.Options{Path: path, Location: location})
				if err != nil {
					t.Fatal(err)
				}
				if added := slices.DeleteFunc(run(t, path, string(result.XML)), known); len(added) > 0 {
					t.Errorf("to %s %s: %d new findings, such as %v", to, location, len(added), added[0])
				}
			}
		}
	}
}

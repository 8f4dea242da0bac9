package diag

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// captured returns, sorted, what the pattern's group matches in the files.
func captured(t *testing.T, files, pattern string) (all []string) {
	t.Helper()
	paths, err := filepath.Glob(files)
	if err != nil {
		t.Fatal(err)
	}
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for _, match := range regexp.MustCompile(pattern).FindAllStringSubmatch(string(text), -1) {
			all = append(all, match[1])
		}
	}
	if len(all) == 0 {
		t.Fatalf("no codes in %s", files)
	}
	slices.Sort(all)
	return all
}

func TestEveryCodeHasItsMeaningAndRemedy(t *testing.T) {
	declared := captured(t, "codes*.go", `\bCode += "([^"]+)"`)
	explained := captured(t, "../../docs/diagnostics.md", "(?m)^\\| `([^`]+)` \\| [^|]+ \\| [^|]+ \\|")
	if diff := cmp.Diff(declared, explained); diff != "" {
		t.Errorf("docs/diagnostics.md does not list each code once (-declared +explained):\n%s", diff)
	}
}

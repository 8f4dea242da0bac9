package access

import (
	"errors"
	"path/filepath"
	"testing"
)

func TestResolve(t *testing.T) {
	for reference, want := range map[string]string{
		"":                 "edition/main.xml",
		"a%20b.xml":        "edition/a b.xml",
		"100%.xml":         "edition/100%.xml",
		`..\dtd\tei.dtd`:   "dtd/tei.dtd",
		"parts/":           "edition/parts/",
		"file:parts/a.xml": "edition/parts/a.xml",
	} {
		if got, err := Resolve(filepath.FromSlash("edition/main.xml"), reference); filepath.ToSlash(got) != want {
			t.Errorf("%q: got %q, %v; want %q", reference, got, err, want)
		}
	}
}

// Resolve only looks at the spelling: nothing is opened here.
func TestAddressesAreNoPaths(t *testing.T) {
	for _, reference := range []string{"https://example.invalid/tei.dtd", "file://example.invalid/a.xml", `\\example.invalid\a.xml`} {
		if got, err := Resolve("main.xml", reference); !errors.Is(err, ErrRemote) {
			t.Errorf("%q: got %q, %v", reference, got, err)
		}
	}
}

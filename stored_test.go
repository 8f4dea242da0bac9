package teiconv_test

import (
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/teiconv/teiconv"
	"github.com/teiconv/teiconv/internal/dev/testedition"
	"github.com/teiconv/teiconv/internal/hint"
)

// TestStoredFilesComeBack reads files as earlier releases wrote them. Each archive holds converted
// documents, named for the method that they came from, each followed by its original. They stand
// for users' files, so they are never made anew: new keys, or a new format, get an archive of their own.
func TestStoredFilesComeBack(t *testing.T) {
	archives, _ := filepath.Glob("testdata/hints-v*.txtar")
	if current := fmt.Sprintf("testdata/hints-v%d.txtar", hint.Version); !slices.Contains(archives, filepath.FromSlash(current)) {
		t.Fatalf("%s is missing", current)
	}
	for _, path := range archives {
		for pair := range slices.Chunk(txtar.Parse(testedition.Read(t, path)).Files, 2) {
			back, err := teiconv.Convert(pair[0].Data, teiconv.Method(filepath.Ext(pair[0].Name)[1:]), teiconv.Options{})
			if err != nil {
				t.Fatal(err)
			}
			wantBytes(t, path+": "+pair[0].Name, back.XML, pair[1].Data)
		}
	}
}

func TestEveryKeyIsStoredAndDocumented(t *testing.T) {
	archives, _ := filepath.Glob(fmt.Sprintf("testdata/hints-v%d*.txtar", hint.Version))
	stored := ""
	for _, path := range archives {
		stored += string(testedition.Read(t, path))
	}
	keys := regexp.MustCompile(`Key = "(\w+)" *(//)?`).FindAllSubmatch(testedition.Read(t, "internal/hint/keys.go"), -1)
	for _, key := range keys {
		if !regexp.MustCompile(`<\?teiconv [^>]*\b` + string(key[1]) + `[ =?]`).MatchString(stored) {
			t.Errorf("no stored file has the key %s", key[1])
		}
		if key[2] == nil {
			t.Errorf("the key %s is not documented", key[1])
		}
	}
	if len(keys) == 0 {
		t.Error("no keys are found")
	}
}

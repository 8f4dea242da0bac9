package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/teiconv/teiconv/internal/dev/testedition"
)

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// teiconv runs the program that TestMain has put on the path.
func teiconv(t *testing.T, args ...string) {
	t.Helper()
	if output, err := exec.Command("teiconv", args...).CombinedOutput(); err != nil {
		t.Fatalf("teiconv %q: %v\n%s", args, err, output)
	}
}

// differing counts the XML files of a tree that have other bytes in the original, or none.
func differing(t *testing.T, tree, original string) (n int) {
	t.Helper()
	names, err := filesBelow(original)
	must(t, err)
	for _, name := range names {
		want, err := os.ReadFile(filepath.Join(original, name))
		must(t, err)
		if got, _ := os.ReadFile(filepath.Join(tree, name)); filepath.Ext(name) == ".xml" && string(got) != string(want) {
			n++
		}
	}
	return n
}

func TestCorpusThereAndBack(t *testing.T) {
	shared := testedition.Shared(t)
	for _, c := range []struct{ folder, there, back, flag string }{
		{"psm", "psm2dep", "dep2psm", "--xinclude=false"},
		{"multi-file", "dep2psm", "psm2dep", "--xinclude"},
	} {
		t.Run(c.folder, func(t *testing.T) {
			original, out, back := filepath.Join(shared, "corpus", c.folder), t.TempDir(), t.TempDir()
			teiconv(t, c.there, c.flag, original, "-o", out)
			teiconv(t, c.back, c.flag, out, "-o", back)
			if changed, lost := differing(t, out, original), differing(t, back, original); changed == 0 || lost > 0 {
				t.Fatalf("-o: %d files were converted, and %d did not come back", changed, lost)
			}
			teiconv(t, c.there, c.flag, "-w", back)
			if n := differing(t, back, out); n > 0 {
				t.Errorf("-w: %d files are not as with -o", n)
			}
			teiconv(t, c.back, c.flag, "-w", back)
			if n := differing(t, back, original); n > 0 {
				t.Errorf("-w: %d files did not come back", n)
			}
		})
	}
}

// Package export compares the tables of single files.
func TestAnEditionOfManyFilesGivesOneTableInEveryMethod(t *testing.T) {
	tableWithoutIDs := func(path string) string {
		table, err := exec.Command("teiconv", "export", "--format", "tsv", "--xinclude", path).Output()
		must(t, err)
		return regexp.MustCompile(`(?m)^[^\t]*`).ReplaceAllString(string(table), "")
	}
	original := filepath.Join(testedition.Shared(t), "corpus", "multi-file", "dila-song-gsz", "wrapper-song.xml")
	want := tableWithoutIDs(original)
	if rows := strings.Count(want, "\n") - 1; rows != 2257 {
		t.Fatalf("the table has %d rows", rows)
	}
	for _, method := range []string{"psm", "dep", "loc"} {
		out := t.TempDir()
		teiconv(t, "convert", "--to", method, "--xinclude", original, "-o", out)
		if tableWithoutIDs(filepath.Join(out, filepath.Base(original))) != want {
			t.Errorf("as %s the table is another", method)
		}
	}
}

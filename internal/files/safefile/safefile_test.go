package safefile

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"testing"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// oldFile returns the path of a file that holds "old", alone in its folder.
func oldFile(t *testing.T) string {
	path := filepath.Join(t.TempDir(), "edition.xml")
	must(t, os.WriteFile(path, []byte("old"), 0o666))
	return path
}

func started(t *testing.T, path string) *File {
	t.Helper()
	file := New(path, Options{Durable: true})
	_, err := file.WriteString("new")
	must(t, err)
	return file
}

func wantAlone(t *testing.T, path, content string) {
	t.Helper()
	entries, err := os.ReadDir(filepath.Dir(path))
	must(t, err)
	if got, _ := os.ReadFile(path); string(got) != content || len(entries) != 1 {
		t.Errorf("got %q among %v; want %q alone", got, entries, content)
	}
}

func TestTheOldFileStaysUntilCommit(t *testing.T) {
	path := oldFile(t)
	file := started(t, path)
	must(t, file.Close())
	if got, _ := os.ReadFile(path); string(got) != "old" {
		t.Errorf("before the commit: %q", got)
	}
	must(t, Commit(file))
	file.Discard()
	wantAlone(t, path, "new")
}

func TestDiscardLeavesNothing(t *testing.T) {
	path := oldFile(t)
	started(t, path).Discard()
	wantAlone(t, path, "old")
}

func TestOneFailureKeepsAllAsTheyWere(t *testing.T) {
	path := oldFile(t)
	missing := filepath.Join(filepath.Dir(path), "missing", "part.xml")
	err := Commit(started(t, path), New(missing, Options{}))
	if failure, ok := errors.AsType[*fs.PathError](err); !ok || failure.Path != missing || !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("got %v; want an error that names %s", err, missing)
	}
	wantAlone(t, path, "old")
}

func TestFoldersAreMadeByTheFirstWrite(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a", "b", "empty.xml")
	file := New(path, Options{MakeFolders: true})
	if _, err := os.Stat(filepath.Dir(path)); err == nil {
		t.Error("the folder was made too early")
	}
	must(t, Commit(file))
	wantAlone(t, path, "")
}

func TestAFileThatIsSavedMeanwhileStays(t *testing.T) {
	for _, saved := range []string{"odd", "older", "ol", "", "old"} {
		path, other := oldFile(t), oldFile(t)
		file := New(path, Options{Replaces: []byte("old")})
		_, err := file.WriteString("new")
		must(t, err)
		must(t, os.WriteFile(path, []byte(saved), 0o666))
		err = Commit(started(t, other), file)
		if saved == "old" {
			must(t, err)
			wantAlone(t, path, "new")
			continue
		}
		if !errors.Is(err, ErrSaved) {
			t.Errorf("saved as %q: %v", saved, err)
		}
		wantAlone(t, path, saved)
		wantAlone(t, other, "old")
	}
}

//go:build unix

package safefile

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
	"testing"
)

const nobody = 65534

// asUser gives up root's right to write anywhere, until the test ends.
func asUser(t *testing.T, path string) {
	if os.Geteuid() != 0 {
		return
	}
	folder := filepath.Dir(path)
	for _, own := range []string{path, folder, filepath.Dir(folder)} {
		if err := os.Chown(own, nobody, nobody); err != nil {
			t.Skip("there is no other user here:", err)
		}
	}
	must(t, syscall.Seteuid(nobody))
	t.Cleanup(func() { must(t, syscall.Seteuid(0)) })
}

func TestWriteProtectionIsRespected(t *testing.T) {
	for name, protected := range map[string]func(string) string{"file": filepath.Clean, "folder": filepath.Dir} {
		t.Run(name, func(t *testing.T) {
			path := oldFile(t)
			asUser(t, path)
			must(t, os.Chmod(protected(path), 0o555))
			if err := Commit(New(path, Options{})); !errors.Is(err, fs.ErrPermission) {
				t.Errorf("got %v; want a refusal", err)
			}
			must(t, os.Chmod(protected(path), 0o755))
			wantAlone(t, path, "old")
		})
	}
}

func TestTheOwnerIsKept(t *testing.T) {
	path := oldFile(t)
	if err := os.Chown(path, nobody, nobody); err != nil {
		t.Skip("only root can give a file away")
	}
	must(t, Commit(started(t, path)))
	var stat syscall.Stat_t
	must(t, syscall.Stat(path, &stat))
	if stat.Uid != nobody || stat.Gid != nobody {
		t.Errorf("the owner is %d:%d", stat.Uid, stat.Gid)
	}
}

func TestResolve(t *testing.T) {
	root, err := filepath.EvalSymlinks(t.TempDir())
	must(t, err)
	t.Chdir(root)
	must(t, os.MkdirAll("store/deep", 0o777))
	must(t, os.Symlink("store/deep", "short"))
	must(t, os.Symlink("../new.xml", "store/deep/link.xml"))
	for path, want := range map[string]string{
		"short/link.xml":     "store/new.xml",
		"short/../a.xml":     "store/a.xml",
		"short/not/yet/a":    "store/deep/not/yet/a",
		"short/":             "store/deep",
		".":                  "",
		root + "/short/a.xm": "store/deep/a.xm",
	} {
		if got := Resolve(path); got != filepath.Join(root, want) {
			t.Errorf("%s: got %s, want %s", path, got, want)
		}
	}
}

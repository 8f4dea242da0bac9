//go:build linux || darwin

package safefile

import (
	"testing"

	"golang.org/x/sys/unix"
)

func TestExtendedAttributesStay(t *testing.T) {
	path, value := oldFile(t), make([]byte, 16)
	attributes := map[string]string{"user.tag": "collated", "user.empty": ""}
	for name, want := range attributes {
		if err := unix.Setxattr(path, name, []byte(want), 0); err != nil {
			t.Skip("this file system has none: ", err)
		}
	}
	must(t, Commit(started(t, path)))
	wantAlone(t, path, "new")
	for name, want := range attributes {
		if size, err := unix.Getxattr(path, name, value); err != nil || string(value[:size]) != want {
			t.Errorf("%s is %q: %v", name, value, err)
		}
	}
}

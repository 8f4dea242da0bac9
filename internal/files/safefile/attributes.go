//go:build linux || darwin

package safefile

import (
	"os"
	"strings"

	"golang.org/x/sys/unix"
)

// keepAttributes copies the extended attributes, such as tags and access lists, as far as the system lets it.
func keepAttributes(file *os.File, old string) {
	read := func(get func([]byte) (int, error)) []byte {
		size, _ := get(nil)
		value := make([]byte, max(size, 0))
		if size, err := get(value); err == nil && size <= len(value) {
			return value[:size]
		}
		return nil
	}
	names := read(func(to []byte) (int, error) { return unix.Listxattr(old, to) })
	for name := range strings.SplitSeq(string(names), "\x00") {
		if value := read(func(to []byte) (int, error) { return unix.Getxattr(old, name, to) }); value != nil {
			_ = unix.Fsetxattr(int(file.Fd()), name, value, 0) // some are only the system's to set
		}
	}
}

//go:build unix

package safefile

import (
	"io/fs"
	"os"
	"syscall"
)

// HasOtherNames reports whether a file has hard links, which a replacement leaves with the old bytes.
func HasOtherNames(path string) bool {
	var stat syscall.Stat_t
	return syscall.Stat(path, &stat) == nil && stat.Nlink > 1
}

// keepOwner does what it may: only root gives a file away, but any member can keep its group.
func keepOwner(file *os.File, old fs.FileInfo) {
	if stat, ok := old.Sys().(*syscall.Stat_t); ok && file.Chown(int(stat.Uid), int(stat.Gid)) != nil {
		_ = file.Chown(-1, int(stat.Gid))
	}
}

func rename(temp, target string) error { return os.Rename(temp, target) }

// syncFolder makes a rename outlast a power cut. If it cannot, the old file is still whole.
func syncFolder(path string) {
	if folder, err := os.Open(path); err == nil {
		_ = folder.Sync()
		_ = folder.Close()
	}
}

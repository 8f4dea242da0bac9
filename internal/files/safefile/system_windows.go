package safefile

import (
	"errors"
	"io/fs"
	"os"
	"syscall"
	"time"
)

// HasOtherNames reports whether a file has hard links, which a replacement leaves with the old bytes.
func HasOtherNames(path string) bool {
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer func() { _ = file.Close() }() // nothing was written
	var info syscall.ByHandleFileInformation
	return syscall.GetFileInformationByHandle(syscall.Handle(file.Fd()), &info) == nil && info.NumberOfLinks > 1
}

// keepOwner has nothing to do: a new file inherits the rights of its folder.
func keepOwner(*os.File, fs.FileInfo) {}

// rename waits up to a second for a virus scanner or an indexer to let go of either file.
func rename(temp, target string) error {
	const sharingViolation = syscall.Errno(32)
	for pause := time.Millisecond; ; pause *= 2 {
		err := os.Rename(temp, target)
		held := errors.Is(err, syscall.ERROR_ACCESS_DENIED) || errors.Is(err, sharingViolation)
		if !held || pause > 600*time.Millisecond {
			return err
		}
		time.Sleep(pause)
	}
}

// syncFolder has nothing to do: Windows cannot flush a folder.
func syncFolder(string) {}

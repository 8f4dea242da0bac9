package safefile

import (
	"io/fs"
	"os"
	"path/filepath"
)

// Resolve returns the absolute name of the file that a write to path would change.
// Neither the file nor its folder has to exist.
func Resolve(path string) string {
	const mostLinks = 40 // more is a loop, which the system reports when the file is opened
	for range mostLinks {
		folder, name := filepath.Split(path)
		folder = resolveFolder(folder)
		path = filepath.Join(folder, name)
		link, err := os.Readlink(path)
		if err != nil || isDescriptor(path) {
			break
		}
		if path = link; !filepath.IsAbs(link) {
			path = folder + string(filepath.Separator) + link
		}
	}
	return path
}

// resolveFolder follows links before it cleans the path: ".." must mean what it does to the system.
func resolveFolder(folder string) string {
	if isRelative(folder) {
		if working, err := os.Getwd(); err == nil {
			folder = working + string(filepath.Separator) + folder
		}
	} else if absolute, err := filepath.Abs(folder); err == nil && !filepath.IsAbs(folder) {
		folder = absolute
	}
	if resolved, err := filepath.EvalSymlinks(folder); err == nil {
		return resolved
	}
	folder = filepath.Clean(folder)
	if parent := filepath.Dir(folder); parent != folder {
		return filepath.Join(resolveFolder(parent), filepath.Base(folder))
	}
	return folder
}

// isRelative is false for Windows's half-absolute paths too, such as \a and C:a.
func isRelative(path string) bool {
	return path == "" || filepath.VolumeName(path) == "" && !os.IsPathSeparator(path[0])
}

// isDescriptor reports whether a resolved path names an open file, as /dev/stdout does.
// Even if that is a regular file, the shell holds it, and a new one would not be seen.
func isDescriptor(path string) bool {
	inProc, _ := filepath.Match("/proc/*/fd/*", path)
	return inProc || filepath.Dir(path) == "/dev/fd"
}

// IsRegular tells a file from a folder, a device or a pipe. Unlike fs.FileMode it accepts the
// files of a folder that Windows keeps in the cloud.
func IsRegular(info fs.FileInfo) bool { return (info.Mode() &^ fs.ModeIrregular).IsRegular() }

// IsOpenFile reports whether path is a name like /dev/stdout, which has no folder to speak of.
func IsOpenFile(path string) bool { return isDescriptor(Resolve(path)) }

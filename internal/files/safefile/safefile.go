// Package safefile writes files so that, whatever goes wrong, each is either as it was or whole.
//
// The bytes go to a temporary file beside the target, which is then renamed over it.
package safefile

import (
	"bytes"
	"cmp"
	"errors"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
	"sync"
)

// Options says how a file is written.
type Options struct {
	MakeFolders bool // create the folders above it
	Durable     bool // wait for the disk, because the file replaces the only copy
	// Replaces is what the target held when it was read, if it was. Should it hold anything else
	// by now, someone has saved it meanwhile, and it stays.
	Replaces []byte
}

// File is a file on its way to disk. Nothing happens there before the first write.
// It ends with Commit or Discard.
type File struct {
	path    string
	options Options
	target  string // path, with links resolved
	temp    string // empty for a device or a pipe, and once it is renamed or removed
	out     *os.File
	err     error
}

var (
	// busy lets Abandon wait for a set of renames, and keeps anything from starting after it.
	busy sync.RWMutex
	// temps holds the temporary files that exist.
	temps     = map[*os.File]bool{}
	tempsLock sync.Mutex
)

// New prepares to write the file at path, or the one that it links to.
func New(path string, options Options) *File { return &File{path: path, options: options} }

// Write adds to the file. Its error is a *fs.PathError that has the path given to New.
func (f *File) Write(p []byte) (int, error) {
	if f.start() != nil {
		return 0, f.err
	}
	n, err := f.out.Write(p)
	return n, f.fail(err)
}

// WriteString is Write without a copy of s.
func (f *File) WriteString(s string) (int, error) {
	if f.start() != nil {
		return 0, f.err
	}
	n, err := f.out.WriteString(s)
	return n, f.fail(err)
}

func (f *File) start() error {
	if f.out == nil && f.err == nil {
		return f.fail(f.open())
	}
	return f.err
}

func (f *File) open() (err error) {
	if f.options.MakeFolders {
		if err := os.MkdirAll(filepath.Dir(f.path), 0o777); err != nil {
			return err
		}
	}
	f.target = Resolve(f.path)
	old, err := os.Stat(f.path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return f.createTemp(0o666)
	case err != nil:
		return err
	case !IsRegular(old) || isDescriptor(f.target):
		f.out, err = os.OpenFile(f.path, os.O_WRONLY|os.O_APPEND, 0)
		return err
	}
	return f.succeed(old)
}

// succeed starts a file that takes over the owner, the extended attributes and the mode of the old one.
func (f *File) succeed(old fs.FileInfo) error {
	// A rename would get round the file's write protection.
	probe, err := os.OpenFile(f.target, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	if err := cmp.Or(probe.Close(), f.createTemp(0o600)); err != nil {
		return err
	}
	keepOwner(f.out, old)
	keepAttributes(f.out, f.target)
	_ = f.out.Chmod(old.Mode()) // FAT and some shared folders have no modes to keep
	return nil
}

func (f *File) createTemp(mode fs.FileMode) (err error) {
	busy.RLock()
	defer busy.RUnlock()
	// The name is short, hidden and not .xml, so no later run takes it for an edition.
	name := filepath.Join(filepath.Dir(f.target), ".teiconv-"+strconv.FormatUint(rand.Uint64(), 36)+".tmp")
	if f.out, err = os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode); err == nil {
		f.temp = name
		tempsLock.Lock()
		defer tempsLock.Unlock()
		temps[f.out] = true
	}
	return err
}

// fail keeps the first error, under the name that the user knows.
func (f *File) fail(err error) error {
	if err != nil && f.err == nil {
		f.err = &fs.PathError{Op: "write", Path: f.path, Err: cmp.Or(errors.Unwrap(err), err)}
	}
	return f.err
}

// Close ends the writing, so that an edition of many files does not hold them all open.
// The target is still untouched.
func (f *File) Close() error {
	if f.start() != nil {
		return f.err
	}
	if f.options.Durable && f.temp != "" {
		if err := f.out.Sync(); !errors.Is(err, os.ErrClosed) && !errors.Is(err, errors.ErrUnsupported) && f.fail(err) != nil {
			return f.err
		}
	}
	if err := f.out.Close(); !errors.Is(err, os.ErrClosed) {
		return f.fail(err)
	}
	return nil
}

// Discard leaves the target as it was. After Commit it does nothing.
func (f *File) Discard() {
	if f.out != nil {
		_ = f.out.Close() // the bytes are not wanted
	}
	if f.temp != "" {
		_ = os.Remove(f.temp) // there is an error to report already
		f.forget()
	}
}

func (f *File) forget() {
	tempsLock.Lock()
	defer tempsLock.Unlock()
	delete(temps, f.out)
	f.temp = ""
}

// Commit puts the files in their places. None is replaced unless all were written in full,
// and none was saved meanwhile.
func Commit(files ...*File) error {
	for _, f := range files {
		defer f.Discard()
	}
	for _, f := range files {
		if err := f.Close(); err != nil {
			return err
		}
	}
	for _, f := range files {
		if f.options.Replaces != nil && f.temp != "" && !holds(f.target, f.options.Replaces) {
			f.err = &fs.PathError{Op: "write", Path: f.path, Err: ErrSaved}
			return f.err
		}
	}
	busy.RLock()
	defer busy.RUnlock()
	folders := map[string]bool{}
	for _, f := range files {
		if f.temp == "" {
			continue
		}
		if err := rename(f.temp, f.target); err != nil {
			return f.fail(err)
		}
		if f.forget(); f.options.Durable {
			folders[filepath.Dir(f.target)] = true
		}
	}
	for folder := range folders {
		syncFolder(folder)
	}
	return nil
}

// ErrSaved says that a file has changed since it was read.
var ErrSaved = errors.New("it was saved while teiconv worked on it, and stays as it is; run the command again")

// holds compares the bytes: a time stamp may be too coarse, and is changed by programs that change nothing.
func holds(path string, data []byte) bool {
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer func() { _ = file.Close() }() // nothing was written
	for block := make([]byte, 64<<10); ; {
		n, err := file.Read(block)
		rest, same := bytes.CutPrefix(data, block[:n])
		if data = rest; !same || err != nil {
			return same && len(rest) == 0 && errors.Is(err, io.EOF)
		}
	}
}

// Abandon removes every temporary file, for a program that is about to exit. It lets a Commit
// that has begun to rename finish, and blocks all later ones for good.
func Abandon() {
	busy.Lock()
	tempsLock.Lock()
	for temp := range temps {
		_ = temp.Close() // Windows does not remove an open file
		_ = os.Remove(temp.Name())
	}
}

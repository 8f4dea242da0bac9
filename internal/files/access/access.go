// Package access reads files, and keeps a document from naming one outside the allowed folders.
package access

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"net/url"
	"os"
	"path/filepath"
	"strings"

	"github.com/teiconv/teiconv/internal/xml/bulk"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// Why a file is left unread. Each reads on from the file's name.
var (
	ErrTooLarge = fmt.Errorf("the file is larger than the size limit of %d MiB", xmlscan.MaxSize>>20)
	ErrOutside  = errors.New("it is outside the working folder and the document's; allow its folder with --root")
	ErrRemote   = errors.New("teiconv fetches nothing from a network; use a local copy")
)

// Read reads a file that the user named. One past the size limit is refused unread.
func Read(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, reason(err)
	}
	defer func() { _ = file.Close() }() // nothing was written
	return ReadAll(file)
}

// ReadAll reads a file or a stream, up to the size limit.
func ReadAll(r io.Reader) ([]byte, error) {
	var size int64
	if file, ok := r.(fs.File); ok {
		if info, err := file.Stat(); err == nil {
			size = info.Size()
		}
	}
	if size > xmlscan.MaxSize {
		return nil, ErrTooLarge
	}
	// A stream is kept in blocks: a buffer that doubles would need three times the limit.
	var blocks [][]byte
	for total, next := 0, int(size)+bytes.MinRead; total <= xmlscan.MaxSize; next = min(total, 16<<20) {
		block := bulk.Make[byte](next)[:next]
		n, err := io.ReadFull(r, block)
		blocks, total = append(blocks, block[:n]), total+n
		switch ended := errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF); {
		case err != nil && !ended:
			return nil, reason(err)
		case ended && len(blocks) == 1:
			return blocks[0], nil
		case ended && total <= xmlscan.MaxSize:
			return bytes.Join(blocks, nil), nil
		}
	}
	return nil, ErrTooLarge
}

// reason leaves out the path, which every message has already.
func reason(err error) error {
	if inner, ok := errors.AsType[*fs.PathError](err); ok {
		return inner.Err
	}
	return err
}

// Guard is the folders below which a document may name files.
type Guard []string

// Check returns the one true name of a file, or why it may not be read.
func (g Guard) Check(path string) (string, error) {
	resolved, err := trueName(path)
	if err != nil {
		return "", reason(err)
	}
	if !g.allows(resolved) {
		return "", ErrOutside
	}
	info, err := os.Stat(resolved)
	if err != nil {
		return "", reason(err)
	}
	if !info.Mode().IsRegular() {
		return "", errors.New("it is not a regular file")
	}
	return resolved, nil
}

func (g Guard) allows(path string) bool {
	for _, root := range g {
		if resolved, err := trueName(root); err == nil && root != "" {
			if rel, err := filepath.Rel(resolved, path); err == nil && filepath.IsLocal(rel) {
				return true
			}
		}
	}
	return false
}

// trueName follows links before it makes the path absolute: ".." must mean what it does to the
// system, also in a working folder that was reached by a link.
func trueName(path string) (string, error) {
	if !filepath.IsAbs(path) {
		working, err := os.Getwd()
		if err != nil {
			return "", err
		}
		path = working + string(filepath.Separator) + path
	}
	return filepath.EvalSymlinks(path)
}

// Resolve returns the path that a reference means in the file at base. Both may end in a
// separator, as an xml:base that names a folder does.
func Resolve(base, reference string) (string, error) {
	if local, ok := strings.CutPrefix(reference, "file:"); ok {
		reference = strings.TrimPrefix(local, "//localhost")
		if strings.HasPrefix(reference, "///") {
			reference = reference[2:]
		}
		if len(reference) > 1 && filepath.VolumeName(reference[1:]) != "" {
			reference = reference[1:]
		}
	}
	reference = strings.ReplaceAll(reference, `\`, "/")
	if unescaped, err := url.PathUnescape(reference); err == nil {
		reference = strings.ReplaceAll(unescaped, `\`, "/")
	}
	// One letter before the colon is a Windows drive; two slashes name another machine.
	if scheme, _, ok := strings.Cut(reference, ":/"); ok && len(scheme) > 1 || strings.HasPrefix(reference, "//") {
		return "", ErrRemote
	}
	if reference == "" {
		return base, nil
	}
	path := filepath.FromSlash(reference)
	if !filepath.IsAbs(path) {
		path = filepath.Join(filepath.Dir(base), path)
	}
	if strings.HasSuffix(reference, "/") {
		path += string(filepath.Separator)
	}
	return path, nil
}

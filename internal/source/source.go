// Package source turns files on disk into the one UTF-8 document that a conversion works on,
// and the converted document back into files.
package source

import (
	"errors"
	"os"
	"path/filepath"
	"unsafe"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xmlscan"
)

// Options says which other files belong to an edition.
type Options struct {
	Expected     tei.Method
	XInclude     bool
	Root         string
	Apparatus    string
	ApparatusOut string
}

// Source is a loaded edition.
type Source struct {
	Doc      *tei.Document
	Findings diag.List
	ReadOnly bool

	path  string
	data  []byte
	lines *xmlscan.Lines
}

// Role says what part a file plays in an edition.
type Role uint8

// The roles.
const (
	Main Role = iota
	Included
	Apparatus
)

// File is one file of a converted edition.
type File struct {
	Path, Rel      string
	Data, Original []byte
	Role           Role
}

// ReadFile reads an edition.
func ReadFile(path string) ([]byte, error) { return os.ReadFile(path) }

// Load reads the edition in data.
func Load(path string, data []byte, opts Options) (*Source, error) {
	if path == "" || path == "-" {
		path = "<stdin>"
	}
	s := &Source{path: path, data: data}
	doc, err := s.Reopen(unsafe.String(unsafe.SliceData(data), len(data)), opts.Expected)
	s.Doc = doc
	return s, err
}

// Place returns the file, line and column of an offset in Doc.
func (s *Source) Place(at xmlscan.Offset) diag.Place {
	if s.lines == nil {
		s.lines = xmlscan.NewLines(s.Doc.Src)
	}
	line, column := s.lines.Position(at)
	return diag.Place{File: s.path, Line: line, Column: column}
}

// Reopen scans a converted text.
func (s *Source) Reopen(converted string, expected tei.Method) (*tei.Document, error) {
	scanned, err := xmlscan.Scan(converted)
	if fault, ok := errors.AsType[*xmlscan.Error](err); ok {
		line, column := xmlscan.NewLines(converted).Position(fault.Offset)
		return nil, diag.Diagnostic{Place: diag.Place{File: s.path, Line: line, Column: column}, Severity: diag.Error, Code: diag.NotWellFormed, Message: fault.Message}
	}
	return tei.Open(scanned, tei.Context{Expected: expected, Files: []string{filepath.Base(s.path)}}), nil
}

// Streams reports whether the converted text already is the one output file.
func (s *Source) Streams() bool { return true }

// Files splits and encodes a converted text.
func (s *Source) Files(converted string) ([]File, error) {
	return []File{{s.path, filepath.Base(s.path), []byte(converted), s.data, Main}}, nil
}

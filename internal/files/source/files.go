package source

import (
	"path/filepath"

	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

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
	Path     string // as on disk
	Rel      string // from the main file's folder, with slashes; it may begin with "../"
	Data     []byte
	Original []byte // nil for a new file
	Role     Role
}

// output is the new text of a file.
type output struct {
	file *file
	src  string
}

// Files splits a converted text into files, each in its own encoding: the main file first, then
// the included ones, then the apparatus. The error is a diag.Diagnostic.
func (s *Source) Files(converted string) ([]File, error) {
	outputs, err := s.outputs(converted)
	if err != nil {
		return nil, err
	}
	var files []File
	for _, out := range outputs {
		f := out.file
		data := f.data
		if out.src != f.src || data == nil {
			if data, err = s.encode(out, len(outputs) > 1); err != nil {
				return nil, err
			}
		}
		files = append(files, File{f.path, relative(s.files[0].path, f.path), data, f.data, f.role})
	}
	return files, nil
}

func (s *Source) outputs(converted string) ([]output, error) {
	sp := splitter{Source: s, edits: map[*file][]edit{}}
	var apparatus []output
	if s.apparatus != nil || s.opts.ApparatusOut != "" {
		rest, out, err := sp.separateApparatus(converted)
		if err != nil {
			return nil, err
		}
		converted, apparatus = rest, []output{out}
	}
	outputs, err := sp.separateInclusions(converted)
	return append(outputs, apparatus...), err
}

// encode checks a file by itself if entries may have moved in from another.
func (s *Source) encode(out output, amongOthers bool) (data []byte, err error) {
	if amongOthers {
		if out.src, err = s.settle(out); err != nil {
			return nil, err
		}
	}
	if data, err = s.standIns.Encode(out.file.unframed(out.src), out.file.codec); err != nil {
		return nil, unwritable(out.file.path, err.Error())
	}
	return data, nil
}

func (s *Source) settle(out output) (string, error) {
	doc, err := out.scan()
	if err != nil {
		return "", err
	}
	settled, err := s.settleEntities(out.file, doc)
	if err != nil {
		return "", err
	}
	if out.file.document != nil { // it has the prefixes of the place that refers to it
		return settled, nil
	}
	if settled != out.src {
		if doc, err = (output{out.file, settled}).scan(); err != nil {
			return "", err
		}
	}
	return s.settlePrefixes(out.file, doc), nil
}

func (out output) scan() (*xmlscan.Document, error) {
	doc, err := xmlscan.Scan(out.src)
	if err != nil {
		return nil, unwritable(out.file.path, "the converted file would not be well formed by itself: "+err.Error())
	}
	return doc, nil
}

// relative returns the way from the folder of one file to another file, with slashes.
func relative(from, to string) string {
	dir, dirErr := filepath.Abs(filepath.Dir(from))
	target, targetErr := filepath.Abs(to)
	if rel, err := filepath.Rel(dir, target); err == nil && dirErr == nil && targetErr == nil {
		return filepath.ToSlash(rel)
	}
	return filepath.ToSlash(to)
}

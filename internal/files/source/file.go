package source

import (
	"errors"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/files/access"
	"github.com/teiconv/teiconv/internal/tei/draft1990"
	"github.com/teiconv/teiconv/internal/xml/charset"
	"github.com/teiconv/teiconv/internal/xml/entity"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// file is one file of an edition, as it was read.
type file struct {
	path     string
	absolute string // with slashes
	role     Role
	data     []byte
	src      string
	codec    charset.Codec
	doc      *xmlscan.Document
	entities *entity.Table // nil if it uses none
	lines    *xmlscan.Lines

	// An entity file need not have one root, so its src stands in a frame that replaces its head.
	document *file  // the one whose DOCTYPE declares it; nil for any other file
	head     string // its byte-order mark and declaration
}

func (s *Source) decode(path string, data []byte, role Role) (*file, error) {
	decoded, remark := s.standIns.Decode(data)
	f := &file{path: path, role: role, data: data, src: decoded.UTF8, codec: decoded.Codec}
	if remark != nil {
		return nil, f.fault(xmlscan.Offset(remark.At), diag.Encoding, remark.Message)
	}
	for _, w := range decoded.Warnings {
		s.warn(f, xmlscan.Offset(w.At), diag.Encoding, w.Message)
	}
	return f, nil
}

// add decodes and scans a file, and makes it part of the edition.
func (s *Source) add(path string, data []byte, role Role) (*file, error) {
	f, err := s.decode(path, data, role)
	if err != nil {
		return nil, err
	}
	if f.doc, err = xmlscan.Scan(f.src); err != nil {
		return nil, s.explain(f, err)
	}
	if role == Main && draft1990.Is(f.doc) {
		s.ReadOnly = true
		delete(f.doc.EntityUses, draft1990.ZeroVariant)
		delete(f.doc.EntityUses, draft1990.Plus)
	}
	s.register(f)
	return f, s.resolveEntities(f)
}

// reaches reports whether a path in a pointer leads from one file of the edition to another, or to itself.
// old/text.xml does not, though the edition's own file is called text.xml.
func (s *Source) reaches(pointer string) bool {
	if s.renamed[pointer] {
		return true
	}
	for _, to := range s.files {
		if path.Base(to.absolute) != path.Base(pointer) {
			continue
		}
		leadsThere := func(from *file) bool { return path.Join(path.Dir(from.absolute), pointer) == to.absolute }
		if strings.TrimPrefix(pointer, "file:") == to.absolute || slices.ContainsFunc(s.files, leadsThere) {
			return true
		}
	}
	return false
}

func (s *Source) register(f *file) {
	absolute, _ := filepath.Abs(f.path) // without a working folder, no path reaches it
	f.absolute = filepath.ToSlash(absolute)
	s.files, s.names = append(s.files, f), append(s.names, filepath.Base(f.path))
}

// explain looks for the cause behind the scanner's complaint.
func (s *Source) explain(f *file, err error) error {
	fault, ok := errors.AsType[*xmlscan.Error](err)
	if !ok || fault.Limit {
		return scanFault(err, f.place)
	}
	if remark := s.standIns.Explain(f.src, int(fault.Offset)); remark != nil {
		return f.fault(xmlscan.Offset(remark.At), diag.Encoding, remark.Message)
	}
	if strings.HasPrefix(f.src[fault.Offset:], "<<<<<<<") {
		return f.fault(fault.Offset, diag.NotWellFormed, "this is the marker of a merge conflict; "+
			"choose between the two versions below it, and remove the lines <<<<<<<, ======= and >>>>>>>")
	}
	if looksLikeSGML(f.src, fault.Offset) {
		return f.fault(fault.Offset, diag.SGML, fault.Message+"; if this is SGML, convert it to XML first, for example with osx")
	}
	return scanFault(err, f.place)
}

// looksLikeSGML goes by what the file lacks, since any fault may be one of SGML's short cuts.
func looksLikeSGML(src string, refusedAt xmlscan.Offset) bool {
	head := strings.ToLower(src[:min(len(src), 4096)])
	if strings.Contains(head, "xmlns") || strings.Contains(head, "<?xml") && !strings.Contains(head, "<teidoc") {
		return false
	}
	for _, sign := range []string{"<!doctype tei", "<tei.", "<teicorpus.", "<teidoc", "<var>"} {
		if strings.Contains(head, sign) {
			return true
		}
	}
	return strings.HasSuffix(src[:refusedAt], "=")
}

func (f *file) place(at xmlscan.Offset) diag.Place {
	if f.lines == nil {
		f.lines = xmlscan.NewLines(f.unframed(f.src))
	}
	if f.document != nil {
		at = min(max(at-xmlscan.Offset(len(frameStart)), 0), xmlscan.Offset(len(f.src)-len(frameStart+frameEnd))) + xmlscan.Offset(len(f.head))
	}
	line, column := f.lines.Position(at)
	return diag.Place{File: f.path, Line: line, Column: column}
}

func (f *file) fault(at xmlscan.Offset, code diag.Code, message string) error {
	return diag.Failure(f.place(at), code, message)
}

func unwritable(path, message string) error {
	return diag.FileFailure(path, diag.Unwritable, message)
}

func unreadable(path string, err error) error {
	switch {
	case err == nil:
		return nil
	case errors.Is(err, access.ErrTooLarge):
		return diag.FileFailure(path, diag.Limit, err.Error())
	}
	return diag.FileFailure(path, diag.Unreadable, err.Error())
}

func scanFault(err error, place func(xmlscan.Offset) diag.Place) error {
	fault, ok := errors.AsType[*xmlscan.Error](err)
	switch {
	case !ok:
		return err
	case fault.Limit:
		return diag.Failure(place(fault.Offset), diag.Limit, fault.Message)
	}
	return diag.Failure(place(fault.Offset), diag.NotWellFormed, fault.Message)
}

func (f *file) unwritable(at xmlscan.Offset, message string) error {
	return f.fault(at, diag.Unwritable, message)
}

// Package source turns files on disk into the one UTF-8 document that a conversion works on,
// and the converted document back into files.
package source

import (
	"cmp"
	"io"
	"path/filepath"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/files/access"
	"github.com/teiconv/teiconv/internal/hint"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/tei/draft1990"
	"github.com/teiconv/teiconv/internal/xml/charset"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// Options says which other files belong to an edition.
type Options struct {
	Expected     tei.Method // settles the method of doubtful entries
	Insist       bool       // and of all that could be read so; see tei.Context
	XInclude     bool       // follow inclusions
	Root         string     // one more folder below which a document may name files
	Apparatus    string     // a file whose entries point into the text
	ApparatusOut string     // the file to move external entries to
	Output       string     // where the main file will be written, if not in its place; for pointers between the two
}

// Source is a loaded edition. It is not safe for concurrent use.
type Source struct {
	// Doc is the working text. It keeps the main file's byte-order mark.
	Doc *tei.Document
	// Findings are the warnings from loading. Their offsets mean something only to Place.
	Findings diag.List
	// ReadOnly says that Doc is a translation, from which there is no way back.
	ReadOnly bool

	opts       Options
	guard      access.Guard
	standIns   charset.StandIns
	entities   map[string]string
	files      []*file          // the main file first
	byName     map[string]*file // by true name
	names      []string         // by which a pointer may refer to the working text
	renamed    map[string]bool  // the paths by which an apparatus file points at a text that is not there
	text       text
	inclusions []inclusion
	apparatus  *apparatus
	warnings   []warning
}

// warning may concern a part of a file that is not in the working text.
type warning struct {
	file *file
	diag.Finding
}

const standardInput = "<stdin>"

// ReadFile reads an edition, and refuses one past the size limit without reading it.
// Its error is a diag.Diagnostic.
func ReadFile(path string) ([]byte, error) {
	data, err := access.Read(path)
	return data, unreadable(path, err)
}

// ReadInput does the same for standard input.
func ReadInput(r io.Reader) ([]byte, error) {
	data, err := access.ReadAll(r)
	return data, unreadable(standardInput, err)
}

// Load reads the edition in data, which must not change afterwards. The path serves for messages
// and relative references; "" or "-" is standard input. The error is a diag.Diagnostic.
func Load(path string, data []byte, opts Options) (*Source, error) {
	if path == "" || path == "-" {
		path = standardInput
	}
	s := &Source{opts: opts, guard: access.Guard{".", filepath.Dir(path), opts.Root}, byName: map[string]*file{}}
	main, err := s.add(path, data, Main)
	if err != nil {
		return nil, err
	}
	if err := s.assemble(main); err != nil {
		return nil, err
	}
	if opts.Apparatus != "" {
		if err := s.addApparatus(); err != nil {
			return nil, err
		}
	} else {
		s.mentionMissingApparatus()
	}
	s.mentionDoubts()
	s.mentionForeignEntries()
	// Negative offsets lie outside Doc, and sort before the conversion's findings.
	for i, w := range s.warnings {
		s.Findings.Add(xmlscan.Offset(i-len(s.warnings)), w.Code, w.Message)
	}
	return s, nil
}

func (s *Source) assemble(main *file) error {
	switch {
	case s.ReadOnly:
		return s.adopt(s.translate(main))
	case s.opts.XInclude && len(main.references(main.doc.All())) > 0:
		assembled, err := s.followInclusions(main)
		if err != nil {
			return err
		}
		return s.adopt(assembled)
	}
	s.mentionInclusions(main)
	s.text, s.Doc = main.whole(), s.open(main.doc, s.opts.Expected)
	return nil
}

func (s *Source) translate(main *file) text {
	main.doc.Entities, main.doc.StandIns = s.entities, s.standIns.Shown
	translation := draft1990.Translate(main.doc)
	t := text{src: translation.Text}
	for _, mark := range translation.Marks {
		t.pieces = append(t.pieces, piece{mark.At, main, mark.From})
	}
	for _, f := range translation.Findings {
		_, at := t.origin(f.At)
		s.warn(main, at, f.Code, f.Message)
	}
	return t
}

// adopt makes t the working text.
func (s *Source) adopt(t text) error {
	s.text = t
	scanned, err := xmlscan.Scan(t.src)
	if err != nil {
		return scanFault(err, s.Place)
	}
	s.Doc = s.open(scanned, s.opts.Expected)
	return s.checkExpansion()
}

func (s *Source) open(scanned *xmlscan.Document, expected tei.Method) *tei.Document {
	scanned.Entities, scanned.StandIns = s.entities, s.standIns.Shown
	insist := s.opts.Insist && expected == s.opts.Expected
	doc := tei.Open(scanned, tei.Context{
		Expected: expected, Insist: insist, Settled: hint.Settled(scanned), P4: hint.SaysP4(scanned), Files: s.names, Reaches: s.reaches,
	})
	if s.ReadOnly {
		doc.Dialect.Name = draft1990.Name
	}
	return doc
}

// Reopen scans a converted text as a document, with the same entities, stand-ins and file names.
func (s *Source) Reopen(converted string, expected tei.Method) (*tei.Document, error) {
	scanned, err := xmlscan.Scan(converted)
	if err != nil {
		return nil, scanFault(err, (&file{path: s.files[0].path, src: converted}).place)
	}
	return s.open(scanned, expected), nil
}

// Place returns the file, line and column of an offset in Doc or in Findings.
func (s *Source) Place(at xmlscan.Offset) diag.Place {
	if i := len(s.warnings) + int(at); at < 0 && i >= 0 {
		return s.warnings[i].file.place(s.warnings[i].At)
	}
	f, from := s.text.origin(at)
	return cmp.Or(f, s.files[0]).place(from)
}

// Streams reports whether a converted text already is the one output file, so that Files is not needed.
func (s *Source) Streams() bool {
	return s.files[0].codec.IsUTF8() && s.standIns.Shown == nil &&
		s.inclusions == nil && s.apparatus == nil && s.opts.ApparatusOut == ""
}

func (s *Source) warn(f *file, at xmlscan.Offset, code diag.Code, message string) {
	s.warnings = append(s.warnings, warning{f, diag.Finding{At: at, Code: code, Message: message}})
}

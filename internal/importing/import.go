// Package importing makes an edition of a printed apparatus. A small reader for each kind of file
// gathers the text and its notes in a book. One grammar then reads each note whole or not at all, its
// words are looked for in the text, and the editor inserts the entries.
package importing

import (
	"bytes"
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/teiconv/teiconv/convert"
	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/draft"
	"github.com/teiconv/teiconv/internal/files/source"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir/edit"
)

// File is an input.
type File struct {
	Path string // if it is empty, no other file is opened
	Data []byte
}

// Request says what to import, and how to write it.
type Request struct {
	convert.Request
	Text      File
	Apparatus *File // if the entries are not the text's own notes
	Sigla     []tei.Siglum
	Series    []string // of reledmac, that hold variants
	Verse     bool
}

// Result is an imported edition.
type Result struct {
	XML      []byte
	Read     int // entries that were read and placed
	Unread   int // that are notes on their lemmata
	Unplaced int // that stay in a list
	Series   []string
	Warnings []diag.Diagnostic
}

// Summary counts the entries in words.
func (r Result) Summary() string {
	all := diag.Count(r.Read+r.Unread+r.Unplaced, "entry")
	if r.Series != nil {
		all += " in series " + strings.Join(r.Series, ", ")
	}
	return fmt.Sprintf("%s: %d read and placed, %d kept as notes, %d without a place",
		all, r.Read, r.Unread, r.Unplaced)
}

// job is one import.
type job struct {
	Request
	*grammar
	book   *book
	tei    *source.Source // if that is what the text is
	result Result
}

// Import reads a text and its apparatus. If it fails, the result has only warnings.
func Import(request Request) (Result, error) {
	j := &job{Request: request, book: &book{}}
	err := j.readFiles()
	if err == nil {
		err = j.readNotes()
	}
	if err == nil {
		err = j.write()
	}
	slices.SortStableFunc(j.book.warnings, func(a, b diag.Diagnostic) int {
		return cmp.Or(cmp.Compare(a.File, b.File), a.Line-b.Line, a.Column-b.Column)
	})
	j.result.Warnings = j.book.warnings
	return j.result, err
}

// Name is what messages call a file.
func (f File) Name() string { return cmp.Or(f.Path, "<stdin>") }

func (f File) failure(code diag.Code, message string) error {
	return diag.FileFailure(f.Name(), code, message)
}

func (j *job) write() error {
	in, err := j.begin()
	if err != nil {
		return err
	}
	var witnesses []draft.Witness
	for _, siglum := range j.sigla.all {
		manuscript, _ := in.Doc.Witnesses().ManuscriptOf(siglum) // a table may cite its hand
		if in.Doc.Witnesses().Lookup(siglum) == nil && (manuscript == nil || slices.Contains(j.Sigla, siglum)) {
			witnesses = append(witnesses, draft.Witness{Siglum: siglum})
		}
	}
	insert := edit.Pass{Needs: edit.NeedsPlaces, Apply: func(ed *edit.Editor) error {
		shift := ed.Doc.All().End - in.Doc.All().End // the list of witnesses has come before the text by now
		for _, n := range j.book.notes {
			if n.cited == nil {
				n.mark = tei.Span{Start: n.mark.Start + shift, End: n.mark.End + shift}
			}
		}
		err := j.find(in, ed)
		for i := 0; i < len(j.book.notes) && err == nil; i++ {
			err = j.insert(ed, j.book.notes[i])
		}
		return err
	}}
	var out bytes.Buffer
	report, err := convert.Transform(in, j.Request.Request, []edit.Pass{convert.Introduce(witnesses), insert}, &out)
	warned := map[diag.Place]bool{}
	for _, w := range j.book.warnings {
		warned[w.Place] = w.Line > 0
	}
	isRepeated := func(w diag.Diagnostic) bool { return warned[w.Place] }
	j.book.warnings = append(j.book.warnings, slices.DeleteFunc(report.Diagnostics, isRepeated)...)
	if j.result.XML = out.Bytes(); err != nil || j.tei == nil || j.tei.Streams() {
		return err
	}
	files, err := j.tei.Files(out.String()) // in its own encoding
	if err == nil {
		j.result.XML = files[0].Data
	}
	return err
}

// begin makes a document of the text, and gives each note its place in it.
func (j *job) begin() (convert.Input, error) {
	if j.tei != nil {
		return convert.Open(j.tei), nil
	}
	blocks, starts, ends := j.book.set()
	if len(starts) == 0 {
		return convert.Input{}, j.Text.failure(diag.Unreadable, "the file has no text")
	}
	file := filepath.Base(j.Text.Name())
	d := draft.Draft{Title: cmp.Or(j.book.title, file), Source: "Imported from " + file + ".", Blocks: blocks}
	in, words, err := convert.Begin(&d, j.Text.Name())
	for _, n := range j.book.notes {
		if n.cited == nil && err == nil {
			n.mark = j.book.wordsOf(n, starts, ends).Range(words)
		}
	}
	return in, err
}

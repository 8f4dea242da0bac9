// Package teiconv works on the apparatus of a critical edition in TEI XML. It converts between the
// three ways of tying it to the text (parallel segmentation, double end-point attachment and location
// references), and transforms, reads, checks and exports it.
//
// A conversion changes no byte outside the apparatus, keeps the text of every witness, and can be
// undone exactly. This package is the whole library; the others in the module are its plumbing.
// It is safe to work on several editions at once.
package teiconv

import (
	"bytes"
	"fmt"
	"io"

	"github.com/teiconv/teiconv/convert"
	"github.com/teiconv/teiconv/internal/tei"
)

// Result is a converted or transformed edition.
type Result struct {
	XML      []byte // in the encoding of the input
	Entries  int    // how many were converted
	Split    int    // how many of those had to be cut into pieces
	Left     int    // how many stay as they were, each with a warning
	Warnings []Diagnostic
}

// Convert converts the edition in data to a method, and warns with CodeTextChanged wherever a witness
// would read otherwise in the result. If the edition cannot be read, the error is a Diagnostic.
func Convert(data []byte, to Method, options Options) (Result, error) {
	method := tei.MethodNamed(string(to))
	if method == tei.NoMethod || method == tei.MethodNamed(string(options.From)) {
		return Result{}, fmt.Errorf("teiconv: cannot convert from %q to %q", options.From, to)
	}
	return rewrite(data, method, options, convert.Convert)
}

// rewrite has write make a new text of the edition, and encodes that as the edition was encoded.
func rewrite(data []byte, to tei.Method, options Options, write func(convert.Input, convert.Request, io.Writer) (convert.Report, error)) (Result, error) {
	request := convert.Request{From: tei.MethodNamed(string(options.From)), To: to, Options: options.internal()}
	if err := request.CheckAnchors(); err != nil {
		return Result{}, fmt.Errorf("teiconv: %w", err)
	}
	s, err := load(data, options, false)
	if err != nil {
		return Result{}, err
	}
	out := bytes.NewBuffer(make([]byte, 0, len(data)+len(data)/4))
	report, err := write(convert.Open(s), request, out)
	if err != nil {
		return Result{Warnings: warnings(s, report.Diagnostics)}, publicError(err)
	}
	result := Result{XML: out.Bytes(), Entries: report.Entries, Split: report.Split, Warnings: warnings(s, report.Diagnostics)}
	for _, count := range report.Left {
		result.Left += count
	}
	if !s.Streams() {
		files, err := s.Files(out.String())
		if err != nil {
			return Result{}, publicError(err)
		}
		result.XML = files[0].Data
	}
	return result, nil
}

// Package convert runs a reader, the passes and a writer over a document.
//
// It is teiconv's own plumbing and takes internal types. Programs use the root package.
package convert

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/teiconv/teiconv/convert/internal/conversion"
	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/files/source"
	"github.com/teiconv/teiconv/internal/hint"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// Input is a document to work on: a loaded source, or what a conversion has made of one.
type Input struct {
	Doc    *tei.Document
	Place  func(xmlscan.Offset) diag.Place
	source *source.Source
}

// Open returns the input for a loaded source.
func Open(s *source.Source) Input { return Input{s.Doc, s.Place, s} }

// Reopen returns the input for a converted text. Its places are in no file, so they have no line.
func (in Input) Reopen(converted string, method tei.Method) (Input, error) {
	doc, err := in.source.Reopen(converted, method)
	place := func(xmlscan.Offset) diag.Place { return diag.Place{File: in.source.Place(0).File} }
	return Input{doc, place, in.source}, err
}

// Buffer returns room for a conversion of the input, which repeats its lemmata and adds anchors.
func (in Input) Buffer() *strings.Builder {
	var text strings.Builder
	text.Grow(len(in.Doc.Src) + len(in.Doc.Src)/2)
	return &text
}

// CheckBase refuses a base witness that the edition lacks, unless it has no entries to read by it.
func (in Input) CheckBase(base tei.Siglum) error {
	if _, err := in.Doc.FindWitness(base); err != nil && len(in.Doc.Apps) > 0 {
		return diag.FileFailure(in.Place(0).File, diag.UnknownWitness, err.Error())
	}
	return nil
}

// Request says what to convert. With From unset, the method is detected.
type Request struct {
	From, To tei.Method
	conversion.Options
}

func (r Request) check() error {
	switch {
	case r.To < tei.PSM || r.To > tei.LOC:
		return errors.New("a conversion needs a method to convert to: psm, dep or loc")
	case r.From > tei.LOC:
		return errors.New("the method to convert from is not psm, dep or loc")
	case r.From == r.To:
		return fmt.Errorf("cannot convert from %s to the same method", r.From)
	}
	return nil
}

// Report says what a conversion did.
type Report struct {
	From        tei.Method        // NoMethod if there was nothing to convert
	Entries     int               // how many were converted
	Split       int               // how many of those were cut into pieces
	Left        map[diag.Code]int // how many stay as they were, by reason
	Changed     bool              // whether the output differs from the input
	Back        bool              // whether hints were used up, so that the way here is not kept
	Remarks     []string          // what the steps of a transformation did, for the summary
	Diagnostics []diag.Diagnostic
}

// Convert writes the converted document to out, as UTF-8. If it fails for any reason but out's own,
// it has written nothing.
func Convert(in Input, request Request, out io.Writer) (Report, error) {
	if err := cmp.Or(request.check(), in.CheckBase(request.Base)); err != nil {
		return Report{}, err
	}
	if in.source.ReadOnly && in.Doc.Census()[request.From] == 0 {
		request.From = tei.NoMethod // the methods of the 1990 draft are not quite today's
	}
	var findings diag.List
	request.From = sourceMethod(in.Doc, request, &findings)
	trail := hint.Route(in.Doc)
	var report Report
	var err error
	if step := slices.Index(trail, request.To); request.From != tei.NoMethod && step > 0 && trail[0] != request.From {
		report, err = retrace(in, request, trail[0], out)
	} else {
		report, err = convert(in, request, out)
	}
	report.Diagnostics = append(findings.Diagnostics(in.Place), report.Diagnostics...)
	return report, err
}

// retrace returns to a method the way that the document came, so that each step's hints apply.
func retrace(in Input, request Request, via tei.Method, out io.Writer) (Report, error) {
	between := in.Buffer()
	step := Request{request.From, via, request.Options}
	step.Location, step.NoHints = conversion.Unset, false
	first, err := convert(in, step, between)
	if err != nil {
		return first, err
	}
	if in, err = in.Reopen(between.String(), via); err != nil {
		return first, err
	}
	second, err := convert(in, Request{via, request.To, request.Options}, out)
	second.From, second.Changed = first.From, true
	second.Diagnostics = append(first.Diagnostics, second.Diagnostics...)
	for code, count := range first.Left {
		second.Left[code] += count
	}
	return second, err
}

// Package teiconv converts a critical edition in TEI XML between the three ways of tying its
// apparatus to the text: parallel segmentation, double end-point attachment and location references.
//
// A conversion changes no byte outside the apparatus, keeps the text of every witness, and can be
// undone exactly. This package is the whole library; the others in the module are its plumbing.
package teiconv

import (
	"bytes"
	"fmt"

	"github.com/teiconv/teiconv/convert"
	"github.com/teiconv/teiconv/internal/files/source"
	"github.com/teiconv/teiconv/internal/tei"
)

// Method is a way of tying the apparatus to the text.
type Method string

// The methods.
const (
	PSM Method = "psm" // parallel segmentation
	DEP Method = "dep" // double end-point attachment
	LOC Method = "loc" // location references
)

// Location says where the entries of DEP and LOC stand.
type Location string

// The locations.
const (
	External Location = "external" // gathered in the back matter
	Internal Location = "internal" // each at the end of its lemma
)

// Options are the choices for Convert and Read. The zero value suits most editions.
type Options struct {
	// Path names the document in diagnostics, and is where its entity files are looked for.
	Path string
	// From is the method of the entries to convert. If it is empty, it is detected.
	From Method
	// Location is where the entries go. If it is empty, they go where they once stood, else External.
	Location Location
	// Base is the siglum of the witness that gives the base text where an entry has no lem.
	Base string
	// NoHints writes no <?teiconv?> instructions and removes any. The way back is then not exact.
	NoHints bool
	// KeepAnchors keeps the anchors that no entry points at any more.
	KeepAnchors bool
	// TrustLemma prefers the lem where it disagrees with the base text.
	TrustLemma bool
	// Guess takes the best candidate for a lemma that occurs more than once at its location.
	Guess bool
}

// Result is a converted edition.
type Result struct {
	XML      []byte // in the encoding of the input
	Entries  int    // how many were converted
	Split    int    // how many of those had to be cut into pieces
	Left     int    // how many stay as they were, each with a warning
	Warnings []Diagnostic
}

// Convert converts the edition in data to a method. If the edition cannot be read, the error is a
// Diagnostic. It is safe to convert several editions at once.
func Convert(data []byte, to Method, options Options) (Result, error) {
	request := convert.Request{To: tei.MethodNamed(string(to))}
	if request.To == tei.NoMethod || to == options.From {
		return Result{}, fmt.Errorf("teiconv: cannot convert from %q to %q", options.From, to)
	}
	s, err := load(data, options)
	if err != nil {
		return Result{}, err
	}
	request.From, request.Options = tei.MethodNamed(string(options.From)), options.forTask()
	out := bytes.NewBuffer(make([]byte, 0, len(data)+len(data)/4))
	report, err := convert.Convert(convert.Open(s), request, out)
	if err != nil {
		return Result{}, exportError(err)
	}
	result := Result{XML: out.Bytes(), Entries: report.Entries, Split: report.Split, Warnings: warnings(s, report.Diagnostics)}
	for _, count := range report.Left {
		result.Left += count
	}
	if !s.Streams() {
		files, err := s.Files(out.String())
		if err != nil {
			return Result{}, exportError(err)
		}
		result.XML = files[0].Data
	}
	return result, nil
}

func load(data []byte, options Options) (*source.Source, error) {
	from := tei.MethodNamed(string(options.From))
	if from == tei.NoMethod && options.From != "" {
		return nil, fmt.Errorf("teiconv: %q is not a method", options.From)
	}
	if options.Location != "" && options.Location != External && options.Location != Internal {
		return nil, fmt.Errorf("teiconv: %q is not a location", options.Location)
	}
	// The copy lets the caller reuse data while it still holds an Edition or a warning.
	s, err := source.Load(options.Path, bytes.Clone(data), source.Options{Expected: from})
	return s, exportError(err)
}

func (o Options) forTask() convert.Options {
	options := convert.Options{Base: tei.Siglum(o.Base), NoHints: o.NoHints, KeepAnchors: o.KeepAnchors, TrustLemma: o.TrustLemma, Guess: o.Guess}
	switch o.Location {
	case External:
		options.Location = convert.External
	case Internal:
		options.Location = convert.Internal
	}
	return options
}

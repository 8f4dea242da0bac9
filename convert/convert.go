// Package convert runs a reader, the passes and a writer over a document.
//
// It is teiconv's own plumbing and takes internal types. Programs use the root package.
package convert

import (
	"cmp"
	"errors"
	"fmt"
	"io"

	"github.com/teiconv/teiconv/convert/internal/conversion"
	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/verify"
	"github.com/teiconv/teiconv/ir"
)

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
	Idle        []diag.Diagnostic // what is to be said of each option that had nothing to do
	Diagnostics []diag.Diagnostic

	to   tei.Method
	used optionSet
}

// Result is a conversion that is held in memory.
type Result struct {
	Report
	Text string

	// What the check has found. It is not made under NoVerify, or if nothing has changed.
	Before      *verify.Texts
	Differences []verify.Difference
	Faults      diag.List // broken pointers, repeated ids and invalid markup

	edition *ir.Edition // Text as its next reader finds it, if a conversion had to know
}

// Convert writes the converted document to out, as UTF-8. If it fails for any reason but out's own,
// it has written nothing.
func Convert(in Input, request Request, out io.Writer) (Report, error) {
	result, err := run(in, request, out)
	if err == nil && result.Text != "" {
		_, err = io.WriteString(out, result.Text)
	}
	return result.Report, err
}

// InMemory is Convert for a caller that goes on working with the result.
func InMemory(in Input, request Request) (Result, error) { return run(in, request, nil) }

func run(in Input, request Request, out io.Writer) (Result, error) {
	if err := cmp.Or(request.check(), in.Check(request.Options)); err != nil {
		return Result{}, err
	}
	if in.source.ReadOnly && in.Doc.Census()[request.From] == 0 {
		request.From = tei.NoMethod // the methods of the 1990 draft are not quite today's
	}
	request.FixedText = in.keepsText(request)
	var findings diag.List
	sources := sourceMethods(in.Doc, request, &findings)
	var before func() *verify.Texts
	if !request.NoVerify && (len(sources) > 0 || request.NoHints) {
		before, out = in.readAside(request, verify.Of), nil
	}
	result, err := convertAll(in, sources, request, out)
	if before != nil && err == nil && result.Changed {
		err = result.check(in, before)
	}
	if err == nil && len(result.Differences) > 0 && request.To == tei.LOC {
		result = withOtherPins(result, in, sources, request, before)
	}
	result.Diagnostics = append(findings.Diagnostics(in.Place), result.Diagnostics...)
	result.Idle = idleOptions(request.Options, result.used).Diagnostics(in.Place)
	return result, err
}

// withOtherPins is for location references that changed a text. Where lemmata meet and their pointers take in
// tags, no rule says which pins make them nest as they did, so both kinds are tried.
func withOtherPins(best Result, in Input, sources []tei.Method, request Request, before func() *verify.Texts) Result {
	for _, request.Pinning = range [...]conversion.Pinning{conversion.PinFitted, conversion.PinPointed} {
		other, err := convertAll(in, sources, request, nil)
		if err == nil && other.Entries == best.Entries && other.check(in, before) == nil && len(other.Differences) == 0 {
			return other
		}
	}
	return best
}

package convert

import (
	"slices"

	"github.com/teiconv/teiconv/internal/tei/pointers"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/parallel"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/verify"
	"github.com/teiconv/teiconv/ir"
)

// ForReading returns the options under which the source says what the conversion takes it to say.
func (r Request) ForReading() Options {
	return Options{Base: r.Base, Guess: r.Guess, Silence: r.Silence, TrustLemma: r.TrustLemma && r.To != tei.LOC}
}

// readAside reads the source on another goroutine, and returns the function that waits for it.
// The conversion's own reading will not do: it has followed the hints, and made room for the writer.
func (in Input) readAside(request Request, texts func(*ir.Edition) *verify.Texts) func() *verify.Texts {
	twin := in.twin()
	return parallel.Start(func() *verify.Texts { return texts(Read(twin, request.ForReading())) })
}

// Check does for a result of any origin what every conversion does for its own.
func (r *Result) Check(in Input, request Request) error {
	r.edition = nil
	return r.check(in, in.readAside(request, verify.Of))
}

// check reads the result as its next reader will, who knows neither its method nor the options,
// and warns wherever a witness reads other words than in the source, an id is repeated, a pointer broken
// or a content model.
func (r *Result) check(in Input, before func() *verify.Texts) error {
	var out Input
	if r.edition != nil {
		out.Doc = r.edition.Doc
	} else {
		var err error
		out, err = in.Reopen(r.Text, tei.NoMethod)
		if err != nil {
			return diag.FileFailure(in.source.Path(), diag.BrokenOutput, "the converted document cannot be read: "+err.Error())
		}
	}
	// Segmented entries need the sigla counted at once; for the others that is done meanwhile.
	twin, prepares := out.Doc.Twin(), r.edition == nil && out.Doc.Census()[tei.PSM] == 0
	faults := parallel.Start(func() diag.List {
		if prepares {
			twin.Prepare()
		}
		broken := pointers.Check(in.Doc, twin)
		if r.Back {
			return broken // the original returns with whatever faults it had
		}
		return append(broken, tei.NewFaults(in.Doc, twin)...)
	})
	if r.edition == nil {
		r.edition = Read(out, Options{})
	}
	if prepares {
		faults()
		out.Doc.Inherit(twin)
	}
	after := verify.Of(r.edition)
	r.Before, r.Faults = before(), faults()
	pairs := verify.Everyone(r.Before.Edition)
	if len(pairs) > 1 && verify.ChoosesBase(r.edition) {
		pairs = pairs[1:] // the base text is then the reader's choice among the witnesses
	}
	r.Differences, r.edition = verify.Compare(r.Before, after, pairs), nil
	findings := slices.Clone(r.Faults)
	for _, d := range r.Differences {
		findings.Add(d.At, diag.TextChanged, d.Message("after the conversion")+"; look at this place in the result")
	}
	r.Diagnostics = append(r.Diagnostics, findings.Diagnostics(in.Place)...)
	return nil
}

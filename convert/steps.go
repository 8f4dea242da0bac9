package convert

import (
	"io"
	"slices"
	"sort"

	"github.com/teiconv/teiconv/internal/hint"

	"github.com/teiconv/teiconv/convert/internal/conversion"
	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/tei/pointers"
	"github.com/teiconv/teiconv/internal/xml/splice"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// convertAll converts the entries of each method in turn.
func convertAll(in Input, sources []tei.Method, request Request, out io.Writer) (Result, error) {
	if len(sources) == 0 {
		return unchanged(in, request), nil
	}
	if request.From = sources[0]; len(sources) == 1 {
		return follow(in, request, out)
	}
	first, err := follow(in, request, nil)
	if err != nil {
		return first, err
	}
	request.From, request.Also = sources[1], first.Changed
	return first.then(in, tei.NoMethod, func(between Input) (Result, error) {
		between.Place = samePlaces(in, between.Doc, request.From)
		return follow(between, request, out)
	})
}

// samePlaces finds in the source the entries of a method that a conversion has passed over.
func samePlaces(in Input, converted *tei.Document, method tei.Method) func(xmlscan.Offset) diag.Place {
	entries := func(d *tei.Document) []tei.App {
		return slices.DeleteFunc(slices.Clone(d.Apps), func(app tei.App) bool { return app.Method != method || app.Embedded })
	}
	was, is := entries(in.Doc), entries(converted)
	return func(at xmlscan.Offset) diag.Place {
		i := sort.Search(len(is), func(i int) bool { return converted.El(is[i].Node).Start > at }) - 1
		if len(was) != len(is) || i < 0 || at >= converted.El(is[i].Node).End {
			return diag.Place{File: in.source.Path()}
		}
		return in.Place(in.Doc.El(was[i].Node).Start)
	}
}

func unchanged(in Input, request Request) Result {
	text := in.Doc.Src
	if request.NoHints {
		text = WithoutHints(in.Doc)
	}
	return Result{Report: Report{Changed: len(text) != len(in.Doc.Src), Left: map[diag.Code]int{}}, Text: text}
}

// WithoutHints returns the text of a document with its hints taken out.
func WithoutHints(doc *tei.Document) string {
	var edits []splice.Edit
	for _, h := range hint.Find(doc.Document) {
		edits = append(edits, splice.Edit{Span: h.Span})
	}
	return pointers.Apply(doc.Src, edits)
}

// follow returns to a method the way that the document came, so that each step's hints apply.
// A document that has not been in that method goes straight there.
func follow(in Input, request Request, out io.Writer) (Result, error) {
	route := hint.Route(in.Doc)
	if !slices.Contains(route, request.To) || route[0] == request.From {
		return convert(in, request, out)
	}
	mixed := cameAlong(in.Doc, route[0])
	if route[0] == request.To && !mixed {
		return convert(in, request, out)
	}
	step, rest := request, request
	step.To, step.Location, step.NoHints = route[0], conversion.Unset, false
	if !mixed {
		rest.From = step.To
	}
	first, err := convert(in, step, nil)
	if err != nil {
		return first, err
	}
	return first.then(in, rest.From, func(in Input) (Result, error) { return convert(in, rest, out) })
}

// cameAlong reports whether the entries from a method were the lesser part of a mixed document.
// They go back to that method and stay there, while the others go on.
func cameAlong(doc *tei.Document, method tei.Method) bool {
	return slices.ContainsFunc(hint.OnFile(doc.Document), func(h hint.Hint) bool {
		return h.Method == method.String() && h.Fields.Has(hint.Also)
	})
}

// then takes a further step with the result of one, and adds up what the two did.
func (r Result) then(in Input, method tei.Method, step func(Input) (Result, error)) (Result, error) {
	between, err := in.Reopen(r.Text, method)
	if err != nil {
		return r, err
	}
	next, err := step(between)
	if err != nil {
		return r, err
	}
	if next.From != r.to { // else the same entries have been converted twice
		next.Entries, next.Split = next.Entries+r.Entries, next.Split+r.Split
	}
	next.From, next.Changed, next.used = r.From, next.Changed || r.Changed, next.used|r.used
	next.Diagnostics = append(r.Diagnostics, next.Diagnostics...)
	for code, count := range r.Left {
		next.Left[code] += count
	}
	return next, nil
}

// Package laws checks that a conversion of a document keeps teiconv's promises.
package laws

import (
	"fmt"
	"io"
	"strings"

	"github.com/teiconv/teiconv/convert"
	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/files/source"
	"github.com/teiconv/teiconv/internal/hint"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// Breach is a broken law. Diff shows where, in lines of plain text.
type Breach struct {
	diag.Diagnostic
	Diff string
}

// Converter is convert.Convert. The tests of these checks pass faulty ones.
type Converter func(convert.Input, convert.Request, io.Writer) (convert.Report, error)

// Trial is a document, with what a conversion has made of it.
type Trial struct {
	Source    *source.Source
	Request   convert.Request
	Report    convert.Report
	Converted string
	Convert   Converter // for the way back; convert.Convert if nil

	original *reading
	breaches []Breach
}

// RoundTrip converts a document to another method and back, and checks every law that can be
// checked without a schema. With request.To unset it goes to dep, or from dep to psm.
func RoundTrip(s *source.Source, request convert.Request) (convert.Report, []Breach, error) {
	if request.To == tei.NoMethod {
		if request.To = tei.DEP; s.Doc.MainMethod(tei.NoMethod) == tei.DEP {
			request.To = tei.PSM
		}
	}
	in := convert.Open(s)
	converted := in.Buffer()
	report, err := convert.Convert(in, request, converted)
	if err != nil {
		return report, nil, err
	}
	trial := Trial{Source: s, Request: request, Report: report, Converted: converted.String()}
	return report, trial.All(), nil
}

// WayBack checks what matters before a file is replaced: that the way back gives its bytes or,
// where the options or used-up hints rule that out, that every witness has kept its text.
func (t *Trial) WayBack() []Breach {
	if out, ok := t.reopen(t.Converted, t.Request.To); ok && t.Report.Changed {
		if t.reversible() {
			t.exact(out)
		} else {
			t.sameTexts(out, "after the conversion")
		}
	}
	return t.breaches
}

// All checks the way back, the witnesses' texts with and without hints, the ids and the pointers.
func (t *Trial) All() []Breach {
	out, ok := t.reopen(t.Converted, t.Request.To)
	if !ok || !t.Report.Changed {
		return t.breaches
	}
	if t.reversible() {
		t.exact(out)
	}
	t.sameTexts(out, "after the conversion")
	t.soundIDs(out)
	if bare, ok := t.reopen(withoutHints(out.Doc), t.Request.To); ok {
		// A location may be too little to place an entry by, which is no breach if it is said.
		if text, report, ok := t.back(bare); ok && (t.Request.To != tei.LOC || !t.leavesMore(report)) {
			if back, ok := t.reopen(text, t.Report.From); ok {
				t.sameTexts(back, "after the way back without hints")
			}
		}
	}
	return t.breaches
}

// reversible reports whether the converted document is meant to hold all that the way back needs.
func (t *Trial) reversible() bool {
	r := t.Request
	again := len(hint.Route(t.Source.Doc)) > 0 && hint.Route(t.Source.Doc)[0] == t.Report.From
	return !t.Source.ReadOnly && !t.Report.Back && !again && !r.NoHints && !r.TrustLemma
}

func (t *Trial) breach(at xmlscan.Offset, code diag.Code, message, diff string) {
	t.breaches = append(t.breaches, Breach{diag.Failure(t.Source.Place(at), code, message), diff})
}

func (t *Trial) reopen(text string, method tei.Method) (convert.Input, bool) {
	in, err := convert.Open(t.Source).Reopen(text, method)
	if err != nil {
		t.breach(0, diag.BrokenOutput, "the converted document cannot be read: "+err.Error(), "")
	}
	return in, err == nil
}

func (t *Trial) back(out convert.Input) (string, convert.Report, bool) {
	wayBack := t.Convert
	if wayBack == nil {
		wayBack = convert.Convert
	}
	var back strings.Builder
	back.Grow(len(t.Source.Doc.Src))
	report, err := wayBack(out, convert.Request{From: t.Request.To, To: t.Report.From}, &back)
	if err != nil {
		t.breach(0, diag.BrokenOutput, "the way back fails: "+err.Error(), "")
	}
	return back.String(), report, err == nil
}

func (t *Trial) leavesMore(back convert.Report) bool { return back.Entries < t.Report.Entries }

func (t *Trial) exact(out convert.Input) {
	original := t.Source.Doc.Src
	if back, _, ok := t.back(out); ok && back != original {
		t.breach(xmlscan.Offset(commonPrefix(original, back)), diag.NotExact,
			fmt.Sprintf("%s to %s and back does not give the original bytes", t.Report.From, t.Request.To), lineDiff(original, back))
	}
}

func withoutHints(doc *tei.Document) string {
	var text strings.Builder
	text.Grow(len(doc.Src))
	pos := xmlscan.Offset(0)
	for _, h := range hint.Find(doc.Document) {
		text.WriteString(doc.Src[pos:h.Span.Start])
		pos = h.Span.End
	}
	text.WriteString(doc.Src[pos:])
	return text.String()
}

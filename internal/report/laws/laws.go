// Package laws checks that a conversion of a document keeps teiconv's promises.
package laws

import (
	"fmt"
	"slices"

	"github.com/teiconv/teiconv/convert"
	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/files/source"
	"github.com/teiconv/teiconv/internal/hint"
	"github.com/teiconv/teiconv/internal/parallel"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/verify"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// Breach is a broken law. Diff shows where, in lines of plain text.
type Breach struct {
	diag.Diagnostic
	Diff string
}

// Converter is convert.InMemory. The tests of these checks pass faulty ones.
type Converter func(convert.Input, convert.Request) (convert.Result, error)

// Trial is a document, with what a conversion has made of it.
type Trial struct {
	Source  *source.Source
	Request convert.Request
	Result  convert.Result
	Convert Converter // for the way back; convert.InMemory if nil
}

// RoundTrip converts a document to another method and back, and checks every law that can be
// checked without a schema. With request.To unset it goes to dep, or from dep to psm.
func RoundTrip(s *source.Source, request convert.Request) (convert.Report, []Breach, error) {
	if request.To == tei.NoMethod {
		if request.To = tei.DEP; s.Doc.MainMethod(tei.NoMethod) == tei.DEP {
			request.To = tei.PSM
		}
	}
	request.NoVerify = true // All does that, while the way back is under way
	result, err := convert.InMemory(convert.Open(s), request)
	if err != nil {
		return result.Report, nil, err
	}
	trial := Trial{Source: s, Request: request, Result: result}
	return result.Report, trial.All(), nil
}

// WayBack checks that the way back gives the original bytes, unless the options or used-up hints
// rule that out.
func (t *Trial) WayBack() []Breach {
	if !t.Result.Changed || !t.reversible() {
		return nil
	}
	original := t.Source.Doc.Src
	back, err := t.back(t.Result.Text)
	switch {
	case err != nil:
		return t.broken(err)
	case back.Text == original:
		return nil
	}
	message := fmt.Sprintf("%s to %s and back does not give the original bytes", t.Result.From, t.Request.To)
	return []Breach{t.breach(xmlscan.Offset(commonPrefix(original, back.Text)), diag.NotExact, message, lineDiff(original, back.Text))}
}

// All checks a result, and the way back from it with hints and without.
func (t *Trial) All() []Breach {
	r := &t.Result
	if !r.Changed {
		return nil
	}
	afterBare := parallel.Start(t.backWithoutHints)
	if err := r.Check(convert.Open(t.Source), t.Request); err != nil {
		afterBare()
		return t.broken(err)
	}
	breaches := slices.Concat(t.WayBack(), t.textChanges(r.Differences, "after the conversion"))
	for _, f := range r.Faults {
		breaches = append(breaches, t.breach(f.At, f.Code, f.Message, ""))
	}
	switch back := afterBare(); {
	case back.err != nil:
		return append(breaches, t.broken(back.err)...)
	case back.texts != nil:
		differences := verify.Compare(r.Before, back.texts, verify.Everyone(r.Before.Edition))
		return append(breaches, t.textChanges(differences, "after the way back without hints")...)
	}
	return breaches
}

type outcome struct {
	texts *verify.Texts
	err   error
}

func (t *Trial) backWithoutHints() outcome {
	converted, err := convert.Open(t.Source).Reopen(t.Result.Text, t.Request.To)
	if err != nil {
		return outcome{err: err}
	}
	back, err := t.back(convert.WithoutHints(converted.Doc))
	// A location may be too little to place an entry by, which is no breach if it is said.
	if err != nil || t.Request.To == tei.LOC && back.Entries < t.Result.Entries {
		return outcome{err: err}
	}
	in, err := convert.Open(t.Source).Reopen(back.Text, t.Result.From)
	if err != nil {
		return outcome{err: err}
	}
	return outcome{texts: verify.Of(convert.Read(in, t.Request.ForReading()))}
}

// back needs no check of its own: its result is compared with the original.
func (t *Trial) back(text string) (convert.Result, error) {
	in, err := convert.Open(t.Source).Reopen(text, t.Request.To)
	if err != nil {
		return convert.Result{}, err
	}
	wayBack := t.Convert
	if wayBack == nil {
		wayBack = convert.InMemory
	}
	return wayBack(in, convert.Request{From: t.Request.To, To: t.Result.From, Options: convert.Options{NoVerify: true}})
}

// reversible reports whether the converted document is meant to hold all that the way back needs.
func (t *Trial) reversible() bool {
	r := t.Request
	again := len(hint.Route(t.Source.Doc)) > 0 && hint.Route(t.Source.Doc)[0] == t.Result.From
	return !t.Source.ReadOnly && !t.Result.Back && !again && !r.NoHints && !r.TrustLemma
}

func (t *Trial) breach(at xmlscan.Offset, code diag.Code, message, diff string) Breach {
	return Breach{diag.Failure(t.Source.Place(at), code, message), diff}
}

func (t *Trial) broken(err error) []Breach {
	return []Breach{t.breach(0, diag.BrokenOutput, "the way back fails: "+err.Error(), "")}
}

func (t *Trial) textChanges(differences []verify.Difference, when string) (breaches []Breach) {
	for _, d := range differences {
		breaches = append(breaches, t.breach(d.At, diag.TextChanged, d.Message(when), wordDiff(d.Old, d.New)))
	}
	return breaches
}

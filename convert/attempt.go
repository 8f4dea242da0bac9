package convert

import (
	"io"

	"github.com/teiconv/teiconv/convert/dep"
	"github.com/teiconv/teiconv/convert/internal/conversion"
	"github.com/teiconv/teiconv/convert/internal/quoting"
	"github.com/teiconv/teiconv/convert/loc"
	"github.com/teiconv/teiconv/convert/psm"
	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/hint"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/tei/pointers"
	"github.com/teiconv/teiconv/internal/xml/splice"
	"github.com/teiconv/teiconv/ir"
)

// method is a reader and a writer. A writer that can be checked says where it put each entry.
type method struct {
	read func(*ir.Edition, *conversion.Task)
	plan func(*ir.Edition, *conversion.Task) func(*splice.Writer) []quoting.Written
}

var methods = [...]method{
	tei.PSM: {psm.Read, planSegmented},
	tei.DEP: {dep.Read, dep.Plan},
	tei.LOC: {loc.Read, loc.Plan},
}

func planSegmented(ed *ir.Edition, t *conversion.Task) func(*splice.Writer) []quoting.Written {
	write := psm.Plan(ed, t)
	return func(out *splice.Writer) []quoting.Written {
		write(out)
		return nil
	}
}

// attempt is one try at a conversion. Some entries turn out not to fit only once they have been
// read or written; the next attempt then knows better.
type attempt struct {
	in      Input
	edition *ir.Edition
	task    *conversion.Task
	learnt  map[tei.Node]bool // the entries that the next attempt is to treat otherwise
	result  Result
}

// convert takes the entries of one method to another. If out is not nil and the text need not be
// read again, it is written there instead of being held in the result.
func convert(in Input, request Request, out io.Writer) (Result, error) {
	retry := conversion.FirstAttempt()
	refuseLabelled(in.Doc, request.From, retry.Refused)
	for {
		a := attempt{
			in: in, edition: &ir.Edition{Doc: in.Doc, Place: in.Place}, learnt: map[tei.Node]bool{},
			task: conversion.New(in.Doc, in.search, request.From, request.To, request.Options, retry),
		}
		done, err := a.run(out)
		if err != nil {
			return Result{}, err
		}
		if done {
			a.report()
			return a.result, nil
		}
		retry = a.task.Retry
	}
}

func (a *attempt) run(out io.Writer) (done bool, err error) {
	ed, t := a.edition, a.task
	methods[t.From].read(ed, t)
	ed.Seal()
	// The hints in pieces are for the method that they were cut from; any other takes them as they are.
	joined := t.From == tei.PSM && (!t.Record || len(hint.Route(ed.Doc)) == 0) && ed.Join(t.KeepPieces)
	refusedByReader := len(ed.Refused)
	write := methods[t.To].plan(ed, t)
	if len(ed.Refused) > refusedByReader {
		for _, refusal := range ed.Refused[refusedByReader:] {
			t.Refused[refusal.App] = refusal
		}
		return false, nil
	}
	edits := t.OuterEdits(ed)
	a.result.Changed = len(ed.Entries) > 0 || len(edits) > 0 || t.Back
	newAnchors := t.To == tei.DEP && t.Anchors == BothAnchors && !t.Back && !joined
	certain, hasSchemes := t.To == tei.PSM || newAnchors, pointers.HasSchemes(ed.Doc)
	if certain && out != nil && !hasSchemes {
		w := splice.NewWriter(ed.Doc.Src, out, edits)
		write(w)
		return true, w.Flush()
	}
	text := a.in.Buffer()
	w := splice.NewWriter(ed.Doc.Src, text, edits)
	written := write(w)
	_ = w.Flush() // a Builder cannot fail
	a.result.Text = text.String()
	a.setPointers(written, hasSchemes)
	if certain {
		return true, nil
	}
	if done, err = a.readBack(written); !done {
		return false, err
	}
	return !joined || !t.Record || a.splitsAlike(a.result.Text), nil
}

func (a *attempt) report() {
	ed, t := a.edition, a.task
	for _, refusal := range t.Refused {
		ed.Refuse(refusal.App, refusal.Code, refusal.Reason)
	}
	for app := range t.Stale {
		if !t.IsRefused(app) {
			t.WarnStale(app, "it is tied to the text anew")
		}
	}
	r := &a.result.Report
	r.From, r.to, r.Back, r.used = t.From, t.To, t.Back, a.usedOptions()
	r.Entries, r.Left = len(ed.Entries), map[diag.Code]int{}
	r.Diagnostics = append(ed.Findings, t.Findings...).Diagnostics(a.in.Place)
	for _, e := range ed.Entries {
		if e.Split() != nil {
			r.Split++
		}
	}
	for _, refusal := range ed.Refused {
		r.Left[refusal.Code]++
	}
}

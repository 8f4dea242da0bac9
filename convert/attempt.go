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
	learnt  map[tei.Node]bool // the entries that this attempt has a lesson for
}

func convert(in Input, request Request, out io.Writer) (Report, error) {
	if request.From == tei.NoMethod {
		return unchanged(in, request, out)
	}
	retry := conversion.FirstAttempt()
	for {
		a := attempt{in, &ir.Edition{Doc: in.Doc, Place: in.Place}, conversion.New(in.Doc, request.From, request.To, request.Options, retry), map[tei.Node]bool{}}
		left := len(retry.Refused) + len(retry.KeepPieces)
		done, err := a.run(out)
		if err != nil {
			return Report{}, err
		}
		if done {
			return a.report(), nil
		}
		if retry = a.task.Retry; len(retry.Refused)+len(retry.KeepPieces) > left {
			clear(retry.Cited)
		}
	}
}

func unchanged(in Input, request Request, out io.Writer) (Report, error) {
	var edits []splice.Edit
	for _, h := range hint.Find(in.Doc.Document) {
		if request.NoHints {
			edits = append(edits, splice.Edit{Span: h.Span})
		}
	}
	w := splice.NewWriter(in.Doc.Src, out, edits)
	w.Copy(in.Doc.All())
	return Report{Changed: len(edits) > 0, Left: map[diag.Code]int{}}, w.Flush()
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
		for _, left := range ed.Refused[refusedByReader:] {
			t.Refused[left.App] = left
		}
		return false, nil
	}
	if t.To == tei.PSM || t.To == tei.DEP && !t.Back && !joined {
		w := splice.NewWriter(ed.Doc.Src, out, t.OuterEdits(ed))
		write(w)
		return true, w.Flush()
	}
	text := a.in.Buffer()
	w := splice.NewWriter(ed.Doc.Src, text, t.OuterEdits(ed))
	written := write(w)
	_ = w.Flush() // a Builder cannot fail
	if done, err = a.readBack(text.String(), written); !done {
		return false, err
	}
	if joined && t.Record && !a.splitsAlike(text.String()) {
		return false, nil
	}
	_, err = io.WriteString(out, text.String())
	return true, err
}

func (a *attempt) report() Report {
	ed, t := a.edition, a.task
	for _, left := range t.Refused {
		ed.Refuse(left.App, left.Code, left.Reason)
	}
	for app := range t.Stale {
		if !t.IsRefused(app) {
			t.WarnStale(app, "it is tied to the text anew")
		}
	}
	r := Report{
		From: t.From, Entries: len(ed.Entries), Left: map[diag.Code]int{}, Back: t.Back,
		Changed:     len(ed.Entries) > 0 || t.Back || t.NoHints && len(t.Hints) > 0,
		Diagnostics: append(ed.Findings, t.Findings...).Diagnostics(a.in.Place),
	}
	for _, e := range ed.Entries {
		if e.Split() != nil {
			r.Split++
		}
	}
	for _, left := range ed.Refused {
		r.Left[left.Code]++
	}
	return r
}

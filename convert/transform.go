package convert

import (
	"cmp"
	"io"
	"slices"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/hint"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/tei/pointers"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// transformation is a document on its way through some passes. Each pass gets it freshly read, and
// what the pass changes is printed into the text that the next one reads.
type transformation struct {
	original Input
	request  Request
	options  Options // for reading; the base witness may be renamed or dropped on the way
	report   Report

	in      Input
	edition *ir.Edition // in, once it is read
	// home is the document as it was before its entries were segmented for a pass, if they still are.
	home        *Input
	changedAway bool

	promises promises
	didWork  map[string]bool // by the name of a pass
}

// Transform runs the passes over a document and writes it in request.To, or else in the method that
// it has. It writes no hints, and nothing at all if a text has changed that the passes promise to keep.
func Transform(in Input, request Request, passes []ir.Pass, out io.Writer) (Report, error) {
	if err := in.Check(request.Options); err != nil {
		return Report{}, err
	}
	t := transformation{original: in, request: request, options: request.ForReading(), in: in, didWork: map[string]bool{}}
	t.report = Report{From: in.Doc.MainMethod(tei.NoMethod), Left: map[diag.Code]int{}}
	t.promises.begin(&t)
	if err := t.run(passes); err != nil {
		return t.report, err
	}
	t.warnOfIdle(passes)
	if err := t.promises.check(&t); err != nil {
		return t.report, err
	}
	t.report.Changed = t.in.Doc.Src != in.Doc.Src
	_, err := io.WriteString(out, t.in.Doc.Src)
	return t.report, err
}

func (t *transformation) run(passes []ir.Pass) error {
	if slices.ContainsFunc(passes, func(p ir.Pass) bool { return p.Needs > ir.NeedsReadings }) {
		t.warn(t.read().Warnings())
		for _, refusal := range t.edition.Refused {
			t.report.Left[refusal.Code]++
		}
	}
	if err := t.forgetConversions(); err != nil {
		return err
	}
	for _, pass := range passes {
		if err := t.prepare(pass.Needs); err != nil {
			return err
		}
		if err := t.apply(pass); err != nil {
			return err
		}
	}
	if err := t.finish(); err != nil {
		return err
	}
	if err := t.removeHints(); err != nil {
		return err
	}
	if err := t.dropSpareAnchors(); err != nil {
		return err
	}
	t.warn(pointers.Check(t.original.Doc, t.in.Doc).Diagnostics(t.original.Place))
	return nil
}

func (t *transformation) read() *ir.Edition {
	if t.edition == nil {
		t.edition = Read(t.in, t.options)
	}
	return t.edition
}

// mostRounds bounds a pass that repeats. Flattening takes a round for each level of a long nest.
const mostRounds = 200

func (t *transformation) apply(pass ir.Pass) error {
	for range mostRounds {
		ed := t.read()
		ed.PiecesRejoin = t.home != nil
		known := len(ed.Findings)
		outcome, err := pass.Apply(ed)
		if err != nil {
			return diag.FileFailure(t.original.Place(0).File, diag.UnknownWitness, pass.Name+": "+err.Error())
		}
		t.warn(ed.Findings[known:].Diagnostics(ed.Place))
		if outcome.Summary != "" {
			t.report.Remarks = append(t.report.Remarks, outcome.Summary)
		}
		if !ed.Revised() {
			return nil
		}
		t.didWork[pass.Name], t.changedAway = true, true
		if t.home != nil {
			forgetSpelling(ed)
		}
		witnesses := ed.Doc.Individuals()
		if err := t.print(); err != nil {
			return err
		}
		if err := t.keepWitnesses(witnesses, outcome); err != nil {
			return err
		}
		if t.promises.note(t, outcome); !pass.Repeat {
			return nil
		}
	}
	return diag.FileFailure(t.original.Place(0).File, diag.Limit, pass.Name+": the entries are nested too deeply for this step")
}

// print makes the revised edition the document in hand, with the offsets and XPaths into what has moved mended.
func (t *transformation) print() error {
	text, origin := t.edition.Print()
	before, place := t.in.Doc, t.in.Place
	if !pointers.HasSchemes(before) {
		before = nil // so that its memory is free for the next
	}
	if err := t.adopt(text, t.in.expected); err != nil {
		return err
	}
	if before != nil {
		mended, findings := pointers.Mend(before, t.in.Doc, pointers.Trip{})
		t.warn(findings.Diagnostics(place))
		if err := t.adopt(mended, t.in.expected); err != nil {
			return err
		}
	}
	t.in.Place = func(at xmlscan.Offset) diag.Place { return place(origin(at)) }
	return nil
}

func (t *transformation) adopt(text string, method tei.Method) (err error) {
	t.edition, t.in.Doc = nil, nil // their memory is free while the new text is scanned
	if t.in, err = t.original.Reopen(text, method); err != nil {
		return diag.FileFailure(t.original.Place(0).File, diag.BrokenOutput, "the transformed document cannot be read: "+err.Error())
	}
	return nil
}

// forgetConversions removes the hints of earlier conversions, which describe entries that are about to change.
func (t *transformation) forgetConversions() error {
	// Some location references can be followed only with their hints. They are then cited anew.
	if t.report.From == tei.LOC && len(hint.Route(t.in.Doc)) > 0 && t.needsHints() {
		t.request.To = cmp.Or(t.request.To, tei.LOC)
		return t.convert(tei.PSM, false)
	}
	return t.removeHints()
}

func (t *transformation) removeHints() error {
	hints := hint.Find(t.in.Doc.Document)
	if len(hints) == 0 {
		return nil
	}
	t.edition = &ir.Edition{Doc: t.in.Doc}
	for _, h := range hints {
		t.edition.Replace(h.Span, nil)
	}
	return t.print()
}

// warn keeps each warning once: a document is read several times, and only the first reading knows its lines.
func (t *transformation) warn(warnings []diag.Diagnostic) {
	type remark struct {
		code    diag.Code
		message string
	}
	known := map[remark]bool{}
	for _, w := range t.report.Diagnostics {
		known[remark{w.Code, w.Message}] = true
	}
	for _, w := range warnings {
		// The hints that lead home are the transformation's own, and its passes outdate them on purpose.
		if !known[remark{w.Code, w.Message}] && w.Code != diag.StaleHint {
			t.report.Diagnostics = append(t.report.Diagnostics, w)
		}
	}
}

func (t *transformation) warnOfIdle(passes []ir.Pass) {
	for _, pass := range passes {
		if !t.didWork[pass.Name] {
			t.warn(t.aboutEdition(diag.NothingToDo, pass.Name+" found nothing to change in this edition"))
		}
	}
}

func (t *transformation) aboutEdition(code diag.Code, message string) []diag.Diagnostic {
	var found diag.List
	found.Add(t.original.Doc.El(xmlscan.Root).Start, code, message)
	return found.Diagnostics(t.original.Place)
}

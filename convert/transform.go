package convert

import (
	"cmp"
	"errors"
	"io"
	"slices"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/hint"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/tei/pointers"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
	"github.com/teiconv/teiconv/ir/edit"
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

	leftItsMethod    bool // for good, since the result is to be segmented
	unsettled        bool // a second run might find more to do
	finished         bool // it is in the method of the result
	hasCopiedEntries bool

	promises promises
	faults   []fault
	err      error
	didWork  map[string]bool // by the name of a pass
}

// Transform runs the passes over a document and writes it in request.To, or else in the method that
// it has. It writes no hints. An entry at which the passes would break a promise is left as it is;
// if that does not help, nothing is written.
func Transform(in Input, request Request, passes []edit.Pass, out io.Writer) (Report, error) {
	if err := in.Check(request.Options); err != nil {
		return Report{}, err
	}
	if err := refuseDeepNests(in); err != nil {
		return Report{}, err
	}
	// Only the user's steps may leave an entry as it is. New entries have to be written, or nothing.
	areSteps := slices.ContainsFunc(passes, func(p edit.Pass) bool { return p.Name != "" })
	t := transform(in, request, passes, areSteps)
	if t.err != nil {
		return t.report, t.err
	}
	if areSteps && t.mayBeUnsettled() && t.in.Doc.Src != in.Doc.Src {
		t.settle(passes)
	}
	t.report.Changed = t.in.Doc.Src != in.Doc.Src
	_, err := io.WriteString(out, t.in.Doc.Src)
	return t.report, err
}

func (t *transformation) attempt(passes []edit.Pass, s spared, degree string) error {
	if t.unsettled = len(s) > 0; s != nil {
		if err := t.label(s, degree); err != nil {
			return err
		}
	}
	t.promises.begin(t)
	if err := t.run(passes); err != nil {
		return err
	}
	t.warnOfIdle(passes)
	if err := t.promises.check(t); err != nil || s == nil {
		return err
	}
	return t.removeLabels()
}

func (t *transformation) run(passes []edit.Pass) error {
	if slices.ContainsFunc(passes, func(p edit.Pass) bool { return p.Needs > edit.NeedsReadings }) {
		t.warnOfUnplaced()
	}
	if err := t.forgetConversions(); err != nil {
		return err
	}
	for _, pass := range passes {
		if err := t.prepare(pass); err != nil {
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
	if err := t.clearUp(); err != nil {
		return err
	}
	t.warn(pointers.Check(t.original.Doc, t.in.Doc).Diagnostics(t.original.Place))
	return nil
}

func (t *transformation) warnOfUnplaced() {
	t.warn(t.read().Warnings())
	clear(t.report.Left)
	for _, refusal := range t.edition.Refused {
		t.report.Left[refusal.Code]++
	}
}

func (t *transformation) read() *ir.Edition {
	if t.edition == nil {
		t.edition = Read(t.in, t.options)
	}
	return t.edition
}

// mostRounds bounds a pass that repeats. Flattening takes a round for each level of a long nest.
const mostRounds = 200

func (t *transformation) apply(pass edit.Pass) error {
	for range mostRounds {
		ed := edit.New(t.read())
		ed.PiecesRejoin, ed.HasCopiedEntries = t.home != nil, t.hasCopiedEntries
		ed.QuotesLemmata = cmp.Or(t.request.To, t.report.From) == tei.LOC
		known := len(ed.Findings)
		if err := pass.Run(ed); err != nil {
			return t.failure(pass, err)
		}
		t.warn(ed.Findings[known:].Diagnostics(ed.Place))
		outcome := ed.Outcome
		if outcome.Summary != "" {
			t.report.Remarks = append(t.report.Remarks, outcome.Summary)
		}
		if !ed.Revised() {
			return nil
		}
		t.didWork[pass.Name], t.changedAway, t.hasCopiedEntries = true, true, ed.HasCopiedEntries
		if t.home != nil {
			forgetSpelling(ed)
		}
		witnesses := ed.Doc.Individuals()
		if err := t.printKeepingBase(ed); err != nil {
			return err
		}
		if err := t.keepWitnesses(witnesses, outcome); err != nil {
			return err
		}
		if t.promises.note(t, outcome); ed.HasInserted() {
			return t.fitInserted()
		} else if !pass.Repeat {
			return nil
		}
	}
	return diag.FileFailure(t.original.Place(0).File, diag.Limit, pass.Name+": the entries are nested too deeply for this step")
}

// failure words the error of a pass. Most are about a siglum that it was given.
func (t *transformation) failure(pass edit.Pass, err error) error {
	code, message := diag.UnknownWitness, err.Error()
	if own, ok := errors.AsType[diag.Diagnostic](err); ok {
		code, message = own.Code, own.Message
	}
	if pass.Name != "" {
		message = pass.Name + ": " + message
	}
	return diag.FileFailure(t.original.Place(0).File, code, message)
}

// print makes the revised edition the document in hand, with the offsets and XPaths into what has moved mended.
func (t *transformation) print(ed *edit.Editor) error {
	if !ed.Revised() {
		return nil
	}
	text, placeOf := ed.Print()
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
	t.in.Place = placeOf
	return nil
}

func (t *transformation) adopt(text string, method tei.Method) (err error) {
	t.edition, t.in.Doc = nil, nil // their memory is free while the new text is scanned
	file := t.original.Place(0).File
	if t.in, err = t.original.Reopen(text, method); err != nil {
		return diag.FileFailure(file, diag.BrokenOutput, "the transformed document cannot be read: "+err.Error())
	}
	t.in.Place = nowhereIn(file)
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
	ed := t.markup()
	for _, h := range hint.Find(t.in.Doc.Document) {
		ed.Replace(h.Span, nil)
	}
	return t.print(ed)
}

// markup returns an editor for changes that need no entries read.
func (t *transformation) markup() *edit.Editor {
	return edit.New(&ir.Edition{Doc: t.in.Doc, Place: t.in.Place})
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

func (t *transformation) warnOfIdle(passes []edit.Pass) {
	for _, pass := range passes {
		if pass.Name != "" && !t.didWork[pass.Name] {
			t.warn(t.aboutEdition(diag.NothingToDo, pass.Name+" found nothing to change in this edition"))
		}
	}
}

func (t *transformation) aboutEdition(code diag.Code, message string) []diag.Diagnostic {
	var found diag.List
	found.Add(t.original.Doc.El(xmlscan.Root).Start, code, message)
	return found.Diagnostics(t.original.Place)
}

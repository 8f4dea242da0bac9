package convert

import (
	"cmp"
	"errors"
	"slices"

	"github.com/teiconv/teiconv/convert/internal/conversion"
	"github.com/teiconv/teiconv/ir/edit"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/hint"
	"github.com/teiconv/teiconv/internal/tei"
)

// A pass that changes the base text gets every entry segmented. An edition in another method goes
// there with hints and comes home by them, like one that an editor has converted to work on: the
// entries that the pass leaves alone get their bytes back, and the others new links where they need them.

// prepare brings the document into the form that a pass needs.
func (t *transformation) prepare(pass edit.Pass) error {
	needs := pass.Needs
	census := t.in.Doc.Linked()
	segmented := census[tei.DEP]+census[tei.LOC] == 0
	switch {
	case pass.Last:
		return t.finish()
	case needs == edit.NeedsReadings:
		return t.goHome()
	case t.request.To == tei.PSM:
		if segmented || t.leftItsMethod {
			return nil
		}
		t.leftItsMethod = true
		return t.convert(tei.PSM, false)
	case needs == edit.NeedsPlaces:
		return t.goHome()
	case segmented || t.home != nil:
		return nil
	}
	home := t.in
	t.home, t.changedAway = &home, false
	return t.convert(tei.PSM, true)
}

// fitInserted has new entries written in the method of the others.
func (t *transformation) fitInserted() error {
	t.warnOfUnplaced()
	t.request.To, t.leftItsMethod = cmp.Or(t.request.To, t.report.From, tei.PSM), false
	if t.report.From == tei.NoMethod {
		return t.convert(tei.PSM, false) // from there the method asked for is declared, and gets its own anchors or locations
	}
	return t.convert(t.request.To, false)
}

// goHome undoes the segmenting, if there was any.
func (t *transformation) goHome() error {
	home := t.home
	if t.home = nil; home == nil {
		return nil
	}
	route := hint.Route(t.in.Doc)
	if !t.changedAway {
		t.in, t.edition = *home, nil
		return nil
	}
	if len(route) == 0 {
		return nil
	}
	method := route[len(route)-1]
	t.unsettled = true
	back, err := InMemory(t.in, Request{From: tei.PSM, To: method, Options: t.with(Options{NoHints: true})})
	if err == nil && len(back.Left) == 0 && len(back.Differences) == 0 {
		return t.take(back)
	}
	// The old links of some entry mislead, now that its neighbours have changed. New ones do not.
	if err := t.removeHints(); err != nil {
		return err
	}
	t.warn(t.aboutEdition(diag.NotTransformed, "the old links of some entries no longer say where their lemmata lie, so all entries are tied to the text anew"))
	location := External
	if !slices.ContainsFunc(home.Doc.Apps, func(app tei.App) bool { return app.External }) {
		location = Internal
	}
	return t.convertFrom(tei.PSM, method, Options{NoHints: true, Location: location})
}

// finish writes the document in the method that was asked for.
func (t *transformation) finish() error {
	if err := t.goHome(); err != nil || t.request.To == tei.NoMethod || t.finished {
		return err
	}
	t.finished, t.unsettled = true, t.unsettled || t.request.To != tei.PSM
	respelled := t.request.Anchors != BothAnchors || t.request.Location != conversion.Unset
	if respelled && t.in.Doc.MainMethod(tei.NoMethod) == t.request.To {
		// Entries are marked and placed anew only on their way from another method.
		if err := t.convert(tei.PSM, false); err != nil {
			return err
		}
	}
	return t.convert(t.request.To, false)
}

func (t *transformation) convert(to tei.Method, hints bool) error {
	options := Options{NoHints: !hints, KeepAnchors: t.request.KeepAnchors}
	if to == t.request.To {
		options.Location, options.Anchors = t.request.Location, t.request.Anchors
	}
	return t.convertFrom(tei.NoMethod, to, options)
}

func (t *transformation) convertFrom(from, to tei.Method, options Options) error {
	options.NoVerify = true // the transformation is checked as a whole
	result, err := InMemory(t.in, Request{From: from, To: to, Options: t.with(options)})
	if err != nil {
		return err
	}
	return t.take(result)
}

// with adds to some options those by which the edition is read.
func (t *transformation) with(options Options) Options {
	options.Base, options.Guess, options.TrustLemma = t.options.Base, t.options.Guess, t.options.TrustLemma
	return options
}

func (t *transformation) take(result Result) error {
	if !result.Changed {
		return nil
	}
	t.warn(result.Diagnostics)
	return t.adopt(result.Text, tei.NoMethod)
}

// clearUp removes the lists that have lost their last entry, and the anchors that only entries pointed at.
func (t *transformation) clearUp() error {
	before := t.original.Doc
	if census := before.Census(); census[tei.DEP]+census[tei.LOC] == 0 || before.Src == t.in.Doc.Src {
		return nil
	}
	ed := t.markup()
	if len(edit.EmptyLists(before)) == 0 {
		for _, list := range edit.EmptyLists(t.in.Doc) {
			if ed.Vacate(list); ed.Doc.El(list).After > list+1 {
				ed.Warn(list, diag.NotTransformed, "a list of entries has lost its last one, and so its heading has gone too")
			}
		}
		t.warn(ed.Warnings())
	}
	for _, app := range before.Apps {
		if from, to, _ := before.Links(app.Node); !t.request.KeepAnchors {
			ed.RemoveIfSpare(t.in.Doc.Target(from))
			ed.RemoveIfSpare(t.in.Doc.Target(to))
		}
	}
	return t.print(ed)
}

// CheckAnchors refuses anchors that do not go with the method or the location asked for.
func (r Request) CheckAnchors() error {
	switch {
	case r.Anchors != BothAnchors && r.To != tei.DEP:
		return errors.New("anchors go with a conversion to dep")
	case r.Anchors == StartAnchor && r.Location == External:
		return errors.New("with an anchor only at the start, each entry stands at the end of its lemma, so it cannot be external")
	case r.Anchors == NoAnchors && r.Location == Internal:
		return errors.New("without anchors nothing is put into the text, so the entries cannot be internal")
	}
	return nil
}

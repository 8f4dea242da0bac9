package convert

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/verify"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
	"github.com/teiconv/teiconv/ir/edit"
)

// promises is what a transformation must have kept. The document is summed up at its start, after
// each pass that changes a text or a siglum on purpose, and at its end.
type promises struct {
	stages   []stage
	outcomes []edit.Outcome // between each two
	unplaced unplaced
}

type stage struct {
	in    Input
	texts func() *verify.Texts
}

func (p *promises) begin(t *transformation) {
	if t.request.NoVerify {
		return
	}
	if len(p.stages) == 0 && t.in.Doc.Census()[tei.LOC]+t.in.Doc.Census()[tei.DEP] > 0 {
		p.unplaced = unplacedIn(t.read())
	}
	sum := func(ed *ir.Edition) *verify.Texts { return verify.Sum(p.unplaced.leaveOut(ed)) }
	p.stages = append(p.stages, stage{t.in, t.in.readAside(Request{Options: t.options}, sum)})
}

func (p *promises) note(t *transformation, outcome edit.Outcome) {
	if outcome.KeepsAll() {
		return
	}
	if t.options.Base = cmp.Or(outcome.Renamed[t.options.Base], t.options.Base); outcome.Rebased || t.in.Doc.Witnesses().Lookup(t.options.Base) == nil {
		t.options.Base = ""
	}
	p.outcomes = append(p.outcomes, outcome)
	p.begin(t)
}

func (p *promises) check(t *transformation) error {
	if len(p.stages) == 0 {
		return nil
	}
	if invalid := tei.NewFaultsAt(t.original.Doc, t.in.Doc); len(invalid) > 0 {
		t.warn(tei.NewFaults(t.original.Doc, t.in.Doc).Diagnostics(t.original.Place))
		for _, at := range invalid {
			t.faults = append(t.faults, fault{t.read(), at, "the result would not be valid TEI"})
		}
	}
	if len(p.unplaced) > 0 {
		t.warn(p.unplaced.placedIn(t.read()).Diagnostics(t.original.Place))
	}
	if p.stages[len(p.stages)-1].in.Doc != t.in.Doc {
		p.stages = append(p.stages, stage{t.in, func() *verify.Texts { return verify.Of(p.unplaced.leaveOut(t.read())) }})
		p.outcomes = append(p.outcomes, edit.Outcome{})
	}
	kept := true
	for i, outcome := range p.outcomes {
		after, before := p.stages[i+1].texts(), p.stages[i].texts()
		before.MayChange = func(r verify.Reader) bool { return !mustKeep(before.Edition, r) }
		var findings diag.List
		for _, d := range verify.Compare(before, after, promised(before.Edition, outcome)) {
			code := diag.StateChanged
			if slices.ContainsFunc(d.Readers, func(r verify.Reader) bool { return mustKeep(before.Edition, r) }) {
				code, kept = diag.TextChanged, false
				t.faults = append(t.faults, fault{before.Edition, d.At, "the steps would change a text: " + d.Message("afterwards")})
			}
			findings.Add(d.At, code, d.Message("after the transformation"))
		}
		if outcome.Base != "" {
			for _, d := range verify.Compare(before, after, []verify.Pair{{Before: outcome.Base}}) {
				findings.Add(d.At, diag.NotTransformed, d.Message("in the new base text")+"; the editor's own corrections stay in the base text, so take them out if they are not wanted")
			}
		}
		t.warn(findings.Diagnostics(p.stages[i].in.Place))
	}
	if !kept {
		return diag.FileFailure(t.original.Place(0).File, diag.TextChanged, "nothing was written, because the transformation would change a text that it must keep")
	}
	return nil
}

// mustKeep is false for two texts that only a flag puts together. Every word written strings a witness's readings
// together entry by entry; and the base text has states only until the witnesses are named that they belong to.
func mustKeep(ed *ir.Edition, r verify.Reader) bool {
	isStateOfBase := r.Siglum == "" && r.State != ir.Usual && len(ed.Doc.Individuals()) > 0
	// Where a lacuna lacks a mark, it ends at an entry, which a step may have moved.
	isOutranked := func(c ir.Conflict) bool { return c.Outranked }
	w := ed.Doc.Witnesses().Lookup(r.Siglum)
	return r.State != ir.Every && !isStateOfBase && (w == nil || !slices.ContainsFunc(ed.Conflicts(w), isOutranked))
}

// promised pairs the texts that must be the same before and after a pass.
func promised(before *ir.Edition, outcome edit.Outcome) []verify.Pair {
	pairs := slices.DeleteFunc(verify.Everyone(before), func(p verify.Pair) bool {
		if p.Before == "" {
			return outcome.Rebased
		}
		return outcome.Freed[p.Before] || outcome.Adrift[p.Before] || before.Doc.IsMereGroup(before.Doc.Witnesses().Lookup(p.Before))
	})
	for i, pair := range pairs {
		pairs[i].After = cmp.Or(outcome.Renamed[pair.Before], pair.After)
	}
	return pairs
}

// needsHints reports whether some witness would read otherwise without the document's hints.
func (t *transformation) needsHints() bool {
	bare, err := t.in.Reopen(WithoutHints(t.in.Doc), t.in.expected)
	if err != nil {
		return false
	}
	with, without := Read(t.in, t.options), Read(bare, t.options)
	return len(with.Entries) != len(without.Entries) || len(verify.Compare(verify.Sum(with), verify.Sum(without), verify.Everyone(with))) > 0
}

// printKeepingBase is print for a pass after which entries without a lem might give another base text.
func (t *transformation) printKeepingBase(ed *edit.Editor) error {
	if ed.Outcome.Rebased || len(ed.Outcome.Renamed) > 0 || !ed.LacksLemmata() {
		return t.print(ed)
	}
	before := t.in
	if err := t.print(ed); err != nil {
		return err
	}
	follows := func(ed *ir.Edition) bool { return ir.FollowsWitness(ed.CountLemmata(xmlscan.Root)) }
	was, is := follows(ed.Edition), follows(t.read())
	t.unsettled = t.unsettled || was != is
	sameWitnesses := ed.Outcome.KeepsAll() && len(t.in.Doc.Individuals()) == len(ed.Doc.Individuals())
	if sameWitnesses && !was && !is || baseWords(t.read()) == baseWords(ed.Edition) {
		return nil
	}
	t.in = before
	ed.KeepBaseText()
	return t.print(ed)
}

func baseWords(ed *ir.Edition) string {
	return ed.BaseText(ed.Doc.El(max(ed.Doc.Member(xmlscan.Root, tei.Text), xmlscan.Root)).Content()).Words()
}

// refuseDeepNests keeps the work in bounds: who reads an entry depends on all those round it.
func refuseDeepNests(in Input) error {
	const deepest = 500
	depths := map[tei.Node]int{}
	for _, app := range in.Doc.Apps {
		if app.Host == tei.None {
			continue
		}
		if depths[app.Node] = depths[app.Host] + 1; depths[app.Node] >= deepest {
			message := fmt.Sprintf("entries are nested more than %d deep here, which is more than a transformation takes", deepest)
			return diag.Failure(in.Place(in.Doc.El(app.Node).Start), diag.Limit, message)
		}
	}
	return nil
}

// keepWitnesses declares those that were only cited, and whose last citation has gone with its reading.
func (t *transformation) keepWitnesses(before []*tei.WitnessInfo, outcome edit.Outcome) error {
	vanished := slices.DeleteFunc(before, func(w *tei.WitnessInfo) bool {
		gone := outcome.Dropped && outcome.Freed[w.Siglum] || outcome.Renamed[w.Siglum] != ""
		return w.Node != tei.None || gone || t.in.Doc.Witnesses().Lookup(w.Siglum) != nil
	})
	if len(vanished) == 0 {
		return nil
	}
	ed := t.markup()
	ed.Declare(vanished)
	return t.print(ed)
}

package convert

import (
	"cmp"
	"slices"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/verify"
	"github.com/teiconv/teiconv/ir"
)

// promises is what a transformation must have kept. The document is summed up at its start, after
// each pass that changes a text or a siglum on purpose, and at its end.
type promises struct {
	stages   []stage
	outcomes []ir.Outcome // between each two
}

type stage struct {
	in    Input
	texts func() *verify.Texts
}

func (p *promises) begin(t *transformation) {
	if !t.request.NoVerify {
		p.stages = append(p.stages, stage{t.in, t.in.sumAside(Request{Options: t.options})})
	}
}

func (p *promises) note(t *transformation, outcome ir.Outcome) {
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
	if p.stages[len(p.stages)-1].in.Doc != t.in.Doc {
		p.stages = append(p.stages, stage{t.in, func() *verify.Texts { return verify.Of(t.read()) }})
		p.outcomes = append(p.outcomes, ir.Outcome{})
	}
	kept := true
	for i, outcome := range p.outcomes {
		after, before := p.stages[i+1].texts(), p.stages[i].texts()
		var findings diag.List
		for _, d := range verify.Compare(before, after, promised(before.Edition, outcome)) {
			// Every word written is no text that anyone read: it strings a witness's readings together entry by entry.
			code := diag.WordsRegrouped
			if slices.ContainsFunc(d.Readers, func(r verify.Reader) bool { return r.State != ir.Every }) {
				code, kept = diag.TextChanged, false
			}
			findings.Add(d.At, code, d.Message("after the transformation"))
		}
		t.warn(findings.Diagnostics(p.stages[i].in.Place))
	}
	if !kept {
		return diag.FileFailure(t.original.Place(0).File, diag.TextChanged, "nothing was written, because the transformation would change a text that it must keep")
	}
	return nil
}

// promised pairs the texts that must be the same before and after a pass.
func promised(before *ir.Edition, outcome ir.Outcome) []verify.Pair {
	pairs := slices.DeleteFunc(verify.Everyone(before), func(p verify.Pair) bool {
		if p.Before == "" {
			return outcome.Rebased
		}
		return outcome.Freed[p.Before] || before.Doc.IsMereGroup(before.Doc.Witnesses().Lookup(p.Before))
	})
	for i, pair := range pairs {
		pairs[i].After = cmp.Or(outcome.Renamed[pair.Before], pair.After)
	}
	if outcome.Base != "" {
		pairs = append(pairs, verify.Pair{Before: outcome.Base})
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

// keepWitnesses declares those that were only cited, and whose last citation has gone with its reading.
func (t *transformation) keepWitnesses(before []*tei.WitnessInfo, outcome ir.Outcome) error {
	vanished := slices.DeleteFunc(before, func(w *tei.WitnessInfo) bool {
		gone := outcome.Dropped && outcome.Freed[w.Siglum] || outcome.Renamed[w.Siglum] != ""
		return w.Node != tei.None || gone || t.in.Doc.Witnesses().Lookup(w.Siglum) != nil
	})
	if len(vanished) == 0 || !t.read().Declare(vanished) {
		return nil
	}
	return t.print()
}

package convert

import (
	"slices"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir/edit"
)

// mayBeUnsettled reports whether some entry could not be placed or changed, has been joined from
// its pieces, or is found by its words from now on.
func (t *transformation) mayBeUnsettled() bool {
	census := t.in.Doc.Census()
	isMixed := census[tei.DEP] > 0 && census[tei.PSM] > 0
	return len(t.report.Left) > 0 || t.unsettled || isMixed || census[tei.LOC] > 0
}

// settle runs the passes on their own result, since what hindered them at one entry may have gone
// with the changes to its neighbours. A user's second run then finds nothing to do.
func (t *transformation) settle(passes []edit.Pass) {
	const mostRuns = 4
	passes = slices.DeleteFunc(slices.Clone(passes), func(p edit.Pass) bool { return p.Once })
	request := t.request
	request.Base = t.options.Base
	for range mostRuns {
		again := transform(t.in, request, passes, true)
		if again.err != nil || len(again.faults) > 0 || again.in.Doc.Src == t.in.Doc.Src {
			return
		}
		t.in = again.in
		t.warn(slices.DeleteFunc(again.report.Diagnostics, func(d diag.Diagnostic) bool { return d.Code == diag.NothingToDo }))
	}
}

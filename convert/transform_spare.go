package convert

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
	"github.com/teiconv/teiconv/ir/edit"
)

// Where the passes would change a text or make invalid markup, the transformation is tried again and spares
// the entries nearest to that place. To know them again in a later stage, each bears its node in an attribute meanwhile.

// fault is a place in some stage of a transformation at which the check has failed.
type fault struct {
	edition *ir.Edition
	at      ir.Anchor
	outcome string // what would have come of it, for the warning
}

// unconverted is the label of an entry that keeps even its method, since sparing it the passes has not helped.
const unconverted = edit.Spared + "unconverted-"

// refuseLabelled keeps such entries out of a conversion.
func refuseLabelled(d *tei.Document, method tei.Method, refused map[tei.Node]ir.Refusal) {
	for _, app := range d.Having(edit.Label) {
		if strings.HasPrefix(d.Value(app, edit.Label), unconverted) && d.App(app).Method == method {
			refused[app] = ir.Refusal{App: app, Code: diag.NotTransformed, Reason: "an entry keeps its own method, because it would not say the same in another"}
		}
	}
}

// spared has the entries that the passes are to leave alone, each with what would come of changing it.
type spared map[tei.Node]string

// spareUntilSound returns a transformation without faults, or nil if sparing does not help.
func spareUntilSound(attempt func(spared) *transformation, entries int) *transformation {
	const patience = 4 // attempts that spare one entry for each fault; each later one spares twice as many
	entriesLeft := spared{}
	for round := 0; ; round++ {
		t, before := attempt(entriesLeft), len(entriesLeft)
		if t.err == nil && len(t.faults) == 0 {
			return entriesLeft.release(t, attempt)
		}
		known := maps.Clone(entriesLeft)
		for _, f := range t.faults {
			for _, app := range f.suspects(known, min(1<<max(0, round-patience), entries)) {
				entriesLeft[app] = f.outcome
			}
		}
		if len(entriesLeft) == before {
			return nil
		}
	}
}

// release tries whether each entry had to be spared. In a large edition that would take too long.
func (s spared) release(t *transformation, attempt func(spared) *transformation) *transformation {
	const budget = 32 << 20 // bytes to be transformed
	if len(s) == 1 || len(s)*len(t.original.Doc.Src) > budget {
		return t
	}
	for _, app := range slices.Sorted(maps.Keys(s)) {
		fewer := maps.Clone(s)
		delete(fewer, app)
		if other := attempt(fewer); other.err == nil && len(other.faults) == 0 {
			t, s = other, fewer
		}
	}
	return t
}

// suspects returns so many of the entries that are nearest to the fault, and not yet spared.
func (f fault) suspects(known spared, count int) (apps []tei.Node) {
	d := f.edition.Doc
	away := func(s tei.Span) ir.Anchor { return max(s.Start-f.at, f.at-s.End, 0) }
	distance := func(e *ir.Entry) ir.Anchor { return min(away(e.Range()), away(d.El(e.App).Span())) }
	nearest := slices.SortedStableFunc(f.edition.All(), func(a, b *ir.Entry) int {
		return cmp.Or(cmp.Compare(distance(a), distance(b)), cmp.Compare(b.App, a.App))
	})
	for _, e := range nearest {
		number, err := strconv.Atoi(strings.TrimLeftFunc(d.Value(e.App, edit.Label), func(r rune) bool { return !unicode.IsDigit(r) }))
		if app := tei.Node(number); err == nil && known[app] == "" && len(apps) < count {
			apps = append(apps, app)
		}
	}
	return apps
}

// label gives each entry its attribute, and warns of those that are spared.
func (t *transformation) label(s spared, degree string) error {
	ed := t.markup()
	for _, app := range t.in.Doc.Apps {
		label := strconv.Itoa(int(app.Node))
		if outcome := s[app.Node]; outcome != "" {
			label = degree + label
			ed.Warn(app.Node, diag.NotTransformed, "this entry stays as it is, because "+outcome+"; make it simpler, or change it by hand")
		}
		ed.SetAttribute(app.Node, edit.Label, label)
	}
	t.warn(ed.Warnings())
	return t.print(ed)
}

func (t *transformation) removeLabels() error {
	ed := t.markup()
	for _, app := range t.in.Doc.Apps {
		ed.SetAttribute(app.Node, edit.Label, "")
	}
	return t.print(ed)
}

// transform runs the passes, and if they fail the check spares entries: first from the passes, then from conversion too.
func transform(in Input, request Request, passes []edit.Pass, maySpare bool) *transformation {
	attempt := func(s spared, degree string) *transformation {
		t := &transformation{original: in, request: request, options: request.ForReading(), in: in, didWork: map[string]bool{}}
		t.report = Report{From: in.Doc.MainMethod(tei.NoMethod), Left: map[diag.Code]int{}}
		t.err = t.attempt(passes, s, degree)
		return t
	}
	t := attempt(nil, "")
	if maySpare && len(t.faults) > 0 {
		for _, degree := range [...]string{edit.Spared, unconverted} {
			if sound := spareUntilSound(func(s spared) *transformation { return attempt(s, degree) }, len(in.Doc.Apps)); sound != nil {
				return sound
			}
		}
	}
	return t
}

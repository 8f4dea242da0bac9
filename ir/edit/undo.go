package edit

import (
	"slices"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
)

// try has change revise a segmented entry, and takes all of that back if it returns false.
func (ed *Editor) try(e *ir.Entry, change func() bool) bool {
	d := ed.Doc
	readings := slices.Clone(ed.Readings(e))
	values, tags := make([]ir.Reading, len(readings)), map[tei.Node]tag{}
	for i, r := range readings {
		values[i] = *r
	}
	for n := e.App; n < d.El(e.App).After; n++ {
		if t := ed.tags[n]; t != nil {
			tags[n] = tag{t.model, slices.Clone(t.set)}
		}
	}
	wasRevised, entries, replacements := ed.IsRevised(e), len(ed.entries), len(ed.replacements)
	if change() {
		return true
	}
	if wasRevised {
		return false // only its first revision can be taken back; the check of the result has the last word
	}
	for i, r := range readings {
		*r = values[i]
		delete(ed.rewritten, r)
	}
	for n := e.App; n < d.El(e.App).After; n++ {
		if t, had := tags[n]; had {
			ed.tags[n] = &t
		} else {
			delete(ed.tags, n)
		}
	}
	delete(ed.revised, e)
	ed.entries, ed.replacements = ed.entries[:entries], ed.replacements[:replacements]
	return false
}

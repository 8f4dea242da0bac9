package ir

import (
	"slices"

	"github.com/teiconv/teiconv/internal/tei"
)

// Try has change revise a segmented entry, and takes all of that back if it returns false.
func (ed *Edition) Try(e *Entry, change func() bool) bool {
	d := ed.Doc
	readings := slices.Clone(ed.Readings(e))
	values, tags := make([]Reading, len(readings)), map[tei.Node]tag{}
	for i, r := range readings {
		values[i] = *r
	}
	for n := e.App; n < d.El(e.App).After; n++ {
		if t := ed.tags[n]; t != nil {
			tags[n] = tag{t.model, slices.Clone(t.set)}
		}
	}
	wasRevised, entries, replacements := e.Revised(), len(ed.entries), len(ed.replacements)
	if change() {
		return true
	}
	if wasRevised {
		return false // only its first revision can be taken back; the check of the result has the last word
	}
	for i, r := range readings {
		*r = values[i]
	}
	for n := e.App; n < d.El(e.App).After; n++ {
		if t, had := tags[n]; had {
			ed.tags[n] = &t
		} else {
			delete(ed.tags, n)
		}
	}
	e.detail.readings, e.detail.entryRevision = readings, nil
	ed.entries, ed.replacements = ed.entries[:entries], ed.replacements[:replacements]
	return false
}

// LinkedWith returns the entries whose readings require or exclude those of e, or the other way round, with e itself.
func (ed *Edition) LinkedWith(e *Entry) (entries []*Entry) {
	l, d := ed.linked(), ed.Doc
	if !l.apps[e.App] && !slices.ContainsFunc(ed.asRead(e), func(r *Reading) bool { return l.apps != nil && d.Value(r.Node, "require") != "" }) {
		return nil
	}
	entries = []*Entry{e}
	add := func(nodes []tei.Node) {
		for _, n := range nodes {
			if other := ed.EntryAt(d.Closest(n, tei.AppTag)); other != nil && !slices.Contains(entries, other) {
				entries = append(entries, other)
			}
		}
	}
	for i := 0; i < len(entries); i++ {
		app := entries[i].App
		for n := app; n < d.El(app).After; n++ {
			if d.IsPartOfEntry(n) && d.Closest(n, tei.AppTag) == app {
				add(slices.Concat(l.rivals[n], l.requiredBy[n], targets(d, n, "require")))
			}
		}
	}
	return entries
}

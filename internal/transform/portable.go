package transform

import (
	"cmp"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir/edit"
)

// portable gives the form that other tools read; docs/other-tools.md says which needs what.
// Tidying comes before the witnesses are named, since it then has only half as much to read.
var portable = []edit.Pass{writeOutReadings, flatten, plainEntries, both(tidySpaces, tidy(true)), both(positive, plainWitnesses)}

var writeOutReadings = edit.Pass{Needs: edit.NeedsText, Apply: func(ed *edit.Editor) error {
	ed.WriteOutCopiedReadings()
	return nil
}}

var plainEntries = edit.Pass{Needs: edit.NeedsText, Apply: func(ed *edit.Editor) error {
	for _, e := range ed.Changeable() {
		if !e.Unplaced() {
			ed.MakePlain(e)
		}
	}
	return nil
}}

var plainWitnesses = edit.Pass{Last: true, Apply: func(ed *edit.Editor) error {
	ed.GatherWitnesses()
	for _, w := range ed.Doc.Individuals() {
		if w.Manuscript != nil && w.Citations > 0 {
			ed.Warn(max(w.Node, xmlscan.Root), diag.NotTransformed, "hands such as "+string(w.Siglum)+
				" stay witnesses beside their manuscripts, so other tools show them as nearly empty; --drop those that you do not need")
			break
		}
	}
	return nil
}}

// both makes one pass of two that do not depend on each other's changes, which saves printing and reading in between.
func both(first, second edit.Pass) edit.Pass {
	apply := first.Apply
	first.Apply = func(ed *edit.Editor) error { return cmp.Or(apply(ed), second.Apply(ed)) }
	return first
}

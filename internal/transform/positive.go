package transform

import "github.com/teiconv/teiconv/ir/edit"

// positive names every witness that is extant, concerned and not uncited.
var positive = edit.Pass{Needs: edit.NeedsPlaces, Last: true, Apply: func(ed *edit.Editor) error {
	for _, e := range ed.WholeEntries() {
		ed.NameAll(e)
	}
	ed.WarnOfNamed()
	return nil
}}

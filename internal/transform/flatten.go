package transform

import "github.com/teiconv/teiconv/ir/edit"

// flatten leaves no entry inside or across another.
var flatten = edit.Pass{Needs: edit.NeedsText, Repeat: true, Apply: func(ed *edit.Editor) error {
	ed.Flatten()
	return nil
}}

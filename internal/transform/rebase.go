package transform

import (
	"fmt"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir/edit"
)

// writeOutCopies comes before a pass that changes lemmata, which copyOf may repeat elsewhere.
var writeOutCopies = edit.Pass{Needs: edit.NeedsText, Apply: func(ed *edit.Editor) error {
	ed.WriteOutCopiedEntries()
	return nil
}}

// rebase makes the text of a witness the base text, where it is extant.
func rebase(siglum tei.Siglum) edit.Pass {
	return edit.Pass{Needs: edit.NeedsText, Apply: func(ed *edit.Editor) error {
		w, err := ed.Doc.FindWitness(siglum)
		if err != nil {
			return err
		}
		ed.Outcome.Base = w.Siglum
		changed := 0
		for _, e := range ed.WholeEntries() {
			if ed.Follow(e, w) {
				changed++
			}
		}
		if changed > 0 {
			ed.Outcome.Summary = fmt.Sprintf("the base text follows %s; it has changed at %s", w.Siglum, diag.Count(changed, "entry"))
		}
		return nil
	}}
}

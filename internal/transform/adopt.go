package transform

import (
	"fmt"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/ir/edit"
)

// Choice names a reading: that of a witness or a scholar at an entry, or without an entry the one whose id is Who.
type Choice struct{ Entry, Who string }

// adopt makes each chosen reading the lemma, and puts it into the text.
func adopt(choices []Choice) edit.Pass {
	return edit.Pass{Once: true, Needs: edit.NeedsText, Apply: func(ed *edit.Editor) error {
		changed := 0
		for _, choice := range choices {
			reading, err := ed.FindReading(choice.Entry, choice.Who)
			if err != nil {
				return err
			}
			if reading != nil && ed.Adopt(reading) {
				changed++
				ed.Outcome.Summary = fmt.Sprintf("%s adopted", diag.Count(changed, "reading"))
			}
		}
		return nil
	}}
}

package diff

import (
	"slices"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/verify"
	"github.com/teiconv/teiconv/ir"
)

// compareWitnessTexts reports where a witness reads other words although no change nearby says so: a word has
// been marked as deleted, say, or a reading has lost the space that kept it from the next word.
func (c *comparison) compareWitnessTexts(a, b *ir.Edition, al alignment) {
	old, updated := c.editions[older], c.editions[newer]
	var explained []int
	for _, change := range c.changes {
		switch change.Kind {
		case WitnessAdded, WitnessRemoved, WitnessRegrouped:
			return // that changes texts everywhere
		case NoteAdded, NoteRemoved, NoteChanged, MarkupChanged, AttributeChanged:
		default:
			explained = append(explained, change.order)
		}
	}
	slices.Sort(explained)
	pairs := slices.DeleteFunc(verify.Everyone(a), func(p verify.Pair) bool {
		if p.Before == "" { // without a lem it is only the reader's choice among the witnesses
			return verify.ChoosesBase(a) || verify.ChoosesBase(b)
		}
		return updated.doc.Witnesses().Lookup(p.After) == nil
	})
	entries := map[tei.Node]*entry{}
	for _, x := range old.entries {
		entries[x.node] = x
	}
	for _, d := range verify.Compare(verify.Of(a), verify.Of(b), pairs) {
		from, _ := old.at(d.At)
		to := from
		if x := entries[old.doc.Enclosing(d.At+1)]; x != nil && x.placed() {
			from, to = x.from, x.to
		}
		if i, _ := slices.BinarySearch(explained, from-aLine); i < len(explained) && explained[i] <= to+aLine {
			continue
		}
		change := Change{Before: d.Old, After: d.New, Message: d.Readers[0].String()}
		for _, r := range d.Readers {
			if r.Siglum != "" {
				change.Sigla = append(change.Sigla, string(r.Siglum))
			}
		}
		c.order = from
		places := [2]diag.Place{old.ed.Place(d.At), updated.placeOfLetter(al.counterpart(older, from))}
		c.addWording(TextChanged, places, change)
	}
}

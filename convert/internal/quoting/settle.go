package quoting

import (
	"cmp"
	"slices"

	"github.com/teiconv/teiconv/convert/internal/conversion"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// Settle moves the entries that are to get new links to where the markup for them may stand: anchors, and
// the entry itself if it goes among the text. It refuses those for which there is no such place.
func Settle(ed *ir.Edition, t *conversion.Task, anchors bool) {
	if t.From == tei.PSM {
		return
	}
	if t.Pinning != conversion.PinIfNeeded {
		for i, k := range ir.Meeting(ed.Entries) {
			t.Unsure[ed.Entries[i].App], t.Unsure[ed.Entries[k].App] = true, true
		}
	}
	var read *ir.Edition
	rank := map[tei.Node]int{} // of two that come to have one range, the outer stays so
	for i, e := range ed.Entries {
		if Restores(t, e.App) {
			continue
		}
		// A pointer may take in tags that no lemma can. Quoted in a new lem, they would change its meaning.
		asPointed := t.Pinning == conversion.PinPointed && t.Unsure[e.App]
		if !asPointed && !ed.Suits(e) && (t.Pinning == conversion.PinFitted || mayMislead(ed, e)) {
			if read == nil {
				read = ed.Copy()
				for k, p := range slices.Backward(read.Pieces()) {
					rank[p.Entry.App] = k
				}
			}
			e.MoveTo(read.Entries[i].Range())
		}
		obstacle := tei.None
		if anchors {
			obstacle = ed.Settle(e, tei.AnchorName)
		}
		if obstacle == tei.None && t.Inline() {
			obstacle = ed.Settle(e, tei.AppName)
		}
		if obstacle != tei.None {
			ed.Obstructed(e, obstacle)
		}
	}
	slices.SortStableFunc(ed.Entries, func(a, b *ir.Entry) int {
		return cmp.Or(xmlscan.Compare(a.Range(), b.Range()), rank[a.App]-rank[b.App])
	})
}

func mayMislead(ed *ir.Edition, e *ir.Entry) bool {
	d := ed.Doc
	inCorrection := func(pos ir.Anchor) bool { return d.Is(ed.ParentAt(pos), tei.Layered) || ed.LayerAt(pos) != tei.None }
	return inCorrection(e.From) || inCorrection(e.To) || ed.TextIn(e.Range()) != tei.Something
}

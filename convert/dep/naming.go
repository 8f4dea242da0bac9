package dep

import (
	"github.com/teiconv/teiconv/convert/internal/conversion"
	"github.com/teiconv/teiconv/internal/hint"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// chooseNames says which entries give their own ids to their anchors, and sets the number from
// which those of the others are counted.
func chooseNames(ed *ir.Edition, t *conversion.Task) (named []bool) {
	taken, last := takenStems(ed, t)
	named = make([]bool, len(ed.Entries))
	some := false
	for i, e := range ed.Entries {
		id := ed.Doc.ID(e.App)
		if id == "" || taken[id] || !xmlscan.IsName(id) {
			continue
		}
		// The id of a piece goes when the pieces are joined.
		if piece := len(e.Parts()) > 0 && ir.IsPartID(id); piece || ed.Doc.ByID(id) != e.App {
			continue
		}
		named[i], some, last = true, true, max(last, stemNumber(id))
	}
	t.FirstAnchor = last + 1
	if some && len(taken) == 0 && t.Anchors != conversion.NoAnchors {
		t.FileHints.Add(hint.Named, "")
	}
	return named
}

// takenStems returns the stems of the ids that look like those of new anchors, and the highest
// number among them. It looks into the hints too, since they may bring anchors back.
func takenStems(ed *ir.Edition, t *conversion.Task) (stems map[string]bool, last int) {
	d, stems := ed.Doc, map[string]bool{}
	for _, id := range d.IDs {
		name, ok := parseAnchorID(d.ValueOf(id.Value))
		if !ok {
			continue
		}
		last = max(last, name.number)
		if leaves := d.Tag(id.Node) == tei.Anchor && ed.Bare(d.El(id.Node).Span()); !leaves {
			stems[name.stem] = true
		}
	}
	for _, h := range t.Hints {
		for id := range tei.Mentions(d.Raw(h.Span)) {
			if name, ok := parseAnchorID(id); ok {
				stems[name.stem], last = true, max(last, name.number)
			}
		}
	}
	return stems, last
}

package dep

import (
	"github.com/teiconv/teiconv/convert/internal/conversion"
	"github.com/teiconv/teiconv/internal/hint"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// chooseNames returns, for each entry, where the id stands that its anchors are named after, if any.
// It sets the number from which the anchors of the others are counted.
func chooseNames(ed *ir.Edition, t *conversion.Task) (names []span) {
	d := ed.Doc
	taken, last := takenStems(ed, t)
	var repeated map[tei.Node]bool
	for i, e := range ed.Entries {
		attr, found := d.IDAttr(e.App)
		id := d.Raw(attr.Value)
		// The id of a piece goes when the pieces are joined.
		if piece := len(e.Parts()) > 0 && ir.IsPartID(id); !found || piece || taken[id] || !xmlscan.IsName(id) {
			continue
		}
		if names == nil {
			names, repeated = make([]span, len(ed.Entries)), map[tei.Node]bool{}
			for _, row := range d.RepeatedIDs() {
				repeated[row.Node] = true
			}
		}
		if !repeated[e.App] {
			names[i], last = attr.Value, max(last, stemNumber(id))
		}
	}
	t.FirstAnchor = last + 1
	if names != nil && len(taken) == 0 && t.Anchors != conversion.NoAnchors {
		t.FileHints.Add(hint.Named, "")
	}
	return names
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

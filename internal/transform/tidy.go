package transform

import (
	"strconv"
	"strings"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// tidySpaces moves white space from the edges of the entries to outside them, where no witness's words then change.
var tidySpaces = ir.Pass{Needs: ir.NeedsText, Repeat: true, Apply: func(ed *ir.Edition) (ir.Outcome, error) {
	var stuck []*ir.Entry
	for e := range ed.All() {
		if e.InPlace && !ed.MoveSpacesOut(e) {
			stuck = append(stuck, e)
		}
	}
	if len(stuck) > 0 && !ed.Revised() {
		ed.Warn(stuck[0].App, diag.NotTransformed, "white space stays at the edge of a reading here ("+diag.Count(len(stuck), "entry")+
			" in all), because only some of the witnesses have it; a tool that trims readings will run words together, so make the entry cover whole words")
	}
	return ir.Outcome{}, nil
}}

// tidy gives each entry a lem and an id, and each siglum a declaration and, where it can be an id, a "#".
var tidy = ir.Pass{Needs: ir.NeedsPlaces, Apply: func(ed *ir.Edition) (ir.Outcome, error) {
	roll, number, suffix := newRoll(ed, nil), 0, ed.IDSuffix()
	for e := range ed.All() {
		// A note on whole lines would get them all as its lem, and tell nothing new.
		isNote := !e.InPlace && len(ed.Readings(e)) == 0
		if !e.Unplaced() && !ed.HasLem(e) && !isNote {
			roll := roll.at(e)
			roll.giveLemma(e, roll.call(e))
		}
		for ed.ID(e) == "" {
			number++
			if id := "entry" + strconv.Itoa(number) + suffix; ed.Doc.ByID(id) == tei.None {
				ed.SetID(e, id)
			}
		}
	}
	if ids := declare(ed); len(ids) > 0 {
		ed.Recite(func(written string, w *tei.WitnessInfo) string {
			if id, ok := ids[w]; ok && written != id && !strings.ContainsAny(written, ":?") && strings.IndexByte(written, '#') <= 0 {
				return id
			}
			return written
		})
	}
	return ir.Outcome{}, nil
}}

// declare declares the witnesses that are only cited. It returns the pointers by which to cite those that have ids.
func declare(ed *ir.Edition) map[*tei.WitnessInfo]string {
	d, pointers := ed.Doc, map[*tei.WitnessInfo]string{}
	var missing []*tei.WitnessInfo
	for _, w := range d.Witnesses().All {
		switch file, _, elsewhere := strings.Cut(w.Spelling, "#"); {
		case w.Node == tei.None && (!elsewhere || file == "") && !strings.Contains(w.Spelling, ":"):
			missing = append(missing, w)
		case w.Node == tei.None || !d.Dialect.Modelled:
		case d.ID(w.Node) != "":
			pointers[w] = "#" + d.ID(w.Node)
		case ed.IsFreeID(w.Siglum):
			ed.SetAttribute(w.Node, d.Dialect.ID, string(w.Siglum))
			pointers[w] = "#" + string(w.Siglum)
		}
	}
	if len(missing) > 0 && !ed.Declare(inListOrder(missing)) {
		ed.Warn(xmlscan.Root, diag.NotTransformed, "the witnesses cannot be declared, because this file has no teiHeader with a sourceDesc; put the text into a whole TEI document")
		missing = nil
	}
	for _, w := range missing {
		if d.Dialect.Modelled && w.Siglum.CanBeID() {
			pointers[w] = "#" + string(w.Siglum)
		}
	}
	return pointers
}

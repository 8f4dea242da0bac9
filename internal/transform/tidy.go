package transform

import (
	"strconv"
	"strings"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
	"github.com/teiconv/teiconv/ir/edit"
)

// tidySpaces moves white space from the edges of the entries to outside them, where no witness's words then change.
var tidySpaces = edit.Pass{Needs: edit.NeedsText, Repeat: true, Apply: func(ed *edit.Editor) error {
	var stuck []*ir.Entry
	for _, e := range ed.Changeable() {
		if e.InPlace && !ed.MoveSpacesOut(e) {
			stuck = append(stuck, e)
		}
		if e.InPlace && !e.Unplaced() {
			ed.GiveLemma(e) // with that, the next round may be able to move more
		}
	}
	if len(stuck) > 0 && !ed.Revised() {
		ed.Warn(stuck[0].App, diag.NotTransformed, "white space stays at the edge of a reading here ("+diag.Count(len(stuck), "entry")+
			" in all), because only some of the witnesses have it; a tool that trims readings will run words together, so make the entry cover whole words")
	}
	return nil
}}

// tidy gives each entry a lem and an id, and each siglum a declaration and, where it can be an id, a "#".
// For other tools it also declares the method, and the witnesses that another file declares.
func tidy(forOtherTools bool) edit.Pass {
	return edit.Pass{Needs: edit.NeedsPlaces, Apply: func(ed *edit.Editor) error {
		tidyEntries(ed)
		if tidySigla(ed, forOtherTools); forOtherTools {
			ed.DeclareSegmentation()
		}
		return nil
	}}
}

func tidyEntries(ed *edit.Editor) {
	number, suffix := 0, ed.IDSuffix()
	for _, e := range ed.Changeable() {
		// A note on whole lines would get them all as its lem, and tell nothing new.
		isNote := !e.InPlace && len(ed.Readings(e)) == 0
		if !e.Unplaced() && !isNote {
			ed.GiveLemma(e)
		}
		for ed.ID(e) == "" {
			number++
			if id := "entry" + strconv.Itoa(number) + suffix; ed.Doc.ByID(id) == tei.None {
				ed.SetID(e, id)
			}
		}
	}
}

func tidySigla(ed *edit.Editor, foreignToo bool) {
	if ids := declare(ed, foreignToo); len(ids) > 0 {
		ed.Recite(func(written string, w *tei.WitnessInfo) string {
			isLocal := !strings.Contains(written, ":") && strings.IndexByte(written, '#') <= 0
			if id, ok := ids[w]; ok && !strings.Contains(written, "?") && (isLocal || foreignToo) {
				return id
			}
			return written
		})
	}
}

// declare declares the witnesses that are only cited. It returns the pointers by which to cite those that have ids.
func declare(ed *edit.Editor, foreignToo bool) map[*tei.WitnessInfo]string {
	d, pointers := ed.Doc, map[*tei.WitnessInfo]string{}
	var missing []*tei.WitnessInfo
	for _, w := range d.Witnesses().All {
		switch file, _, elsewhere := strings.Cut(w.Spelling, "#"); {
		case w.Node == tei.None && (foreignToo || (!elsewhere || file == "") && !strings.Contains(w.Spelling, ":")):
			missing = append(missing, w)
		case w.Node == tei.None || !d.Dialect.Modelled:
		case d.ID(w.Node) != "":
			pointers[w] = "#" + d.ID(w.Node)
		case ed.IsFreeID(w.Siglum):
			ed.SetAttribute(w.Node, d.Dialect.ID, string(w.Siglum))
			pointers[w] = "#" + string(w.Siglum)
		}
	}
	if len(missing) > 0 && !ed.Declare(missing) {
		ed.Warn(xmlscan.Root, diag.NotTransformed, edit.NoHeader)
		missing = nil
	}
	for _, w := range missing {
		if d.Dialect.Modelled && w.Siglum.CanBeID() {
			pointers[w] = "#" + string(w.Siglum)
		} else if w.Elsewhere {
			pointers[w] = string(w.Siglum)
		}
	}
	return pointers
}

package engine

import (
	"cmp"
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/trip"
	"github.com/teiconv/teiconv/internal/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// Read returns the edition with the entries of all methods, and the pieces in which they nest.
// This is what ir.Edition.Walk needs for a witness's text.
func Read(in Input, options trip.Options) (*ir.Edition, []ir.Piece) {
	ed := readAll(in, options)
	if ed.Hand = strings.TrimPrefix(options.Hand, "#"); ed.Hand != "" {
		warnOfUnknownHand(ed)
	}
	return ed, ed.Nest(ir.Reading)
}

func warnOfUnknownHand(ed *ir.Edition) {
	var hands []string
	for _, app := range ed.Doc.Apps {
		for _, r := range ed.Doc.Readings(app.Node, nil) {
			if hand := ed.Doc.Hand(r.Node); hand != "" && !slices.Contains(hands, hand) {
				hands = append(hands, hand)
			}
		}
	}
	if !slices.Contains(hands, ed.Hand) {
		ed.Warn(xmlscan.Root, diag.UnknownHand, "no reading is in the hand "+ed.Hand+"; the edition has "+cmp.Or(strings.Join(hands, " "), "none"))
	}
}

// ReadWhole returns the edition with the entries of all methods as their editor made them:
// none is cut, and the pieces that a conversion has made are joined.
func ReadWhole(in Input, options trip.Options) *ir.Edition {
	ed := readAll(in, options)
	ed.Join(nil)
	return ed
}

func readAll(in Input, options trip.Options) *ir.Edition {
	ed, t := &ir.Edition{Doc: in.Doc, Place: in.Place}, trip.Reading(in.Doc, options)
	census := in.Doc.Census()
	for m := tei.PSM; m <= tei.LOC; m++ {
		if census[m] > 0 {
			methods[m].read(ed, t)
		}
	}
	ed.Seal()
	ed.Findings = append(ed.Findings, t.Findings...)
	return ed
}

// Diagnostics returns the warnings that reading an edition has given.
func Diagnostics(ed *ir.Edition) []diag.Diagnostic { return ed.Findings.Diagnostics(ed.Place) }

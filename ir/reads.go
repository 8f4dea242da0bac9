package ir

import (
	"cmp"
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// State is a stage in the writing of a witness.
type State uint8

// The states.
const (
	Usual State = iota // what an editor cites it for: without deleted words, and as the source spells it
	First              // before correction
	Last               // after correction
	Every              // every word that was written
)

// Who is a witness in one of its states. Without a witness it stands for the base text.
type Who struct {
	Witness *tei.WitnessInfo
	State   State
	Hand    string // whose readings to follow where the witness has several
}

// Standing is how a witness stands to an entry.
type Standing uint8

// The standings.
const (
	HasLemma    Standing = iota // it reads the base text, with whatever it has at the entries inside
	HasReading                  // it has another reading, which may be empty
	HasNothing                  // no reading is its own, and there is no lemma to fall back on
	NotExtant                   // it is lost here, or belongs to another text
	Unconcerned                 // the entry lies in a lemma or reading that it does not have
)

// Answer is what a witness reads at an entry.
type Answer struct {
	Standing Standing
	Reading  *Reading // nil where none is written for it
}

// Reads says what a witness reads at an entry. Every command and every pass asks here.
func (ed *Edition) Reads(e *Entry, who Who) Answer {
	if r := e.Within(); r != nil && ed.Reads(r.Entry, who).Reading != r {
		return Answer{Standing: Unconcerned}
	}
	var r *Reading
	if who.Witness == nil {
		r = ed.LemmaOf(e)
	} else if i := ed.Doc.Choose(e.App, ed.Doc.Readings(e.App, nil), who.Witness.Lineage(), e.InPlace); i >= 0 {
		r = ed.Readings(e)[i]
	}
	switch {
	case r == nil && e.InPlace:
		return Answer{Standing: HasNothing}
	case r == nil, r.IsLemma():
		return Answer{HasLemma, r}
	}
	return Answer{HasReading, r}
}

// WarnOfUnknownHand warns if a hand is asked for that no reading is in.
func (ed *Edition) WarnOfUnknownHand(asked string) {
	var hands []string
	for _, app := range ed.Doc.Apps {
		for _, r := range ed.Doc.Readings(app.Node, nil) {
			if hand := ed.Doc.Hand(r.Node); hand != "" && !slices.Contains(hands, hand) {
				hands = append(hands, hand)
			}
		}
	}
	if asked != "" && !slices.Contains(hands, asked) {
		ed.Warn(xmlscan.Root, diag.UnknownHand, "no reading is in the hand "+asked+"; the edition has "+cmp.Or(strings.Join(hands, " "), "none"))
	}
}

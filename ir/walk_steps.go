package ir

import (
	"cmp"
	"slices"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// The steps of a walk, for a caller that follows all witnesses at once: one walker goes through the
// base text, and a witness's own is moved only where that witness differs from it.

// Start puts the walker at the top of the document.
func (w *Walker) Start() *Walker {
	w.Stretch(0, 0, xmlscan.At(w.doc.El(xmlscan.Root).Start))
	return w
}

// BaseUpTo goes on through the base text, as if it had no entries.
func (w *Walker) BaseUpTo(end Anchor) { w.tokensUpTo(end) }

// BaseEnters gives what everybody has at the start of a piece. It reports whether the piece is in
// the running text, and not in a note or in words that this state is without.
func (w *Walker) BaseEnters(p Piece) bool {
	if w.wordwise && p.Part == 0 {
		w.space()
	}
	return w.aside == 0 && w.lacking == 0
}

// Piece walks the piece that the walker of the base text has come to, with those inside it.
func (w *Walker) Piece(i int, base *Walker) {
	w.aside, w.lacking = base.aside, base.lacking
	defer func() { w.aside, w.lacking = 0, 0 }()
	w.base, w.announced, w.copied = w.doc.Walk(w.pieces[i].Range(), w.ed.gaps), false, 0
	w.piece(i)
}

// TurnsBy reports whether the witness has yet to break off or resume, at pos or before it.
func (w *Walker) TurnsBy(pos Anchor) bool { return len(w.turns) > 0 && w.turns[0].at <= pos }

// TurnAt lets it do so.
func (w *Walker) TurnAt(pos Anchor) {
	for w.announced = false; w.TurnsBy(pos); {
		w.turn()
	}
}

// Extant reports whether the witness is extant where the walker stands.
func (w *Walker) Extant() bool { return !w.absent }

// Turn is a place where a witness breaks off or resumes.
type Turn struct {
	At      Anchor
	Witness *tei.WitnessInfo
	Absent  bool
	Mark    tei.Node // None at the start of a text
	Entry   *Entry   // that holds the mark, if any does
}

// Turns returns those of all witnesses, in the order of the text.
func (ed *Edition) Turns() (all []Turn) {
	ed.Pieces() // cutting moves the ends of entries
	for _, w := range ed.Fragmentary() {
		for _, t := range ed.turnsOf(w) {
			if all = append(all, Turn{At: t.at, Witness: w, Absent: t.absent, Mark: t.node()}); t.mark != nil {
				all[len(all)-1].Entry = t.mark.entry
			}
		}
	}
	slices.SortStableFunc(all, func(a, b Turn) int { return cmp.Compare(a.At, b.At) })
	return all
}

// BaseVerdict is to the base text what Roll is to the witnesses.
func (ed *Edition) BaseVerdict(e *Entry, state State) Verdict {
	return ed.verdict(e, Who{State: state})
}

// HasLinks reports whether an entry depends on another, by require or exclude.
func (ed *Edition) HasLinks() bool { return len(ed.linked().apps) > 0 }

// HasSpannedCorrections reports whether a delSpan or an addSpan takes words from some state.
func (ed *Edition) HasSpannedCorrections() bool {
	return ed.Doc.Uses(tei.Layered) && len(ed.lackedSpans(Who{State: First}))+len(ed.lackedSpans(Who{State: Last})) > 0
}

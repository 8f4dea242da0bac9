package edit

import (
	"slices"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
)

// lemma returns the lem of an entry, which it writes if there is none: the reading that gives the base
// text, else that text itself. An entry inside a reading has no base text, and takes its first reading.
func (r *roll) lemma(e *ir.Entry) *ir.Reading {
	ed := r.ed
	lemma := ed.LemmaOf(e)
	switch {
	case ed.hasLem(e):
		return lemma
	case lemma != nil:
	case !e.InPlace:
		lemma = ed.addReading(e, ed.quotation(e))
	case e.Within() != nil && len(ed.Readings(e)) > 0:
		lemma = ed.Readings(e)[0]
	default:
		lemma = ed.addReading(e, nil)
	}
	ed.makeLemma(lemma)
	return lemma
}

// giveLemma gives an entry a lem, and changes no text.
func (r *roll) giveLemma(e *ir.Entry, want answers) {
	if !r.ed.hasLem(e) {
		r.lemma(e)
		r.restore(e, want)
	}
}

// GiveLemma gives an entry a lem, if it has none.
func (ed *Editor) GiveLemma(e *ir.Entry) {
	if !ed.hasLem(e) {
		roll := ed.rollAt(e)
		roll.giveLemma(e, roll.call(e))
	}
}

// LacksLemmata reports whether some segmented entry has no lem. Its base text then depends on the edition as
// a whole: on who is cited, and on how many entries have a lem.
func (ed *Editor) LacksLemmata() bool { return slices.ContainsFunc(ed.Entries, ed.lacksLemma) }

func (ed *Editor) lacksLemma(e *ir.Entry) bool {
	return e.InPlace && !ed.hasLem(e) && !ed.GivenUp(e) && len(ed.Readings(e)) > 0
}

// KeepBaseText gives each such entry a lem.
func (ed *Editor) KeepBaseText() {
	for _, e := range ed.Entries {
		ed.keepLemma(e)
	}
}

func (ed *Editor) keepLemma(e *ir.Entry) {
	if ed.lacksLemma(e) && !e.Unplaced() {
		roll := ed.rollAt(e)
		roll.giveLemma(e, roll.keptAnswers(e))
	}
}

// keptAnswers returns what the witnesses read at an entry as the pass has left it.
func (r *roll) keptAnswers(e *ir.Entry) answers {
	want := r.call(e)
	_, now := r.astray(e, want)
	for i := range want {
		if matters(want[i]) {
			want[i] = now[i]
		}
	}
	return want
}

// giveWay removes an entry that has no variant left, and reports whether it has. Its lemma and its notes stay.
func (r *roll) giveWay(e *ir.Entry, want answers) bool {
	ed := r.ed
	lemma, readings := ed.LemmaOf(e), ed.Readings(e)
	if lemma == nil && e.Within() != nil && len(readings) == 1 {
		lemma = readings[0]
	}
	isVariant := func(other *ir.Reading) bool { return other != lemma && !areAlike(ed, lemma, other) }
	isLostOrOmits := func(a ir.Answer) bool {
		return a.Reading != nil && !isPresent(a) || a.Standing == ir.HasNothing && lemma != nil && !r.isOmission(lemma)
	}
	if slices.ContainsFunc(readings, isVariant) || slices.ContainsFunc(want, isLostOrOmits) || len(lossDetails(ed, e)) > 0 {
		return false
	}
	if ed.DecidesExtent(e) {
		return false
	}
	if lemma != nil && !lemma.IsLemma() {
		ed.makeLemma(lemma)
	}
	if !ed.giveUp(e) {
		return false
	}
	for _, other := range slices.Clone(readings) {
		if other != lemma {
			ed.removeReading(other, keepNotes)
		}
	}
	return true
}

// areAlike reports whether a reading has the very words and markup of the lemma, and says nothing of loss.
func areAlike(ed *Editor, lemma, r *ir.Reading) bool {
	if r.Kind.Is(tei.Lost|tei.Bounds) || holdsExtent(ed, r) {
		return false
	}
	switch e := r.Entry; {
	case r.Kind.Is(tei.Copy):
		return lemma != nil && ed.Doc.CopyTarget(r.Node) == lemma.Node
	case !e.InPlace:
		return !e.Unplaced() && ed.Spelled(ed.quotation(e)) == ed.Spelled(ed.ContentOf(r))
	case lemma == nil:
		return len(ed.ContentOf(r)) == 0
	}
	return ed.Spelled(ed.ContentOf(lemma)) == ed.Spelled(ed.ContentOf(r))
}

// part makes entries of their own of some pieces of a split entry. One that has no variant goes.
func (r *roll) part(pieces []*ir.Entry) {
	for _, piece := range pieces {
		if r.ed.unlink(piece); !r.ed.GivenUp(piece) && !holdsEntries(r.ed, piece.App) {
			r.giveWay(piece, r.keptAnswers(piece))
		}
	}
}

// holdsExtent reports whether a reading says where witnesses break off or resume.
func holdsExtent(ed *Editor, r *ir.Reading) bool {
	d := ed.Doc
	return r.Node != tei.None && d.El(r.Node).After > r.Node+1 && slices.ContainsFunc(d.Marks(r.Node), func(n tei.Node) bool { return d.Is(n, tei.Extent) })
}

// lossDetails returns the witDetails by which an entry says that witnesses are lost there.
func lossDetails(ed *Editor, e *ir.Entry) []tei.Detail {
	return slices.DeleteFunc(ed.details(e), func(detail tei.Detail) bool { return !detail.Kind.Is(tei.Lost) })
}

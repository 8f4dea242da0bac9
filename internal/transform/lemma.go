package transform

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
	case ed.HasLem(e):
		return lemma
	case lemma != nil:
	case !e.InPlace:
		lemma = ed.AddReading(e, ed.Quotation(e))
	case e.Within() != nil && len(ed.Readings(e)) > 0:
		lemma = ed.Readings(e)[0]
	default:
		lemma = ed.AddReading(e, nil)
	}
	ed.MakeLemma(lemma)
	r.madeLemma = true
	return lemma
}

// giveLemma gives an entry a lem, and changes no text.
func (r *roll) giveLemma(e *ir.Entry, want answers) {
	if !r.ed.HasLem(e) {
		r.lemma(e)
		r.restore(e, want)
	}
}

// keepBaseText is for a segmented edition without any lem, whose base text follows one witness. That
// ends with its first lem, or if the witness is gone: then every entry needs a lem to keep the base text.
func (r *roll) keepBaseText(witnessChanges bool) {
	if r.hasLemmata || !r.madeLemma && !witnessChanges {
		return
	}
	for _, e := range r.ed.Entries {
		if e.InPlace && !e.GivenUp() && len(r.ed.Readings(e)) > 0 && !r.ed.HasLem(e) {
			r := r.at(e)
			r.giveLemma(e, r.keptAnswers(e))
		}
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

// givesBaseText reports whether a witness has the base text at every entry.
func givesBaseText(ed *ir.Edition, w *tei.WitnessInfo) bool {
	return !slices.ContainsFunc(ed.Entries, func(e *ir.Entry) bool { return ed.Roll(e, ir.Usual).Of(w).Standing == ir.HasReading })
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
	if lemma != nil && !lemma.IsLemma() {
		ed.MakeLemma(lemma)
	}
	if !ed.GiveUp(e) {
		return false
	}
	for _, other := range slices.Clone(readings) {
		if other != lemma {
			ed.RemoveReading(other, ir.KeepNotes)
		}
	}
	return true
}

// areAlike reports whether a reading has the very words and markup of the lemma, and says nothing of loss.
func areAlike(ed *ir.Edition, lemma, r *ir.Reading) bool {
	if r.Kind.Is(tei.Lost|tei.Bounds) || holdsExtent(ed, r) {
		return false
	}
	switch e := r.Entry; {
	case r.Kind.Is(tei.Copy):
		return lemma != nil && ed.Doc.CopyTarget(r.Node) == lemma.Node
	case !e.InPlace:
		return !e.Unplaced() && ed.Spelled(ed.Quotation(e)) == ed.Spelled(ed.ContentOf(r))
	case lemma == nil:
		return len(ed.ContentOf(r)) == 0
	}
	return ed.Spelled(ed.ContentOf(lemma)) == ed.Spelled(ed.ContentOf(r))
}

// part makes entries of their own of some pieces of a split entry. One that has no variant goes.
func (r *roll) part(pieces []*ir.Entry) {
	for _, piece := range pieces {
		if r.ed.Unlink(piece); !piece.GivenUp() && !holdsEntries(r.ed, piece.App) {
			r.giveWay(piece, r.keptAnswers(piece))
		}
	}
}

// holdsExtent reports whether a reading says where witnesses break off or resume.
func holdsExtent(ed *ir.Edition, r *ir.Reading) bool {
	d := ed.Doc
	return r.Node != tei.None && d.El(r.Node).After > r.Node+1 && slices.ContainsFunc(d.Marks(r.Node), func(n tei.Node) bool { return d.Is(n, tei.Extent) })
}

// lossDetails returns the witDetails by which an entry says that witnesses are lost there.
func lossDetails(ed *ir.Edition, e *ir.Entry) []tei.Detail {
	return slices.DeleteFunc(ed.Details(e), func(detail tei.Detail) bool { return !detail.Kind.Is(tei.Lost) })
}

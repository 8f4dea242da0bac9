package edit

import (
	"fmt"
	"slices"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
)

// Adopt makes a reading the lemma and puts it into the text, with the readings that hold its entry.
// It reports whether that changes the base text.
func (ed *Editor) Adopt(r *ir.Reading) (changed bool) {
	if ed.isSpared(r.Entry) {
		return false
	}
	if host := r.Entry.Within(); host != nil {
		changed = ed.Adopt(host)
	}
	index := slices.Index(ed.Edition.Readings(r.Entry), r)
	for _, piece := range ed.Chain(r.Entry) {
		if shares := ed.Edition.Readings(piece); index < len(shares) && !shares[index].IsLemma() {
			changed = ed.adopt(piece, shares[index], "that reading") || changed
		}
	}
	return changed
}

// Follow makes what a witness reads at an entry the lemma, if it is extant there. It reports whether that changes the base text.
func (ed *Editor) Follow(e *ir.Entry, w *tei.WitnessInfo) (changed bool) {
	ed.Outcome.Rebased = true
	for _, piece := range ed.Chain(e) {
		own, old := ed.Reads(piece, ir.Who{Witness: w}), ed.LemmaOf(piece)
		lemmaIsNothing := (old == nil || len(ed.ContentOf(old)) == 0) && piece.Within() == nil
		departs := own.Standing == ir.HasReading && !onlyBreaksOff(ed, own.Reading) || own.Standing == ir.HasNothing && !lemmaIsNothing
		if departs && own.Uncited {
			ed.Outcome.Base = "" // it has no words here only for want of testimony
		} else if departs {
			changed = ed.adopt(piece, own.Reading, string(w.Siglum)) || changed
		}
	}
	return changed
}

// adopt gives one piece a new lemma; nil stands for an omission that is not written. whose is for messages.
func (ed *Editor) adopt(e *ir.Entry, lemma *ir.Reading, whose string) bool {
	refuse := func(reason string) bool {
		if !e.Unplaced() {
			ed.Outcome.Base = ""
		}
		ed.Warn(e.App, diag.NotTransformed, fmt.Sprintf("the base text cannot follow %s here, because %s", whose, reason))
		return false
	}
	if !e.InPlace || e.Unplaced() {
		return refuse("the entry could not be tied to it; mend what the other warning says of this entry")
	}
	if ed.adopted[e] {
		return refuse("another reading of this entry has just been adopted; choose one")
	}
	roll, old := ed.rollAt(e), ed.LemmaOf(e)
	answers := roll.prepare(e)
	if old != nil && lemma != nil && len(ed.Chain(e)) == 1 && areAlike(ed, old, lemma) {
		roll.giveWay(e, answers)
		return false
	}
	if !ed.try(e, func() bool { return roll.exchange(e, old, lemma, answers) }) {
		return refuse("no sigla could then say what each witness has before and after correction; name the witness for both readings")
	}
	roll.keepUncited(e, answers)
	ed.Outcome.Rebased, ed.adopted[e] = true, true
	return true
}

// exchange makes the old lemma a reading of those who had it, and reports whether every witness keeps its text.
func (r *roll) exchange(e *ir.Entry, old, lemma *ir.Reading, answers answers) bool {
	ed := r.ed
	if lemma == nil {
		lemma = ed.addReading(e, nil)
		for i, a := range answers {
			if a.Standing == ir.HasNothing && !a.Uncited {
				answers[i] = answerFor(lemma)
			}
		}
	}
	if ed.spellOutIn(lemma); lemma.Kind.Is(tei.Label) {
		ed.setContent(lemma, nil)
	}
	ed.trimSpaces(lemma)
	if ed.makeLemma(lemma); old != nil {
		ed.passOnMarkup(old, lemma)
		r.cite(old, r.followers(old, answers)...)
		// Without any attribution it would pass for the reading of those whom the entry does not concern, or cite.
		isLeftOut := func(a ir.Answer) bool { return a.Standing == ir.Unconcerned || a.Uncited }
		if !old.Attributed && slices.ContainsFunc(answers, isLeftOut) {
			ed.markAs(old, "former-lemma")
		}
	}
	return r.tryRestore(e, answers)
}

// onlyBreaksOff reports whether a reading has no words, but says where a witness is lost.
func onlyBreaksOff(ed *Editor, r *ir.Reading) bool {
	return r != nil && holdsExtent(ed, r) && !ed.HasWords(ed.ContentOf(r))
}

// settlePieces goes over the split entries once lemmata have been exchanged. Pieces that can no longer
// be read as one entry become entries of their own, and a piece that then has no variant goes.
func (ed *Editor) settlePieces() {
	entries := slices.Collect(ed.All())
	for _, e := range entries {
		// Without words, an entry at the edge of a lemma that crosses markup would not be known to lie inside it.
		if !ed.adopted[e] || ed.HasWords(ed.ContentOf(ed.LemmaOf(e))) || e.Within() != nil {
			continue
		}
		for outer := range ed.Enclosing(e) {
			if chain := ed.Chain(outer); len(chain) > 1 {
				ed.separate(chain)
			}
		}
	}
	for _, e := range entries {
		if !ed.beginsChain(e) {
			continue
		}
		chain := ed.Chain(e)
		if slices.ContainsFunc(chain, func(piece *ir.Entry) bool { return ed.standsApart(piece, e) }) || ed.adopted[e] && !ed.canBeJoined(chain) {
			ed.separate(chain)
		} else if ed.IsRevised(e) {
			ed.respacePieces(chain)
		}
	}
}

// standsApart reports whether a piece has left the base text with the old lemma round it, holds whole
// lines, or has other witnesses than the first piece.
func (ed *Editor) standsApart(piece, first *ir.Entry) bool {
	for outer := range ed.Enclosing(piece) {
		if ed.adopted[outer] {
			return true
		}
	}
	holdsLines := ed.IsRevised(piece) && piece.Lemma != tei.None && ed.Doc.HoldsBlock(piece.Lemma)
	return holdsLines || !ed.haveSameSigla(piece, first)
}

// canBeJoined reports whether the new lemma of a split entry would say the same as one range of the text. An entry
// between its pieces would come to lie in it, and no quotation can show that it reaches into a line where it has no word.
func (ed *Editor) canBeJoined(chain []*ir.Entry) bool {
	d := ed.Doc
	for i, piece := range chain[1:] {
		if d.AppFrom(d.El(chain[i].App).After) != d.AppFrom(piece.App) {
			return false
		}
	}
	hasWords := func(e *ir.Entry) bool { return ed.LemmaOf(e) != nil && ed.HasWords(ed.ContentOf(ed.LemmaOf(e))) }
	return !ed.QuotesLemmata || hasWords(chain[0]) && hasWords(chain[len(chain)-1])
}

// separate makes entries of their own of the pieces, without the spaces at which they were cut.
func (ed *Editor) separate(chain []*ir.Entry) {
	ed.rollAt(chain...).part(chain)
	for _, piece := range chain {
		if !ed.IsRevised(piece) {
			ed.MoveSpacesOut(piece)
		}
	}
}

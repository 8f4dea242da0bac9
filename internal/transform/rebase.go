package transform

import (
	"fmt"
	"slices"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
)

// rebase makes the text of a witness the base text, where it is extant.
func rebase(siglum tei.Siglum) ir.Pass {
	return ir.Pass{Needs: ir.NeedsText, Apply: func(ed *ir.Edition) (ir.Outcome, error) {
		w, err := ed.Doc.FindWitness(siglum)
		if err != nil {
			return ir.Outcome{}, err
		}
		b := rebaser{roll: newRoll(ed, nil), base: ir.Who{Witness: w}, whole: true}
		entries := slices.Collect(ed.All())
		changed := 0
		for _, e := range entries {
			if b.adopt(e) && ed.Chain(e)[0] == e {
				changed++
			}
		}
		b.settlePieces(entries)
		b.keepBaseText(true)
		outcome := ir.Outcome{Rebased: true}
		if changed > 0 {
			outcome.Summary = fmt.Sprintf("the base text follows %s; it has changed at %s", w.Siglum, diag.Count(changed, "entry"))
		}
		if b.whole {
			outcome.Base = w.Siglum
		}
		return outcome, nil
	}}
}

type rebaser struct {
	*roll
	base  ir.Who
	whole bool // every entry could follow the witness
}

// adopt makes the witness's reading the lemma, and reports whether that changes the base text.
func (b *rebaser) adopt(e *ir.Entry) bool {
	ed := b.ed
	own := ed.Reads(e, b.base)
	if own.Standing != ir.HasReading && own.Standing != ir.HasNothing || onlyBreaksOff(ed, own.Reading) {
		return false
	}
	old := ed.LemmaOf(e)
	if own.Standing == ir.HasNothing && (old == nil || len(ed.ContentOf(old)) == 0) && e.Within() == nil {
		return false
	}
	if !e.InPlace || e.Unplaced() {
		b.whole = b.whole && e.Unplaced()
		ed.Warn(e.App, diag.NotTransformed, fmt.Sprintf("the base text cannot follow %s here, because the entry could not be tied to it; mend what the other warning says of this entry", b.base.Witness.Siglum))
		return false
	}
	roll := b.at(e)
	answers := roll.prepare(e)
	if old != nil && own.Reading != nil && len(ed.Chain(e)) == 1 && areAlike(ed, old, own.Reading) {
		roll.giveWay(e, answers)
		return false
	}
	if ed.Try(e, func() bool { return roll.exchange(e, old, own.Reading, answers) }) {
		b.madeLemma = true
		return true
	}
	b.whole = false
	ed.Warn(e.App, diag.NotTransformed, fmt.Sprintf(
		"the base text cannot follow %s here, because no sigla could then say what each witness has before and after correction; name the witness for both readings", b.base.Witness.Siglum))
	return false
}

// exchange makes the old lemma a reading of those who had it, and reports whether every witness keeps its text.
func (r *roll) exchange(e *ir.Entry, old, lemma *ir.Reading, answers answers) bool {
	ed := r.ed
	if lemma == nil {
		lemma = ed.AddReading(e, nil)
		for i, a := range answers {
			if a.Standing == ir.HasNothing {
				answers[i] = answerFor(lemma)
			}
		}
	}
	if ed.SpellOut(lemma); lemma.Kind.Is(tei.Label) {
		ed.SetContent(lemma, nil)
	}
	ed.TrimSpaces(lemma)
	if ed.MakeLemma(lemma); old != nil {
		ed.PassOnMarkup(old, lemma)
		r.cite(old, r.followers(old, answers)...)
		// Without any attribution it would pass for the reading of those whom the entry does not concern.
		if !old.Attributed && slices.ContainsFunc(answers, func(a ir.Answer) bool { return a.Standing == ir.Unconcerned }) {
			ed.MarkAsFormerLemma(old)
		}
	}
	return r.tryRestore(e, answers)
}

// onlyBreaksOff reports whether a reading has no words, but says where a witness is lost.
func onlyBreaksOff(ed *ir.Edition, r *ir.Reading) bool {
	return r != nil && holdsExtent(ed, r) && !ed.HasWords(ed.ContentOf(r))
}

// settlePieces parts the pieces of a split entry that no longer have the same readings, or of which
// one has left the base text with an old lemma or holds whole lines. A piece that then has no variant goes.
func (b *rebaser) settlePieces(entries []*ir.Entry) {
	ed := b.ed
	for _, e := range entries {
		// Without words, an entry at the edge of a lemma that crosses markup would not be known to lie inside it.
		if lemma := ed.LemmaOf(e); e.Revised() && lemma != nil && !ed.HasWords(ed.ContentOf(lemma)) && e.Within() == nil {
			for outer := range ed.Enclosing(e) {
				if chain := ed.Chain(outer); len(chain) > 1 {
					b.separate(chain)
				}
			}
		}
	}
	for _, e := range entries {
		if !ed.BeginsChain(e) {
			continue
		}
		chain := ed.Chain(e)
		apart := slices.ContainsFunc(chain, func(piece *ir.Entry) bool {
			sunk := ed.Reads(piece, b.base).Standing == ir.Unconcerned
			lines := piece.Revised() && piece.Lemma != tei.None && ed.Doc.HoldsBlock(piece.Lemma)
			return sunk || lines || !slices.EqualFunc(ed.Readings(piece), ed.Readings(e), func(x, y *ir.Reading) bool { return x.Sigla == y.Sigla })
		})
		if apart {
			b.separate(chain)
		} else if e.Revised() {
			ed.RespacePieces(chain)
		}
	}
}

// separate is part for pieces that stay as they are otherwise, and so should not keep the space at which they were cut.
func (b *rebaser) separate(chain []*ir.Entry) {
	b.part(chain)
	for _, piece := range chain {
		if !piece.Revised() {
			b.ed.MoveSpacesOut(piece)
		}
	}
}

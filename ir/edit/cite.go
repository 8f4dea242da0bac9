package edit

import (
	"cmp"
	"slices"

	"github.com/teiconv/teiconv/internal/draft"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
)

// Cite names witnesses for one of an entry's readings, or with nil for its base text. They leave the
// readings that they had, so their texts change. Every other witness keeps its own.
func (ed *Editor) Cite(e *ir.Entry, r *ir.Reading, witnesses ...*tei.WitnessInfo) {
	index := slices.Index(ed.Readings(e), r)
	for _, piece := range ed.Chain(e) {
		roll := ed.rollAt(piece)
		answers := roll.keptAnswers(piece)
		if shares := ed.Readings(piece); 0 <= index && index < len(shares) {
			roll.move(piece, answers, shares[index], witnesses)
		} else {
			roll.move(piece, answers, roll.lemma(piece), witnesses)
		}
	}
}

// AddReading gives an entry one more reading, of witnesses that the edition has. Their texts change.
// Of a split entry, the first piece gets the words.
func (ed *Editor) AddReading(e *ir.Entry, values *draft.Reading) {
	d := ed.Doc
	var witnesses []*tei.WitnessInfo
	for _, siglum := range values.Witnesses {
		undeclared := &tei.WitnessInfo{Siglum: siglum, Spelling: string(siglum), Node: tei.None}
		witnesses = append(witnesses, cmp.Or(d.Witnesses().Lookup(siglum), undeclared))
	}
	whole := e.Range()
	if e.InPlace {
		whole = d.El(e.App).Span()
	}
	around := sides{before: ed.spacedBefore(whole.Start), after: ed.spacedAfter(whole.End), isAddition: ed.TextIn(e.Range()) == tei.Nothing}
	around.isAhead, around.holdsSpace = around.isAddition && !ed.Touches(e.From)[0], !d.SpaceAfter(e.From).Empty()
	words := around.pad(draft.Spell(values.Words, d.SpellingIn(e.App)), values)
	if !around.after && !around.isAddition && !d.SpaceBefore(e.To).Empty() && len(values.Words) > 0 {
		words += " " // the lemma has the space after it
	}
	for _, piece := range ed.Chain(e) {
		roll := ed.rollAt(piece)
		answers := roll.keptAnswers(piece)
		r := ed.addReading(piece, Markup(words))
		ed.describe(r, "type", values.Type)
		if words = ""; values.Sequence > 0 {
			ed.setSequence(r, values.Sequence)
		}
		roll.move(piece, answers, r, witnesses)
	}
}

// move has witnesses follow a reading.
func (r *roll) move(e *ir.Entry, want answers, reading *ir.Reading, witnesses []*tei.WitnessInfo) {
	for i, who := range r.views {
		if slices.Contains(witnesses, who.Witness) || slices.Contains(witnesses, who.Witness.Manuscript) {
			free(who.Witness, r.ed.Outcome.Freed)
			// Which of a witness's numbered readings it has in each state is for the numbers to say.
			if want[i] = answerFor(reading); reading.Seq != 0 {
				want[i] = ir.Answer{Standing: ir.Unconcerned}
			}
		}
	}
	r.cite(reading, witnesses...)
	r.restore(e, want)
}

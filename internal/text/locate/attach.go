package locate

import (
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/lemma"
)

// searchFromInside looks for the lemma of an entry that stands in the text: where its qualifier
// says, else directly before it, else at its loc or in its block.
func (t *Text) searchFromInside(e *entry) {
	quote := t.quote(e)
	before := t.attached(e, quote)
	// Where the entry stands is surer than a count of paragraphs, which any edit upsets.
	counts := len(e.tiers) == 0 || Counted(e.loc) != ""
	miscounted := len(e.tiers) > 0 && counts && before.hits.Len() > 0 && !t.inPlace(before, e.tiers[0])
	if e.qualifier.picks() && len(e.tiers) > 0 && !miscounted {
		t.searchPlaces(e, quote)
		if e.settled() {
			return
		}
		e.outcome = nil
	}
	if e.qualifier.outside || before.hits.Len() > 0 && (counts || t.inPlace(before, e.tiers[0])) {
		e.finding = before
	} else {
		t.searchBeside(e, quote, before)
	}
	switch {
	case e.hits.Len() > 0 || e.outcome != nil:
	case e.qualifier.outside:
		t.refuseOutside(e)
	case len(e.tiers) == 0:
		t.refuseLocation(e)
	default:
		t.refuseIfNotFound(e)
	}
}

// searchBeside looks in the entry's place, then at what the entry follows, then in its own note.
func (t *Text) searchBeside(e *entry, quote *lemma.Quote, before finding) {
	e.finding = finding{}
	if len(e.tiers) > 0 {
		t.searchPlaces(e, quote)
	}
	if before.hits.Len() > 0 && (e.hits.Len() == 0 || e.reach != inPlace || e.doubt != "") {
		e.finding, e.outcome = before, nil
	}
	if note := t.noteOf(e); note != nil && e.hits.Len() == 0 {
		e.finding = finding{passage: note, hits: note.Search(quote, lemma.In(note.All()), lemma.Whole)}
	}
}

func (t *Text) inPlace(f finding, r tier) bool {
	if f.passage != t.passage {
		return true
	}
	end := t.passage.After(f.hits.At(f.hits.Len() - 1).End)
	before := r.within(tei.Span{End: end - 1}).places
	return len(before) > 0 && before[len(before)-1].span().End > t.passage.Before(f.hits.At(0).Start)
}

func (t *Text) blockAt(pos tei.Offset) *unit {
	u := t.unitAt(pos)
	for steps := 0; u.parent != nil && !t.doc.IsBlock(u.node) && steps < mostAncestors; steps++ {
		u = u.parent
	}
	return u
}

// noteOf returns the text of the note that an entry stands in, or nil.
func (t *Text) noteOf(e *entry) *lemma.Passage {
	if t.asideAt(t.doc.El(e.app).Start) < 0 {
		return nil
	}
	note := t.doc.Parent(e.app)
	for steps := 0; note != tei.None && !t.doc.IsSilent(note); steps++ {
		if note = t.doc.Parent(note); steps == mostAncestors {
			return nil
		}
	}
	if note == tei.None {
		return nil
	}
	if t.notes[note] == nil {
		t.notes[note] = lemma.Read(t.doc, t.doc.El(note).Content(), t.hidden)
	}
	return t.notes[note]
}

// attached returns the occurrence that an entry directly follows. One in a note follows the words
// before the note, unless those words are not its lemma and the note's own are.
func (t *Text) attached(e *entry, quote *lemma.Quote) finding {
	pos, note := t.doc.El(e.app).Start, t.noteOf(e)
	found := finding{passage: t.passage}
	if !e.qualifier.outside {
		found.hits = t.passage.EndingAt(quote, t.passage.Index(pos), t.passage.Index(t.blockAt(pos).span.Start))
	}
	if note != nil && found.hits.Len() == 0 {
		found = finding{passage: note, hits: note.EndingAt(quote, note.Index(pos), 0)}
	}
	// An entry inside a choice is about its own branch.
	outer := t.doc.Local(t.doc.Parent(t.doc.Parent(e.app)))
	found.literal = found.hits.Verdict == lemma.Same && (outer == "choice" || outer == "subst")
	return found
}

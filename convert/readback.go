package convert

import (
	"slices"
	"sync"

	"github.com/teiconv/teiconv/convert/internal/quoting"
	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/hint"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/verify"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// foundAgain checks that in the output, as it has been read, every entry has its own lemma.
func (a *attempt) foundAgain(again *ir.Edition, written []quoting.Written) bool {
	t := a.task
	ranks := ranksIn(again, written)
	sound := true
	for i, e := range a.edition.Entries {
		w := written[i]
		trusted := w.Restored && w.App >= 0 && t.Incoming(e.App).Has(hint.Guessed)
		if !trusted && (ranks[i] < 0 || !a.sameLemma(e, w, again, again.Entries[ranks[i]])) {
			sound = false
			a.learn(e, w)
		}
	}
	return sound && (t.To != tei.LOC && !t.Back || a.sameNesting(written, ranks, again))
}

// ranksIn returns, for each entry that was written, its index among those read again, or -1.
func ranksIn(again *ir.Edition, written []quoting.Written) []int32 {
	d := again.Doc
	byNode := make([]int32, len(d.Elements)) // plus one
	for i, e := range again.Entries {
		byNode[e.App] = int32(i + 1)
	}
	ranks := make([]int32, len(written))
	for i, w := range written {
		ranks[i] = -1
		if n := d.NodeFrom(w.App); int(n) < len(byNode) && d.El(n).Start == w.App {
			ranks[i] = byNode[n] - 1
		}
	}
	return ranks
}

// sameNesting checks which lemma holds or precedes which. Ends that differ only by white space or markup can
// turn that round, and with it the reading that a witness follows.
func (a *attempt) sameNesting(written []quoting.Written, ranks []int32, again *ir.Edition) bool {
	entries, sound := a.edition.Entries, true
	readAlike := sync.OnceValue(func() bool { return a.readsAlike(again) })
	isPinned := func(i int) bool { return a.task.Unsure[entries[i].App] && !a.learnt[entries[i].App] }
	compare := func(earlier, later int) {
		if ranks[earlier] < 0 || ranks[later] < 0 {
			return
		}
		x, y, inOrder := again.Entries[ranks[earlier]], again.Entries[ranks[later]], ranks[earlier] < ranks[later]
		was, is := holds(entries[earlier], entries[later]), inOrder && holds(x, y)
		if was == is && inOrder || !a.edition.OrderMatters(entries[earlier], entries[later]) {
			return
		}
		// Old links may take in tags, empty blocks or a note. What counts is that no witness reads otherwise by them.
		keptPins := func(i int) bool {
			return written[i].Restored && !entries[i].InPlace && a.task.Incoming(entries[i].App).Has(hint.Cited)
		}
		if keptPins(earlier) && keptPins(later) || written[earlier].Restored && readAlike() {
			return
		}
		sound = false
		// One of the two may have its pins already.
		pending := slices.DeleteFunc([]int{earlier, later}, isPinned)
		if len(pending) == 0 {
			pending = []int{earlier, later}
		}
		for _, i := range pending {
			a.learn(entries[i], written[i])
		}
	}
	for earlier, later := range ir.Meeting(entries) {
		compare(earlier, later)
	}
	return sound
}

// readsAlike reports whether every witness reads the same in the output as in the source. An entry that was left
// on the way here may have found a place in the source by chance, so the converted ones alone will do too.
func (a *attempt) readsAlike(again *ir.Edition) bool {
	after, in := verify.Of(again.Copy()), a.in.twin()
	alike := func(ed *ir.Edition) bool { return len(verify.Compare(verify.Of(ed), after, verify.Everyone(ed))) == 0 }
	return alike(Read(in, Options{})) || alike(readMethods(in, Options{}, a.task.From))
}

func holds(outer, inner *ir.Entry) bool {
	return outer.Range().Contains(inner.Range()) && outer.From < inner.To && inner.From < outer.To
}

func (a *attempt) sameLemma(e *ir.Entry, w quoting.Written, again *ir.Edition, read *ir.Entry) bool {
	same := func(x, y ir.Anchor) bool {
		between := xmlscan.Between(x, y)
		switch {
		case again.Bare(between):
			return true
		case w.Restored:
			return again.TextIn(between) != tei.Something
		case e.InPlace && a.task.Record:
			return false // the way back must put the very same bytes into the lem
		default:
			held := again.TextIn(between)
			return held == tei.Nothing || held == tei.OnlySpace && !a.task.Record && again.Touches(x) == again.Touches(y)
		}
	}
	// An old location that still leads to the lemma, but only by a looser match, is out of date.
	if w.Restored && read.Inexact && !a.task.Incoming(e.App).Has(hint.Inexact) {
		return false
	}
	if !w.Restored && again.LayerAt(w.Range.Start) != again.LayerAt(read.From) {
		return false
	}
	if d := again.Doc; !w.Restored && a.task.Record && read.Range().Empty() {
		if d.Is(again.ParentAt(w.Range.Start), tei.Word) != d.Is(again.ParentAt(read.From), tei.Word) {
			return false // inside a w, its readings would be a part of that word
		}
	}
	return e.Supplied == read.Supplied && same(w.Range.Start, read.From) && same(w.Range.End, read.To)
}

// learn decides what the next attempt tries for an entry that was not found again: new links, then
// hints at its ends or a list of its own, and at last not converting it.
func (a *attempt) learn(e *ir.Entry, w quoting.Written) {
	if a.learnt[e.App] {
		return
	}
	a.learnt[e.App] = true
	switch t := a.task; {
	case w.Restored && w.App >= 0:
		t.Stale[e.App] = true
	case !t.Unsure[e.App] && (t.Record || t.Back):
		t.Unsure[e.App] = true
	default:
		t.Refused[e.App] = ir.Refusal{App: e.App, Code: diag.AmbiguousLemma, Reason: "the lemma could not be found again from its place in the new apparatus, so the entry stays as it is; number the lines, or allow hints"}
	}
}

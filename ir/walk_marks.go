package ir

import (
	"slices"
	"sort"

	"github.com/teiconv/teiconv/internal/tei"
)

// turn obeys the next mark.
func (w *Walker) turn() {
	t := w.turns[0]
	w.turns = w.turns[1:]
	tag := w.doc.Tag(t.node())
	if w.absent && (tag == tei.LacunaEnd || tag == tei.WitStart && w.missesEntry(t)) {
		w.announce()
	}
	w.announced = w.announced && t.mark != nil
	if w.absent = t.absent; tag == tei.LacunaStart {
		w.announce()
	}
}

// missesEntry reports whether an entry with words lies between a witness's end and its new start.
// Something is then lost to it, even if the base text has no word there.
func (w *Walker) missesEntry(start turn) bool {
	all, entries := w.ed.turnsOf(w.who.Witness), w.ed.Entries
	before := len(all) - len(w.turns) - 2
	if before < 0 || all[before].mark == nil {
		return false
	}
	end := all[before]
	hasWords := func(r tei.Attribution) bool { return w.doc.TextIn(w.doc.El(r.Node).Content(), nil) == tei.Something }
	for i := sort.Search(len(entries), func(i int) bool { return entries[i].From >= end.at }); i < len(entries) && entries[i].From <= start.at; i++ {
		e := entries[i]
		between := opening(e.App, e.Range()).compare(end.moment) > 0 && closing(e.App, e.Range()).compare(start.moment) < 0
		if between && e != end.mark.entry && e != start.mark.entry && slices.ContainsFunc(w.doc.Readings(e.App, nil), hasWords) {
			return true
		}
	}
	return false
}

// turnUpTo obeys the marks up to a moment, but stops at one that stands among the words of the reading.
func (w *Walker) turnUpTo(m moment, reading tei.Node) {
	for len(w.turns) > 0 && w.turns[0].compare(m) <= 0 && !w.waitsFor(reading) {
		w.turn()
	}
}

func (w *Walker) waitsFor(reading tei.Node) bool {
	mark := w.turns[0].mark
	if mark == nil || reading == tei.None || !w.doc.Holds(reading, mark.node) {
		return false
	}
	return !mark.atEdge || w.doc.Closest(mark.node, tei.Lem, tei.Rdg) != reading
}

// resumeFor lets a witness have its own reading, though the mark that resumes it stands inside the lemma.
func (w *Walker) resumeFor(p Piece, reading tei.Node) {
	if !w.absent || len(w.turns) == 0 || w.turns[0].absent || w.waitsFor(reading) {
		return
	}
	if t := w.turns[0]; t.at < p.To || t.mark != nil && t.mark.entry == p.Entry {
		w.turn()
	}
}

// turnIn obeys the marks that stand in an element of a reading, and those before them.
func (w *Walker) turnIn(n tei.Node) {
	const near = 64 // the marks of one entry follow each other
	for i := min(len(w.turns), near) - 1; i >= 0; i-- {
		if mark := w.turns[i].mark; mark != nil && w.doc.Holds(n, mark.node) && (mark.node != n || !mark.atEdge) {
			for range i + 1 {
				w.turn()
			}
			return
		}
	}
}

func (w *Walker) announce() {
	if !w.announced && w.aside == 0 && !w.outside {
		w.announced = true
		w.v.Lacuna()
	}
}

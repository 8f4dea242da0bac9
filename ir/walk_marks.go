package ir

import (
	"slices"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// turn obeys the next mark.
func (w *Walker) turn() {
	t := w.turns[0]
	w.turns = w.turns[1:]
	tag := w.doc.Tag(t.node())
	if w.absent && (tag == tei.LacunaEnd || tag == tei.WitStart && w.missesEntry(w.turnBefore(), t)) {
		w.announce()
	}
	w.passedSpace, w.announced = w.passedSpace && !w.announced, w.announced && t.mark != nil
	if w.absent = t.absent; tag == tei.LacunaStart || tag == tei.WitEnd && w.missesLastEntry(t) {
		w.announce()
	}
	if !w.absent && w.passedSpace && !w.announced {
		w.space() // nothing is lost, but its last word and its next are two
	}
	w.passedSpace = w.passedSpace && w.absent
}

// turnBefore returns the turn before the one that is being obeyed, in which the witness broke off.
func (w *Walker) turnBefore() turn {
	all := w.ed.turnsOf(w.who.Witness)
	return all[max(0, len(all)-len(w.turns)-2)]
}

// missesLastEntry is for a witness that ends after the last word of the base text.
func (w *Walker) missesLastEntry(end turn) bool {
	rest := span{Start: end.at, End: w.doc.El(xmlscan.Root).End}
	isLast := len(w.turns) == 0 && w.ed.TextIn(rest) != tei.Something
	return isLast && w.missesEntry(end, turn{moment: moment{at: rest.End}})
}

// missesEntry reports whether an entry with words lies between a witness's end and its new start.
// Something is then lost to it, even if the base text has no word there.
func (w *Walker) missesEntry(end, start turn) bool {
	hasWords := func(r tei.Attribution) bool { return w.doc.TextIn(w.doc.El(r.Node).Content(), nil) == tei.Something }
	holds := func(e *Entry, t turn) bool { return t.mark != nil && t.mark.entry == e }
	for _, p := range w.pieces[w.pieceFrom(end.at):w.pieceFrom(start.at+1)] {
		e := p.Entry
		between := opening(e.App, e.Range()).compare(end.moment) > 0 && closing(e.App, e.Range()).compare(start.moment) < 0
		inText := w.doc.AsideAt(p.From) == tei.None && !holds(e, end) && !holds(e, start)
		if between && inText && slices.ContainsFunc(w.doc.Readings(e.App, nil), hasWords) {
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
	if t := w.turns[0]; t.at < p.To || t.mark != nil && t.mark.isWithin(p) {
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

// beforeLemma returns the moment at which a piece begins. No mark in its own lemma has been reached then.
func (w *Walker) beforeLemma(p Piece) moment {
	m := opening(p.Entry.App, p.Range())
	for i := 0; p.Part == 0 && i < len(w.turns) && w.turns[i].compare(m) <= 0; i++ {
		if t := w.turns[i]; t.mark != nil && t.mark.inLemma && t.mark.entry == p.Entry && t.at == p.From {
			m.tick = t.tick - 1
		}
	}
	return m
}

package ir

import "github.com/teiconv/teiconv/internal/tei"

// extantAt returns NotExtant if the witness has nothing of an entry, else HasLemma.
func (ed *Edition) extantAt(e *Entry, who Who) (standing Standing, partly bool) {
	if e.Unplaced() {
		if text := ed.Doc.Closest(e.App, tei.TEI); !ed.Doc.Concerns(text, who.Witness) {
			return NotExtant, false
		}
		return HasLemma, false
	}
	turns, absent := turnsFrom(ed.turnsOf(who.Witness), opening(e.App, e.Range()))
	end := closing(e.App, e.Range())
	from, has, lacks, turned := e.From, false, false, false
	note := func(to Anchor) {
		if ed.TextIn(span{Start: from, End: to}) == tei.Something {
			has, lacks = has || !absent, lacks || absent
		}
	}
	for _, t := range turns {
		inOwnLemma := t.mark != nil && t.mark.entry == e && t.mark.inLemma
		if order := t.compare(end); order > 0 || order == 0 && !inOwnLemma {
			break
		}
		note(t.at)
		from, absent, turned = t.at, t.absent, true
	}
	if !turned {
		if absent {
			return NotExtant, false
		}
		return HasLemma, ed.breaksInReading(e, turns, end)
	}
	if note(e.To); !has && lacks && ed.verdict(e, who).Standing != HasReading {
		return NotExtant, false
	}
	return HasLemma, lacks
}

// breaksInReading reports whether the witness has a mark of lacuna among the words of a reading of e.
func (ed *Edition) breaksInReading(e *Entry, later []turn, end moment) bool {
	for _, t := range later {
		if t.compare(end) > 0 {
			break
		}
		endsWithReading := ed.Doc.Tag(t.node()) == tei.WitEnd && ed.Doc.Closest(t.node(), tei.AppTag) == e.App
		if t.mark != nil && t.mark.entry == e && !endsWithReading {
			return true
		}
	}
	return false
}

// extantInReading is for an entry nested in a reading, where the order of the marks is that of the text.
func (ed *Edition) extantInReading(e *Entry, w *tei.WitnessInfo) (standing Standing, partly bool) {
	top := e
	for top.Within() != nil {
		top = top.Within().Entry
	}
	for _, t := range ed.turnsOf(w) {
		switch n := t.node(); {
		case t.mark == nil || !t.mark.isInReadingOf(top):
		case ed.Doc.Holds(e.App, n):
			return HasLemma, true
		case n < e.App && t.absent:
			standing = NotExtant
		case n < e.App:
			standing = HasLemma
		}
	}
	return standing, false
}

// Absence is a stretch of the base text where a witness is not extant.
type Absence struct {
	From, To   Anchor
	Start, End tei.Node // the marks; None at the edge of a text
}

// Absences returns where marks, or the lists of a corpus, say that a witness is not extant, in the order of the text.
// A mark in a reading counts at the end of its entry that leaves the witness extant in it.
func (ed *Edition) Absences(w *tei.WitnessInfo) (found []Absence) {
	absent := false
	for _, t := range ed.turnsOf(w) {
		if absent && (!t.absent || t.mark == nil) {
			found[len(found)-1].To, found[len(found)-1].End = t.at, t.node()
		}
		if t.absent && (!absent || t.mark == nil) {
			found = append(found, Absence{t.at, Anchor(len(ed.Doc.Src)), t.node(), tei.None})
		}
		absent = t.absent
	}
	return found
}

// MarksOf returns the witStart, witEnd and lacuna marks that hold for a witness, in the order of the text.
func (ed *Edition) MarksOf(w *tei.WitnessInfo) (marks []Mark) {
	for _, t := range ed.turnsOf(w) {
		if t.mark != nil {
			marks = append(marks, Mark{t.mark.node, t.at})
		}
	}
	return marks
}

// Fragmentary returns the witnesses that have marks, or that some text of a corpus lacks.
func (ed *Edition) Fragmentary() []*tei.WitnessInfo { return ed.laidOut().fragmentary }

// SurelyAbsent reports whether a witness has nothing of an entry, wherever the marks that have no place may belong.
func (ed *Edition) SurelyAbsent(e *Entry, w *tei.WitnessInfo) bool {
	turns, absent := turnsFrom(ed.turnsOf(w), opening(e.App, e.Range()))
	return absent && !ed.layout.doubtful[w] && (len(turns) == 0 || turns[0].compare(closing(e.App, e.Range())) > 0)
}

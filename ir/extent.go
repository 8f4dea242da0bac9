package ir

import (
	"slices"
	"sort"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// extents is where each witness is extant, as far as marks and the texts of a corpus say.
type extents struct {
	turns       map[*tei.WitnessInfo][]turn // filled in when asked for
	marks       map[*tei.WitnessInfo][]turn
	texts       []tei.Node
	fragmentary []*tei.WitnessInfo        // those that may be absent somewhere
	doubtful    map[*tei.WitnessInfo]bool // named by a mark that has no place
}

// turn is where a witness breaks off or resumes.
type turn struct {
	moment
	mark   *placedMark // nil at the start of a text
	absent bool        // from here on
}

func (t turn) node() tei.Node {
	if t.mark == nil {
		return tei.None
	}
	return t.mark.node
}

func (ed *Edition) trackExtents(x *extents) {
	d := ed.Doc
	x.turns, x.marks, x.doubtful = map[*tei.WitnessInfo][]turn{}, map[*tei.WitnessInfo][]turn{}, map[*tei.WitnessInfo]bool{}
	if d.Child(xmlscan.Root, tei.TEI) != tei.None || d.Child(xmlscan.Root, tei.Included) != tei.None || d.Tag(xmlscan.Root) != tei.TEI {
		x.texts = slices.DeleteFunc(d.Find(xmlscan.Root, tei.TEI), func(n tei.Node) bool { return d.Child(n, tei.TEI) != tei.None })
	}
	marks, unplaced := ed.placeMarks()
	slices.SortStableFunc(marks, byEntry)
	for i := range marks {
		m := &marks[i]
		for _, w := range m.witnesses {
			own, t := x.marks[w], turn{m.moment, m, !d.Resumes(m.node)}
			if last := len(own) - 1; last >= 0 && m.entry != nil && !m.inLemma && own[last].mark.entry == m.entry && !own[last].mark.inLemma {
				t.moment = closing(m.entry.App, m.entry.Range())
			}
			x.marks[w] = append(own, t)
		}
	}
	for _, n := range unplaced {
		d.Witnesses().Cited([]tei.Attribution{{Sigla: d.MarkSigla(n)}}, func(w *tei.WitnessInfo, _ int) { x.doubtful[w] = true })
	}
	if len(marks) > 0 || len(x.texts) > 0 {
		x.fragmentary = slices.DeleteFunc(slices.Clone(d.Witnesses().All), func(w *tei.WitnessInfo) bool {
			return x.marks[w] == nil && !slices.ContainsFunc(x.texts, func(text tei.Node) bool { return !d.Concerns(text, w) })
		})
	}
}

// byEntry restores the order in which the marks are written.
func byEntry(a, b placedMark) int { return int(a.node - b.node) }

// turnsOf returns a witness's turns in the order of the text. Each text begins with one.
func (ed *Edition) turnsOf(w *tei.WitnessInfo) []turn {
	x := &ed.laidOut().extents
	if w == nil || len(x.fragmentary) == 0 {
		return nil
	}
	turns, known := x.turns[w]
	if known {
		return turns
	}
	marks := x.marks[w]
	slices.SortStableFunc(marks, func(a, b turn) int { return a.compare(b.moment) })
	for i := -1; i < len(x.texts); i++ {
		start, end, foreign := moment{}, Anchor(len(ed.Doc.Src)), false
		if i >= 0 {
			start.at, foreign = ed.Doc.El(x.texts[i]).Inner, !ed.Doc.Concerns(x.texts[i], w)
		}
		if i+1 < len(x.texts) {
			end = ed.Doc.El(x.texts[i+1]).Start
		}
		own := sort.Search(len(marks), func(k int) bool { return marks[k].at > end })
		// Whether a text begins in a lacuna shows only at the witness's first mark in it.
		absent := own == 0 && foreign || own > 0 && !marks[0].absent
		if absent || len(turns) > 0 && turns[len(turns)-1].absent {
			turns = append(turns, turn{moment: start, absent: absent})
		}
		turns, marks = append(turns, marks[:own]...), marks[own:]
	}
	x.turns[w] = turns
	return turns
}

// turnsFrom returns the turns after a moment, and whether the witness is absent at it.
func turnsFrom(turns []turn, m moment) (rest []turn, absent bool) {
	i := sort.Search(len(turns), func(i int) bool { return turns[i].compare(m) > 0 })
	return turns[i:], i > 0 && turns[i-1].absent
}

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
		if t.compare(end) > 0 || t.compare(end) == 0 && (t.mark == nil || t.mark.entry != e || !t.mark.inLemma) {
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
		if t.mark != nil && t.mark.entry == e && (ed.Doc.Tag(t.node()) != tei.WitEnd || ed.Doc.Closest(t.node(), tei.AppTag) != e.App) {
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
		case t.mark == nil || t.mark.entry != top || t.mark.inLemma:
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

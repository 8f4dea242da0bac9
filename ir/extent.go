package ir

import (
	"math"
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
	mentions    *mentions                 // once asked for
	conflicts   map[*tei.WitnessInfo][]Conflict
	deciding    map[*Entry]bool // those that outrank a mark
}

// turn is where a witness breaks off or resumes.
type turn struct {
	moment
	mark   *placedMark // nil at the edge of a text or a verse
	absent bool        // from here on
}

// standsIn reports whether the turn is a mark of that entry, or of one in its lemma.
func (t turn) standsIn(e *Entry) bool {
	if t.mark == nil || t.mark.entry == nil {
		return false
	}
	own := t.mark.entry
	isNested := e.Range().Contains(own.Range()) && !own.Range().Empty() && (own.Range() != e.Range() || own.App > e.App)
	return own == e || isNested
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
	x.conflicts, x.deciding = map[*tei.WitnessInfo][]Conflict{}, map[*Entry]bool{}
	mayBeCorpus := d.Tag(xmlscan.Root) != tei.TEI || d.Child(xmlscan.Root, tei.TEI) != tei.None || d.Child(xmlscan.Root, tei.Included) != tei.None
	if mayBeCorpus {
		x.texts = slices.DeleteFunc(d.Find(xmlscan.Root, tei.TEI), func(n tei.Node) bool { return d.Child(n, tei.TEI) != tei.None })
	}
	marks, unplaced := ed.placeMarks()
	slices.SortStableFunc(marks, asWritten)
	for i := range marks {
		m := &marks[i]
		for _, w := range m.witnesses {
			own, t := x.marks[w], turn{m.moment, m, !d.Resumes(m.node)}
			// Of a witness's marks in the readings of one entry, only the first can hold from the entry's start.
			if len(own) > 0 && m.isInReadingOf(m.entry) && own[len(own)-1].mark.isInReadingOf(m.entry) {
				t.moment = closing(m.entry.App, m.entry.Range())
			}
			x.marks[w] = append(own, t)
		}
	}
	for _, n := range unplaced {
		for _, w := range d.Witnesses().Covered(d.MarkSigla(n)) {
			x.doubtful[w] = true
		}
	}
	ed.trackWholeVerses(x)
	if len(x.marks)+len(x.texts)+len(d.Divisions()) > 0 {
		x.fragmentary = slices.DeleteFunc(slices.Clone(d.Witnesses().All), func(w *tei.WitnessInfo) bool {
			foreign := slices.ContainsFunc(x.texts, func(text tei.Node) bool { return !d.Concerns(text, w) })
			unlisted := slices.ContainsFunc(d.Divisions(), func(div tei.Node) bool { return !d.IsListedIn(div, w) })
			return x.marks[w] == nil && !foreign && !unlisted
		})
	}
}

// trackWholeVerses takes the witnesses that are listed as lacking a whole verse out of the rest of it.
func (ed *Edition) trackWholeVerses(x *extents) {
	d := ed.Doc
	for _, e := range ed.Entries {
		if e.Lemma == tei.None || d.Raw(d.El(e.Lemma).Content()) != tei.WholeVerse {
			continue
		}
		from, to := opening(e.App, e.Range()), moment{at: d.El(ed.ParentAt(e.From)).InnerEnd, tick: math.MaxInt64}
		for _, vote := range ed.Roll(e, Usual).Cited {
			if vote.Standing != HasLemma {
				x.marks[vote.Witness] = append(x.marks[vote.Witness], turn{moment: from, absent: true}, turn{moment: to})
			}
		}
	}
}

func asWritten(a, b placedMark) int { return int(a.node - b.node) }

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
	turns = ed.leaveOutDivisions(w, ed.heedReadings(w, turns))
	x.turns[w] = turns
	return turns
}

// turnsFrom returns the turns after a moment, and whether the witness is absent at it.
func turnsFrom(turns []turn, m moment) (rest []turn, absent bool) {
	i := sort.Search(len(turns), func(i int) bool { return turns[i].compare(m) > 0 })
	return turns[i:], i > 0 && turns[i-1].absent
}

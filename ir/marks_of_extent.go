package ir

import (
	"cmp"
	"slices"
	"sort"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// moment is a place in the base text. The tick orders what happens at one place: entries end,
// then those without a lemma begin and end, then the others begin.
type moment struct {
	at   Anchor
	tick int64
}

func (m moment) compare(other moment) int {
	return cmp.Or(cmp.Compare(m.at, other.at), cmp.Compare(m.tick, other.tick))
}

func (m moment) next() moment { return moment{m.at, m.tick + 1} }

func opening(app tei.Node, r span) moment {
	return moment{r.Start, int64(1+count(!r.Empty()))<<40 | int64(app)<<2}
}

func closing(app tei.Node, r span) moment {
	if r.Empty() {
		return opening(app, r).next().next()
	}
	return moment{at: r.End}
}

// placedMark is a witStart, witEnd or lacuna mark, with the entry of the base text that holds it.
type placedMark struct {
	node      tei.Node
	entry     *Entry // nil if it stands in the running text
	moment           // for a witness that has no earlier mark in that entry
	witnesses []*tei.WitnessInfo
	inLemma   bool
	atEdge    bool // it holds at an end of its reading, wherever in it it stands
}

func (m *placedMark) isInReadingOf(e *Entry) bool { return e != nil && m.entry == e && !m.inLemma }

// isWithin reports whether the mark is of a piece's own entry, or of one that ends with it, inside it.
func (m *placedMark) isWithin(p Piece) bool {
	return m.entry == p.Entry || m.entry != nil && m.entry.From < p.To && m.at == p.To
}

// placeMarks returns the marks in the order of the text, which in an external apparatus is not theirs.
// It returns apart those in entries that have no place.
func (ed *Edition) placeMarks() (marks []placedMark, unplaced []tei.Node) {
	d := ed.Doc
	if len(d.Extents()) == 0 {
		return nil, nil
	}
	entries := map[tei.Node]*Entry{}
	for _, n := range d.Extents() {
		for app := d.Closest(n, tei.AppTag); app != tei.None; app = d.App(app).Host {
			entries[app] = nil
		}
	}
	for _, e := range ed.Entries {
		for i := -1; i < len(e.Parts()); i++ {
			app := e.App
			if i >= 0 {
				app = e.Parts()[i].App
			}
			if _, hasMarks := entries[app]; hasMarks {
				entries[app] = e
			}
		}
	}
	for _, n := range d.Extents() {
		app, e := d.Closest(n, tei.AppTag), (*Entry)(nil)
		for outer := app; outer != tei.None && e == nil; outer = d.App(outer).Host {
			if e = entries[outer]; e == nil && d.App(outer).Host == tei.None && d.App(outer).Method == tei.PSM {
				e = Sketch(d, outer)
			}
		}
		aside := d.Closest(n, tei.Note, tei.Header, tei.WitDetail)
		switch {
		case e == nil && aside != tei.None:
		case e != nil && (aside > e.App || d.AsideAt(e.From) != tei.None):
		case app == tei.None:
			marks = append(marks, placedMark{node: n, moment: moment{at: d.El(n).Start}, inLemma: true})
		case e == nil:
			unplaced = append(unplaced, n)
		default:
			marks = append(marks, ed.placeMark(n, e))
		}
	}
	slices.SortStableFunc(marks, func(a, b placedMark) int { return a.compare(b.moment) })
	ed.findWitnesses(marks)
	return marks, unplaced
}

// Sketch stands for a segmented entry that has not been read: it covers the whole app.
func Sketch(d *tei.Document, app tei.Node) *Entry {
	return &Entry{App: app, Lemma: d.Lemma(app), From: d.El(app).Start, To: d.El(app).End, InPlace: true}
}

// placeMark puts a mark outside the lemma at the end of its entry. Only the first in its reading can come to the start.
func (ed *Edition) placeMark(n tei.Node, e *Entry) placedMark {
	d := ed.Doc
	m := placedMark{node: n, entry: e, moment: closing(e.App, e.Range())}
	// In <rdg wit="#B"><witEnd/>last</rdg> the word is meant to be B's.
	reading := d.Closest(n, tei.Lem, tei.Rdg)
	isBound := d.Tag(n) == tei.WitStart || d.Tag(n) == tei.WitEnd
	m.atEdge = isBound && reading != tei.None && d.OwnSigla(n) == "" && d.MarkSigla(n) != "" && ed.StandsAtWrongEnd(n, reading)
	i := slices.IndexFunc(e.Marks(), func(lifted Mark) bool { return lifted.Node == n })
	switch m.inLemma = i >= 0 && !m.atEdge && ed.TextIn(e.Range()) != tei.Nothing; {
	case !m.inLemma && d.Resumes(n):
		m.moment = opening(e.App, e.Range())
	case !m.inLemma, e.Marks()[i].At >= e.To:
	case e.Marks()[i].At <= e.From:
		m.moment = ed.beforeInner(e)
	default:
		m.moment = moment{at: e.Marks()[i].At}
	}
	return m
}

// StandsAtWrongEnd reports whether a witEnd opens its reading, or a witStart closes it.
func (ed *Edition) StandsAtWrongEnd(mark, reading tei.Node) bool {
	d := ed.Doc
	rest := span{Start: d.El(reading).Inner, End: d.El(mark).Start}
	if d.Resumes(mark) {
		rest = span{Start: d.El(mark).End, End: d.El(reading).InnerEnd}
	}
	extents := slices.DeleteFunc(d.Marks(reading), func(n tei.Node) bool { return !d.Is(n, tei.Extent) })
	return len(extents) == 1 && xmlscan.Blank(d.Raw(rest))
}

// findWitnesses says whom each mark is for. One without sigla closes the last one that is still open, if any is.
func (ed *Edition) findWitnesses(marks []placedMark) {
	d := ed.Doc
	open := map[tei.Tag][][]*tei.WitnessInfo{} // by the tag that closes them
	closers := map[tei.Tag]tei.Tag{tei.WitStart: tei.WitEnd, tei.LacunaStart: tei.LacunaEnd}
	for i := range marks {
		m, tag := &marks[i], d.Tag(marks[i].node)
		sigla, last := d.MarkSigla(m.node), len(open[tag])-1
		switch {
		case sigla != "":
			m.witnesses = d.Witnesses().Covered(sigla)
			open[tag] = closeFor(open[tag], m.witnesses)
		case last >= 0:
			m.witnesses, open[tag] = open[tag][last], open[tag][:last]
		default:
			m.witnesses = ed.readersOf(m.node, m.entry)
		}
		if closer, opens := closers[tag]; opens {
			open[closer] = append(open[closer], slices.Clone(m.witnesses))
		}
	}
}

func closeFor(open [][]*tei.WitnessInfo, closed []*tei.WitnessInfo) [][]*tei.WitnessInfo {
	const recent = 64 // an edition may open very many and close none
	for i := len(open) - 1; i >= max(0, len(open)-recent); i-- {
		had := len(open[i])
		if open[i] = slices.DeleteFunc(open[i], func(w *tei.WitnessInfo) bool { return slices.Contains(closed, w) }); had > 0 && len(open[i]) == 0 {
			open = slices.Delete(open, i, i+1)
		}
	}
	return open
}

// readersOf returns the witnesses that read a mark. A reading of nothing but witStart or witEnd, without sigla,
// is nobody's: an enclosure in a letter may be marked so.
func (ed *Edition) readersOf(mark tei.Node, e *Entry) []*tei.WitnessInfo {
	d := ed.Doc
	readers := slices.Clone(d.Witnesses().All)
	app := d.Closest(mark, tei.AppTag)
	if app == tei.None {
		return readers
	}
	s := ed.looseStatement(app)
	defer s.release()
	if e.App == app {
		s.base, s.hasBase = s.indexOf(e.Lemma), true
		if s.base >= 0 && !e.InPlace && !e.Supplied {
			ed.judgeByText(e, &s.claims[s.base])
		}
	}
	own := s.indexOf(d.Closest(mark, tei.Lem, tei.Rdg))
	if own < 0 || s.claims[own].Kind.Is(tei.Bounds) {
		return nil
	}
	return slices.DeleteFunc(readers, func(w *tei.WitnessInfo) bool { return s.verdict(Who{Witness: w}).Index != own })
}

// beforeInner returns the moment at which a lemma has begun, and the entries that begin with it have not.
// Where entries follow their lemmata, those come first in the source.
func (ed *Edition) beforeInner(e *Entry) moment {
	m := opening(e.App, e.Range()).next()
	i := sort.Search(len(ed.Entries), func(i int) bool { return byRange(ed.Entries[i], e) > 0 })
	for ; i < len(ed.Entries) && ed.Entries[i].From == e.From; i++ {
		if inner := ed.Entries[i]; inner.App < e.App && !inner.Range().Empty() {
			m.tick = min(m.tick, opening(inner.App, inner.Range()).tick-1)
		}
	}
	return m
}

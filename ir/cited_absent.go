package ir

import (
	"cmp"
	"slices"
	"sort"

	"github.com/teiconv/teiconv/internal/tei"
)

// Conflict is a stretch where the marks say that a witness is not extant, and readings name it all the same.
type Conflict struct {
	Start, End tei.Node   // the marks; None at the edge of a text
	Readings   []tei.Node // that name it there
	Outranked  bool       // the stretch lacks a mark at one end, so the readings with words prevail
}

// Conflicts returns those of a witness, in the order of the text.
func (ed *Edition) Conflicts(w *tei.WitnessInfo) []Conflict {
	ed.turnsOf(w)
	return ed.layout.conflicts[w]
}

// DecidesExtent reports whether some witness is extant only because readings like those of this entry name it.
func (ed *Edition) DecidesExtent(e *Entry) bool {
	for _, w := range ed.Fragmentary() {
		ed.turnsOf(w)
	}
	return ed.layout.deciding[e]
}

// mention is a reading that names a manuscript.
type mention struct {
	entry   *Entry
	reading tei.Node
	whole   span // the lemma, with those of the other pieces of a split entry
	byHand  bool // a later hand may have supplied what was lost
}

func (m mention) opening() moment { return opening(m.entry.App, m.whole) }
func (m mention) closing() moment { return closing(m.entry.App, m.whole) }

// mentions indexes the readings that name each manuscript. A positive apparatus has millions, so they are kept small.
type mentions struct {
	entries      []*Entry
	byManuscript [][]mentionRow
}

type mentionRow struct {
	entry   int32
	reading tei.Node
	byHand  bool
}

func (ed *Edition) indexMentions() *mentions {
	d := ed.Doc
	index := &mentions{slices.Clone(ed.Entries), make([][]mentionRow, len(d.Witnesses().All)+1)}
	for i := 0; len(ed.Entries) == 0 && i < len(d.Apps); i++ { // the reader asks before it has added any
		if d.Apps[i].Method == tei.PSM {
			index.entries = append(index.entries, Sketch(d, d.Apps[i].Node))
		}
	}
	var readings []tei.Attribution
	for i, e := range index.entries {
		readings = d.Readings(e.App, readings[:0])
		for _, r := range readings {
			for _, named := range d.Witnesses().Named(r.Sigla) {
				own := &index.byManuscript[cmp.Or(named.Manuscript, named).Number]
				*own = append(*own, mentionRow{int32(i), r.Node, named.Manuscript != nil})
			}
		}
	}
	return index
}

// mentionsOf returns those of a witness's manuscript between two places, in the order of the text.
func (ed *Edition) mentionsOf(w *tei.WitnessInfo, from, to Anchor) (found []mention) {
	x, d := &ed.layout.extents, ed.Doc
	if x.mentions == nil {
		x.mentions = ed.indexMentions()
	}
	entries, all := x.mentions.entries, x.mentions.byManuscript[cmp.Or(w.Manuscript, w).Number]
	for _, c := range all[sort.Search(len(all), func(i int) bool { return entries[all[i].entry].From >= from }):] {
		e := entries[c.entry]
		if e.From > to {
			break
		}
		whole := e.Range()
		if pieces := ed.Chained(e.App); pieces != nil && e.InPlace {
			whole = span{Start: d.El(pieces[0]).Start, End: d.El(pieces[len(pieces)-1]).End}
		}
		found = append(found, mention{e, c.reading, whole, c.byHand})
	}
	return found
}

// heedReadings finds the conflicts in a witness's turns, and returns the turns as the readings correct them.
func (ed *Edition) heedReadings(w *tei.WitnessInfo, turns []turn) (heeded []turn) {
	x := &ed.layout.extents
	for i, start := range turns {
		end := turn{moment: moment{at: Anchor(len(ed.Doc.Src))}, absent: true}
		if i+1 < len(turns) {
			end = turns[i+1]
		}
		if !start.absent || start.mark == nil && end.mark == nil {
			heeded = append(heeded, start)
			continue
		}
		readings, worded := ed.mentionsBetween(w, start, end)
		if closed := start.mark != nil && end.mark != nil && !end.absent; closed {
			worded = nil
		}
		if len(readings) > 0 {
			x.conflicts[w] = append(x.conflicts[w], Conflict{start.node(), end.node(), readings, len(worded) > 0})
		}
		heeded = append(heeded, ed.outrank(start, end, worded)...)
	}
	return heeded
}

// mentionsBetween returns the readings that give a witness a text in a stretch, and those of them that have words.
func (ed *Edition) mentionsBetween(w *tei.WitnessInfo, from, to turn) (readings []tei.Node, worded []mention) {
	for _, m := range ed.mentionsOf(w, from.at, to.at) {
		isInside := from.compare(m.opening()) <= 0 && to.compare(m.closing()) >= 0
		holdsMark := from.standsIn(m.entry) || to.standsIn(m.entry)
		if m.byHand || !isInside || holdsMark || ed.Doc.AsideAt(m.entry.From) != tei.None {
			continue
		}
		s := ed.statement(m.entry)
		if i := s.indexOf(m.reading); s.claims[i].Hand == "" && !s.claims[i].Kind.Is(tei.Lost|tei.Bounds) {
			if readings = append(readings, m.reading); s.hasWords(m.entry, i) {
				worded = append(worded, m)
			}
		}
		s.release()
	}
	return readings, worded
}

// hasWords reports whether a reading gives its witnesses any, in this piece of its entry or in another.
func (s *statement) hasWords(e *Entry, index int) bool {
	d, apps := s.ed.Doc, []tei.Node{s.app}
	if c := s.ed.chainOf(s.app); c != nil {
		apps = c.apps
	}
	if s.claims[index].Kind.Is(tei.Lost | tei.Bounds | tei.Label) {
		return false
	}
	if index == s.base && s.inPlace && len(apps) == 1 && !e.Supplied {
		return s.ed.TextIn(e.Range()) == tei.Something // without the variants of the entries in it
	}
	return index == s.base && !s.inPlace && s.ed.TextIn(e.Range()) == tei.Something ||
		slices.ContainsFunc(apps, func(app tei.Node) bool { return d.Quotes(d.Readings(app, nil)[index].Node) })
}

// outrank returns the turns of an absence that readings with words interrupt. Where a lacuna lacks a mark, the
// nearest of them stands for it. A witness that has ended, or has not begun, is extant at those readings only.
func (ed *Edition) outrank(start, end turn, worded []mention) []turn {
	d, turns := ed.Doc, []turn{start}
	for _, m := range worded {
		ed.layout.deciding[m.entry] = true
		if last := &turns[len(turns)-1]; len(turns) == 1 || last.compare(m.opening()) < 0 {
			turns = append(turns, turn{moment: m.opening()}, turn{moment: m.closing(), absent: true})
		} else if last.compare(m.closing()) < 0 {
			last.moment = m.closing()
		}
	}
	switch {
	case len(worded) == 0:
	case d.Tag(start.node()) == tei.LacunaStart:
		return turns[:2]
	case start.mark == nil && d.Tag(end.node()) == tei.LacunaEnd:
		start.absent = false
		own := d.Closest(end.node(), tei.Lem, tei.Rdg)
		if own != tei.None && d.TextIn(span{Start: d.El(own).Inner, End: d.El(end.node()).Start}, nil) == tei.Something {
			return []turn{start}
		}
		return []turn{start, turns[len(turns)-1]}
	}
	return turns
}

// leaveOutDivisions makes a witness absent in each division whose own list lacks it, and that does not cite it.
func (ed *Edition) leaveOutDivisions(w *tei.WitnessInfo, rest []turn) (turns []turn) {
	d, reached := ed.Doc, Anchor(0)
	for _, div := range d.Divisions() {
		from, to := moment{at: d.El(div).Inner}, moment{at: d.El(div).InnerEnd}
		if from.at < reached || d.IsListedIn(div, w) {
			continue
		}
		if len(ed.mentionsOf(w, from.at, to.at)) > 0 {
			continue
		}
		inside, _ := turnsFrom(rest, from)
		later, _ := turnsFrom(inside, to)
		if len(later) < len(inside) {
			continue // it has a mark there
		}
		turns, rest, reached = append(turns, rest[:len(rest)-len(inside)]...), later, to.at
		if last := len(turns) - 1; last < 0 || !turns[last].absent {
			turns = append(turns, turn{moment: from, absent: true}, turn{moment: to})
		}
	}
	return append(turns, rest...)
}

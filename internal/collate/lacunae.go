package collate

import (
	"cmp"
	"slices"
	"sort"

	"github.com/teiconv/teiconv/internal/draft"
	"github.com/teiconv/teiconv/internal/tei"
)

// absence is some columns in which a row is not extant.
type absence struct {
	extent
	atStart, atEnd bool // the witness has not begun yet, or has ended
}

func (a absence) rank() int {
	switch {
	case a.atStart:
		return -1
	case a.atEnd:
		return 1
	}
	return 0
}

func (r *row) isAbsentFrom(columns extent) bool {
	return slices.ContainsFunc(r.absences, func(a absence) bool { return a.holds(columns) })
}

// leaveRoomFor keeps a row extant where it had words before correction.
func (r *row) leaveRoomFor(first *row) {
	for i, a := range r.absences {
		tokens := first.span(a.extent)
		switch {
		case tokens.size() == 0:
		case a.atStart:
			r.absences[i].to = first.columnsOf(tokens).from
		default:
			r.absences[i].from = first.columnsOf(tokens).to
		}
	}
}

// reservation is some columns that are not to be cut by the usual rules.
type reservation struct {
	columns    extent
	baseAlone  bool     // they make one entry, whose lemma no other row has; otherwise they make none
	isDoubtful bool     // no entry is to stand inside that one
	source     tei.Span // what the lemma holds besides the words of those columns, if anything
}

// merged orders reservations, and makes one of those that overlap.
func merged(reserved []reservation) (all []reservation) {
	slices.SortStableFunc(reserved, func(a, b reservation) int { return cmp.Or(a.columns.from-b.columns.from, a.columns.to-b.columns.to) })
	for _, r := range reserved {
		if len(all) == 0 || all[len(all)-1].columns.to <= r.columns.from {
			all = append(all, r)
			continue
		}
		last := &all[len(all)-1]
		last.isDoubtful = last.isDoubtful || r.isDoubtful
		last.columns.to, last.source = max(last.columns.to, r.columns.to), hull(last.source, r.source)
	}
	return all
}

func hull(a, b tei.Span) tei.Span {
	if a.End == 0 || b.End == 0 {
		return cmp.Or(a, b)
	}
	return tei.Span{Start: min(a.Start, b.Start), End: max(a.End, b.End)}
}

// turn is a place where a row breaks off or resumes.
type turn struct {
	column int
	row    *row
	mark   draft.WordKind
}

func (t *table) turns(reserved []reservation) (turns []turn) {
	for _, r := range t.rows {
		for _, a := range r.absences {
			switch {
			case a.atStart:
				turns = append(turns, turn{a.to, r, draft.WitnessStart})
			case a.atEnd:
				turns = append(turns, turn{a.from, r, draft.WitnessEnd})
			default:
				turns = append(turns, turn{a.from, r, draft.LacunaStart}, turn{a.to, r, draft.LacunaEnd})
			}
		}
	}
	turns = slices.DeleteFunc(t.moved(turns, reserved), func(own turn) bool { return own.column < 0 })
	slices.SortStableFunc(turns, func(a, b turn) int { return a.column - b.column })
	return turns
}

// moved takes turns to the edges of the reservations that have words of the base text, since each of those must stay
// one entry. A lacuna between two words of such an entry gets a column of -1: it is marked in the reading.
func (t *table) moved(turns []turn, reserved []reservation) []turn {
	for i, own := range turns {
		k := sort.Search(len(reserved), func(k int) bool { return reserved[k].columns.to > own.column })
		if k == len(reserved) || reserved[k].columns.from >= own.column || t.rows[0].span(reserved[k].columns).size() == 0 {
			continue
		}
		switch whole := reserved[k].columns; {
		case own.row.span(extent{own.column, whole.to}).size() == 0:
			turns[i].column = whole.to
		case own.row.span(extent{whole.from, own.column}).size() == 0:
			turns[i].column = whole.from
		default:
			turns[i].column = -1
		}
	}
	return turns
}

// entries cuts the whole table, in stretches in which the same rows are extant. An entry between each two has the marks.
func (t *table) entries(reserved []reservation) (entries []entry) {
	absent := map[*row]bool{}
	for _, r := range t.rows {
		absent[r] = len(r.absences) > 0 && r.absences[0].atStart
	}
	extant := func() []*row {
		return slices.DeleteFunc(slices.Clone(t.rows), func(r *row) bool { return r != t.rows[0] && absent[cmp.Or(r.corrected, r)] })
	}
	reserved = merged(reserved)
	done := 0
	cutUpTo := func(end int) {
		rows := extant()
		if absent[t.rows[0]] {
			entries, done = append(entries, t.besideBase(rows, reservation{columns: extent{done, end}})...), end
		}
		for len(reserved) > 0 && (reserved[0].columns.from < end || reserved[0].columns.to <= end) {
			r := reserved[0]
			r.columns = extent{max(r.columns.from, done), max(done, min(r.columns.to, end))}
			entries, done = append(entries, t.cut(rows, extent{done, r.columns.from})...), r.columns.to
			if r.baseAlone {
				entries = append(entries, t.besideBase(rows, r)...)
			}
			if reserved[0].source = (tei.Span{}); reserved[0].columns.to > end {
				break
			}
			reserved = reserved[1:]
		}
		entries, done = append(entries, t.cut(rows, extent{done, end})...), end
	}
	for _, turn := range t.turns(reserved) {
		cutUpTo(turn.column)
		absent[turn.row] = turn.mark == draft.LacunaStart || turn.mark == draft.WitnessEnd
		if turn.row != t.rows[0] {
			entries = t.withMark(entries, turn, extant())
		}
	}
	cutUpTo(len(t.columns))
	return entries
}

// withMark makes one entry of a short lacuna, and of witnesses that turn at the same place.
func (t *table) withMark(entries []entry, turn turn, extant []*row) []entry {
	const short = 12 // words
	isOwn := func(r *row) bool { return r.witness == turn.row.witness }
	if last := len(entries) - 1; last >= 0 && entries[last].readings[1].marks != nil {
		e, before := &entries[last], &entries[last].readings[1]
		lost := extent{e.columns.from, turn.column}
		meetsOldEntry := func(c *column) bool { return len(c.forms) == 0 }
		isShort := t.rows[0].span(lost).size() <= short && !slices.ContainsFunc(t.columns[lost.from:lost.to], meetsOldEntry)
		switch isAlone := len(before.rows) == 1 && len(before.marks) == 1; {
		case isAlone && isOwn(before.rows[0]) && turn.mark == draft.LacunaEnd && isShort:
			e.columns, before.marks = lost, append(before.marks, turn.mark)
			return entries
		case e.columns == extent{turn.column, turn.column} && slices.Equal(before.marks, []draft.WordKind{turn.mark}):
			before.rows, e.readings[0].rows = append(before.rows, turn.row), slices.DeleteFunc(e.readings[0].rows, isOwn)
			return entries
		}
	}
	readings := []reading{{rows: slices.DeleteFunc(extant, isOwn)}, {rows: []*row{turn.row}, marks: []draft.WordKind{turn.mark}}}
	return append(entries, entry{columns: extent{turn.column, turn.column}, readings: readings})
}

// besideBase makes an entry whose lemma is the base text's alone.
func (t *table) besideBase(rows []*row, r reservation) []entry {
	if len(rows) < 2 || r.columns.size() == 0 && r.source.End == 0 {
		return nil
	}
	e, isTorn := t.flat(rows[1:], r.columns), func(own *row) bool { return own.isTornIn(r.columns) }
	if present, lacking := divideAt(rows[1:], r.columns); !r.isDoubtful && !slices.ContainsFunc(present, isTorn) && len(present) > 1 && present[0].span(r.columns).size() >= longAddition {
		e.readings = []reading{{rows: present, inner: t.cut(present, r.columns)}, {rows: lacking}}
	}
	e.readings, e.source = append([]reading{{rows: rows[:1]}}, e.readings...), r.source
	return []entry{e}
}

// isTornIn reports whether a row has a lacuna between two of its words in some columns.
func (r *row) isTornIn(columns extent) bool {
	tokens := r.span(columns)
	return tokens.size() > 1 && len(r.lacunaeIn(extent{tokens.from + 1, tokens.to - 1})) > 0
}

package collate

import (
	"cmp"
	"slices"
	"sort"

	"github.com/teiconv/teiconv/internal/draft"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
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

// entries cuts the table in stretches in which the same rows are extant. An entry between each two has the marks.
func (t *table) entries(reserved []reservation) (entries []entry) {
	absent := map[*row]bool{}
	for _, r := range t.rows {
		absent[r] = len(r.absences) > 0 && r.absences[0].atStart
	}
	extant := func() []*row {
		isAbsent := func(r *row) bool { return r != t.rows[0] && absent[cmp.Or(r.corrected, r)] }
		return slices.DeleteFunc(slices.Clone(t.rows), isAbsent)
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
			e.columns, before.marks = lost, []draft.WordKind{draft.Lost}
			return entries
		case e.columns == extent{turn.column, turn.column} && slices.Equal(before.marks, []draft.WordKind{turn.mark}):
			before.rows, e.readings[0].rows = append(before.rows, turn.row), slices.DeleteFunc(e.readings[0].rows, isOwn)
			return entries
		}
	}
	marked := reading{rows: []*row{turn.row}, marks: []draft.WordKind{turn.mark}}
	readings := []reading{{rows: slices.DeleteFunc(extant, isOwn)}, marked}
	return append(entries, entry{columns: extent{turn.column, turn.column}, readings: readings})
}

// isTornIn reports whether a row has a lacuna between two of its words in some columns.
func (r *row) isTornIn(columns extent) bool {
	tokens := r.span(columns)
	return tokens.size() > 1 && len(r.lacunaeIn(extent{tokens.from + 1, tokens.to - 1})) > 0
}

// findAbsences tells where each row is not extant.
func (p *pass) findAbsences() {
	const mostOmitted = 100 // words at the beginning or the end
	outside := p.hasTextOutsidePart()
	for _, r := range p.table.rows {
		if r.corrected != nil {
			r.corrected.leaveRoomFor(r)
			continue
		}
		for _, l := range r.lacunae {
			if r != p.lead {
				r.absences = append(r.absences, absence{extent: p.old.snap(r, p.lead, r.gapBefore(l.before))})
			}
		}
		for end, token := range [...]int{0, len(r.tokens)} {
			gap := r.gapBefore(token)
			isLong := slices.ContainsFunc(p.table.rows, func(other *row) bool { return other.span(gap).size() > mostOmitted })
			hasSign := len(r.lacunaeIn(extent{token, token})) > 0
			switch {
			case r == p.lead:
				if isLong && !hasSign && !p.Into {
					r.absences = append(r.absences, absence{extent: gap})
				}
			case isLong && !hasSign:
				r.absences = append(r.absences, absence{p.old.snap(r, p.lead, gap), end == 0, end == 1})
			case outside[end]:
				edge := end * len(p.table.columns)
				r.absences = append(r.absences, absence{extent{edge, edge}, end == 0, end == 1})
			}
		}
		slices.SortStableFunc(r.absences, func(a, b absence) int { return cmp.Or(a.from-b.from, a.rank()-b.rank()) })
	}
}

// hasTextOutsidePart reports whether there are words before the part that is collated, and after it.
// The witnesses must not seem to have those.
func (p *pass) hasTextOutsidePart() (outside [2]bool) {
	d, part := p.ed.Doc, p.ed.Part
	if len(part) > 0 {
		outside[0] = p.ed.TextIn(tei.Span{Start: d.El(xmlscan.Root).Inner, End: d.El(part[0]).Start}) == tei.Something
		after := tei.Span{Start: d.El(part[len(part)-1]).End, End: d.El(xmlscan.Root).InnerEnd}
		outside[1] = p.ed.TextIn(after) == tei.Something
	}
	return outside
}

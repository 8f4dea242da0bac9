package collate

import (
	"slices"
	"sort"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

func (e *oldEntry) columns() extent { return extent{e.open.index, e.close.index + 1} }

func (e *oldEntry) readingColumns() extent { return extent{e.open.index, e.lemma.index} }

func (e extent) overlaps(other extent) bool { return e.from < other.to && other.from < e.to }

func (e extent) holds(other extent) bool { return e.from <= other.from && other.to <= e.to }

// near returns the entries that have some of the columns, or begin or end just beside them.
func (old oldEntries) near(columns extent) (found oldEntries) {
	end := sort.Search(len(old), func(i int) bool { return old[i].open.index > columns.to })
	for _, e := range slices.Backward(old[:end]) {
		if e.close.index+1 >= columns.from {
			found = append(found, e)
		} else if e.open.depth == 1 && e.close.depth == 0 {
			break
		}
	}
	return found
}

// snap moves the ends of an absence out of the entries that a row has whole.
func (old oldEntries) snap(r, base *row, gap extent) extent {
	for _, e := range old.near(gap) {
		whole, hasReading := e.columns(), r.span(e.readingColumns()).size() > 0
		before, after := extent{min(whole.from, gap.from), gap.from}, extent{gap.to, max(whole.to, gap.to)}
		if r.span(before).size() > 0 && r.span(after).size() > 0 {
			continue // it has words on both sides
		}
		beginsInside := whole.from < gap.from && gap.from < whole.to
		if beginsInside && (hasReading || base.span(extent{gap.from, whole.to}).size() == 0) {
			gap = extent{whole.to, max(whole.to, gap.to)}
		}
		if whole.from < gap.to && gap.to < whole.to && (hasReading || base.span(extent{whole.from, gap.to}).size() == 0) {
			gap = extent{min(whole.from, gap.from), whole.from}
		}
	}
	return gap
}

// uncross divides the new entries where they would cross an old one.
func (old oldEntries) uncross(t *table, entries []entry) (all []entry) {
	for len(entries) > 0 {
		e, free := entries[0], extent{0, len(t.columns)}
		if entries = entries[1:]; len(entries) > 0 {
			free.to = entries[0].columns.from
		}
		if len(all) > 0 {
			free.from = all[len(all)-1].columns.to
		}
		at := old.crossing(t.rows[0], e.columns, free)
		if at < 0 {
			all = append(all, e)
			continue
		}
		rows := slices.DeleteFunc(slices.Clone(t.rows), func(r *row) bool {
			return !slices.ContainsFunc(e.readings, func(own reading) bool { return slices.Contains(own.rows, r) })
		})
		entries = slices.Concat(t.cut(rows, extent{e.columns.from, at}), t.cut(rows, extent{at + 1, e.columns.to}), entries)
	}
	return all
}

// crossing returns the column of an old entry's edge that a new one cannot hold, or -1. To go round an old entry
// it must have all its words, and room up to its edges.
func (old oldEntries) crossing(base *row, columns, free extent) int {
	own := base.span(columns)
	for _, e := range old.near(columns) {
		switch lemma := base.span(e.columns()); {
		case !own.overlaps(lemma) || lemma.holds(own) || own.holds(lemma) && free.holds(e.columns()):
		case e.open.index < columns.from:
			return e.close.index
		case e.close.index >= columns.to:
			return e.open.index
		}
	}
	return -1
}

// enclosed extends the lemma of a new entry over the whole of the old ones whose words it has, and more.
func (old oldEntries) enclosed(s tei.Span, columns extent, base *row) tei.Span {
	for _, e := range old.near(columns) {
		if e.isIn(columns, base) {
			s = hull(s, e.source)
		}
	}
	return s
}

func (e *oldEntry) isIn(columns extent, base *row) bool {
	own, lemma := base.span(columns), base.span(e.columns())
	return columns.holds(e.columns()) || lemma.size() > 0 && own.holds(lemma) && own != lemma
}

// after moves the place of an addition past the old entries that end between it and the word before it.
func (old oldEntries) after(at xmlscan.Offset, column int, base *row) xmlscan.Offset {
	gap := extent{base.gapBefore(int(base.before[column])).from, column}
	for _, e := range old.near(gap) {
		if e.close.index < column {
			at = max(at, e.source.End)
		}
	}
	return at
}

// before does the same for those that begin before the next word.
func (old oldEntries) before(at xmlscan.Offset, column int, base *row) xmlscan.Offset {
	for _, e := range old.near(extent{column, base.gapBefore(int(base.before[column])).to}) {
		if e.open.index >= column {
			at = min(at, e.source.Start)
		}
	}
	return at
}

func (old oldEntries) haveIDs(d *tei.Document) bool { return len(old) == 0 || d.ID(old[0].App) != "" }

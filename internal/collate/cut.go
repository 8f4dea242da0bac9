package collate

import (
	"cmp"
	"slices"

	"github.com/teiconv/teiconv/internal/draft"
	"github.com/teiconv/teiconv/internal/tei"
)

// entry is some columns in which the rows differ.
type entry struct {
	columns  extent
	readings []reading // the first is the lemma
	source   tei.Span  // what the lemma holds besides its words, if anything
}

// reading is the rows that have one text in an entry, but for the entries inside it. It is spelled as the first has it.
type reading struct {
	rows  []*row
	inner []entry
	marks []draft.WordKind // instead of words, that the rows break off or resume
}

// passage is some columns as some rows have them. The first row leads: it gives the lemmata.
type passage struct {
	*table
	rows    []*row
	columns []int // those in which any of the rows has a word

	groups [][]int32 // by column and row, the first row that has the same; nil where all agree
	bonds  []int     // by column, the last that must be in one entry with it
}

// cut returns the entries for some rows in some columns.
func (t *table) cut(rows []*row, columns extent) []entry {
	if len(rows) < 2 || columns.size() <= 0 {
		return nil
	}
	p := passage{table: t, rows: rows}
	for c := columns.from; c < columns.to; c++ {
		if slices.ContainsFunc(rows, func(r *row) bool { return r.has(c) }) {
			p.columns, p.groups = append(p.columns, c), append(p.groups, p.grouping(c))
		}
	}
	if outer := p.longOmissions(); outer != nil {
		var entries []entry
		for _, o := range outer {
			entries = append(entries, t.cut(rows, extent{columns.from, o.columns.from})...)
			entries, columns.from = append(entries, p.nest(o)), o.columns.to
		}
		return append(entries, t.cut(rows, columns)...)
	}
	p.bind()
	return p.entries()
}

func (p *passage) grouping(column int) []int32 {
	lead := p.rows[0].at(column)
	follows := func(r *row) bool {
		t := r.at(column)
		return t.form == lead.form || t.form != 0 && lead.form != 0 && p.isBase(p.rows[0]) && t.agrees(lead)
	}
	if !slices.ContainsFunc(p.rows, func(r *row) bool { return !follows(r) }) {
		return nil
	}
	groups, heads := make([]int32, len(p.rows)), make([]int32, 0, 8)
	for i, r := range p.rows {
		if follows(r) {
			continue
		}
		own := r.at(column).form
		k := slices.IndexFunc(heads, func(head int32) bool { return p.rows[head].at(column).form == own })
		if k < 0 {
			k, heads = len(heads), append(heads, int32(i))
		}
		groups[i] = heads[k]
	}
	return groups
}

func (t *table) isBase(r *row) bool { return r == t.rows[0] }

// within turns a range of the passage's own columns into one of the table's.
func (p *passage) within(own extent) extent {
	return extent{p.columns[own.from], p.columns[own.to-1] + 1}
}

// entries makes one of each run of columns that are bound together, if the rows differ there.
func (p *passage) entries() (entries []entry) {
	for from, to := 0, 0; from < len(p.columns); from = to {
		for to = from + 1; to < len(p.columns) && p.bonds[to-1] >= to; to++ {
			p.bonds[to] = max(p.bonds[to], p.bonds[to-1])
		}
		if to-from == 1 && p.groups[from] == nil {
			continue
		}
		if e := p.flat(p.rows, p.within(extent{from, to})); len(e.readings) > 1 {
			entries = append(entries, e)
		}
	}
	return entries
}

// flat makes an entry with a reading for each different text.
func (t *table) flat(rows []*row, columns extent) entry {
	e := entry{columns: columns}
	for _, r := range rows {
		i := slices.IndexFunc(e.readings, func(other reading) bool { return t.same(other.rows[0], r, columns) })
		if i < 0 {
			i, e.readings = len(e.readings), append(e.readings, reading{})
		}
		e.readings[i].rows = append(e.readings[i].rows, r)
	}
	return e
}

func (t *table) same(lead, r *row, columns extent) bool {
	return t.agree(lead.in(columns), r.in(columns), t.isBase(lead))
}

// omission is a long run of columns in which some rows have nothing, and the others differ.
type omission struct {
	columns extent
	length  int
}

// So many words that some rows lack make one entry, with the variants of the others inside it.
const (
	longOmission = 2
	longAddition = 4 // entries in a reading are harder to follow than those in a lemma
)

// longOmissions returns the longest that do not overlap, in the order of the text.
func (p *passage) longOmissions() (chosen []omission) {
	var found []omission
	tried := map[extent]bool{}
	for _, r := range p.rows {
		for from, to := 0, 0; from < len(p.columns); from = to + 1 {
			for to = from; to < len(p.columns) && !r.has(p.columns[to]); {
				to++
			}
			if run := (extent{from, to}); run.size() >= longOmission && !tried[run] {
				tried[run] = true
				if o, ok := p.omissionIn(run); ok {
					found = append(found, o)
				}
			}
		}
	}
	slices.SortFunc(found, func(a, b omission) int { return cmp.Or(b.length-a.length, a.columns.from-b.columns.from) })
	for _, o := range found {
		i, _ := slices.BinarySearchFunc(chosen, o.columns.from+1, func(c omission, from int) int { return c.columns.to - from })
		if i == len(chosen) || chosen[i].columns.from >= o.columns.to {
			chosen = slices.Insert(chosen, i, o)
		}
	}
	return chosen
}

// omissionIn leaves out the columns at each end that only few rows add.
func (p *passage) omissionIn(run extent) (omission, bool) {
	present, _ := divideAt(p.rows, p.within(run))
	isAdded := func(i int) bool {
		holders := 0
		for _, r := range present {
			if r.has(p.columns[i]) {
				holders++
			}
		}
		return 2*holders <= len(present) && !p.rows[0].has(p.columns[i])
	}
	for run.size() > 0 && isAdded(run.from) {
		run.from++
	}
	for run.size() > 0 && isAdded(run.to-1) {
		run.to--
	}
	if run.size() == 0 {
		return omission{}, false
	}
	columns := p.within(run)
	present, _ = divideAt(p.rows, columns)
	length := present[0].span(columns).size()
	differs := slices.ContainsFunc(present, func(r *row) bool { return !p.same(present[0], r, columns) })
	isLong := length >= longAddition || length >= longOmission && present[0] == p.rows[0]
	return omission{columns, length}, isLong && differs
}

// divideAt tells the rows that have words in some columns from those that have none.
func divideAt(rows []*row, columns extent) (present, lacking []*row) {
	for _, r := range rows {
		if r.span(columns).size() > 0 {
			present = append(present, r)
		} else {
			lacking = append(lacking, r)
		}
	}
	return present, lacking
}

func (p *passage) nest(o omission) entry {
	present, lacking := divideAt(p.rows, o.columns)
	readings := []reading{{rows: present, inner: p.cut(present, o.columns)}, {rows: lacking}}
	if lacking[0] == p.rows[0] {
		slices.Reverse(readings)
	}
	return entry{columns: o.columns, readings: readings}
}

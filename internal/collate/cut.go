package collate

import (
	"cmp"
	"slices"
	"sort"

	"github.com/teiconv/teiconv/internal/draft"
	"github.com/teiconv/teiconv/internal/tei"
)

// entry is some columns in which the rows differ.
type entry struct {
	columns  extent
	readings []reading // the first is the lemma
	source   tei.Span  // what the lemma holds besides its words, if anything
}

// reading is the rows that have one text in an entry, but for the entries inside it. The first of them spells it.
type reading struct {
	rows  []*row
	inner []entry
	marks []draft.WordKind // instead of words, that the rows break off or resume
}

// passage is some columns as some rows have them. The first row leads: it gives the lemmata.
type passage struct {
	*table
	rows      []*row
	isInLemma bool  // of an entry that is made for a long omission
	columns   []int // those in which any of the rows has a word

	groups [][]int32 // by column and row, the first row that has the same; nil where all agree
	bonds  []int     // by column, the last that must be in one entry with it
}

// cut returns the entries for some rows in some columns.
func (t *table) cut(rows []*row, columns extent) []entry { return t.cutAt(rows, columns, false) }

func (t *table) cutAt(rows []*row, columns extent, isInLemma bool) []entry {
	if len(rows) < 2 || columns.size() <= 0 {
		return nil
	}
	p := passage{table: t, rows: rows, isInLemma: isInLemma}
	for c := columns.from; c < columns.to; c++ {
		if slices.ContainsFunc(rows, func(r *row) bool { return r.has(c) }) {
			p.columns, p.groups = append(p.columns, c), append(p.groups, p.grouping(c))
		}
	}
	if outer := p.longOmissions(); outer != nil {
		var entries []entry
		for _, o := range outer {
			entries = append(entries, t.cutAt(rows, extent{columns.from, o.columns.from}, isInLemma)...)
			entries, columns.from = append(entries, p.nest(o)), o.columns.to
		}
		return append(entries, t.cutAt(rows, columns, isInLemma)...)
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
		if e := p.flat(p.rows, p.trimmed(extent{from, to})); len(e.readings) > 1 {
			entries = append(entries, e)
		}
	}
	return entries
}

// trimmed leaves out the ends of a run in which the rows agree after all, but for spacing or an abbreviation.
func (p *passage) trimmed(run extent) extent {
	const most = 8 // columns
	agrees := func(part extent, edge int) bool {
		differs := func(r *row) bool { return !p.same(p.rows[0], r, p.within(part)) }
		return !slices.ContainsFunc(p.rows, differs) && !p.isSpacedOtherwise(p.columns[edge]) && !p.mustHoldOn(edge)
	}
	for edge := run.from + 1; edge < min(run.to, run.from+most); edge++ {
		if agrees(extent{run.from, edge}, edge) {
			run.from = edge
		}
	}
	for edge := run.to - 1; edge > max(run.from, run.to-most); edge-- {
		if agrees(extent{edge, run.to}, edge) {
			run.to = edge
		}
	}
	return p.within(run)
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
	isWhole := !r.isTornIn(columns) && (t.isBase(lead) || !lead.isTornIn(columns))
	return lead == r || isWhole && t.agree(lead.in(columns), r.in(columns), t.isBase(lead))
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
		i := sort.Search(len(chosen), func(i int) bool { return chosen[i].columns.to > o.columns.from })
		if i == len(chosen) || chosen[i].columns.from >= o.columns.to {
			chosen = slices.Insert(chosen, i, o)
		}
	}
	return chosen
}

// omissionIn leaves out what is added at each end, since an addition at the edge of a lemma stands outside it.
func (p *passage) omissionIn(run extent) (omission, bool) {
	present, _ := divideAt(p.rows, p.within(run))
	// Of those that the leading row lacks too, it keeps what most of the others have.
	isAdded := func(i int) bool {
		holders, _ := divideAt(present, extent{p.columns[i], p.columns[i] + 1})
		return !p.rows[0].has(p.columns[i]) && (present[0] == p.rows[0] || 2*len(holders) <= len(present))
	}
	for run.size() > 0 && (isAdded(run.from) || p.isSpacedOtherwise(p.columns[run.from])) {
		run.from++
	}
	for run.size() > 0 && (isAdded(run.to-1) || p.isSpacedOtherwise(p.columns[run.to-1]+1)) {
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
	inner := p.cutAt(present, o.columns, p.isBase(present[0]))
	isWhole := len(inner) == 1 && present[0].span(inner[0].columns) == present[0].span(o.columns)
	if isWhole && inner[0].readings[0].inner == nil && inner[0].readings[1].inner == nil {
		return p.flat(p.rows, o.columns)
	}
	readings := []reading{{rows: present, inner: inner}, {rows: lacking}}
	if lacking[0] == p.rows[0] {
		slices.Reverse(readings)
	}
	return entry{columns: o.columns, readings: readings}
}

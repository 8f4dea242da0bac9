package collate

import (
	"cmp"
	"slices"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
)

// doubtful reserves the places that were misread in earlier attempts.
func (p *pass) doubtful() (reserved []reservation) {
	for _, doubt := range p.doubts {
		for _, r := range p.table.rows {
			tokens := r.tokensIn(doubt.chars)
			if r.witness == doubt.witness && r.chars == doubt.text.chars && tokens.size() > 0 {
				columns := r.columnsOf(tokens)
				// An addition's place among the spaces is in doubt, so it takes in the words beside it.
				if own := p.lead.span(columns); own.size() == 0 {
					beside := p.lead.columnsOf(extent{max(0, own.from-1), min(len(p.lead.tokens), own.to+1)})
					columns = extent{min(columns.from, beside.from), max(columns.to, beside.to)}
				}
				reserved = append(reserved, reservation{columns: columns, baseAlone: true, isDoubtful: true})
			}
		}
	}
	return reserved
}

// gaps reserves the lacunae of the base text.
func (p *pass) gaps() (reserved []reservation) {
	base := p.lead
	for _, l := range base.lacunae {
		r := reservation{columns: base.gapBefore(l.before), baseAlone: true, source: p.reader.source(l.extent)}
		// What is left of a word goes with the gap in it.
		if l.before > 0 && int(base.tokens[l.before-1].to) == l.from {
			r.columns.from--
		}
		if l.before < len(base.tokens) && int(base.tokens[l.before].from) == l.to {
			r.columns.to++
		}
		reserved = append(reserved, r)
	}
	return reserved
}

// corrections reserves those of the base text.
func (p *pass) corrections() (reserved []reservation) {
	base, d := p.lead, p.ed.Doc
	for n := tei.Node(0); d.Uses(tei.Layered) && int(n) < len(d.Elements); n++ {
		span := d.El(n).Span()
		if !d.Is(n, tei.Layered) || !d.InPart(p.ed.Part, span) || d.Closest(n, tei.AppTag, tei.Note, tei.Header) != tei.None {
			continue
		}
		if end := d.Target(d.Value(n, "spanTo")); end > n {
			span.End = d.El(end).End
		} else if !p.isCorrection(n) {
			continue
		}
		chars := extent{p.reader.offset(span.Start), p.reader.offset(span.End)}
		tokens := base.tokensIn(chars)
		if tokens.size() <= 0 { // a deletion goes with the word after it, unless that begins a line
			word := extent{tokens.from, tokens.from + 1}
			if word.to > len(base.tokens) || word.from > 0 && base.tokens[word.from].pause == afterLine && !p.sharesLine(n, word) {
				tokens.from--
			}
			tokens.to = tokens.from + 1
		}
		reserved = append(reserved, reservation{columns: base.columnsOf(tokens), baseAlone: true, source: span})
	}
	return reserved
}

func (p *pass) sharesLine(n tei.Node, word extent) bool {
	return p.reader.source(p.lead.charsOf(word, false)).Start < p.ed.Doc.El(p.ed.Doc.Parent(n)).End
}

func (p *pass) isCorrection(n tei.Node) bool {
	first, last := ir.Who{Witness: ir.Stranger, State: ir.First}, ir.Who{Witness: ir.Stranger, State: ir.Last}
	return p.ed.Lacks(first, n) != p.ed.Lacks(last, n) || p.ed.Doc.Local(n) == "subst"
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
	slices.SortStableFunc(reserved, func(a, b reservation) int {
		return cmp.Or(a.columns.from-b.columns.from, a.columns.to-b.columns.to)
	})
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

// besideBase makes an entry whose lemma is the base text's alone.
func (t *table) besideBase(rows []*row, r reservation) []entry {
	if len(rows) < 2 || r.columns.size() == 0 && r.source.End == 0 {
		return nil
	}
	e, isTorn := t.flat(rows[1:], r.columns), func(own *row) bool { return own.isTornIn(r.columns) }
	present, lacking := divideAt(rows[1:], r.columns)
	isLong := len(present) > 1 && present[0].span(r.columns).size() >= longAddition
	if isLong && !r.isDoubtful && !slices.ContainsFunc(present, isTorn) {
		e.readings = []reading{{rows: present, inner: t.cut(present, r.columns)}, {rows: lacking}}
	}
	e.readings, e.source = append([]reading{{rows: rows[:1]}}, e.readings...), r.source
	return []entry{e}
}

package collate

import (
	"cmp"
	"fmt"
	"slices"
	"sort"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
	"github.com/teiconv/teiconv/ir/edit"
)

// baseText is what a witness reads that has every lemma.
var baseText = ir.Who{Unedited: true}

// pass puts witnesses into one document.
type pass struct {
	*Collation
	witnesses []*witness
	doubts    []misreading // from earlier attempts
	isFirst   bool
	summary   summary

	withoutLemmata bool             // the edition has only rdg elements
	baseWitness    *tei.WitnessInfo // whom its base text follows then
	ids            map[string]bool  // of the new entries

	ed     *edit.Editor
	reader *baseReader
	table  *table
	lead   *row // the base text
	old    oldEntries
	done   xmlscan.Offset // no later entry begins before this
}

func (p *pass) apply(ed *edit.Editor) error {
	p.ed, p.table, p.ids = ed, &table{lexicon: p.lexicon}, map[string]bool{}
	if p.readBase(); len(p.lead.tokens) == 0 {
		return diag.Diagnostic{Code: diag.NoText, Message: "there is no text to collate with"}
	}
	for _, r := range p.rows() {
		p.table.divideAtFragments(r, p.old)
		p.table.add(r)
		if p.Progress != nil && p.isFirst && r.corrected == nil {
			p.Progress()
		}
	}
	p.table.finish()
	p.warnOfStrangers()
	p.summary.countPairs(p.table)
	p.findAbsences()
	reserved := p.doubtful()
	if p.Into {
		reserved = p.joinOldEntries(reserved)
	} else {
		reserved = slices.Concat(reserved, p.gaps(), p.corrections()) // outside an entry they would be every witness's
	}
	entries := p.old.uncross(p.table, p.table.entries(reserved))
	p.citeForLemmata(entries)
	return p.insert(entries, ed.Doc.All())
}

func (p *pass) readBase() {
	p.reader = &baseReader{reader: newReader(p.ed.Edition), editor: p.ed}
	p.reader.mapped = true
	p.ed.Walk(baseText, p.reader)
	p.lead = &row{text: p.reader.text(), witness: p.base}
	p.lexicon.divide(p.lead.text, p.reader.cuts())
	p.old = p.reader.lay(p.table, p.lead)
}

// rows returns the other witnesses, the nearest to the base text first, and then their states before correction.
func (p *pass) rows() (rows []*row) {
	own := func(t *text) *text { return &text{t.chars, t.choices, slices.Clone(t.tokens), t.lacunae} }
	for _, w := range p.witnesses {
		if w != p.base {
			rows = append(rows, &row{text: own(w.last), witness: w})
		}
	}
	nearestFirst(p.lead.text, rows)
	for _, r := range rows {
		if r.witness.first != nil {
			rows = append(rows, &row{text: own(r.witness.first), witness: r.witness, corrected: r})
		}
	}
	return rows
}

// warnOfStrangers goes by the words that follow each other in both texts, since single ones agree by chance.
func (p *pass) warnOfStrangers() {
	const enough, oneIn = 12, 8
	for _, r := range p.table.rows[1:] {
		pairs, last := 0, -2
		for i, c := range r.placed {
			partner := -2
			if p.lexicon.likeness(p.lead.at(c.index).form, r.tokens[i].form) >= sameWord {
				partner = int(p.lead.before[c.index])
			}
			if partner == last+1 {
				pairs++
			}
			last = partner
		}
		if shorter := min(len(r.tokens), len(p.lead.tokens)); p.isFirst && r.corrected == nil && shorter >= enough && pairs*oneIn < shorter {
			message := fmt.Sprintf("%s has almost nothing in common with the base text; is it the right file?", r.witness.siglum)
			p.warn(r.witness.file, diag.UnrelatedText, message)
		}
	}
}

// tokensIn returns those that have some of the characters.
func (t *text) tokensIn(chars extent) extent {
	return extent{
		sort.Search(len(t.tokens), func(i int) bool { return int(t.tokens[i].to) > chars.from }),
		sort.Search(len(t.tokens), func(i int) bool { return int(t.tokens[i].from) >= chars.to }),
	}
}

// columnsOf returns those from one token up to another.
func (r *row) columnsOf(tokens extent) extent {
	return extent{r.placed[tokens.from].index, r.placed[tokens.to-1].index + 1}
}

// gapBefore returns the columns between a token and the one before it.
func (r *row) gapBefore(token int) extent {
	gap := extent{0, len(r.before) - 1}
	if token > 0 {
		gap.from = r.placed[token-1].index + 1
	}
	if token < len(r.tokens) {
		gap.to = r.placed[token].index
	}
	return gap
}

// doubtful reserves the places that were misread in earlier attempts.
func (p *pass) doubtful() (reserved []reservation) {
	for _, doubt := range p.doubts {
		for _, r := range p.table.rows {
			if tokens := r.tokensIn(doubt.chars); r.witness == doubt.witness && r.chars == doubt.text.chars && tokens.size() > 0 {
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
		if !d.Is(n, tei.Layered) || d.AsideAt(span.Start) != tei.None || !d.InPart(p.ed.Part, span) || d.Closest(n, tei.AppTag) != tei.None {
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
			if tokens.from == len(base.tokens) || tokens.from > 0 && p.reader.source(base.chars1(tokens.from)).Start > d.El(d.Parent(n)).End {
				tokens.from--
			}
			tokens.to = tokens.from + 1
		}
		reserved = append(reserved, reservation{columns: base.columnsOf(tokens), baseAlone: true, source: span})
	}
	return reserved
}

func (t *text) chars1(token int) extent {
	return extent{int(t.tokens[token].from), int(t.tokens[token].to)}
}

func (p *pass) isCorrection(n tei.Node) bool {
	first, last := ir.Who{Witness: ir.Stranger, State: ir.First}, ir.Who{Witness: ir.Stranger, State: ir.Last}
	return p.ed.Lacks(first, n) != p.ed.Lacks(last, n) || p.ed.Doc.Local(n) == "subst"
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
		outside[1] = p.ed.TextIn(tei.Span{Start: d.El(part[len(part)-1]).End, End: d.El(xmlscan.Root).InnerEnd}) == tei.Something
	}
	return outside
}

package collate

import (
	"cmp"
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/draft"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// joinOldEntries cites the new witness for the readings that it shares, and gives it one of its own in a short
// entry where it shares none. Everywhere else it has the lemma, and new entries in that or round it say the rest.
// It returns the reservations, with those for the entries that it has settled.
func (p *pass) joinOldEntries(reserved []reservation) []reservation {
	r := p.table.rows[1]
	// A variant takes in the whole of a correction in the base text, since a part of that is only in one state.
	differing := slices.DeleteFunc(p.corrections(), func(own reservation) bool {
		isInEntry := p.table.columns[own.columns.from].depth > 0
		return isInEntry || p.table.same(p.lead, r, own.columns) || r.isAbsentFrom(own.columns)
	})
	reserved = p.widened(slices.Concat(reserved, differing, p.correctionsInEntries()))
	omissions := 0
	for _, e := range p.old {
		if slices.ContainsFunc(e.readings, func(own oldReading) bool { return own.chars == " " && own.Sigla != "" }) {
			omissions++
		}
	}
	const oneIn = 50 // entries
	p.writesOmissions = omissions*oneIn >= len(p.old)
	p.baseWitness = p.ed.BaseWitness(xmlscan.Root)
	busy := make([]bool, len(p.table.columns)+1)
	occupy := func(columns extent) {
		for i := columns.from; i < columns.to; i++ {
			busy[i] = true
		}
	}
	for _, own := range reserved {
		occupy(own.columns)
	}
	for _, a := range r.absences {
		occupy(a.extent)
	}
	settle := func(entries oldEntries, take func(*oldEntry, *row) bool) {
		for _, e := range entries {
			columns := e.columns()
			tears := func(a absence) bool { return columns.from < a.from && a.from < columns.to }
			isFree := !slices.Contains(busy[columns.from:columns.to], true) && !slices.ContainsFunc(r.absences, tears)
			if isFree && take(e, r) {
				e.taken = true
				occupy(columns)
				reserved = append(reserved, reservation{columns: columns})
			}
		}
	}
	settle(p.old, p.joinReading)
	settle(p.old, p.addReading)
	return reserved
}

// correctionsInEntries reserves the places in old entries where the witness has two states.
func (p *pass) correctionsInEntries() (reserved []reservation) {
	for i, c := range p.table.columns {
		if rows := p.table.rows; len(rows) > 2 && c.depth > 0 && rows[1].at(i).form != rows[2].at(i).form {
			reserved = append(reserved, reservation{columns: extent{i, i + 1}, baseAlone: true})
		}
	}
	return reserved
}

// widened extends reservations over the old entries that they do not simply lie in.
func (p *pass) widened(reserved []reservation) []reservation {
	for i := range reserved {
		for own, grown := &reserved[i].columns, true; grown; {
			grown = false
			for _, e := range p.old.near(*own) {
				whole, lemma := e.columns(), extent{e.lemma.index + 1, e.close.index}
				hasLemma := p.table.rows[1].span(e.readingColumns()).size() == 0
				isInside := hasLemma && lemma.holds(*own) && p.lead.span(lemma).size() > shortLemma
				if own.overlaps(whole) && !own.holds(whole) && !isInside {
					*own, grown = extent{min(own.from, whole.from), max(own.to, whole.to)}, true
				}
			}
		}
	}
	return reserved
}

// shortLemma is the most words of a lemma that a variant in it repeats. In a longer one it gets an entry of its own.
const shortLemma = 4

// joinReading takes the reading that has the witness's words. Of several, and before the lemma, it takes the one
// that has its capitals and punctuation too.
func (p *pass) joinReading(e *oldEntry, r *row) bool {
	columns := e.columns()
	tokens := r.span(columns)
	if before, after := p.omittedRound(e, r); min(before, after) > 0 && before+after > shortLemma {
		return false // that another witness lacks a word in a long omission is chance
	}
	from, to := 0, len(r.chars)
	if tokens.from > 0 {
		from = int(r.tokens[tokens.from-1].to)
	}
	if tokens.to < len(r.tokens) {
		to = int(r.tokens[tokens.to].from)
	}
	written := strings.ReplaceAll(r.chars[from:to], "\n", " ")
	merit := func(own []token, chars string) int {
		chars = strings.TrimSpace(strings.ReplaceAll(chars, "\n", " "))
		switch {
		case !p.lexicon.agree(own, r.in(columns), true):
			return 0
		case strings.Contains(written, chars):
			return 2 + len(chars)
		}
		return 1
	}
	var best *oldReading
	most := 0
	if !e.Supplied {
		most = merit(p.lead.in(columns), p.lead.chars[e.chars.from:e.chars.to])
	}
	// The witnesses of the lemma may be named on a reading that repeats it.
	lemma := p.ed.LemmaOf(e.Entry)
	if isHeading := p.ed.Habit().Headed || lemma != nil && lemma.Sigla == "" && p.ed.Wordwise(); isHeading && most > 1 {
		most--
	}
	for i, reading := range e.readings {
		if own := merit(reading.tokens, reading.chars); own > most {
			best, most = &e.readings[i], own
		}
	}
	if best != nil {
		p.summary.joined++
		p.cite(e.Entry, best.Reading)
		p.citeInside(best.Reading, best.like)
	}
	return best != nil
}

// omittedRound counts the words before an entry, and after it, that a row lacks together with all of the entry's.
func (p *pass) omittedRound(e *oldEntry, r *row) (before, after int) {
	tokens := r.span(e.columns())
	if tokens.size() > 0 {
		return 0, 0
	}
	const near = 64 // columns
	gap := r.gapBefore(tokens.from)
	for i := max(gap.from, e.open.index-near); i < min(gap.to, e.close.index+near); i++ {
		switch {
		case p.table.columns[i].depth >= e.open.depth || !p.lead.has(i):
		case i < e.open.index:
			before++
		default:
			after++
		}
	}
	return before, after
}

// cite leaves a reading without sigla as it is, if that is the reading of all who are not named.
func (p *pass) cite(e *ir.Entry, reading *ir.Reading) {
	silent := p.ed.Roll(e, ir.Usual).Of(p.newcomer())
	if reading.Sigla != "" || silent.Index != slices.Index(p.ed.Readings(e), reading) {
		p.ed.Cite(e, reading, p.newcomer())
	}
}

// citeInside names the new witness in the entries of a reading, beside an old one.
func (p *pass) citeInside(reading *ir.Reading, like *tei.WitnessInfo) {
	for _, inner := range p.ed.Inner(reading) {
		own := p.ed.LemmaOf(inner)
		if like != nil {
			own = p.ed.Reads(inner, ir.Who{Witness: like}).Reading
		}
		if own != nil {
			p.cite(inner, own)
			p.citeInside(own, like)
		}
	}
}

func (p *pass) addReading(e *oldEntry, r *row) bool {
	columns := e.columns()
	holdsEntry := slices.ContainsFunc(p.table.columns[e.lemma.index:e.close.index], func(c *column) bool { return c.opens })
	isShort := p.lead.span(columns).size() <= shortLemma && !holdsEntry
	resemblesReading := r.span(e.readingColumns()).size() > 0
	isOmitted := r.span(columns).size() == 0
	if p.ed.Roll(e.Entry, ir.Usual).Others.Standing == ir.HasNothing && e.chars.size() > 0 {
		// Where a lem alone says who has some words, a reading beside it would give them to all the others.
		isAlone := len(p.ed.Readings(e.Entry)) == 1 && p.ed.Doc.Tag(e.Lemma) == tei.Lem
		if isAlone || isOmitted && !p.writesOmissions {
			return isOmitted
		}
	}
	before, after := p.omittedRound(e, r)
	isOwn := before+after == 0 && (isShort || resemblesReading || isOmitted) && !p.table.same(p.lead, r, columns)
	if !isOwn && !e.Supplied {
		return false
	}
	p.summary.added++
	p.giveReading(e, r)
	return true
}

func (p *pass) giveReading(e *oldEntry, r *row) {
	whole := entry{columns: e.columns(), readings: []reading{{rows: []*row{p.lead}}}}
	values := p.readingOf(whole, reading{rows: []*row{r}}, placing{})
	if p.lead.span(whole.columns).size() == 0 {
		after := p.ed.Touches(e.last.To)[1] && beginsWithLetter(strings.TrimPrefix(p.lead.chars[e.chars.to:], " "))
		trim(&values, false, !after && !strings.HasSuffix(p.ed.Doc.Src[:e.last.To], " "))
		values.Edge = draft.Touching
	}
	values.Witnesses = []tei.Siglum{r.witness.siglum}
	p.ed.AddReading(e.Entry, &values)
}

func (p *pass) newcomer() *tei.WitnessInfo {
	siglum := p.witnesses[0].siglum
	undeclared := &tei.WitnessInfo{Siglum: siglum, Spelling: string(siglum), Node: tei.None}
	return cmp.Or(p.ed.Doc.Witnesses().Lookup(siglum), undeclared)
}

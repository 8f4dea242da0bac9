package collate

import (
	"cmp"
	"slices"
	"sort"
	"strings"

	"github.com/teiconv/teiconv/internal/draft"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
	"github.com/teiconv/teiconv/ir/edit"
)

// joinOldEntries cites the new witness for the readings that it shares, and gives it one of its own in a short
// entry where it shares none. Everywhere else it has the lemma, and new entries in that or round it say the rest.
// It returns the reservations, with those for the entries that it has settled.
func (p *pass) joinOldEntries(reserved []reservation) []reservation {
	r := p.table.rows[1]
	// A variant takes in the whole of a correction in the base text, since a part of that is only in one state.
	differing := slices.DeleteFunc(p.corrections(), func(own reservation) bool {
		return p.table.columns[own.columns.from].depth > 0 || p.table.same(p.lead, r, own.columns) || r.isAbsentFrom(own.columns)
	})
	reserved = p.widened(slices.Concat(reserved, differing, p.correctionsInEntries()))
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
			isTorn := slices.ContainsFunc(r.absences, func(a absence) bool { return columns.from < a.from && a.from < columns.to })
			if e.taken = e.taken || !slices.Contains(busy[columns.from:columns.to], true) && !isTorn && take(e, r); e.taken && !busy[columns.from] {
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
				isInside := lemma.holds(*own) && p.table.rows[1].span(e.readingColumns()).size() == 0 && p.lead.span(lemma).size() > shortLemma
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
	if lemma := p.ed.LemmaOf(e.Entry); most > 1 && (p.ed.Habit().Headed || lemma != nil && lemma.Sigla == "" && p.ed.Wordwise()) {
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
	isShort := p.lead.span(columns).size() <= shortLemma && !slices.ContainsFunc(p.table.columns[e.lemma.index:e.close.index], func(c *column) bool { return c.entry != nil })
	resemblesReading := r.span(e.readingColumns()).size() > 0
	isOmitted := r.span(columns).size() == 0
	// Where a lem alone says who has some words, the others lack them. A reading beside it would give them the lemma.
	if len(p.ed.Readings(e.Entry)) == 1 && e.chars.size() > 0 && p.ed.Doc.Tag(e.Lemma) == tei.Lem && p.ed.Roll(e.Entry, ir.Usual).Others.Standing == ir.HasNothing {
		return isOmitted
	}
	before, after := p.omittedRound(e, r)
	if !e.Supplied && (p.table.same(p.lead, r, columns) || before+after > 0 || !isShort && !resemblesReading && !isOmitted) {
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
	return cmp.Or(p.ed.Doc.Witnesses().Lookup(siglum), &tei.WitnessInfo{Siglum: siglum, Spelling: string(siglum), Node: tei.None})
}

// citeForLemmata names the new witness for the lemmata that it has, where the edition does not let silence say so.
func (p *pass) citeForLemmata(entries []entry) {
	if p.old == nil {
		return
	}
	r, elsewhere := p.table.rows[1], map[*oldEntry]bool{}
	for _, e := range entries {
		for _, o := range p.old.near(e.columns) {
			own, lemma := p.lead.span(e.columns), p.lead.span(o.columns())
			isAtEdge := lemma.size() == 0 && (lemma.from == own.from || lemma.to == own.to) // it may come to stand outside
			elsewhere[o] = elsewhere[o] || o.isIn(e.columns, p.lead) && !isAtEdge
		}
	}
	for _, e := range p.old {
		for _, o := range p.old.near(e.columns()) {
			elsewhere[e] = elsewhere[e] || o.taken && o.columns().holds(e.columns())
		}
		if !elsewhere[e] && !r.isAbsentFrom(e.columns()) {
			p.citeForLemma(e, r)
		}
	}
}

func (p *pass) citeForLemma(e *oldEntry, r *row) {
	ed := p.ed
	answer, lemma, isPositive := ed.Reads(e.Entry, ir.Who{Witness: p.newcomer()}), ed.LemmaOf(e.Entry), ed.Habit().Positive
	isUncited := func(w *tei.WitnessInfo) bool {
		return w != p.newcomer() && ed.Reads(e.Entry, ir.Who{Witness: w}).Uncited
	}
	switch {
	case lemma != nil && lemma.Sigla == "" && len(ed.Readings(e.Entry)) == 1: // it only bears a note
	case lemma == nil && answer.Standing == ir.HasNothing && e.chars.size() == 0:
		if isPositive && slices.ContainsFunc(e.readings, func(own oldReading) bool { return len(own.tokens) > 0 }) {
			p.giveReading(e, r)
		}
	case answer.Uncited && !isPositive && slices.ContainsFunc(ed.Doc.Individuals(), isUncited):
		// A siglum on this conjecture would make it seem the reading of all who are silent.
		if p.table.same(p.lead, r, e.columns()) {
			p.giveReading(e, r)
		}
	case answer.Standing != ir.HasLemma, answer.Uncited, lemma != nil && lemma.Sigla != "" && isPositive:
		ed.Cite(e.Entry, lemma, p.newcomer())
	}
}

// nameOldWitnesses makes the lemma of a new entry follow the edition's habit. It names only those that the
// editor cites in the entries nearby: of a witness that is cited now and then, silence says nothing.
func (p *pass) nameOldWitnesses(values *draft.Entry, lemma tei.Span, columns extent) {
	if !p.ed.Habit().Positive && !p.withoutLemmata || p.old == nil {
		return
	}
	var sigla []tei.Siglum
	next := sort.Search(len(p.old), func(i int) bool { return p.old[i].open.index >= columns.from })
	const reach = 3 // entries
	beside := p.old[max(0, next-reach):min(len(p.old), next+reach)]
	around := slices.DeleteFunc(p.old.near(columns), func(e *oldEntry) bool { return !e.columns().holds(columns) })
	for _, w := range p.ed.Doc.Individuals() {
		isAbsent := func(a ir.Absence) bool { return a.From <= lemma.Start && lemma.End <= a.To }
		isCited := func(e *oldEntry) bool { return p.ed.Reads(e.Entry, ir.Who{Witness: w}).Named != ir.Unnamed }
		departs := func(e *oldEntry) bool {
			answer := p.ed.Reads(e.Entry, ir.Who{Witness: w})
			return answer.Standing != ir.HasLemma || answer.Uncited && !p.withoutLemmata
		}
		isDue := p.withoutLemmata || w.Manuscript == nil && len(w.Members) == 0 && slices.ContainsFunc(beside, isCited)
		if isDue && w != p.newcomer() && !slices.ContainsFunc(around, departs) && !slices.ContainsFunc(p.ed.Absences(w), isAbsent) {
			sigla = append(sigla, w.Siglum)
		}
	}
	// Where the base text cannot follow its witness, it follows the reading without sigla.
	if p.withoutLemmata && p.baseWitness != nil && slices.Index(sigla, p.baseWitness.Siglum) != 0 {
		sigla = nil
	}
	values.Lemma.Witnesses = append(sigla, values.Lemma.Witnesses...)
}

// removeLemmata is a pass of its own, since the new entries get a lem when they are segmented.
func (p *pass) removeLemmata(ed *edit.Editor) error {
	isNew := func(e *ir.Entry) bool {
		id, _, _ := strings.Cut(ed.ID(e), "-part")
		return p.ids[id]
	}
	// The old ones may have needed one after all, to keep the base text.
	if slices.ContainsFunc(ed.Entries, func(e *ir.Entry) bool { return !isNew(e) && ed.Doc.Tag(e.Lemma) == tei.Lem }) {
		return nil
	}
	for _, e := range ed.Entries {
		ed.WriteLemmaAsReading(e)
	}
	return nil
}

// keepBaseText is a pass for an edition in which only some entries have a lem. One without may give the base text
// only because it names every witness, or because such entries are the most.
func (p *pass) keepBaseText(ed *edit.Editor) error {
	followsWitness := ir.FollowsWitness(ed.CountLemmata(xmlscan.Root))
	for _, e := range ed.Entries {
		lacksLemma := func(w *tei.WitnessInfo) bool { return ed.Reads(e, ir.Who{Witness: w}).Standing == ir.HasNothing }
		lemma := ed.LemmaOf(e)
		if !e.InPlace || lemma == nil || ed.Doc.Tag(e.Lemma) == tei.Lem {
			continue
		}
		if followsWitness || lemma.Sigla != "" && !slices.ContainsFunc(ed.Doc.Individuals(), lacksLemma) {
			ed.GiveLemma(e)
		}
	}
	return nil
}

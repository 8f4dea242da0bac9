package collate

import (
	"slices"
	"sort"
	"strings"

	"github.com/teiconv/teiconv/internal/draft"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
	"github.com/teiconv/teiconv/ir/edit"
)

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
	answer := ed.Reads(e.Entry, ir.Who{Witness: p.newcomer()})
	lemma, isPositive := ed.LemmaOf(e.Entry), ed.Habit().Positive
	answer.Standing = ed.Roll(e.Entry, ir.Usual).Of(p.newcomer()).Standing // whatever it was in the entries round it
	switch {
	case lemma == nil && !e.InPlace && answer.Standing == ir.HasLemma:
	case lemma != nil && lemma.Sigla == "" && len(ed.Readings(e.Entry)) == 1: // it only bears a note
	case lemma == nil && answer.Standing == ir.HasNothing && e.chars.size() == 0:
		if isPositive && p.writesOmissions && slices.ContainsFunc(e.readings, func(own oldReading) bool { return len(own.tokens) > 0 }) {
			p.giveReading(e, r)
		}
	case answer.Uncited && lemma != nil && lemma.Sigla == "":
		// A siglum would make a conjecture a witness's reading, and in a negative apparatus that of all who are silent.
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
		isElsewhere := slices.ContainsFunc(around, departs) || slices.ContainsFunc(p.ed.Absences(w), isAbsent)
		if isDue && !isElsewhere && w != p.newcomer() {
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

package check

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"sort"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// attendance is where one witness is named, by the index of the entry.
type attendance struct {
	named      []int32
	departures []xmlscan.Span // where it leaves the base text; each end is the furthest so far
}

// roll is who is named in the entries of one text.
type roll struct {
	entries   []*ir.Entry
	positive  []int32 // the entries that set out to name every witness
	witnesses map[*tei.WitnessInfo]*attendance
}

// leavesUnsaid reports whether an entry has a reading for all the witnesses that it does not name.
func (c *checker) leavesUnsaid(e *ir.Entry) bool {
	lem := c.doc.Lemma(e.App)
	return lem == tei.None && !e.InPlace || slices.ContainsFunc(c.ed.Readings(e), func(r *ir.Reading) bool {
		// Where the editor emends, only the witnesses that matter tend to be cited.
		emended := r.Kind.Is(tei.Conjecture) && r.Sigla == "" && c.scholar(r) == ""
		return emended || !r.Attributed && (r.Node != lem || !c.hasHeading(e))
	})
}

// hasHeading reports whether the lem has no sigla and a rdg repeats it, as collation tools write an entry.
func (c *checker) hasHeading(e *ir.Entry) bool {
	d, lem := c.doc, c.ed.LemmaOf(e)
	return lem != nil && c.isLem(lem) && !lem.Attributed && slices.ContainsFunc(c.ed.Readings(e), func(r *ir.Reading) bool {
		return r != lem && d.Raw(d.El(r.Node).Content()) == d.Raw(d.El(lem.Node).Content())
	})
}

// checkCoverage finds the witnesses that nearly every entry of a text names, and the entries that do not.
func (c *checker) checkCoverage(entries []*ir.Entry, absent absences) {
	r := c.takeRoll(entries)
	if 2*len(r.positive) <= len(entries) {
		return
	}
	missing, lacking := map[gap][]*tei.WitnessInfo{}, map[int]bool{}
	for _, w := range c.doc.Individuals() {
		if r.witnesses[w] != nil && len(w.Members) == 0 && w.Manuscript == nil {
			for _, g := range r.lapses(w, absent) {
				missing[g], lacking[g.first] = append(missing[g], w), true
			}
		}
	}
	// Where many entries lack someone, the editor cites selectively.
	if 3*len(lacking) > len(r.positive) {
		return
	}
	for _, g := range slices.SortedFunc(maps.Keys(missing), func(a, b gap) int { return cmp.Compare(a.count, b.count) }) {
		e, following := entries[r.positive[g.first]], ""
		if g.count > 1 {
			following = fmt.Sprintf(" and the next %d", g.count-1)
		}
		c.report(e.App, diag.MissingWitness, fmt.Sprintf(
			"%s missing from this entry%s, but named in nearly all others; add the siglum to a reading, or mark the lacuna",
			listSigla(missing[g]), following))
	}
}

// gap is a run of the positive entries.
type gap struct{ first, count int }

func (c *checker) takeRoll(entries []*ir.Entry) roll {
	r := roll{entries: entries, witnesses: map[*tei.WitnessInfo]*attendance{}}
	spellsOmissions := slices.ContainsFunc(entries, c.spellsOmission)
	// A lem that only heads its entry implies that all witnesses are named, but only if most entries have one:
	// a conversion can give such a lem to a few entries of any edition.
	plain := slices.DeleteFunc(slices.Clone(entries), c.hasHeading)
	headed := 2*len(plain) < len(entries)
	for i, e := range entries {
		// Without a lem, silence is the usual way to say that a witness has nothing.
		silenceOmits := c.doc.Lemma(e.App) == tei.None && !spellsOmissions
		if !silenceOmits && c.hasVariants(e) && !c.leavesUnsaid(e) && (headed || !c.hasHeading(e)) {
			r.positive = append(r.positive, int32(i))
		}
		for _, vote := range c.ed.Roll(e, ir.Usual).Cited {
			if vote.Named != ir.Unnamed {
				r.note(vote.Witness, int32(i), vote.Standing != ir.HasLemma)
			}
		}
		// A witness is not forgotten where only its margin or its corrector is cited, or a witDetail speaks of it.
		mentioned := c.detailed(e)
		for _, reading := range c.ed.Readings(e) {
			mentioned = append(mentioned, c.doc.Witnesses().Named(reading.Sigla)...)
		}
		for _, w := range mentioned {
			r.note(cmp.Or(w.Manuscript, w), int32(i), false)
		}
	}
	return r
}

// hasVariants tells a real entry from one that holds only a remark, marks or a list of lacunae.
func (c *checker) hasVariants(e *ir.Entry) bool {
	readings := c.ed.Readings(e)
	return len(readings) > 1 && slices.ContainsFunc(readings, func(r *ir.Reading) bool {
		return !r.IsLemma() && r.Sigla != "" && !r.Kind.Is(tei.Lost|tei.Bounds)
	})
}

func (c *checker) spellsOmission(e *ir.Entry) bool {
	isEmpty := func(r *ir.Reading) bool { return c.doc.El(r.Node).Content().Empty() }
	return c.doc.Lemma(e.App) == tei.None && slices.ContainsFunc(c.ed.Readings(e), isEmpty)
}

func (r *roll) note(w *tei.WitnessInfo, i int32, departs bool) {
	a := r.witnesses[w]
	if a == nil {
		a = &attendance{}
		r.witnesses[w] = a
	}
	if last := len(a.named) - 1; last < 0 || a.named[last] != i {
		a.named = append(a.named, i)
	}
	if departs {
		reach := r.entries[i].Range()
		if last := len(a.departures) - 1; last >= 0 {
			reach.End = max(reach.End, a.departures[last].End)
		}
		a.departures = append(a.departures, reach)
	}
}

// lapses returns the entries that should name w and do not, or none if they are too many to be slips.
func (r *roll) lapses(w *tei.WitnessInfo, absent absences) (gaps []gap) {
	const oneIn = 20
	a := r.witnesses[w]
	if len(a.named) < 2 {
		return nil
	}
	named, count := a.named, 0
	for k, i := range r.positive {
		for len(named) > 0 && named[0] < i {
			named = named[1:]
		}
		if e, isNamed := r.entries[i], len(named) > 0 && named[0] == i; isNamed || absent.touching(w, e) >= 0 || a.elsewhere(e) {
			continue
		}
		if count++; count > max(1, len(a.named)/oneIn) {
			return nil
		}
		if last := len(gaps) - 1; last >= 0 && gaps[last].first+gaps[last].count == k {
			gaps[last].count++
		} else {
			gaps = append(gaps, gap{k, 1})
		}
	}
	return gaps
}

// elsewhere reports whether an overlapping entry gives the witness a reading for this place.
func (a *attendance) elsewhere(e *ir.Entry) bool {
	i := sort.Search(len(a.departures), func(i int) bool { return a.departures[i].Start > e.To }) - 1
	for ; i >= 0 && a.departures[i].End >= e.From; i-- {
		if d := a.departures[i]; e.Range().Empty() || d.Start < e.To && d.End > e.From {
			return true
		}
	}
	return false
}

package edit

import (
	"cmp"
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
)

// namedBy returns the witnesses that a reading names: themselves, or through their manuscript or a group.
func (r *roll) namedBy(reading *ir.Reading) witnessSet {
	named := witnessSet{}
	for _, w := range r.ed.Doc.Witnesses().Covered(reading.Sigla) {
		named[w] = true
	}
	return named
}

// cite adds witnesses to those of a reading. If those are in the order of the witness list, they stay so.
func (r *roll) cite(reading *ir.Reading, witnesses ...*tei.WitnessInfo) {
	have := r.ed.Doc.Witnesses().Named(reading.Sigla)
	all := slices.Clone(have)
	for _, w := range witnesses {
		if !slices.Contains(all, w) {
			all = append(all, w)
		}
	}
	if len(all) == len(have) {
		return
	}
	if byRank := func(a, b *tei.WitnessInfo) int { return r.rankOf(a) - r.rankOf(b) }; slices.IsSortedFunc(have, byRank) {
		slices.SortStableFunc(all, byRank)
	}
	r.ed.citeAs(reading, r.spell(reading, all))
}

// rankOf puts a group where its first member is.
func (r *roll) rankOf(w *tei.WitnessInfo) int {
	for range len(r.rank) { // groups may include each other
		if rank := r.rank[w.Number]; rank > 0 || len(w.Members) == 0 {
			return rank
		}
		w = w.Members[0]
	}
	return 0
}

// spell writes the witnesses as the reading does if it names them already, else as the edition does.
func (r *roll) spell(reading *ir.Reading, witnesses []*tei.WitnessInfo) tei.Sigla {
	ws := r.ed.Doc.Witnesses()
	if slices.Equal(ws.Named(reading.Sigla), witnesses) {
		return reading.Sigla
	}
	return r.ed.spellSigla(witnesses, reading.Sigla)
}

// uncite takes a witness's own siglum off a reading.
func (r *roll) uncite(reading *ir.Reading, w *tei.WitnessInfo) {
	r.ed.citeAs(reading, r.ed.without(reading.Sigla, func(named *tei.WitnessInfo) bool { return named == w }))
}

func (ed *Editor) without(sigla tei.Sigla, goes func(*tei.WitnessInfo) bool) tei.Sigla {
	return ed.respelled(sigla, leavingOut(goes))
}

func leavingOut(goes func(*tei.WitnessInfo) bool) Respell {
	return func(written string, w *tei.WitnessInfo) string {
		if goes(w) {
			return ""
		}
		return written
	}
}

// followers returns the witnesses that have a reading without being named for it.
func (r *roll) followers(reading *ir.Reading, all answers) (witnesses []*tei.WitnessInfo) {
	for i, a := range all {
		isUnnamed := a.Reading == reading && a.Named <= ir.Required && !a.Uncited
		if w := r.views[i].Witness; isUnnamed && r.views[i].State == ir.Usual && r.isNamedEverywhere(w) {
			witnesses = append(witnesses, w)
		}
	}
	return r.briefly(witnesses)
}

// briefly leaves out of a list of witnesses those that another stands for, as N does for its hands N1 and N2.
func (r *roll) briefly(witnesses []*tei.WitnessInfo) []*tei.WitnessInfo {
	listed := witnessSet{}
	for _, w := range witnesses {
		if len(w.Members)+len(w.Hands) > 0 {
			listed[w] = true
		}
	}
	return slices.DeleteFunc(witnesses, func(w *tei.WitnessInfo) bool { return r.isPartOf(w, listed) })
}

// isPartOf reports whether a witness is a hand or a member of one of some others.
func (r *roll) isPartOf(w *tei.WitnessInfo, others witnessSet) bool {
	return others[w.Manuscript] || slices.ContainsFunc(r.ed.GroupsOf(w), func(level []*tei.WitnessInfo) bool {
		// P4's groups can include each other.
		return slices.ContainsFunc(level, func(group *tei.WitnessInfo) bool { return others[group] && !r.includes(w, group) })
	})
}

func (r *roll) includes(group, w *tei.WitnessInfo) bool {
	return len(group.Members) > 0 && slices.Contains(slices.Concat(r.ed.GroupsOf(w)...), group)
}

// inListOrder puts the witnesses that no list declares after the others, by their sigla. The order
// in which they are first cited would change with every reading that gets new sigla.
func inListOrder(witnesses []*tei.WitnessInfo) []*tei.WitnessInfo {
	slices.SortStableFunc(witnesses, func(a, b *tei.WitnessInfo) int {
		if a.Node != tei.None || b.Node != tei.None {
			return cmp.Compare(min(b.Node, 0), min(a.Node, 0))
		}
		x, y := string(a.Siglum), string(b.Siglum)
		figures := func(s string) int { return len(s) - len(strings.TrimLeft(s, "0123456789")) }
		return cmp.Or(figures(x)-figures(y), strings.Compare(x, y)) // 33 before 109
	})
	return witnesses
}

// prepare is call for an entry that is about to change. If its readings require or exclude those of
// other entries, the witnesses of them all are named first, since the change might give the links another sense.
func (r *roll) prepare(e *ir.Entry) answers {
	for _, linked := range r.ed.LinkedWith(e) {
		if r.ed.named[linked] != nil || linked.Unplaced() {
			continue
		}
		all := r.call(linked)
		r.ed.named[linked] = all
		for i, a := range all {
			if a.Standing == ir.HasNothing && !a.Uncited && r.ed.hasLem(linked) {
				all[i].Reading = r.readingFor(linked, a)
			}
		}
		for _, reading := range r.ed.Readings(linked) {
			r.cite(reading, r.followers(reading, all)...)
		}
		r.restore(linked, all)
	}
	if all := r.ed.named[e]; all != nil {
		return slices.Clone(all)
	}
	return r.call(e)
}

// mark returns a quick test for being one of some witnesses. It holds until mark is called again.
func (r *roll) mark(witnesses []*tei.WitnessInfo) func(*tei.WitnessInfo) bool {
	ed := r.ed
	if ed.stamp++; ed.stamps == nil {
		ed.stamps = make([]int, len(r.rank))
	}
	for _, w := range witnesses {
		ed.stamps[w.Number] = ed.stamp
	}
	return func(w *tei.WitnessInfo) bool { return ed.stamps[w.Number] == ed.stamp }
}

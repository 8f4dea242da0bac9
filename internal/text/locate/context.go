package locate

import (
	"slices"
	"sort"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/lemma"
)

// mostAncestors bounds a walk up the tree that is made for every entry.
const mostAncestors = 64

// places returns what the loc of an entry may mean where the entry stands, the likeliest first.
func (t *Text) places(e *entry) []tier {
	pos := t.doc.El(e.app).Start
	here := t.unitAt(pos)
	tiers := t.resolve(request{e.loc, here.document})
	if single := len(tiers) == 1 && len(tiers[0].places) == 1; single && (e.internal || t.listOf(e.app).saysNothing()) {
		return tiers
	}
	tiers = slices.Clone(tiers[:min(len(tiers), mostAncestors)])
	if e.internal {
		preferRegion(tiers, here.region)
	} else {
		tiers = t.inNamedPart(tiers, e, here.document)
	}
	for i := range tiers {
		if len(tiers[i].places) > 1 && !tiers[i].listed {
			tiers[i] = t.nearest(tiers[i], e, here)
		}
	}
	return tiers
}

func preferRegion(tiers []tier, own region) {
	for i := range tiers {
		if tiers[i].region == own {
			tiers[i].region = ownRegion
		}
	}
	slices.SortStableFunc(tiers, func(a, b tier) int { return int(a.region) - int(b.region) })
}

// inNamedPart keeps the places in the part of the text that the apparatus says it belongs to. It
// may have a number of its own, so a loc that is clear without that stands.
func (t *Text) inNamedPart(tiers []tier, e *entry, document *unit) []tier {
	l := t.listOf(e.app)
	if l.frame != nil {
		return t.inFrame(tiers, e.loc, l.frame[0])
	}
	if l.path == "" || len(tiers) == 0 {
		return tiers
	}
	for _, r := range t.resolve(request{l.path, document}) {
		if r.kind != division || len(r.places) > 1 {
			continue
		}
		if kept := keepWithin(tiers, r.extent()); len(kept) > 0 || len(tiers[0].places) > 1 {
			return kept
		}
		break
	}
	return tiers
}

// nearest keeps, of several places with one label, those in the section where the entry stands.
func (t *Text) nearest(r tier, e *entry, here *unit) tier {
	pos := t.doc.El(e.app).Start
	for u, steps := here, 0; u != nil && steps < mostAncestors; u, steps = u.parent, steps+1 {
		if near := r.within(u.span); len(near.places) > 0 {
			r = near
			break
		}
	}
	section := tei.Span{End: pos}
	if before := r.within(section).places; e.internal && len(before) > 0 && before[len(before)-1].span().End >= pos {
		r.places = before[len(before)-1:]
		return r
	}
	if aside := t.asideAt(pos); aside >= 0 && !e.internal && here.region != margin {
		section.Start = t.sectionStart(t.doc.El(t.asides[aside]).Start)
		if near := r.within(section); len(near.places) > 0 {
			return near
		}
	}
	return r
}

// sectionStart returns the end of the last apparatus that has text between it and a position.
func (t *Text) sectionStart(pos tei.Offset) tei.Offset {
	lastWord := t.passage.Trim(lemma.Range{End: t.passage.Index(pos)}).End
	end := t.passage.After(lastWord)
	i := sort.Search(len(t.apparatuses), func(i int) bool { return t.apparatuses[i] >= end })
	if i == 0 {
		return 0
	}
	return t.apparatuses[i-1]
}

// followHabit finds out whether the edition's numbers mean something other than lines, where they
// could mean either, and makes all its entries mean that.
func (t *Text) followHabit(entries []entry) {
	const sample = 200
	var votes [unlabelled + 1]int
	usual, seen := 0, 0
	for i := 0; i < len(entries) && seen < sample; i++ {
		e := &entries[i]
		if len(e.tiers) < 2 || e.words == "" || e.qualifier != (qualifier{}) {
			continue
		}
		seen++
		quote := t.quote(e)
		found := slices.IndexFunc(e.tiers, func(r tier) bool {
			return r.region == e.tiers[0].region && t.look(quote, r, step{lemma.Part, inPlace}).Len() > 0
		})
		if found == 0 {
			usual++
		} else if found > 0 {
			votes[e.tiers[found].kind]++
		}
	}
	most := slices.Max(votes[:])
	if most < 2 || most <= usual {
		return
	}
	habit := kind(slices.Index(votes[:], most))
	for i := range entries {
		tiers := entries[i].tiers
		if k := slices.IndexFunc(tiers, func(r tier) bool { return r.kind == habit && r.region == tiers[0].region }); k > 0 {
			tiers[0], tiers[k] = tiers[k], tiers[0]
		}
	}
}

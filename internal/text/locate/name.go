package locate

import (
	"slices"
	"strings"
	"unicode"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/lemma"
)

// name is a loc that is known to mean one place. It is empty if a unit has none.
type name struct {
	loc   string
	tiers []tier
}

func (n name) place() place { return n.tiers[0].places[0] }

// nameOf names a place that holds some words.
func (t *Text) nameOf(words lemma.Range) name {
	return t.nameAt(t.passage.Before(words.Start), t.passage.After(words.End))
}

// nameAt names the smallest place that a person would cite for the source from start to end.
func (t *Text) nameAt(start, end tei.Offset) name {
	span := tei.Span{Start: start, End: end}
	first := t.nearestName(start)
	if first.place().span().Contains(span) {
		return first
	}
	u := t.unitAt(start)
	if n := t.rangeName(first, t.nearestName(max(start, end-1)), u.document); n.loc != "" && n.place().span().Contains(span) {
		return n
	}
	for steps := 0; u != nil && steps < mostAncestors; u, steps = u.parent, steps+1 {
		if n := t.nameFor(u); n.loc != "" && n.place().span().Contains(span) && u.document == t.unitAt(start).document {
			return n
		}
	}
	document := t.unitAt(start).document
	if !document.span.Contains(span) {
		// The lemma runs from one text of a corpus into the next.
		document = t.units[0]
	}
	return name{everywhere, only(document)}
}

// nearestName prefers a line, then the smallest part that has a number or an id, and only then a count.
func (t *Text) nearestName(pos tei.Offset) name {
	inner := t.unitAt(pos)
	numbered := t.numberedAt(pos, inner)
	if len(numbered) > 0 && !numbered[0].kind.isLine() {
		if finer := t.finerAt(pos, inner, numbered[0]); finer != nil {
			if n := t.nameFor(finer); n.loc != "" && Counted(n.loc) == "" {
				return n
			}
		}
	}
	for _, u := range numbered {
		if n := t.nameFor(u); n.loc != "" {
			return n
		}
	}
	for u, steps := inner, 0; u != u.document && steps < mostAncestors; u, steps = u.parent, steps+1 {
		if n := t.nameFor(u); n.loc != "" {
			return n
		}
	}
	return name{everywhere, only(inner.document)}
}

// finerAt returns the smallest block with an id, or section between numbered milestones, that holds
// a position and begins inside outer; or nil.
func (t *Text) finerAt(pos tei.Offset, inner, outer *unit) (finest *unit) {
	if outer.kind == marker {
		return nil
	}
	for u, steps := inner, 0; u != outer && u != nil && finest == nil && steps < longestPath; u, steps = u.parent, steps+1 {
		if t.doc.ID(u.node) != "" && u.span.Start > outer.span.Start {
			finest = u
		}
	}
	for _, m := range t.markersAt(pos) {
		if m.kind == marker && m.span.Start >= outer.span.Start && (finest == nil || finest.span.Contains(pointAt(m.span.Start))) {
			return m
		}
	}
	return finest
}

// numberedAt returns the units with numbers that hold a position, the best to cite first.
func (t *Text) numberedAt(pos tei.Offset, inner *unit) []*unit {
	var units []*unit
	if inner.label != "" && inner != inner.document {
		units = append(units, inner)
	}
	for u := inner.numbered; u != nil && len(units) < longestPath; u = u.numbered {
		units = append(units, u)
	}
	if line := t.breakAt(pos); line != nil && line.document == inner.document {
		i := slices.IndexFunc(units, func(u *unit) bool { return u.kind != numberedLine && u.kind != countedOn })
		if i < 0 {
			i = len(units)
		}
		units = slices.Insert(units, i, line)
	}
	if len(units) == 0 && t.doc.ID(inner.node) == "" {
		units = slices.DeleteFunc(t.markersAt(pos), func(u *unit) bool { return u.kind != marker || u.document != inner.document })
	}
	return units
}

// breakAt returns the line that a numbered lb starts, or one counted on from it.
func (t *Text) breakAt(pos tei.Offset) *unit {
	i := lastFrom(t.breaks, pos)
	if i < 0 {
		return nil
	}
	lines := t.breaks[i].series.units
	if u := lines[lastFrom(lines, pos)]; u.kind <= countedOn && pos <= u.span.End {
		return u
	}
	return nil
}

// markersAt returns the pages and other milestones that hold a position, the latest first.
func (t *Text) markersAt(pos tei.Offset) []*unit {
	var found []*unit
	last := lastFrom(t.markers, pos)
	for i := last; i >= max(0, last-longestPath); i-- {
		if t.markers[i].span.End >= pos {
			found = append(found, t.markers[i])
		}
	}
	return found
}

// nameFor returns the first way of citing a unit that means it and nothing else.
func (t *Text) nameFor(u *unit) name {
	if u.cited == nil {
		u.cited = &name{}
		for loc := range t.spellingsOf(u) {
			if n := t.checked(loc, u.document); n.loc != "" && n.place().first.index <= u.index && n.place().holds(u) {
				*u.cited = n
				break
			}
		}
	}
	return *u.cited
}

func (p place) holds(u *unit) bool { return p.first.series == u.series && p.last.index >= u.index }

// checked resolves a loc, and gives it back only if it is valid and means one place.
func (t *Text) checked(loc string, document *unit) name {
	if loc = tei.Collapse(loc); loc == "" || strings.ContainsFunc(loc, func(c rune) bool { return c != ' ' && unicode.In(c, unicode.C, unicode.Z) }) {
		return name{}
	}
	if tiers := t.resolve(request{loc, document}); len(tiers) > 0 && len(tiers[0].places) == 1 {
		return name{loc, tiers}
	}
	return name{}
}

// rangeName joins two names, leaving out of the second what it shares with the first.
func (t *Text) rangeName(first, last name, document *unit) name {
	from, to := first.loc, last.loc
	candidates := []string{from + "-" + to}
	if i := strings.LastIndexAny(from, ". ") + 1; i > 0 && strings.HasPrefix(to, from[:i]) {
		candidates = slices.Insert(candidates, 0, from+"-"+to[i:])
	}
	for _, loc := range candidates {
		if n := t.checked(loc, document); n.loc != "" && n.place() == (place{first.place().first, last.place().last}) {
			return n
		}
	}
	return name{}
}

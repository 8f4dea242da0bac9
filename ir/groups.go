package ir

import (
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
)

// GroupsOf returns the groups of a witness, and of its manuscript, the nearest first. The slices are shared.
func (ed *Edition) GroupsOf(w *tei.WitnessInfo) [][]*tei.WitnessInfo {
	if ed.groups == nil {
		ed.groups = make([][][]*tei.WitnessInfo, len(ed.Doc.Witnesses().All)+1)
	}
	if ed.groups[w.Number] == nil {
		ed.groups[w.Number] = findGroups(w)
	}
	return ed.groups[w.Number]
}

func findGroups(w *tei.WitnessInfo) (levels [][]*tei.WitnessInfo) {
	level := w.Groups
	if w.Manuscript != nil {
		level = slices.Concat(level, w.Manuscript.Groups)
	}
	for len(level) > 0 {
		levels = append(levels, level)
		var next []*tei.WitnessInfo
		for _, member := range level {
			for _, group := range member.Groups {
				has := func(level []*tei.WitnessInfo) bool { return slices.Contains(level, group) }
				if !has(next) && !slices.ContainsFunc(levels, has) {
					next = append(next, group)
				}
			}
		}
		level = next
	}
	return levels
}

// byMembers gives a group what all its extant members read.
func (s *statement) byMembers(who Who) (v Verdict, agreed bool) {
	for _, member := range s.ed.leavesOf(who.Witness) {
		who.Witness = member
		switch own := s.verdict(who); {
		case !agreed || v.Standing == NotExtant:
			v, agreed = Verdict{Standing: own.Standing, Fallback: own.Fallback, Index: own.Index}, true
		case own.Standing != NotExtant && own.Index != v.Index:
			return v, false
		case own.Standing != NotExtant:
			v.Fallback = v.Fallback || own.Fallback
		}
	}
	return v, agreed
}

// leavesOf returns the single witnesses in a group, at any depth; none if it is no group.
func (ed *Edition) leavesOf(group *tei.WitnessInfo) []*tei.WitnessInfo {
	if group == nil || len(group.Members) == 0 {
		return nil
	}
	leaves, known := ed.leaves[group]
	if known {
		return leaves
	}
	seen := map[*tei.WitnessInfo]bool{group: true}
	for queue := []*tei.WitnessInfo{group}; len(queue) > 0; queue = queue[1:] {
		w, single := queue[0], true
		for _, member := range w.Members {
			if ed.isInnerHand(member, w) {
				continue
			}
			if single = false; !seen[member] {
				seen[member], queue = true, append(queue, member)
			}
		}
		if single && w != group {
			leaves = append(leaves, w)
		}
	}
	if ed.leaves == nil {
		ed.leaves = map[*tei.WitnessInfo][]*tei.WitnessInfo{}
	}
	ed.leaves[group] = leaves
	return leaves
}

// isInnerHand holds for N1 and N2 where they are declared inside the witness N: they are its hands, and not its family.
func (ed *Edition) isInnerHand(member, w *tei.WitnessInfo) bool {
	return ed.Doc.Tag(w.Node) == tei.Witness && strings.HasPrefix(string(member.Siglum), string(w.Siglum))
}

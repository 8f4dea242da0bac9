package ir

import (
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
)

// Verdict is what an entry, taken by itself, says of a witness.
type Verdict struct {
	Standing Standing
	Named    Naming
	Index    int // of its reading among the entry's, or -1
}

// leavesBase reports whether the witness has something else than the base text in the entry's range.
func (v Verdict) leavesBase(e *Entry) bool { return v.Standing != HasLemma || e.Supplied }

// verdict applies the rules of docs/who-reads-what.md, in their order.
// Without a witness it answers for those of whom the entry says nothing.
func (s *statement) verdict(who Who) Verdict {
	v, found, passed := s.byName(who)
	if found {
		return v
	}
	if v, agreed := s.byMembers(who); agreed {
		return v
	}
	v = s.byDefault(who.inState())
	if passed && v.Standing == HasNothing && s.base >= 0 {
		v = s.follow(s.base, Unnamed)
	}
	return s.byLinks(who, v)
}

func (s *statement) follow(index int, named Naming) Verdict {
	if index >= 0 {
		index = s.claims[index].as
	}
	switch {
	case index < 0 && s.inPlace:
		return Verdict{HasNothing, named, -1}
	case index < 0:
		return Verdict{HasLemma, named, -1}
	case s.claims[index].Kind.Is(tei.Lost):
		return Verdict{NotExtant, named, index}
	case index == s.base:
		return Verdict{HasLemma, named, index}
	}
	return Verdict{HasReading, named, index}
}

// byName looks for the witness itself, then for its manuscript or its hands, then for its groups.
// It has passed over a reading if that is the witness's in another state only.
func (s *statement) byName(who Who) (v Verdict, found, passed bool) {
	w := who.Witness
	if w == nil {
		return v, false, false
	}
	try := func(who Who, mayPass bool) bool {
		if len(s.candidates) == 0 {
			return false
		}
		// In a nested entry without lem there is nothing else that it could read.
		mayPass = mayPass && (s.hasBase || s.lem >= 0 || !s.inPlace)
		c, ok := s.ed.choose(s.candidates, who, mayPass)
		switch {
		case !ok:
			passed = true
		case c.index < 0:
			v = Verdict{NotExtant, c.named, -1}
		default:
			v = s.follow(c.index, c.named)
		}
		s.candidates = s.candidates[:0]
		return ok
	}
	s.candidates = s.candidates[:0]
	if w.Manuscript != nil {
		if s.gather(w, Itself); try(who, false) {
			return v, true, passed
		}
	}
	who = who.inState()
	if mayPass := s.gatherManuscript(who); try(who, mayPass) {
		return v, true, passed
	}
	for _, level := range groupsOf(w) {
		for _, group := range level {
			s.gather(group, ThroughGroup)
		}
		slices.SortStableFunc(s.candidates, func(a, b candidate) int { return a.index - b.index })
		if try(who, true) {
			return v, true, passed
		}
	}
	return v, false, passed
}

// gatherManuscript collects the readings of a manuscript and its hands, up to the hand that is asked for.
func (s *statement) gatherManuscript(who Who) (mayPass bool) {
	w := who.Witness
	ms, named := w, Itself
	if w.Manuscript != nil {
		ms, named = w.Manuscript, ThroughHand
	}
	s.gather(ms, named)
	// A manuscript that is never cited but as B* has no other text.
	mayPass = who.State != Usual || ms.Citations > 0 || len(ms.Hands) > 1
	later := false
	for rank, hand := range ms.Hands {
		before := len(s.candidates)
		s.gather(hand, ThroughHand)
		if later && hand.Layer == tei.Corrected && len(s.candidates) > before {
			// What a later corrector changed, an earlier one had left.
			s.candidates, mayPass = s.candidates[:before], false
		}
		for i := before; i < len(s.candidates); i++ {
			s.candidates[i].Kind |= layerKinds[hand.Layer]
			s.candidates[i].rank = rank
		}
		later = later || hand == w
	}
	return mayPass
}

var layerKinds = [...]tei.Kind{tei.Uncorrected: tei.Before, tei.Corrected: tei.After, tei.Aside: tei.Beside}

// gather adds the readings that name w. A witDetail that calls it lost outranks them.
func (s *statement) gather(w *tei.WitnessInfo, named Naming) {
	ws := s.ed.Doc.Witnesses()
	for _, detail := range s.details {
		if detail.kind.Is(tei.Lost) && slices.Contains(ws.Named(detail.sigla), w) {
			s.candidates = append(s.candidates, candidate{index: -1, named: named})
			return
		}
	}
	add := func(i int) {
		c := candidate{Nature: s.claims[i].Nature, index: i, named: named, inherited: s.claims[i].Inherited}
		for _, detail := range s.details {
			if detail.reading == i && (detail.sigla == "" || slices.Contains(ws.Named(detail.sigla), w)) {
				c.Kind |= detail.kind &^ tei.Lost
			}
		}
		if !c.Kind.Is(tei.Bounds) {
			s.candidates = append(s.candidates, c)
		}
	}
	if s.citing != nil {
		for _, i := range s.citing[w] {
			add(i)
		}
		return
	}
	for i := range s.claims {
		if slices.Contains(s.named(i), w) {
			add(i)
		}
	}
}

// groupsOf returns the groups of a witness, and of its manuscript, the nearest first.
func groupsOf(w *tei.WitnessInfo) (levels [][]*tei.WitnessInfo) {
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
			v, agreed = Verdict{own.Standing, Unnamed, own.Index}, true
		case own.Standing != NotExtant && own.Index != v.Index:
			return v, false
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
			// N1 and N2, declared inside the witness N, are its hands and not its family.
			if ed.Doc.Tag(w.Node) == tei.Witness && strings.HasPrefix(string(member.Siglum), string(w.Siglum)) {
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

// byDefault is for a witness that nothing in the entry names.
func (s *statement) byDefault(who Who) Verdict {
	s.candidates = s.candidates[:0]
	if s.lem < 0 && !s.inPlace {
		s.candidates = append(s.candidates, candidate{index: -1}) // the base text is a lem that nobody wrote
	}
	for i, c := range s.claims {
		if !c.Attributed && (!c.Kind.Is(tei.Bounds) || i == s.lem || s.inPlace && len(s.claims) == 1) {
			s.candidates = append(s.candidates, candidate{Nature: c.Nature, index: i, inherited: i != s.lem})
		}
	}
	hasLemma := s.lem >= 0 || !s.inPlace
	asksForState := who.State == First || who.State == Last || who.Hand != ""
	switch {
	case len(s.candidates) == 0 && !hasLemma && s.ed.hasOneWitness():
		return s.follow(slices.IndexFunc(s.claims, isTranscription), Unnamed)
	case len(s.candidates) == 0:
		return s.follow(s.lem, Unnamed)
	case len(s.candidates) == 1:
		return s.follow(s.candidates[0].index, Unnamed)
	case hasLemma && !asksForState, !hasLemma && !s.ed.hasOneWitness():
		return s.follow(s.lem, Unnamed)
	}
	// Readings without sigla are the states of the one manuscript that is edited.
	c, ok := s.ed.choose(s.candidates, who, hasLemma)
	unmarked := !c.Kind.IsState() && c.Seq == 0 && c.Hand == ""
	if !ok || unmarked && s.lem >= 0 && s.claims[s.lem].Attributed && !s.ed.hasOneWitness() {
		return s.follow(s.lem, Unnamed)
	}
	return s.follow(c.index, Unnamed)
}

// isTranscription holds for a scholar's account of what the one witness has.
func isTranscription(c claim) bool { return c.Sigla == "" && !c.Kind.Is(tei.Conjecture|tei.Bounds) }

// hasOneWitness reports whether the edition is of a single manuscript, whose readings need no sigla.
func (ed *Edition) hasOneWitness() bool {
	count := 0
	for _, w := range ed.Doc.Witnesses().All {
		if w.Manuscript == nil && ed.Doc.Tag(w.Node) != tei.ListWit {
			if count++; count > 1 {
				return false
			}
		}
	}
	return true
}

package locate

import (
	"slices"
)

// Bounds on the work that one loc can ask for.
const (
	mostTokens     = 24
	mostContainers = 1000
)

// reached is a unit that a path of labels leads to.
type reached struct {
	*unit
	paged bool // the path went through a milestone: "2.5" is rather poem 2 than page 2
	root  bool // it is where the path starts
}

// path returns the units that tokens name within another, each label in the unit of the one before.
// A label may itself be several tokens, so every way of grouping them is tried.
func (t *Text) path(tokens []string, within *unit) []reached {
	if len(tokens) == 0 || len(tokens) > mostTokens {
		return nil
	}
	var after [mostTokens + 1][]reached
	after[0] = []reached{{unit: within, root: true}}
	for start := range tokens {
		outer := distinct(after[start])
		for end := start + 1; end <= len(tokens) && 0 < len(outer) && len(outer) <= mostContainers; end++ {
			index, limit := t.containers, mostContainers
			if end == len(tokens) {
				index, limit = t.labelled, t.allowance()
			}
			after[end] = append(after[end], t.step(outer, lookUp(index, tokens[start:end]), "", limit)...)
			if word := tokens[start]; end > start+1 && classOf(rune(word[0])) == letter {
				after[end] = append(after[end], t.step(outer, lookUp(index, tokens[start+1:end]), word, limit)...)
			}
		}
	}
	return distinct(after[len(tokens)])
}

// allowance returns how many units one label may name. A real apparatus asks for each unit a few
// times; one that keeps spelling a very common label in new ways runs out.
func (t *Text) allowance() int {
	const visitsPerUnit = 100
	return max(mostContainers, visitsPerUnit*len(t.units)-t.visited)
}

func lookUp(index map[string][]*unit, tokens []string) []*unit {
	key := keyOf(tokens)
	onlyNumbers := isNumber(tokens[0]) && isNumber(tokens[len(tokens)-1])
	if units := index[key]; units != nil || len(tokens) > 2 || len(tokens) == 2 && onlyNumbers {
		return units
	}
	for _, other := range spellings(key) {
		// Only books and poems have Roman numbers: a line "c" is not line 100.
		if units := index[other]; units != nil && (number(key) == 0 || units[0].kind == division && len(key) < len("100")) {
			return units
		}
	}
	return nil
}

// step returns those of units that lie in one of outer and answer to word; none if there are too many.
func (t *Text) step(outer []reached, units []*unit, word string, limit int) (found []reached) {
	var covered *reached
	for i, o := range outer {
		if len(units) == 0 || covered != nil && covered.paged == o.paged && covered.kind == o.kind && covered.span.Contains(o.span) {
			continue
		}
		covered = &outer[i]
		inside := startingIn(units, o.span)
		if limit -= len(inside); limit < 0 {
			return nil
		}
		t.visited += len(inside)
		for _, u := range inside {
			below, called := u.node > o.node || o.root && u.node > 0, word == "" || t.called(u, word)
			if below && called {
				found = append(found, reached{unit: u, paged: o.paged || !o.root && o.isMilestone()})
			}
		}
	}
	return found
}

func distinct(units []reached) []reached {
	slices.SortStableFunc(units, func(a, b reached) int {
		if a.node == b.node && a.paged != b.paged {
			if a.paged {
				return 1
			}
			return -1
		}
		return int(a.node - b.node)
	})
	return slices.CompactFunc(units, func(a, b reached) bool { return a.node == b.node })
}

func (r reached) isMilestone() bool { return r.kind == page || r.kind == marker }

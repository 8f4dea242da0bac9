package diff

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// cited returns the sigla of all an entry's readings.
func (x *entry) cited() []string {
	var all []tei.Siglum
	for _, r := range x.readings {
		all = append(all, r.sigla...)
	}
	slices.Sort(all)
	return names(slices.Compact(all))
}

func (r *reading) whose() string {
	if len(r.sigla) == 0 {
		return ""
	}
	return " of " + strings.Join(names(r.sigla), " ")
}

// move is from a reading of the older entry to one of the newer. Either may be unmatched.
type move [2]int

func (c *comparison) compareSigla(entries [2]*entry, m matching) {
	left, joined := c.loneSigla(entries, m, older), c.loneSigla(entries, m, newer)
	if len(left)+len(joined) == 0 {
		return
	}
	moves := map[move][]tei.Siglum{}
	for _, siglum := range slices.Sorted(maps.Keys(left)) {
		for _, i := range left[siglum] {
			j := unmatched
			if len(joined[siglum]) > 0 {
				j, joined[siglum] = joined[siglum][0], joined[siglum][1:]
			}
			moves[move{i, j}] = append(moves[move{i, j}], siglum)
		}
	}
	for _, siglum := range slices.Sorted(maps.Keys(joined)) {
		for _, j := range joined[siglum] {
			moves[move{unmatched, j}] = append(moves[move{unmatched, j}], siglum)
		}
	}
	for _, mv := range slices.SortedFunc(maps.Keys(moves), func(a, b move) int { return slices.Compare(a[:], b[:]) }) {
		c.addMove(entries, m, mv, moves[mv])
	}
}

// loneSigla returns, for each siglum, the readings on one side that have it while their partners do not.
func (c *comparison) loneSigla(entries [2]*entry, m matching, s side) (found map[tei.Siglum][]int) {
	for i, j := range m.partner[s] {
		own := entries[s].readings[i].sigla
		var theirs []tei.Siglum
		if j != unmatched {
			theirs = entries[1-s].readings[j].sigla
		}
		if slices.Equal(own, theirs) || slices.Equal(c.editions[s].members(own), c.editions[1-s].members(theirs)) {
			continue
		}
		for _, siglum := range own {
			if _, shared := slices.BinarySearch(theirs, siglum); !shared {
				if found == nil {
					found = map[tei.Siglum][]int{}
				}
				found[siglum] = append(found[siglum], i)
			}
		}
	}
	return found
}

// members spells out the groups among some sigla.
func (e *edition) members(sigla []tei.Siglum) []tei.Siglum {
	var all []tei.Siglum
	for _, w := range e.doc.Witnesses().Covered(tei.Sigla(strings.Join(names(sigla), " "))) {
		if len(w.Members) == 0 {
			all = append(all, w.Siglum)
		}
	}
	slices.Sort(all)
	return all
}

func (c *comparison) addMove(entries [2]*entry, m matching, mv move, sigla []tei.Siglum) {
	var ends [2]*reading
	for s, i := range mv {
		if i != unmatched {
			ends[s] = &entries[s].readings[i]
		}
	}
	change := Change{Sigla: names(sigla)}
	who := c.at() + strings.Join(change.Sigla, " ")
	if ends[older] != nil && ends[newer] != nil {
		change.Before, change.After = ends[older].text, ends[newer].text
		change.Message = fmt.Sprintf("%s moved from %s to %s", who, quote(change.Before), quote(change.After))
		c.add(SiglaMoved, c.places(ends[older].node, ends[newer].node), change)
		return
	}
	s := older
	if ends[older] == nil {
		s = newer
	}
	partner := m.partner[s][mv[s]]
	if partner == unmatched || ends[s].unnamed {
		return // the reading has come or gone with its sigla, or only implies them
	}
	ends[1-s] = &entries[1-s].readings[partner]
	if s == older {
		change.Before, change.Message = ends[s].text, who+" removed from "+quote(ends[s].text)
		c.add(SiglaRemoved, c.places(ends[older].node, ends[newer].node), change)
	} else {
		change.After, change.Message = ends[s].text, who+" added to "+quote(ends[s].text)
		c.add(SiglaAdded, c.places(ends[older].node, ends[newer].node), change)
	}
}

// compareWitnesses compares the declared witnesses, since who is in the list says who reads the lemma.
func (c *comparison) compareWitnesses() {
	for s, kind := range [...]Kind{older: WitnessRemoved, newer: WitnessAdded} {
		own, other := c.editions[s], c.editions[1-s]
		for _, w := range own.doc.Witnesses().All {
			sigla, theirs := []string{string(w.Siglum)}, other.doc.Witnesses().Lookup(w.Siglum)
			switch {
			case w.Node == tei.None:
			case theirs == nil || theirs.Node == tei.None:
				var places [2]diag.Place
				places[s], places[1-s] = own.place(w.Node), other.place(other.witnessList())
				c.add(kind, places, lone(side(s), "witness", sigla[0], sigla[0], sigla))
			case side(s) == older && groupsOf(w) != groupsOf(theirs):
				change := Change{Sigla: sigla, Before: groupsOf(w), After: groupsOf(theirs)}
				change.Message = fmt.Sprintf("witness %s moved from %s to %s", w.Siglum, cmp.Or(change.Before, "no group"), cmp.Or(change.After, "no group"))
				c.add(WitnessRegrouped, c.places(w.Node, theirs.Node), change)
			}
		}
	}
}

func (e *edition) witnessList() tei.Node {
	if all := e.doc.Witnesses().All; len(all) > 0 {
		return max(e.doc.Closest(all[0].Node, tei.ListWit), xmlscan.Root)
	}
	return xmlscan.Root
}

func groupsOf(w *tei.WitnessInfo) string {
	var groups []string
	for _, group := range w.Groups {
		groups = append(groups, string(group.Siglum))
	}
	slices.Sort(groups)
	return strings.Join(groups, " ")
}

package diff

import (
	"cmp"
	"fmt"
	"sort"
	"strconv"
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
)

// compareNotes pairs the notes of two passages, or of two entries, where all are at one place.
func (c *comparison) compareNotes(in scope) {
	notes := [2][]note{in.passages[older].notes, in.passages[newer].notes}
	m := matchNotes(notes, in.al)
	for i, j := range m.partner[older] {
		if j == unmatched || sameWords(notes[older][i].markup, notes[newer][j].markup) {
			continue
		}
		a, b := notes[older][i], notes[newer][j]
		change := Change{Before: a.words, After: b.words, Message: c.noteName(older, a)}
		if a.words == b.words {
			change.Before, change.After = a.markup, b.markup
		}
		c.moveTo(in, older, a.at)
		c.addWording(NoteChanged, c.places(a.node, b.node), change)
	}
	for s, kind := range [...]Kind{older: NoteRemoved, newer: NoteAdded} {
		for _, i := range m.single(side(s)) {
			n := notes[s][i]
			c.moveTo(in, side(s), n.at)
			text := cmp.Or(n.words, n.markup)
			c.add(kind, c.lonePlaces(in, side(s), n.node, n.at), lone(side(s), c.noteName(side(s), n), text, quote(text), nil))
		}
	}
}

func matchNotes(notes [2][]note, al alignment) matching {
	m := newMatching(len(notes[older]), len(notes[newer]))
	at := func(s side, i int) int { return al.common(s, notes[s][i].at) }
	place := func(s side, i int) string { return strconv.Itoa(at(s, i)) }
	m.pass(func(s side, i int) string {
		return place(s, i) + strconv.FormatBool(notes[s][i].leeway > 0) + notes[s][i].markup
	}, nil)
	matchWithinLemmata(notes, al, m, older)
	matchWithinLemmata(notes, al, m, newer)
	// An edit beside a note may be aligned on either side of it.
	m.pass(func(s side, i int) string { return notes[s][i].markup }, func(i, j int) verdict {
		switch a, b := at(older, i), at(newer, j); {
		case max(a-b, b-a) <= aLine && al.touches(a, b):
			return together
		case a < b:
			return olderFirst
		}
		return newerFirst
	})
	m.pass(func(s side, i int) string { return place(s, i) + notes[s][i].name + seam + notes[s][i].words }, nil)
	m.pass(func(s side, i int) string { return place(s, i) + notes[s][i].name }, nil)
	return m
}

// matchWithinLemmata gives each note of a quoted lem on side s the first like it within that lemma.
func matchWithinLemmata(notes [2][]note, al alignment, m matching, s side) {
	other := 1 - s
	alike := map[string][]int{}
	for _, j := range m.single(other) {
		alike[notes[other][j].markup] = append(alike[notes[other][j].markup], j)
	}
	for _, i := range m.single(s) {
		n := notes[s][i]
		if n.leeway == 0 {
			continue
		}
		theirs, from, to := alike[n.markup], al.common(s, n.at-n.leeway), al.common(s, n.at)
		at := func(k int) int { return al.common(other, notes[other][theirs[k]].at) }
		for k := sort.Search(len(theirs), func(k int) bool { return at(k) >= from }); k < len(theirs) && at(k) <= to; k++ {
			if j := theirs[k]; m.partner[other][j] == unmatched {
				m.partner[s][i], m.partner[other][j] = j, i
				break
			}
		}
	}
}

func (c *comparison) noteName(s side, n note) string {
	name := n.name
	if sigla := c.editions[s].sigla(tei.Sigla(c.editions[s].doc.Value(n.node, "wit"))); len(sigla) > 0 {
		name += " of " + strings.Join(names(sigla), " ")
	}
	if c.lemma == "" {
		return name
	}
	return fmt.Sprintf("at %s, %s", quote(c.lemma), name)
}

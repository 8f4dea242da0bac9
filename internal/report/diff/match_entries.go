package diff

import (
	"slices"
	"strconv"
	"strings"
)

// entryMatcher pairs the entries of two passages.
type entryMatcher struct {
	entries [2][]*entry
	al      alignment
}

func matchEntries(a, b []*entry, al alignment) matching {
	em := entryMatcher{[2][]*entry{a, b}, al}
	m := newMatching(len(a), len(b))
	atPlace := func(also func(*entry) string) func(side, int) string {
		return func(s side, i int) string { return em.place(s, i) + also(em.entries[s][i]) }
	}
	by := func(key func(*entry) string) func(side, int) string {
		return func(s side, i int) string { return key(em.entries[s][i]) }
	}
	m.pass(atPlace(func(x *entry) string { return x.incipit() + x.fingerprint() }), nil)
	m.pass(atPlace((*entry).fingerprint), nil)
	m.pass(by((*entry).fingerprint), em.near)
	m.pass(atPlace((*entry).variants), nil)
	m.pass(atPlace((*entry).witnesses), nil)
	m.pass(atPlace(func(*entry) string { return "" }), nil)
	m.pass(by(func(x *entry) string { return x.id }), nil)
	m.pass(by((*entry).variants), em.near)
	m.pass(by((*entry).witnesses), em.overlapping)
	// An entry whose pointer has broken, or been mended, is still the same entry.
	m.pass(by(func(x *entry) string { return x.incipit() + x.fingerprint() }), em.eitherUnplaced)
	return m
}

func (em entryMatcher) ends(s side, i int) (from, to int) {
	return em.al.common(s, em.entries[s][i].from), em.al.common(s, em.entries[s][i].to)
}

func (em entryMatcher) place(s side, i int) string {
	from, to := em.ends(s, i)
	return strconv.Itoa(from) + " " + strconv.Itoa(to) + " " + em.entries[s][i].link + seam
}

// within judges two entries by the letters between their lemmata, which are negative if they overlap.
func (em entryMatcher) within(i, j, most int) verdict {
	aFrom, aTo := em.ends(older, i)
	bFrom, bTo := em.ends(newer, j)
	switch {
	case bFrom-aTo > most:
		return olderFirst
	case aFrom-bTo > most:
		return newerFirst
	}
	return together
}

// aLine is how many letters an entry or note may shift and still be taken for the same.
const aLine = 40

func (em entryMatcher) near(i, j int) verdict { return em.within(i, j, aLine) }

func (em entryMatcher) overlapping(i, j int) verdict { return em.within(i, j, -1) }

func (em entryMatcher) eitherUnplaced(i, j int) verdict {
	if !em.entries[older][i].placed() || !em.entries[newer][j].placed() {
		return together
	}
	return newerFirst
}

// fingerprint is nearly all that an entry says, apart from the words of its lemma.
func (x *entry) fingerprint() string {
	var key strings.Builder
	key.WriteString(seam + x.attrs.String())
	for _, r := range x.readings {
		key.WriteString(seam + r.siglaKey() + r.attrs.String() + seam + lettersOf(r.markup))
		if !r.lemma {
			key.WriteString(r.wordsKey())
		}
	}
	for _, n := range x.notes {
		key.WriteString(n.markup)
	}
	return key.String()
}

// incipit is enough of the lemma to tell it from another. Whole lemmata would repeat all that nests in them.
func (x *entry) incipit() string {
	const enough = 100
	return x.lemma()[:min(len(x.lemma()), enough)]
}

func (x *entry) variants() string { return x.sorted((*reading).wordsKey) }

func (x *entry) witnesses() string { return x.sorted((*reading).siglaKey) }

func (x *entry) sorted(key func(*reading) string) string {
	var keys []string
	for i := range x.readings[1:] {
		keys = append(keys, key(&x.readings[i+1]))
	}
	slices.Sort(keys)
	return strings.Join(keys, seam)
}

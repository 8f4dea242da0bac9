package compare

import (
	"slices"
	"strconv"
	"strings"
)

// matching pairs the items of two lists in passes, from the surest evidence to the weakest.
// Items go by their indexes.
type matching struct {
	partner [2][]int // by side; unmatched if there is none
}

const unmatched = -1

func newMatching(a, b int) matching {
	return matching{[2][]int{slices.Repeat([]int{unmatched}, a), slices.Repeat([]int{unmatched}, b)}}
}

func (m matching) join(i, j int) { m.partner[older][i], m.partner[newer][j] = j, i }

// single returns the items of one side that have no partner yet.
func (m matching) single(s side) []int {
	var items []int
	for i, partner := range m.partner[s] {
		if partner == unmatched {
			items = append(items, i)
		}
	}
	return items
}

// verdict is what a pass says of two items with the same key.
type verdict uint8

const (
	together verdict = iota
	olderFirst
	newerFirst
)

// pass pairs, in order, the single items that have the same key, unless that is "". If judge is not
// nil, it may have the earlier of two items passed over.
func (m matching) pass(key func(s side, i int) string, judge func(i, j int) verdict) {
	olds, news := m.single(older), m.single(newer)
	if len(olds) == 0 || len(news) == 0 {
		return
	}
	waiting := map[string][]int{}
	for _, j := range news {
		if k := key(newer, j); k != "" {
			waiting[k] = append(waiting[k], j)
		}
	}
	for _, i := range olds {
		k := key(older, i)
		queue := waiting[k]
		for judge != nil && len(queue) > 0 && judge(i, queue[0]) == newerFirst {
			queue = queue[1:]
		}
		if len(queue) > 0 && (judge == nil || judge(i, queue[0]) == together) {
			m.join(i, queue[0])
			queue = queue[1:]
		}
		if k != "" {
			waiting[k] = queue
		}
	}
}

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
	m.pass(atPlace(func(x *entry) string { return x.lemma() + x.fingerprint() }), nil)
	m.pass(atPlace((*entry).fingerprint), nil)
	m.pass(by((*entry).fingerprint), em.near)
	m.pass(atPlace((*entry).variants), nil)
	m.pass(atPlace((*entry).witnesses), nil)
	m.pass(atPlace(func(*entry) string { return "" }), nil)
	m.pass(by(func(x *entry) string { return x.id }), nil)
	m.pass(by((*entry).variants), em.near)
	m.pass(by((*entry).witnesses), em.overlapping)
	// An entry whose pointer has broken, or been mended, is still the same entry.
	m.pass(by(func(x *entry) string { return x.lemma() + x.fingerprint() }), em.eitherUnplaced)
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
	key.WriteString(seam + spell(x.attrs))
	for _, r := range x.readings {
		key.WriteString(seam + r.siglaKey() + spell(r.attrs) + seam + lettersOf(r.markup))
		if !r.lemma {
			key.WriteString(r.wordsKey())
		}
	}
	for _, n := range x.notes {
		key.WriteString(n.markup)
	}
	return key.String()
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

// wordsKey is the letters of a reading, which are the same wherever it has been cut.
func (r *reading) wordsKey() string { return "=" + lettersOf(r.text) }

func (r *reading) siglaKey() string { return "#" + strings.Join(names(r.sigla), " ") }

// matchReadings goes by the words first, so that a new choice of lemma changes no reading.
func matchReadings(a, b []reading) matching {
	m := newMatching(len(a), len(b))
	pass := func(key func(*reading) string) {
		m.pass(func(s side, i int) string { return key(&[2][]reading{a, b}[s][i]) }, nil)
	}
	role := func(r *reading) string { return strconv.FormatBool(r.lemma) }
	pass(func(r *reading) string {
		return role(r) + r.text + seam + r.siglaKey() + spell(r.attrs) + r.markup + r.marks
	})
	pass(func(r *reading) string { return r.wordsKey() + seam + r.siglaKey() + spell(r.attrs) })
	pass(func(r *reading) string { return r.wordsKey() + seam + r.siglaKey() })
	pass(func(r *reading) string { return role(r) + r.wordsKey() })
	if m.partner[older][0] == unmatched && m.partner[newer][0] == unmatched && a[0].siglaKey() == b[0].siglaKey() && !swapped(a, b, m) {
		m.join(0, 0)
	}
	pass((*reading).wordsKey)
	pass(func(r *reading) string { return role(r) + r.siglaKey() })
	if m.partner[older][0] == unmatched && m.partner[newer][0] == unmatched {
		m.join(0, 0)
	}
	return m
}

// swapped reports whether the new lemma has the words of a reading that is otherwise gone.
func swapped(a, b []reading, m matching) bool {
	return slices.ContainsFunc(m.single(older), func(i int) bool { return a[i].wordsKey() == b[0].wordsKey() })
}

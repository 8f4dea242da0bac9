package diff

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
)

// matchReadings goes by the words first, so that a new choice of lemma changes no reading.
func matchReadings(a, b []reading) matching {
	m := newMatching(len(a), len(b))
	pass := func(key func(*reading) string) {
		m.pass(func(s side, i int) string { return key(&[2][]reading{a, b}[s][i]) }, nil)
	}
	role := func(r *reading) string { return strconv.FormatBool(r.lemma) }
	if slices.EqualFunc(a, b, alike) {
		for i := range a {
			m.join(i, i)
		}
		return m
	}
	pass(func(r *reading) string {
		return role(r) + r.text + seam + r.siglaKey() + r.attrs.String() + r.markup + r.marks
	})
	pass(func(r *reading) string { return r.wordsKey() + seam + r.siglaKey() + r.attrs.String() })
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
	matchByWitness(a, b, m)
	return m
}

// matchByWitness pairs the readings that have changed in both words and sigla, but kept a witness.
func matchByWitness(a, b []reading, m matching) {
	citing := map[tei.Siglum]int{}
	for _, j := range m.single(newer) {
		for _, siglum := range b[j].sigla {
			citing[siglum] = j
		}
	}
	for _, i := range m.single(older) {
		for _, siglum := range a[i].sigla {
			if j, found := citing[siglum]; found && m.partner[newer][j] == unmatched && !a[i].lemma && !b[j].lemma {
				m.join(i, j)
				break
			}
		}
	}
}

// alike is the quick test for readings that have kept their places, as nearly all have.
func alike(a, b reading) bool {
	return a.text == b.text && a.markup == b.markup && a.marks == b.marks && slices.Equal(a.sigla, b.sigla) && maps.Equal(a.attrs, b.attrs)
}

// swapped reports whether the new lemma has the words of a reading that is otherwise gone.
func swapped(a, b []reading, m matching) bool {
	return slices.ContainsFunc(m.single(older), func(i int) bool { return a[i].wordsKey() == b[0].wordsKey() })
}

// wordsKey is the letters of a reading, which are the same wherever it has been cut.
func (r *reading) wordsKey() string { return "=" + lettersOf(r.text) }

func (r *reading) siglaKey() string { return "#" + strings.Join(names(r.sigla), " ") }

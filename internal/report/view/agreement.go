package view

import (
	"cmp"
	"math"
	"slices"

	"github.com/teiconv/teiconv/internal/tei"
)

// mostMapped bounds the heat map, whose size is the square of its witnesses.
const mostMapped = 250

// choice is what a witness reads at an entry. Readings other than the lemma count up from it.
type choice uint16

const (
	notReached choice = iota // the entry lies in a lemma that the witness does not read
	readsLemma
	readsNothing
	firstReading
	notExtant choice = math.MaxUint16
)

// choices are a witness's, by entry.
type choices []choice

// record lets the pieces of a split entry count once: a witness departs if it does so in any of
// them, and is extant only if it is in all.
func (c choices) record(e *entry, made choice) {
	c[e.whole.index] = max(c[e.whole.index], made)
}

func (e *entry) choiceOf(reading tei.Node) choice {
	if reading == e.placed.Lemma || reading == tei.None && !e.placed.InPlace {
		return readsLemma
	}
	for _, r := range e.Readings {
		if r.node == reading {
			return r.choice
		}
	}
	return e.silence
}

// classify gives readings with the same words the same choice. Where no reading has any, as in a
// collation that only numbers them, each counts for itself.
func (b *book) classify(e *entry, lemma string) {
	d := b.doc
	known := map[string]choice{"": readsNothing}
	known[lemma] = readsLemma
	e.silence = known[""]
	words := make([]string, len(e.Readings))
	for i, r := range e.Readings {
		if words[i] = tei.Collapse(d.Flatten(d.El(r.node).Content(), nil).Text); b.onlyOmits(r.node) {
			words[i] = ""
		}
	}
	wordless := lemma == "" && len(words) > 1 && slices.Max(words) == ""
	for i := range e.Readings {
		if wordless || known[words[i]] == notReached {
			known[words[i]] = firstReading + choice(min(i, int(notExtant-firstReading-1)))
		}
		e.Readings[i].choice = known[words[i]]
	}
}

// agreement holds the heat map: for each pair of its witnesses, row by row below the diagonal,
// at how many entries both are extant, and at how many of those they read the same.
type agreement struct {
	Witnesses []int `json:"witnesses"`
	Shared    []int `json:"shared"`
	Agreed    []int `json:"agreed"`
}

// mapped returns the indexes of the witnesses for the heat map. One that no reading cites, itself
// or by a group, would only seem to agree with the base text.
func (b *book) mapped(witnesses []*tei.WitnessInfo) []int {
	indexes := []int{}
	citations := make([]int, len(witnesses))
	for i, w := range witnesses {
		for _, siglum := range slices.Concat(w.Lineage()...) {
			citations[i] += b.doc.Witnesses().Lookup(siglum).Citations
		}
		if citations[i] > 0 {
			indexes = append(indexes, i)
		}
	}
	slices.SortStableFunc(indexes, func(x, y int) int { return cmp.Compare(citations[y], citations[x]) })
	indexes = indexes[:min(len(indexes), mostMapped)]
	slices.Sort(indexes)
	return indexes
}

func agreementOf(witnesses []int, chosen map[int]choices) agreement {
	a := agreement{Witnesses: witnesses}
	for row, x := range witnesses {
		for _, y := range witnesses[:row] {
			shared, agreed := chosen[x].compare(chosen[y])
			a.Shared, a.Agreed = append(a.Shared, shared), append(a.Agreed, agreed)
		}
	}
	return a
}

func (c choices) compare(other choices) (shared, agreed int) {
	for i, own := range c {
		if own.attested() && other[i].attested() {
			shared++
			if own == other[i] {
				agreed++
			}
		}
	}
	return shared, agreed
}

func (c choice) attested() bool { return c != notReached && c != notExtant }

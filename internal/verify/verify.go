// Package verify compares what the witnesses read in two editions: one before a conversion or a
// transformation, and one after it. Who reads what, and what a word is, it leaves to package ir.
package verify

import (
	"hash/maphash"
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
)

var states = [...]ir.State{ir.Usual}

// Texts is what every witness of an edition reads, in short.
type Texts struct {
	Edition *ir.Edition
	sums    map[ir.Who]uint64
}

var seed = maphash.MakeSeed()

// Sum reads an edition, which must not change afterwards.
func Sum(ed *ir.Edition) *Texts { return &Texts{ed, map[ir.Who]uint64{}} }

func (t *Texts) sum(who ir.Who) uint64 {
	if _, known := t.sums[who]; !known {
		t.sums[who] = maphash.String(seed, strings.ReplaceAll(t.Edition.Text(who), "\n", " "))
	}
	return t.sums[who]
}

// Pair names a witness before and after. An empty siglum stands for the base text.
type Pair struct{ Before, After tei.Siglum }

// Everyone pairs the base text and each witness of an edition with itself.
func Everyone(ed *ir.Edition) []Pair {
	pairs := []Pair{{}}
	for _, w := range ed.Doc.Individuals() {
		pairs = append(pairs, Pair{w.Siglum, w.Siglum})
	}
	return pairs
}

// Compare returns the places where a pair reads differently, in the order of the earlier edition.
// A witness that has become the base text is compared in its usual state, and where it is extant.
func Compare(before, after *Texts, pairs []Pair) []Difference {
	found := finder{before: before.Edition, after: after.Edition}
	for _, pair := range pairs {
		was, is := before.witness(pair.Before), after.witness(pair.After)
		for _, state := range states {
			old, new := ir.Who{Witness: was, State: state}, ir.Who{Witness: is, State: state}
			if before.sum(old) != after.sum(new) && found.add(old, new) || (was == nil) != (is == nil) {
				break
			}
		}
	}
	return found.sorted()
}

// witness stands in for one that is neither declared nor cited: it reads what is left to the unnamed.
func (t *Texts) witness(siglum tei.Siglum) *tei.WitnessInfo {
	w := t.Edition.Doc.Witnesses().Lookup(siglum)
	if w == nil && siglum != "" {
		w = &tei.WitnessInfo{Siglum: siglum, Node: tei.None}
	}
	return w
}

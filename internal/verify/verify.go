// Package verify compares what the witnesses read in two editions: one before a conversion or a
// transformation, and one after it. Who reads what, and what a word is, it leaves to package ir.
//
// It goes from the quick to the exact. Editions that are written alike need no reading; others are
// summed up in a digest for each witness; and a witness is spelled out only if its digests differ.
package verify

import (
	"slices"

	"github.com/teiconv/teiconv/internal/parallel"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
)

var states = [...]ir.State{ir.Usual, ir.First, ir.Last, ir.Every}

// Texts is what every witness of an edition reads, in short.
type Texts struct {
	// MayChange names the texts whose change is only worth a remark, and in a large edition not worth locating.
	MayChange func(Reader) bool
	Edition   *ir.Edition
	stranger  *tei.WitnessInfo // stands for any witness that the edition neither declares nor cites
	states    []ir.State       // those that can differ
	digests   map[ir.Who]digest
}

// Of returns the texts of an edition, which must not change afterwards. They are summed up when needed.
func Of(ed *ir.Edition) *Texts {
	ed.Turns() // every comparison begins so, and here two editions can do it side by side
	ed.Wording()
	ed.HasCopies()
	ed.Doc.Witnesses()
	return &Texts{Edition: ed, stranger: &tei.WitnessInfo{Node: tei.None}}
}

// Sum reads them at once.
func Sum(ed *ir.Edition) *Texts { return Of(ed).sum() }

func (t *Texts) sum() *Texts {
	ed := t.Edition
	if t.digests != nil {
		return t
	}
	if t.states = states[:1]; ed.HasStates() {
		t.states = states[:]
	}
	if t.digests = (map[ir.Who]digest{}); !copiesInBase(ed) {
		t.digests = sumAll(ed, t.stranger, t.states)
	}
	return t
}

// copiesInBase reports whether the base text repeats a passage that has entries, so that it is not
// the same for all witnesses even between its own.
func copiesInBase(ed *ir.Edition) bool {
	d := ed.Doc
	for n := tei.Node(0); ed.HasCopies() && int(n) < len(d.Elements); n++ {
		target := d.CopyTarget(n)
		if target == tei.None || ed.Bare(d.El(n).Span()) || d.AsideAt(d.El(n).Start) != tei.None {
			continue
		}
		overlaps := func(e *ir.Entry) bool { return e.From <= d.El(target).End && d.El(target).Start <= e.To }
		if d.Closest(target, tei.AppTag) != tei.None || slices.ContainsFunc(ed.Entries, overlaps) {
			return true
		}
	}
	return false
}

func (t *Texts) who(siglum tei.Siglum, state ir.State) ir.Who {
	who := ir.Who{State: states[int(state)%len(t.states)]}
	if siglum != "" {
		if who.Witness = t.Edition.Doc.Witnesses().Lookup(siglum); who.Witness == nil {
			who.Witness = t.stranger
		}
	}
	return who
}

func (t *Texts) digest(who ir.Who) digest {
	if _, known := t.digests[who]; !known {
		v := &digester{wording: t.Edition.Wording()}
		t.Edition.Walk(who, v)
		t.digests[who] = v.whole()
	}
	return t.digests[who]
}

// Pair names a witness before and after. An empty siglum stands for the base text.
type Pair struct{ Before, After tei.Siglum }

// Everyone pairs the base text, and then each witness of an edition, with itself.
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
	unchanged := !slices.ContainsFunc(pairs, func(p Pair) bool { return p.Before != p.After })
	if unchanged && after.digests == nil && writtenAlike(before.Edition, after.Edition) {
		return nil
	}
	wait := parallel.Start(before.sum)
	after.sum()
	wait()
	found := finder{before: before.Edition, after: after.Edition, mayChange: before.MayChange}
	for _, pair := range pairs {
		compared := states[:max(len(before.states), len(after.states))]
		if (pair.Before == "") != (pair.After == "") {
			compared = states[:1]
		}
		for _, state := range compared {
			was, is := before.who(pair.Before, state), after.who(pair.After, state)
			if digests := [...]digest{before.digest(was), after.digest(is)}; digests[0] != digests[1] {
				found.add(Reader{pair.Before, state}, was, is, digests)
			}
		}
	}
	return found.sorted()
}

// ChoosesBase reports whether a segmented entry has no lem, so that a reading must give the base text.
func ChoosesBase(ed *ir.Edition) bool {
	return slices.ContainsFunc(ed.Entries, func(e *ir.Entry) bool {
		return e.InPlace && ed.Doc.Tag(e.Lemma) != tei.Lem && len(ed.Doc.Readings(e.App, nil)) > 0
	})
}

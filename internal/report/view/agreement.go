package view

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// mostMapped bounds the heat map, whose size is the square of its witnesses.
const mostMapped = 250

// agreement holds the heat map: for each pair of its witnesses, row by row below the diagonal,
// at how many entries both are extant, and at how many of those they read the same.
type agreement struct {
	Witnesses []int `json:"witnesses"`
	Shared    []int `json:"shared"`
	Agreed    []int `json:"agreed"`
}

func (b *book) agreement(all []*tei.WitnessInfo) agreement {
	a := agreement{Witnesses: b.mapped(all)}
	witnesses := make([]*tei.WitnessInfo, len(a.Witnesses))
	for i, index := range a.Witnesses {
		witnesses[i] = all[index]
	}
	chosen := b.choices(witnesses)
	for row := range witnesses {
		for column := range row {
			shared, agreed := chosen[row].compare(chosen[column])
			a.Shared, a.Agreed = append(a.Shared, shared), append(a.Agreed, agreed)
		}
	}
	return a
}

// mapped returns the indexes of the witnesses for the heat map. One that no reading cites, itself
// or by a group, would only seem to agree with the base text.
func (b *book) mapped(witnesses []*tei.WitnessInfo) []int {
	indexes := []int{}
	for i, w := range witnesses {
		if w.Citations > 0 || b.doc.CitedIn(xmlscan.Root)[w] {
			indexes = append(indexes, i)
		}
	}
	slices.SortStableFunc(indexes, func(x, y int) int { return cmp.Compare(witnesses[y].Citations, witnesses[x].Citations) })
	indexes = indexes[:min(len(indexes), mostMapped)]
	slices.Sort(indexes)
	return indexes
}

// choices are the numbers of a witness's variants, 64 entries to a block, so that as many are
// compared at once.
type choices []struct {
	attested uint64
	digits   [16]uint64 // the binary digits of the numbers
}

func (b *book) choices(witnesses []*tei.WitnessInfo) []choices {
	chosen := make([]choices, len(witnesses))
	for w := range chosen {
		chosen[w] = make(choices, len(b.entries)/64+1)
	}
	columns, variants := ir.NewColumns(b.ed, witnesses), new(ir.Variants)
	for _, e := range b.entries {
		if e.whole != e || e.Unplaced() || len(witnesses) < 2 {
			continue
		}
		// The pieces of a split entry count once: a witness departs if it does so in any of them.
		numbers := make([]int, len(witnesses))
		for _, piece := range append([]*entry{e}, e.later...) {
			columns.Fill(piece.Entry.Entry, ir.Usual)
			variants.Fill(b.ed, piece.Entry.Entry, ir.Usual)
			for w, verdict := range columns.Verdicts {
				numbers[w] = max(numbers[w], rank(variants, verdict, columns.Partly[w]))
			}
		}
		for w, number := range numbers {
			chosen[w].set(e.index, number)
		}
	}
	return chosen
}

// The least and the greatest rank. Neither counts in the heat map.
const (
	unconcerned = 0
	notExtant   = math.MaxInt
)

// rank numbers a witness's variant so that the lemma comes before all others.
func rank(variants *ir.Variants, verdict ir.Verdict, partly bool) int {
	switch number, _ := variants.Of(verdict); {
	case verdict.Standing == ir.Unconcerned:
		return unconcerned
	case verdict.Standing == ir.NotExtant, partly:
		return notExtant
	case number == ir.LemmaVariant:
		return 1
	default:
		return number + 2
	}
}

func (c choices) set(entry, number int) {
	if number == unconcerned || number == notExtant {
		return
	}
	block := &c[entry/64]
	block.attested |= 1 << (entry % 64)
	for digit := 0; number > 0 && digit < len(block.digits); digit, number = digit+1, number/2 {
		block.digits[digit] |= uint64(number%2) << (entry % 64)
	}
}

func (c choices) compare(other choices) (shared, agreed int) {
	for i := range c {
		both, differing := c[i].attested&other[i].attested, uint64(0)
		for digit, own := range c[i].digits {
			differing |= own ^ other[i].digits[digit]
		}
		shared, agreed = shared+bits.OnesCount64(both), agreed+bits.OnesCount64(both&^differing)
	}
	return shared, agreed
}

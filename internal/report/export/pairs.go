package export

import (
	"math/bits"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
)

// Agreements says how often each two of some witnesses read the same.
type Agreements struct{ choices [][]block } // by witness

// Agreement counts the entries at which two witnesses are both known; those of them at which they have
// the same variant; and those of these where that is not the lemma.
type Agreement struct{ Compared, Agree, AgainstLemma int }

// block has a witness's variants at 64 entries, a bit for each, so that as many are compared at once.
type block struct {
	known, departs uint64
	digits         []uint64 // the binary digits of the variants that depart from the lemma
}

// Compare goes through an edition. It joins the pieces of split entries.
func Compare(ed *ir.Edition, witnesses []*tei.WitnessInfo) Agreements {
	return newCollation(ed, ir.Usual, witnesses).agreements()
}

func (c *collation) agreements() Agreements {
	choices, count := make([][]block, len(c.cells)), 0
	for range c.entries() {
		for w, cell := range c.cells {
			if count%64 == 0 {
				choices[w] = append(choices[w], block{})
			}
			choices[w][count/64].set(count%64, cell.number)
		}
		count++
	}
	return Agreements{choices}
}

func (b *block) set(entry int, number int32) {
	if number < 0 {
		return
	}
	if b.known |= 1 << entry; number == ir.LemmaVariant {
		return
	}
	b.departs |= 1 << entry
	for digit := 0; number > 0; digit, number = digit+1, number/2 {
		if digit == len(b.digits) {
			b.digits = append(b.digits, 0)
		}
		b.digits[digit] |= uint64(number%2) << entry
	}
}

// Of takes two witnesses by their indexes.
func (all Agreements) Of(first, second int) (sum Agreement) {
	for i := range all.choices[first] {
		a, b := &all.choices[first][i], &all.choices[second][i]
		if len(a.digits) < len(b.digits) {
			a, b = b, a
		}
		both, differing := a.known&b.known, a.departs^b.departs
		for digit, own := range a.digits {
			if digit < len(b.digits) {
				own ^= b.digits[digit]
			}
			differing |= own
		}
		sum.Compared += bits.OnesCount64(both)
		sum.Agree += bits.OnesCount64(both &^ differing)
		sum.AgainstLemma += bits.OnesCount64(both &^ differing & a.departs)
	}
	return sum
}

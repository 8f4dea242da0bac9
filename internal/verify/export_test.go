package verify

import "github.com/teiconv/teiconv/ir"

// WrittenAlike is the quick comparison.
var WrittenAlike = writtenAlike

// WrongSums returns the readers whose digest from the one pass is not that of a walk of their own.
func WrongSums(ed *ir.Edition) (wrong []Reader) {
	t := Sum(ed)
	for _, pair := range append(Everyone(ed), Pair{Before: "no such witness"}) {
		for _, state := range states {
			who := t.who(pair.Before, state)
			v := &digester{wording: ed.Wording()}
			if ed.Walk(ir.Who{Witness: who.Witness, State: state}, v); v.whole() != t.digest(who) {
				wrong = append(wrong, Reader{pair.Before, state})
			}
		}
	}
	return wrong
}

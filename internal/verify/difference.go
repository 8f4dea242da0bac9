package verify

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/ir"
)

// Difference is a place where witnesses read other words than they did.
type Difference struct {
	At       ir.Anchor // in the earlier edition: the entry, if there is one
	Who      []ir.Who  // in the earlier edition
	Old, New string    // the words, with a few on each side
}

// Message says who reads what. When is the like of "after the conversion".
func (d Difference) Message(when string) string {
	who := "the base text"
	if w := d.Who[0].Witness; w != nil {
		who = "witness " + string(w.Siglum)
	}
	return fmt.Sprintf("%s reads %s, but %s %s", who, diag.Quote(d.Old), diag.Quote(d.New), when)
}

type finder struct {
	before, after *ir.Edition
	found         []Difference
}

func (f *finder) add(old, new ir.Who) bool {
	a, b := strings.Join(strings.Fields(f.before.Text(old)), " "), strings.Join(strings.Fields(f.after.Text(new)), " ")
	if a == b || new.Witness == nil && strings.Contains(a, ir.Gap) {
		return false
	}
	f.found = append(f.found, Difference{0, []ir.Who{old}, a, b})
	return true
}

func (f *finder) sorted() []Difference {
	slices.SortStableFunc(f.found, func(a, b Difference) int { return cmp.Compare(a.At, b.At) })
	return f.found
}

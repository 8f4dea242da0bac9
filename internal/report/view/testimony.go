package view

import (
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
)

// testimony has, for each witness, what its text does not show.
type testimony struct {
	Named   []entryRanges `json:"named"`   // the entries that name it, or a group or a hand of it
	Uncited []entryRanges `json:"uncited"` // those that do not say what it reads

	PartlyLost []entryRanges `json:"partlyLost"`
}

// entryRanges are pairs of the number of an entry and how many follow on from it, itself included.
type entryRanges [][2]int

func (r *entryRanges) add(e *entry) {
	if last := len(*r) - 1; last >= 0 && (*r)[last][0]+(*r)[last][1] == e.index+1 {
		(*r)[last][1]++
	} else {
		*r = append(*r, [2]int{e.index + 1, 1})
	}
}

func (b *book) testimony(witnesses []*tei.WitnessInfo) testimony {
	n := len(witnesses)
	t := testimony{make([]entryRanges, n), make([]entryRanges, n), make([]entryRanges, n)}
	columns := ir.NewColumns(b.ed, witnesses)
	for _, e := range b.entries {
		columns.Fill(e.Entry.Entry, ir.Usual)
		for w, verdict := range columns.Verdicts {
			if verdict.Named > ir.Required {
				t.Named[w].add(e)
			} else if verdict.Uncited {
				t.Uncited[w].add(e)
			}
			if columns.Partly[w] {
				t.PartlyLost[w].add(e)
			}
		}
	}
	return t
}

package view

import (
	"cmp"
	"slices"

	"github.com/teiconv/teiconv/internal/report/export"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// mostMapped bounds the heat map, whose size is the square of its witnesses.
const mostMapped = 250

// agreement holds the heat map: for each pair of its witnesses, row by row below the diagonal,
// at how many entries both are known, and at how many of those they read the same.
type agreement struct {
	Witnesses []int `json:"witnesses"`
	Shared    []int `json:"shared"`
	Agreed    []int `json:"agreed"`
}

// agreement comes last, since it joins the pieces of split entries.
func (b *book) agreement(all []*tei.WitnessInfo) agreement {
	a := agreement{Witnesses: b.mapped(all)}
	witnesses := make([]*tei.WitnessInfo, len(a.Witnesses))
	for i, index := range a.Witnesses {
		witnesses[i] = all[index]
	}
	pairs := export.Compare(b.ed, witnesses)
	for row := range witnesses {
		for column := range row {
			pair := pairs.Of(row, column)
			a.Shared, a.Agreed = append(a.Shared, pair.Compared), append(a.Agreed, pair.Agree)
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

package info

import (
	"cmp"
	"slices"
	"sort"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// sweep goes through ranges that are ordered by their starts, the outer first. For each it tells how
// many earlier ones hold it, and whether one ends inside it.
func sweep(ranges []xmlscan.Span, visit func(i, holders int, crossed bool)) {
	var ends []xmlscan.Offset // of the open ranges, the nearest last
	for i, r := range ranges {
		for len(ends) > 0 && ends[len(ends)-1] <= r.Start {
			ends = ends[:len(ends)-1]
		}
		holders := sort.Search(len(ends), func(k int) bool { return ends[k] < r.End })
		visit(i, holders, holders < len(ends))
		ends = slices.Insert(ends, holders, r.End)
	}
}

func rangesOf(entries []*ir.Entry) []xmlscan.Span {
	ranges := make([]xmlscan.Span, len(entries))
	for i, e := range entries {
		ranges[i] = e.Range()
	}
	return ranges
}

// overlaps counts the entries that cross another. A sweep finds only the later of two that cross,
// so a second one goes through the text backwards.
func overlaps(entries []*ir.Entry) int {
	crossing := map[*ir.Entry]bool{}
	note := func(i, _ int, crossed bool) {
		if crossed {
			crossing[entries[i]] = true
		}
	}
	if sweep(rangesOf(entries), note); len(crossing) == 0 {
		return 0
	}
	entries = slices.SortedFunc(slices.Values(entries), func(a, b *ir.Entry) int {
		return cmp.Or(cmp.Compare(b.To, a.To), cmp.Compare(a.From, b.From))
	})
	mirrored := rangesOf(entries)
	for i, r := range mirrored {
		mirrored[i] = xmlscan.Span{Start: -r.End, End: -r.Start}
	}
	sweep(mirrored, note)
	return len(crossing)
}

// depth counts an entry in a reading one deeper than the entry of that reading.
func depth(ed *ir.Edition) (deepest int) {
	depths := make(map[tei.Node]int, len(ed.Doc.Apps))
	sweep(rangesOf(ed.Entries), func(i, holders int, _ bool) {
		depths[ed.Entries[i].App] = holders + 1
		for _, part := range ed.Entries[i].Parts() {
			depths[part.App] = holders + 1
		}
	})
	for _, app := range ed.Doc.Apps {
		if depths[app.Node] == 0 {
			depths[app.Node] = depths[app.Host] + 1
		}
		deepest = max(deepest, depths[app.Node])
	}
	return deepest
}

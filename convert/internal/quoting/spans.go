package quoting

import (
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
)

// spannedEntries returns the entries with a reading that a spanTo leads into or out of. They stay
// among the text: from a list at the back, the span would run backwards, or over all the rest.
func spannedEntries(ed *ir.Edition) map[tei.Node]bool {
	d, spanned := ed.Doc, map[tei.Node]bool{}
	entries := map[tei.Node]bool{}
	starts := d.Having("spanTo")
	for i := 0; len(starts) > 0 && i < len(ed.Entries); i++ {
		entries[ed.Entries[i].App] = ed.Entries[i].InPlace
	}
	movesWith := func(n tei.Node) tei.Node {
		if n == tei.None || ed.Whole(span{Start: d.El(n).Start, End: d.El(n).Inner}) {
			return tei.None
		}
		for n != tei.None && !entries[n] {
			n = d.Parent(n)
		}
		return n
	}
	for _, start := range starts {
		end := d.Target(d.Value(start, "spanTo"))
		if from, to := movesWith(start), movesWith(end); end != tei.None && from != to {
			spanned[from], spanned[to] = true, true
		}
	}
	return spanned
}

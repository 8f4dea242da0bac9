package locate

import (
	"sort"
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
)

// identified reads an id, which may have a path after it.
func (t *Text) identified(loc string) []tier {
	for end := len(loc); end > 0; end = strings.LastIndexAny(loc[:end], " .,:") {
		n := t.doc.Target(loc[:end])
		if n == tei.None || t.asideAt(t.doc.El(n).Start+1) >= 0 {
			continue
		}
		if end == len(loc) {
			return only(t.unitOf(n))
		}
		return ranked(t.path(tokens(loc[end:]), t.unitOf(n)))
	}
	return nil
}

// unitFor returns the unit of an element, or nil if it is none.
func (o *outline) unitFor(n tei.Node) *unit {
	if i, found := sort.Find(len(o.units), func(i int) int { return int(n - o.units[i].node) }); found {
		return o.units[i]
	}
	return nil
}

// unitOf makes a unit of any element. An empty one stands for the rest of its block.
func (t *Text) unitOf(n tei.Node) *unit {
	if u := t.unitFor(n); u != nil && u.series.name != numberedWords {
		return u
	}
	outer := t.unitAt(t.doc.El(n).Start)
	u := &unit{
		node: n, span: t.doc.El(n).Content(), kind: unlabelled, region: outer.region,
		parent: outer, division: outer.division, document: outer.document, series: &series{},
	}
	if u.span.Empty() {
		u.span.End = max(u.span.End, outer.span.End)
	}
	return u
}

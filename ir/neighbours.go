package ir

import (
	"fmt"
	"slices"
	"sort"

	"github.com/teiconv/teiconv/internal/align"
	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
)

// neighbour is a reading of a crossing entry that shares witnesses with the reading being cut.
type neighbour struct {
	entry     *Entry
	reading   tei.Node
	leads     bool
	point     int
	witnesses []*tei.WitnessInfo
}

// textsOf keeps long texts, since one long entry may cross very many others.
func (n *nester) textsOf(other neighbour) align.Neighbour {
	const worthKeeping = 1000
	text := func(key tei.Node, flatten func() tei.Flat) string {
		text, kept := n.texts[key]
		if !kept {
			if text = flatten().Text; len(text) > worthKeeping {
				n.texts[key] = text
			}
		}
		return text
	}
	return align.Neighbour{
		Lemma:   text(other.entry.App, func() tei.Flat { return n.BaseText(other.entry.Range()) }),
		Reading: text(other.reading, func() tei.Flat { return n.ReadingText(other.entry, other.reading) }),
		Leads:   other.leads,
	}
}

// neighbours finds, for each reading of e, the crossing entries in which its witnesses differ too.
func (n *nester) neighbours(e *Entry, readings []tei.Reading, crossings []crossing, ranges []span) map[tei.Node][]neighbour {
	if len(crossings) == 0 {
		return nil
	}
	var found map[tei.Node][]neighbour
	own := n.departures(e, readings)
	for _, c := range crossings {
		// A piece may have been widened past the crossing, so look for the nearest cut.
		point := sort.Search(len(ranges), func(i int) bool { return ranges[i].End >= c.at })
		if point == len(ranges) || n.Weigh(span{Start: c.at, End: ranges[point].End}) == tei.Something {
			point--
		}
		if point < 0 || point >= len(ranges)-1 {
			continue
		}
		for _, cause := range c.causes {
			other := n.Entries[cause]
			for _, theirs := range n.departures(other, n.Doc.Readings(other.App, nil)) {
				i := slices.IndexFunc(own, func(ours departure) bool { return ours.witness == theirs.witness })
				if i < 0 {
					continue
				}
				if found == nil {
					found = map[tei.Node][]neighbour{}
				}
				found[own[i].reading] = addNeighbour(found[own[i].reading], neighbour{other, theirs.reading, c.leads, point, nil}, theirs.witness)
			}
		}
	}
	return found
}

func addNeighbour(all []neighbour, n neighbour, w *tei.WitnessInfo) []neighbour {
	i := slices.IndexFunc(all, func(known neighbour) bool { return known.reading == n.reading })
	if i < 0 {
		i, all = len(all), append(all, n)
	}
	all[i].witnesses = append(all[i].witnesses, w)
	return all
}

func (ed *Edition) contradiction(e *Entry, other neighbour) {
	ed.Warn(e.App, diag.Contradiction, fmt.Sprintf(
		"the overlapping entries %s and %s give %s different texts for the words they share, and the second is followed there; make the readings agree, or merge the entries",
		ed.describe(e), ed.describe(other.entry), listWitnesses(other.witnesses)))
}

package ir

import (
	"fmt"
	"maps"
	"slices"
	"sort"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/align"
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
		Reading: text(other.reading, func() tei.Flat { return n.wordsOf(other.entry, other.reading) }),
		Leads:   other.leads,
	}
}

// neighbours finds, for each reading of e, the crossing entries that cite its witnesses too.
func (n *nester) neighbours(e *Entry, readings []tei.Attribution, crossings []crossing, ranges []span) map[tei.Node][]neighbour {
	if len(crossings) == 0 {
		return nil
	}
	var found map[tei.Node][]neighbour
	own := n.citations(readings)
	for _, c := range crossings {
		// A piece may have been widened past the crossing, so look for the nearest cut.
		point := sort.Search(len(ranges), func(i int) bool { return ranges[i].End >= c.at })
		if point == len(ranges) || n.TextIn(span{Start: c.at, End: ranges[point].End}) == tei.Something {
			point--
		}
		if point < 0 || point >= len(ranges)-1 {
			continue
		}
		for _, cause := range c.causes {
			other := n.Entries[cause]
			for _, theirs := range n.citations(n.Doc.Readings(other.App, nil)) {
				i := slices.IndexFunc(own, func(ours citation) bool { return ours.witness == theirs.witness })
				if i < 0 || own[i].reading == e.Lemma && theirs.reading == other.Lemma {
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
	followed := "the second"
	if other.reading == other.entry.Lemma {
		followed = "the first"
	}
	ed.Warn(e.App, diag.Contradiction, fmt.Sprintf(
		"the overlapping entries %s and %s give %s different texts for the words they share, and %s is followed there; make the readings agree, or merge the entries",
		ed.describe(e), ed.describe(other.entry), listWitnesses(other.witnesses), followed))
}

func (ed *Edition) wordsOf(e *Entry, reading tei.Node) tei.Flat {
	if reading == e.Lemma {
		return ed.BaseText(e.Range())
	}
	return ed.ReadingText(e, reading)
}

// checkLemmaCitations warns where one entry names a witness for its lemma, and a crossing one gives
// it other words for the stretch that they share. The cuts do not depend on that.
func (n *nester) checkLemmaCitations(e *Entry, request align.Request, points []align.Point, neighbours map[tei.Node][]neighbour) {
	for _, reading := range slices.Sorted(maps.Keys(neighbours)) {
		for _, other := range neighbours[reading] {
			if reading != e.Lemma && other.reading != other.entry.Lemma {
				continue
			}
			request.Reading = n.wordsOf(e, reading).Text
			request.Points = []align.Point{{At: points[other.point].At, Neighbours: []align.Neighbour{n.textsOf(other)}}}
			if len(align.Cuts(request)[0].Disagree) > 0 {
				n.contradiction(e, other)
			}
		}
	}
}

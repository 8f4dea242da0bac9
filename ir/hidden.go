package ir

import (
	"fmt"
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
)

// citation is a witness that an entry names for a reading.
type citation struct {
	witness *tei.WitnessInfo
	reading tei.Node
}

// citations returns the witnesses that readings name, each with the one that it follows.
func (ed *Edition) citations(readings []tei.Attribution) []citation {
	var all []citation
	ed.Doc.Witnesses().Cited(readings, func(w *tei.WitnessInfo, i int) { all = append(all, citation{w, readings[i].Node}) })
	return all
}

// departures returns those that do not follow the lemma.
func (ed *Edition) departures(e *Entry) []citation {
	return slices.DeleteFunc(ed.citations(ed.Doc.Readings(e.App, nil)), func(c citation) bool { return c.reading == e.Lemma })
}

func listWitnesses(witnesses []*tei.WitnessInfo) string {
	sigla := make([]string, len(witnesses))
	for i, w := range witnesses {
		sigla[i] = string(w.Siglum)
	}
	if len(sigla) == 1 {
		return "witness " + sigla[0]
	}
	return "witnesses " + strings.Join(sigla, ", ")
}

// warnOfHiddenReadings finds the witnesses that have a reading in an entry and in one inside it.
// They follow the outer one, which is worth a warning if the inner reading is then lost.
func (ed *Edition) warnOfHiddenReadings(pieces []Piece) {
	type outerReading struct {
		piece   int
		reading tei.Node
	}
	outer := map[*tei.WitnessInfo]outerReading{}
	for first := 0; first < len(pieces); first = int(pieces[first].After) {
		if nest := pieces[first:pieces[first].After]; len(nest) == 1 || allExact(nest) {
			continue
		}
		clear(outer)
		for i := first; i < int(pieces[first].After); i++ {
			e := pieces[i].Entry
			lost := map[*Entry][]*tei.WitnessInfo{}
			for _, own := range ed.departures(e) {
				o, found := outer[own.witness]
				if !found || int(pieces[o.piece].After) <= i {
					outer[own.witness] = outerReading{i, own.reading}
				} else if host := pieces[o.piece].Entry; pieces[i].Part == 0 && ed.loses(host, o.reading, e, own.reading) {
					lost[host] = append(lost[host], own.witness)
				}
			}
			ed.warnOfLost(e, lost, pieces[first:i])
		}
	}
}

// allExact holds for entries that were nested by their editor, where the outer one rules by design.
func allExact(pieces []Piece) bool {
	for _, p := range pieces {
		if !p.Entry.Exact {
			return false
		}
	}
	return true
}

func (ed *Edition) warnOfLost(e *Entry, lost map[*Entry][]*tei.WitnessInfo, earlier []Piece) {
	for i := len(earlier) - 1; len(lost) > 0; i-- {
		host := earlier[i].Entry
		if witnesses, ok := lost[host]; ok {
			delete(lost, host)
			ed.Warn(e.App, diag.HiddenReading, fmt.Sprintf(
				"the entry %s lies within %s, and both have a reading for %s; the outer one is followed, so bring the inner reading into it",
				ed.describe(e), ed.describe(host), listWitnesses(witnesses)))
		}
	}
}

// loses reports whether the outer reading fails to show what the inner one says.
func (ed *Edition) loses(host *Entry, outer tei.Node, e *Entry, inner tei.Node) bool {
	if !host.Range().Contains(e.Range()) {
		return false // they cross, and cutting the readings has compared them
	}
	shown, said := ed.ReadingText(host, outer).Words(), ed.ReadingText(e, inner).Words()
	base := ed.BaseText(e.Range()).Words()
	switch {
	case said == base:
		return false
	case host.Range() == e.Range():
		return said != shown
	case said == "":
		return strings.Contains(shown, base)
	default:
		return !strings.Contains(shown, said)
	}
}

// OrderMatters reports whether a witness's text depends on whether b lies inside a: it leaves the
// base text at both, or is lost at a lemma that is only a gap, and would not be if that held an entry.
func (ed *Edition) OrderMatters(a, b *Entry) bool {
	if a.Range() == b.Range() && ed.Doc.IsOnlyLoss(a.Range(), ed.gaps) {
		return true
	}
	outer, inner := ed.Roll(a, Usual), ed.Roll(b, Usual)
	readings := ed.Doc.Readings(b.App, nil)
	return slices.ContainsFunc(ed.Doc.Individuals(), func(w *tei.WitnessInfo) bool {
		own := inner.Of(w)
		// Nothing in place of nothing changes no text.
		hasWords := own.Index >= 0 && !ed.Doc.El(readings[own.Index].Node).Content().Empty()
		return outer.Of(w).leavesBase(a) && own.leavesBase(b) && (hasWords || !ed.Bare(b.Range()))
	})
}

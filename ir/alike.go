package ir

import (
	"slices"

	"github.com/teiconv/teiconv/internal/tei"
)

// Form is a way in which an entry without lem could be written.
type Form struct {
	Readings []tei.Attribution // of the entry's own, in any order
	InPlace  bool              // it would stand in place of its lemma
}

// ReadAlike reports whether every witness would read the same if the entry had that form.
func (ed *Edition) ReadAlike(e *Entry, form Form) bool {
	d := ed.Doc
	follow := func(readings []tei.Attribution, inPlace bool, lem tei.Node) func(*tei.WitnessInfo) tei.Node {
		named := map[*tei.WitnessInfo]tei.Node{}
		d.Witnesses().Cited(readings, func(w *tei.WitnessInfo, i int) { named[w] = readings[i].Node })
		rest := lem
		if i := tei.Unattributed(readings); i >= 0 && (inPlace || lem != tei.None) {
			rest = readings[i].Node
		} else if !inPlace {
			rest = e.Lemma
		}
		return func(w *tei.WitnessInfo) tei.Node {
			if n, ok := named[w]; ok {
				return n
			}
			return rest
		}
	}
	now, then := follow(d.Readings(e.App, nil), e.InPlace, d.Lemma(e.App)), follow(form.Readings, form.InPlace, tei.None)
	return !slices.ContainsFunc(d.Individuals(), func(w *tei.WitnessInfo) bool {
		if now(w) == then(w) || ed.isNothing(e, now(w)) && ed.isNothing(e, then(w)) || !d.Concerns(d.Closest(d.Enclosing(e.From), tei.TEI), w) {
			return false
		}
		for _, mark := range d.Extents() {
			if d.MarkSigla(mark).Name(slices.Concat(w.Lineage()...)) {
				return false
			}
		}
		for _, outer := range ed.Entries {
			if outer == e {
				break
			}
			if outer.Range().Contains(e.Range()) && ed.Reads(outer, Who{Witness: w}).Standing != HasLemma {
				return false
			}
		}
		return true
	})
}

// isNothing reports whether a witness gets neither words nor markup from a reading, which may be None.
func (ed *Edition) isNothing(e *Entry, reading tei.Node) bool {
	if reading == tei.None {
		return true
	}
	d, content := ed.Doc, ed.Doc.El(reading).Content()
	if reading == e.Lemma && !e.Supplied {
		content = e.Range()
	}
	next := d.NodeFrom(content.Start)
	holdsElement := int(next) < len(d.Elements) && d.El(next).Start < content.End
	return !holdsElement && d.TextIn(content, nil) == tei.Nothing
}

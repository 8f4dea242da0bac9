// Package loc reads and writes location references, where an entry names a line and quotes its lemma.
//
// It is teiconv's own plumbing and takes internal types. Programs use the root package.
package loc

import (
	"github.com/teiconv/teiconv/convert/internal/conversion"
	"github.com/teiconv/teiconv/convert/internal/quoting"
	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/lemma"
	"github.com/teiconv/teiconv/internal/text/locate"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

type span = xmlscan.Span

// Read finds the lemmata of the entries that name a location, adds those entries to ed, and takes
// them out of the text.
func Read(ed *ir.Edition, t *conversion.Task) {
	d := ed.Doc
	var apps []tei.Node
	for i := range d.Apps {
		if t.Takes(&d.Apps[i], tei.LOC) {
			apps = append(apps, d.Apps[i].Node)
		}
	}
	if len(apps) == 0 {
		return
	}
	r, pins := quoting.NewReader(ed, t), readPins(ed, t)
	for i, found := range locate.NewText(d, nil).Find(apps, t.Guess) {
		app := apps[i]
		if t.IsRefused(app) {
			continue
		}
		if pinned, ok := pins.lemma(app); ok {
			pins.add(r, app, pinned)
			continue
		}
		if lem := d.Lemma(app); lem != tei.None && d.Value(lem, "n") == locate.Pinned {
			found.Code, found.Message = diag.AmbiguousLemma, "the text has no words by which to place this lemma, and the hint that placed it is gone; convert the file that has it, or place the entry by hand"
		}
		if found.Code != "" && found.Code != diag.GuessedLemma {
			ed.Refuse(app, found.Code, found.Message)
			continue
		}
		e := r.Add(app, found.Span)
		e.Inexact, e.Agreement = found.Match != locate.Exact, min(e.Agreement, lemma.Shortened)
		if found.Code == diag.GuessedLemma {
			t.Guessed[app] = true
			ed.Warn(app, found.Code, found.Message)
		}
		if found.DropLead || found.DropTrail {
			dropJoiners(d, e, found)
		}
	}
	spaceOut(d, r.Entries())
	r.AddNested(func(tei.Node) (span, bool) { return span{}, false })
	for _, e := range r.Entries() {
		e.Cued = e.Lemma != tei.None && locate.IsQualifier(d.Value(e.Lemma, "n"))
	}
	r.Lift(nil)
}

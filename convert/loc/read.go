// Package loc reads and writes location references, where an entry names a line and quotes its lemma.
//
// It is teiconv's own plumbing and takes internal types. Programs use the root package.
package loc

import (
	"slices"

	"github.com/teiconv/teiconv/convert/internal/conversion"
	"github.com/teiconv/teiconv/convert/internal/quoting"
	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/hint"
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
	r := reader{Reader: quoting.NewReader(ed, t), doc: d, pins: readPins(ed, t)}
	r.wasSegmented = slices.Contains(hint.Route(d), tei.PSM)
	places, warnings := t.Search.Once(apps, t.Guess, r.search)
	ed.Findings = append(ed.Findings, warnings...)
	for i, found := range places {
		if !t.IsRefused(apps[i]) {
			r.add(apps[i], found)
		}
	}
	ed.SortGaps()
	spaceOut(ed, r.Entries())
	r.keepApart()
	r.AddNested(func(tei.Node) (span, bool) { return span{}, false })
	for _, e := range r.Entries() {
		e.Cued = e.Lemma != tei.None && locate.IsQualifier(d.Value(e.Lemma, "n"))
	}
	r.Lift(nil)
}

type reader struct {
	*quoting.Reader
	doc   *tei.Document
	pins  *pins
	apart []*ir.Entry // insertions of whole words

	wasSegmented bool // and has its hints, so that a lemma without pins lies tight round its letters
}

// search must depend on nothing but the document, the entries and Guess, since other readings share it.
func (r *reader) search(apps []tei.Node) ([]conversion.Placement, diag.List) {
	t, text := r.Task, locate.NewText(r.doc, nil)
	warnings := r.recount(text, apps)
	converted := slices.ContainsFunc(t.Hints, func(h hint.Hint) bool { return h.Method == tei.LOC.String() && h.AboutFile(r.doc.Document) })
	places := make([]conversion.Placement, len(apps))
	results := text.Find(apps, locate.Options{Guess: t.Guess, Leftovers: converted})
	followRanges(r.doc, apps, results)
	for i, found := range results {
		places[i].Result = found
		if r.pins.follow(text, apps[i], &places[i]); found.Apart {
			run := spaceAround(r.doc, places[i].Span.Start)
			places[i].Touches = [2]bool{text.Touches(run.Start)[0], text.Touches(run.End)[1]}
		}
	}
	return places, warnings
}

func (r *reader) add(app tei.Node, found conversion.Placement) {
	ed := r.Edition
	if found.Pinned {
		r.noteApart(r.pins.add(r.Reader, app, found.Span), found)
		return
	}
	if found.StalePins {
		r.Task.WarnStale(app, "its lemma is looked for by its location and words")
	}
	lem := r.doc.Lemma(app)
	switch {
	case found.General:
		return
	case lem != tei.None && r.doc.Value(lem, "n") == locate.Pinned:
		ed.Refuse(app, diag.AmbiguousLemma, "the text has no words by which to place this lemma, and the hint that placed it is gone; convert the file that has it, or place the entry by hand")
		return
	case found.Code == diag.GuessedLemma:
		r.Task.Guessed[app] = true
		ed.Warn(app, found.Code, found.Message)
	case found.Code != "":
		ed.Refuse(app, found.Code, found.Message)
		return
	}
	words := quoting.WithQuotedTags(r.doc, lem, found.Span)
	if !r.wasSegmented {
		words = r.AmongWords(app, words)
	}
	e := r.Add(app, words)
	e.Inexact, e.Agreement = found.Match != locate.Exact, min(e.Agreement, lemma.Shortened)
	r.noteApart(e, found)
	if found.DropLead || found.DropTrail {
		dropJoiners(r.doc, e, found.Result)
	}
}

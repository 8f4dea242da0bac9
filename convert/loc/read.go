// Package loc reads and writes location references, where an entry names a line and quotes its lemma.
//
// It is teiconv's own plumbing and takes internal types. Programs use the root package.
package loc

import (
	"strings"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/lemma"
	"github.com/teiconv/teiconv/internal/locate"
	"github.com/teiconv/teiconv/internal/standoff"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/trip"
	"github.com/teiconv/teiconv/internal/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

type span = xmlscan.Span

// Read finds the lemmata of the entries that name a location, adds those entries to ed, and takes
// them out of the text.
func Read(ed *ir.Edition, t *trip.Trip) {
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
	r, pins := standoff.NewReader(ed, t), readPins(ed, t)
	for i, found := range locate.NewText(d, nil).Find(apps, t.Guess) {
		app := apps[i]
		if t.IsLeft(app) {
			continue
		}
		if pinned, ok := pins.lemma(app); ok {
			e := r.Add(app, pinned)
			e.Exact = d.Enclosing(pinned.Start) == d.Enclosing(pinned.End)
			if e.Exact && pinned.Empty() {
				standoff.InsideAnchor(e)
			}
			continue
		}
		if found.Code != "" && found.Code != diag.GuessedLemma {
			ed.Leave(app, found.Code, found.Message)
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
	keepInsertionsOutside(d, r.Entries())
	r.AddNested(func(tei.Node) (span, bool) { return span{}, false })
	r.Lift(nil)
}

// keepInsertionsOutside moves an insertion between two words out of the white space that the
// lemmata on either side take in.
func keepInsertionsOutside(d *tei.Document, entries []*ir.Entry) {
	free := map[ir.Anchor]span{} // of a run of white space, by its start
	narrow := func(pos ir.Anchor, change func(*span)) {
		run := span{Start: d.SpaceBefore(pos).Start, End: d.SpaceAfter(pos).End}
		left, known := free[run.Start]
		if !known {
			left = run
		}
		change(&left)
		free[run.Start] = left
	}
	for _, e := range entries {
		if raw := d.Raw(e.Range()); !xmlscan.Blank(raw) {
			if xmlscan.IsSpace(raw[0]) {
				narrow(e.From, func(left *span) { left.End = min(left.End, e.From) })
			}
			if xmlscan.IsSpace(raw[len(raw)-1]) {
				narrow(e.To, func(left *span) { left.Start = max(left.Start, e.To) })
			}
		}
	}
	for _, e := range entries {
		if e.Range().Empty() && !e.Exact && !d.App(e.App).Hosted && d.App(e.App).External {
			if left, ok := free[d.SpaceBefore(e.From).Start]; ok {
				e.MoveTo(xmlscan.At(max(left.Start, min(e.From, left.End))))
			}
		}
	}
}

// joiners say that a lemma or reading is only part of a word.
var joiners = [...]string{"°", "˚", "º", "-", "‐", "‑"}

// dropJoiners marks the joining marks of the readings that the text has no counterpart for.
func dropJoiners(d *tei.Document, e *ir.Entry, found locate.Result) {
	for _, r := range d.Readings(e.App, nil) {
		if r.Node == e.Lemma {
			continue
		}
		text := d.Flatten(d.El(r.Node).Content(), nil)
		end := len(strings.TrimRight(text.Text, xmlscan.Spaces))
		start := end - len(strings.TrimLeft(text.Text[:end], xmlscan.Spaces))
		drop := func(at int, mark string) {
			from, _ := text.Before(at)
			to, _ := text.After(at + len(mark))
			if place := (span{Start: from, End: to}); d.Raw(place) == mark && d.Closest(d.Enclosing(from), tei.AppTag) == e.App {
				e.More().Dropped = append(e.Dropped, place)
			}
		}
		for _, mark := range joiners {
			if found.DropLead && strings.HasPrefix(text.Text[start:end], mark) && !xmlscan.Blank(text.Text[start+len(mark):end]) {
				drop(start, mark)
				start += len(mark)
				break
			}
		}
		for _, mark := range joiners {
			if found.DropTrail && strings.HasSuffix(text.Text[start:end], mark) && !xmlscan.Blank(text.Text[start:end-len(mark)]) {
				drop(end-len(mark), mark)
			}
		}
	}
}

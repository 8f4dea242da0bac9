package loc

import (
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/hint"
	"github.com/teiconv/teiconv/internal/lemma"
	"github.com/teiconv/teiconv/internal/locate"
	"github.com/teiconv/teiconv/internal/markup"
	"github.com/teiconv/teiconv/internal/splice"
	"github.com/teiconv/teiconv/internal/standoff"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/trip"
	"github.com/teiconv/teiconv/internal/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

type linker struct {
	ed     *ir.Edition
	trip   *trip.Trip
	text   *locate.Text
	pinned []bool
	apart  []bool // only white space parts it from the insertion before it
	bound  []bool // nothing but its pins may place it
}

// Plan gives the entries of ed locations, and returns the function that writes the document.
func Plan(ed *ir.Edition, t *trip.Trip) func(*splice.Writer) []standoff.Written {
	for _, e := range ed.Entries {
		switch {
		case standoff.Restores(t, e.App):
		case e.Supplied:
			ed.Leave(e.App, diag.LemmaNotFound, "the lemma is not in the base text, so a location reference could not find it; put it there, or convert to psm")
		case t.Inline() && !e.InPlace:
			if obstacle := ed.Settle(e, tei.AppName); obstacle != tei.None {
				ed.Obstructed(e, obstacle)
			}
		}
	}
	if t.From != tei.PSM {
		ed.Seal()
	}
	count := len(ed.Entries)
	l := &linker{ed: ed, trip: t, pinned: make([]bool, count), apart: make([]bool, count), bound: make([]bool, count)}
	l.choosePins()
	return standoff.Plan(ed, t, l)
}

// choosePins pins what no words can tell: how insertions lie to each other and to the edges of the
// lemmata round them, and ranges that a reader would adjust.
func (l *linker) choosePins() {
	ed := l.ed
	var open []int
	lastInsertion := -1
	for i, e := range ed.Entries {
		for len(open) > 0 && ed.Entries[open[len(open)-1]].To <= e.From {
			open = open[:len(open)-1]
		}
		l.pinned[i] = l.trip.Unsure[e.App] || e.InPlace && !ed.Suits(e)
		if ed.Bare(e.Range()) {
			if lastInsertion >= 0 {
				between := span{Start: ed.Entries[lastInsertion].From, End: e.From}
				if l.apart[i] = ed.Weigh(between) == tei.OnlySpace; ed.Bare(between) {
					l.pinned[i], l.pinned[lastInsertion] = true, true
				}
			}
			for k := len(open) - 1; k >= 0 && e.Exact && l.atEdge(e, ed.Entries[open[k]]); k-- {
				l.pinned[i], l.pinned[open[k]] = true, true
				if l.shields(ed.Entries[open[k]], e) {
					l.bind(i, open[k])
				}
			}
			lastInsertion = i
		}
		open = append(open, i)
	}
	for i, e := range ed.Entries {
		if l.pinned[i] = l.pinned[i] && l.trip.Record; l.pinned[i] {
			l.trip.Pin(hint.Start, e.App) // numbered now, since an entry may be written before its lemma
		}
	}
}

func (l *linker) atEdge(e, outer *ir.Entry) bool {
	return l.ed.Bare(span{Start: outer.From, End: e.From}) || l.ed.Bare(span{Start: e.To, End: outer.To})
}

// shields reports whether some witness is kept from an insertion only by its lying inside outer.
func (l *linker) shields(outer, insertion *ir.Entry) bool {
	d := l.ed.Doc
	departs := func(e *ir.Entry, lineage tei.Lineage) (tei.Node, bool) {
		readings := d.Readings(e.App, nil)
		i := d.Choose(e.App, readings, lineage, e.InPlace)
		if i < 0 {
			return tei.None, e.InPlace
		}
		return readings[i].Node, readings[i].Node != e.Lemma
	}
	return slices.ContainsFunc(d.Individuals(), func(w *tei.WitnessInfo) bool {
		reading, inserts := departs(insertion, w.Lineage())
		_, elsewhere := departs(outer, w.Lineage())
		return elsewhere && inserts && reading != tei.None && !d.El(reading).Content().Empty()
	})
}

// bind sees to it that an insertion is never read as lying beside the lemma that holds it.
func (l *linker) bind(insertion, outer int) {
	if l.bound[insertion] = true; l.trip.Record {
		return
	}
	const reason = "without hints, a location cannot say that an insertion lies inside a lemma at its very edge; both entries stay as they are"
	l.ed.Leave(l.ed.Entries[insertion].App, diag.AmbiguousLemma, reason)
	l.ed.Leave(l.ed.Entries[outer].App, diag.AmbiguousLemma, reason)
}

func (l *linker) Mark(out *splice.Writer, entry int, end bool) {
	switch e := l.ed.Entries[entry]; {
	case !l.pinned[entry]:
	case !end:
		out.Text(l.trip.Pin(hint.Start, e.App))
	case !e.Range().Empty():
		out.Text(l.trip.Pin(hint.End, e.App))
	}
}

func (l *linker) Link(f *markup.Form, entry int) (repeat bool) {
	d, e := l.ed.Doc, f.Entry
	if l.text == nil {
		l.text = locate.NewText(d, l.ed.Gaps())
	}
	cited := l.text.Cite(e.Range(), true)
	f.AddAttrs(xmlscan.FormatAttr("loc", cited.Loc))
	if l.apart[entry] && strings.HasPrefix(cited.Qualifier, "between ") && !l.trip.Inline() {
		cited.Qualifier += locate.Apart
	}
	if l.bound[entry] {
		cited.Qualifier = locate.Nested
	}
	cue := f.SetCue(cited.Qualifier)
	if l.pinned[entry] {
		f.Hints.Add(hint.Cited, citation(cited.Loc, cue))
		if e.Range().Empty() {
			f.Hints.Add(hint.Point, "")
		}
	}
	if e.InPlace {
		return l.trip.Back
	}
	quotes := standoff.Quotes(d, e.Lemma) == (l.ed.Weigh(e.Range()) == tei.Something)
	return e.Lemma == tei.None || !quotes || e.Agreement != lemma.Same || len(e.Nested) > 0 || f.Incoming.Has(hint.Lem)
}

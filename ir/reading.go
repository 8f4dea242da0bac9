package ir

import (
	"iter"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// Reading is a lem or rdg of an entry.
type Reading struct {
	tei.Attribution
	tei.Nature
	Entry *Entry

	isLemma bool
}

// apparatus is what an entry says. It is filled in when first asked for, which a plain conversion never does.
type apparatus struct {
	readings []*Reading
	within   *Reading // the reading that holds the entry, if that is not base text
	unplaced bool
}

// index finds the entries, also those that are not in the base text.
type index struct {
	byRow []*Entry // by their rows in Doc.Apps
	byApp map[tei.Node]*Entry

	spareStatements []*statement
	chains          map[tei.Node]*chain
	links           *links
	rolls           rolls
	layout          *layout
	habit           *Habit
	neverNamed      map[*tei.WitnessInfo]bool
	leaves          map[*tei.WitnessInfo][]*tei.WitnessInfo // by group
	groups          [][][]*tei.WitnessInfo                  // by a witness's number
}

// Readings returns the readings of an entry in the order written, those in groups too.
func (ed *Edition) Readings(e *Entry) []*Reading {
	more := e.More()
	if more.readings == nil && e.App != tei.None {
		s := ed.statement(e)
		defer s.release()
		readings := make([]Reading, len(s.claims))
		more.readings = make([]*Reading, len(s.claims))
		for i, c := range s.claims {
			readings[i] = Reading{Attribution: c.Attribution, Nature: c.Nature, Entry: e, isLemma: c.Node == e.Lemma}
			more.readings[i] = &readings[i]
		}
	}
	return more.readings
}

// IsLemma reports whether the reading stands for the base text.
func (r *Reading) IsLemma() bool { return r.isLemma }

// SetLemma is for one who supposes that the entry has another lemma.
func (r *Reading) SetLemma(is bool) { r.isLemma = is }

// LemmaOf returns the reading that stands for the base text, or nil if none is written.
func (ed *Edition) LemmaOf(e *Entry) *Reading {
	for _, r := range ed.Readings(e) {
		if r.IsLemma() {
			return r
		}
	}
	return nil
}

// Within returns the reading that holds an entry, or nil if the entry lies in the base text.
func (e *Entry) Within() *Reading {
	if e.detail == nil {
		return nil
	}
	return e.detail.within
}

// Unplaced reports whether the entry's lemma could not be found in the text.
func (e *Entry) Unplaced() bool { return e.detail != nil && e.detail.unplaced }

// Inner returns the entries nested directly in a reading that is not base text.
// They have the range of the entry that holds them.
func (ed *Edition) Inner(r *Reading) (inner []*Entry) {
	d, host := ed.Doc, r.Entry
	isBase := r.Node == host.Lemma && !host.Supplied && host.Within() == nil && !host.Unplaced()
	if r.Node == tei.None || isBase {
		return nil
	}
	for n := r.Node + 1; n < d.El(r.Node).After; n++ {
		if d.Tag(n) == tei.AppTag {
			e := ed.outside(n, host.Range())
			e.detail.within, e.detail.unplaced = r, host.Unplaced()
			inner, n = append(inner, e), d.El(n).After-1
		}
	}
	return inner
}

// outside returns the entry for an app whose lemma is not in the base text.
func (ed *Edition) outside(app tei.Node, at span) *Entry {
	if ed.byApp == nil {
		ed.byApp = map[tei.Node]*Entry{}
	}
	if ed.byApp[app] == nil {
		d := ed.Doc
		ed.byApp[app] = &Entry{App: app, Lemma: d.Lemma(app), From: at.Start, To: at.End, InPlace: d.App(app).Method == tei.PSM, detail: new(Detail)}
	}
	return ed.byApp[app]
}

// All yields every entry: those of the base text in its order, each followed by the entries in its
// other readings, and last those that could not be placed.
func (ed *Edition) All() iter.Seq[*Entry] {
	return func(yield func(*Entry) bool) {
		for _, e := range ed.Entries {
			if !ed.withInner(e, yield) {
				return
			}
		}
		for _, refused := range ed.Refused {
			e := ed.outside(refused.App, xmlscan.At(ed.Doc.El(refused.App).Start))
			if e.detail.unplaced = true; !ed.withInner(e, yield) {
				return
			}
		}
	}
}

func (ed *Edition) withInner(e *Entry, yield func(*Entry) bool) bool {
	if !yield(e) {
		return false
	}
	if e.App == tei.None || !ed.Doc.HoldsApp(e.App) {
		return true
	}
	for _, r := range ed.Readings(e) {
		for _, inner := range ed.Inner(r) {
			if !ed.withInner(inner, yield) {
				return false
			}
		}
	}
	return true
}

// EntryAt returns the entry that an app element stands for, or nil.
func (ed *Edition) EntryAt(app tei.Node) *Entry {
	if ed.Doc.Tag(app) != tei.AppTag {
		return nil
	}
	if ed.byRow == nil {
		ed.byRow = make([]*Entry, len(ed.Doc.Apps))
		for e := range ed.All() {
			ed.byRow[ed.Doc.AppFrom(e.App)] = e
		}
	}
	return ed.byRow[ed.Doc.AppFrom(app)]
}

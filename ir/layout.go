package ir

import (
	"iter"
	"slices"
	"sort"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
)

// layout is what follows from where the entries lie: which hold which, and where each witness is extant.
type layout struct {
	entries int  // how many there were when it was made, since joining changes that
	cut     bool // and whether they had been cut, which moves their ends

	below    map[*Entry]*pile // the entries that are still open where this one begins
	placed   map[tei.Node]*Entry
	wordwise *bool      // once Wordwise has been asked
	spanning []tei.Node // the delSpan and addSpan elements
	warned   map[diag.Finding]bool
	speller  *Walker
	printer  *textPrinter
	extents
}

func (ed *Edition) laidOut() *layout {
	if l := ed.layout; l == nil || l.entries != len(ed.Entries) || l.cut != (ed.pieces != nil) {
		ed.layout = &layout{entries: len(ed.Entries), cut: ed.pieces != nil}
		ed.trackExtents(&ed.layout.extents)
	}
	return ed.layout
}

// Enclosing yields the entries whose lemma holds all of e's, the innermost first.
func (ed *Edition) Enclosing(e *Entry) iter.Seq[*Entry] {
	return func(yield func(*Entry) bool) {
		for p := ed.stacked()[e]; p != nil; p = p.rest {
			if p.top.To >= e.To && !yield(p.top) {
				return
			}
		}
	}
}

// enclosesOthers passes over the entries in the notes of the lemma.
func (ed *Edition) enclosesOthers(e *Entry) bool {
	i := sort.Search(len(ed.Entries), func(i int) bool { return byRange(ed.Entries[i], e) >= 0 })
	for i < len(ed.Entries) && ed.Entries[i] != e && ed.Entries[i].Range() == e.Range() {
		i++
	}
	for _, inner := range ed.Entries[min(i+1, len(ed.Entries)):] {
		// Fitting may have moved the start of e past an entry that was inside it.
		if inner.From >= e.To || inner.From >= e.From && ed.Doc.AsideAt(inner.From) == ed.Doc.AsideAt(e.From) {
			return inner.From < e.To
		}
	}
	return false
}

// IsEnclosed reports whether an entry lies in a reading, or begins in the lemma, of another.
func (ed *Edition) IsEnclosed(e *Entry) bool { return e.Within() != nil || ed.stacked()[e] != nil }

// pile is some entries, the last to begin on top. Piles share their lower parts.
type pile struct {
	top      *Entry
	rest     *pile
	firstEnd Anchor
}

func (p *pile) with(e *Entry) *pile {
	if p == nil {
		return &pile{e, nil, e.To}
	}
	return &pile{e, p, min(e.To, p.firstEnd)}
}

// openAt leaves out the entries that have ended. In a chain of overlaps, they lie below one that has not.
func (p *pile) openAt(pos Anchor) *pile {
	switch {
	case p == nil || p.firstEnd > pos:
		return p
	case p.top.To <= pos:
		return p.rest.openAt(pos)
	}
	return p.rest.openAt(pos).with(p.top)
}

func (ed *Edition) stacked() map[*Entry]*pile {
	l := ed.laidOut()
	if l.below == nil {
		l.below = map[*Entry]*pile{}
		var open *pile
		for i, e := range ed.Entries {
			if open = open.openAt(e.From); open != nil {
				l.below[e] = open
			}
			if i+1 < len(ed.Entries) && ed.Entries[i+1].From < e.To {
				open = open.with(e)
			}
		}
	}
	return l.below
}

// Wordwise reports whether the edition is a collation with a numbered entry for each word, lettered readings,
// and no words between the entries, as ITSEE's collation editor writes it.
func (ed *Edition) Wordwise() bool {
	l := ed.laidOut()
	if l.wordwise == nil {
		wordwise, lettered := len(ed.Entries) > 1, false
		for i := 0; wordwise && i < len(ed.Entries); i++ {
			e := ed.Entries[i]
			wordwise = ed.Doc.Value(e.App, "n") != "" && (i == 0 || ed.TextIn(span{Start: ed.Entries[i-1].To, End: e.From}) != tei.Something)
			lettered = lettered || slices.ContainsFunc(ed.Doc.Readings(e.App, nil), func(r tei.Attribution) bool {
				return r.Node != e.Lemma && ed.Doc.Value(r.Node, "n") != ""
			})
		}
		l.wordwise = new(wordwise && lettered)
	}
	return *l.wordwise
}

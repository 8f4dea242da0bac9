package edit

import (
	"slices"
	"strconv"
	"unicode/utf8"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
)

// A family is merged only up to this size: an omitted page must not swallow the entries in it.
const (
	longestMerged = 120 // characters, or about two lines of verse
	mostMerged    = 8   // entries
)

// Each level of a nest gives a share to every piece inside it, so the flat form of a deeper one is of no use to anyone.
const deepest = 32

// Flatten merges each family of entries into one, or cuts its outermost entry at those inside it.
// That takes one level off a nest, so a pass repeats it.
func (ed *Editor) Flatten() {
	if ed.writeOutCopies(dependsOnFamily); ed.Revised() {
		return
	}
	settleBounds(ed)
	ed.waiting = slices.Clone(ed.entries)
	if ed.flattenIn(ed.Doc.All()); !ed.Revised() {
		warnOfNested(ed)
	}
}

// flattenIn takes on the families in a range, and those in its notes.
func (ed *Editor) flattenIn(s tei.Span) {
	entries, inNotes := ed.entriesIn(s)
	for rest := slices.Concat(entries, inNotes); len(rest) > 0; {
		f := flattener{ed.rollAt()}
		family := f.familyAt(rest)
		rest = rest[len(family):]
		if first := family[0]; len(family) == 1 && !holdsEntries(ed, first.App) {
			ed.flattenIn(ed.Doc.El(first.App).Content())
			continue
		}
		members := f.members(family)
		// An entry whose marks have moved, or that has gone with the pieces of an earlier family, leaves its own to the next round.
		mustWait := func(e *ir.Entry) bool { return ed.GivenUp(e) || ed.IsRevised(e) && slices.Contains(ed.waiting, e) }
		if slices.ContainsFunc(members, mustWait) || slices.ContainsFunc(members, ed.isSpared) || ed.isTooDeep(members) {
			continue
		}
		f = flattener{ed.rollAt(members...)}
		if len(family) > 1 && f.isShort(family) && f.isPlain(family) && f.merge(family, true) {
			continue
		}
		for _, e := range family {
			f.flatten(e)
		}
	}
}

func (ed *Editor) isTooDeep(members []*ir.Entry) bool {
	return slices.ContainsFunc(members, func(e *ir.Entry) bool {
		app := e.App
		for depth := 0; app != tei.None && depth <= deepest; depth++ {
			app = ed.Doc.App(app).Host
		}
		return app != tei.None
	})
}

type flattener struct{ *roll }

// inner returns the entries in the readings of e, at any depth.
func (f flattener) inner(e *ir.Entry) []*ir.Entry { return f.appendInner(nil, e) }

func (f flattener) appendInner(all []*ir.Entry, e *ir.Entry) []*ir.Entry {
	entries, _ := f.ed.entriesIn(f.ed.Doc.El(e.App).Content())
	for _, own := range entries {
		all = f.appendInner(append(all, own), own)
	}
	return all
}

// familyAt returns the first of some outermost entries, with those after it that hold further pieces of a lemma that crosses it.
func (f flattener) familyAt(entries []*ir.Entry) []*ir.Entry {
	ed, d := f.ed, f.ed.Doc
	count := 1
	for ; count < len(entries); count++ {
		last, next := entries[count-1], entries[count]
		inside := f.inner(last)
		crosses := func(e *ir.Entry) bool {
			piece := ed.nextPiece(e)
			return piece != nil && d.Holds(next.App, piece.App) && (e != last || piece != next || len(inside)+len(f.inner(next)) > 0)
		}
		if d.Parent(last.App) != d.Parent(next.App) || !crosses(last) && !slices.ContainsFunc(inside, crosses) {
			break
		}
	}
	return entries[:count]
}

func (f flattener) flatten(e *ir.Entry) {
	ed, family := f.ed, []*ir.Entry{e}
	if len(f.inner(e)) == 0 {
		return
	}
	inLemma, inOthers := false, false
	for _, r := range ed.Readings(e) {
		holds := holdsEntries(ed, r.Node)
		inLemma, inOthers = inLemma || holds && r.IsLemma(), inOthers || holds && !r.IsLemma()
	}
	switch {
	case inLemma && f.isShort(family) && f.isPlain(family) && f.merge(family, true):
	case inOthers:
		f.merge(family, false)
	case inLemma && !f.cut(e):
		f.merge(family, true)
	}
}

func (f flattener) members(family []*ir.Entry) (all []*ir.Entry) {
	for _, e := range family {
		all = append(append(all, e), f.inner(e)...)
	}
	return all
}

// isShort reports whether the merged entry would stay within a line or paragraph, and be easy to read.
func (f flattener) isShort(family []*ir.Entry) bool {
	d, length, members := f.ed.Doc, 0, f.members(family)
	for _, e := range family {
		length += utf8.RuneCountInString(f.ed.BaseText(e.Range()).Words())
	}
	spansBlocks := slices.ContainsFunc(members, func(e *ir.Entry) bool {
		return d.Closest(e.App, tei.Note) > family[0].App || e.Lemma != tei.None && e.Within() == nil && d.HoldsBlock(e.Lemma)
	})
	return length <= longestMerged && len(members) <= mostMerged && !spansBlocks
}

// isPlain reports whether a family says no more than who has which words. One that tells of losses,
// corrections or transpositions is cut instead, which leaves its inner entries as their editor wrote them.
func (f flattener) isPlain(family []*ir.Entry) bool {
	for _, e := range f.members(family) {
		special := slices.ContainsFunc(f.ed.Readings(e), func(r *ir.Reading) bool {
			return holdsExtent(f.ed, r) || r.Kind.Is(tei.Lost) || f.ed.attributeOf(r, "require")+f.ed.attributeOf(r, "exclude") != ""
		})
		if special || f.ed.DecidesExtent(e) || len(lossDetails(f.ed, e)) > 0 || f.statesDiffer(f.call(e)) {
			return false
		}
	}
	return true
}

func warnOfNested(ed *Editor) {
	for _, app := range ed.Doc.Apps {
		if app.Host != tei.None {
			ed.Warn(app.Node, diag.NotTransformed, "this entry stays inside another: it stands in a note, or in a nest of over "+
				strconv.Itoa(deepest)+" levels, or the two cannot be merged or cut without changing a witness; move it out by hand")
		}
	}
}

// settleBounds is for the readings that are about to be merged or cut.
func settleBounds(ed *Editor) {
	d := ed.Doc
	for _, mark := range d.Extents() {
		e := ed.EntryAt(d.Closest(mark, tei.AppTag))
		if e != nil && e.InPlace && !ed.isSpared(e) && (d.App(e.App).Host != tei.None || holdsEntries(ed, e.App)) {
			for _, r := range ed.Readings(e) {
				ed.settleBoundsOf(r)
			}
		}
	}
}

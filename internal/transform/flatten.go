package transform

import (
	"slices"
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

// flatten leaves no entry inside or across another. Each round merges a family of entries into one,
// or cuts its outermost entry at those inside it, which the next round takes on.
var flatten = ir.Pass{Needs: ir.NeedsText, Repeat: true, Apply: func(ed *ir.Edition) (ir.Outcome, error) {
	d := ed.Doc
	ed.SpellOutCopies(func(original tei.Node) bool { return dependsOnFamily(ed, original) })
	if settleBounds(ed); ed.Revised() {
		return ir.Outcome{}, nil
	}
	f := flattener{newRoll(ed, nil), map[string][]*ir.Reading{}}
	for rest := ed.EntriesIn(d.All()); len(rest) > 0; {
		family := f.familyAt(rest)
		rest = rest[len(family):]
		members := f.members(family)
		if len(members) == 1 {
			continue
		}
		f := flattener{f.at(members...), f.said}
		if len(family) > 1 && f.isShort(family) && f.isPlain(family) && f.merge(family, true) {
			continue
		}
		for _, e := range family {
			f.flatten(e)
		}
	}
	if f.keepBaseText(ed.Revised()); !ed.Revised() {
		warnOfNested(ed)
	}
	return ir.Outcome{}, nil
}}

type flattener struct {
	*roll
	said map[string][]*ir.Reading // those of the base text's entries by their content, once that is asked
}

// isSaidTwice reports whether an entry of the base text has the same reading, of the same witnesses, for the same lemma.
func (f flattener) isSaidTwice(r *ir.Reading) bool {
	ed := f.ed
	content := func(r *ir.Reading) string { return ed.Doc.Raw(ed.Doc.El(r.Node).Content()) }
	key := func(r *ir.Reading) [4]string {
		return [...]string{ed.Words(r.Entry, 0, ir.Who{}), string(r.Sigla), ed.Described(r, "resp"), ed.Described(r, "source")}
	}
	if holdsExtent(ed, r) {
		return false
	}
	if len(f.said) == 0 {
		for _, e := range ed.Entries {
			for _, other := range ed.Readings(e) {
				if other.Node != tei.None {
					f.said[content(other)] = append(f.said[content(other)], other)
				}
			}
		}
	}
	return slices.ContainsFunc(f.said[content(r)], func(other *ir.Reading) bool { return other.Sigla == r.Sigla && key(other) == key(r) })
}

// dependsOnFamily reports whether an element that is copied somewhere holds entries, or lies in a nest of them.
func dependsOnFamily(ed *ir.Edition, original tei.Node) bool {
	d := ed.Doc
	if len(ed.EntriesIn(d.El(original).Content())) > 0 {
		return true
	}
	app := d.Closest(original, tei.AppTag)
	if app == tei.None {
		return false
	}
	e := ed.EntryAt(app)
	return d.App(app).Host != tei.None || e != nil && (len(ed.EntriesIn(d.El(app).Content())) > 0 || len(ed.Chain(e)) > 1)
}

// inner returns the entries in the readings of e, at any depth.
func (f flattener) inner(e *ir.Entry) (all []*ir.Entry) {
	for _, own := range f.ed.EntriesIn(f.ed.Doc.El(e.App).Content()) {
		all = append(append(all, own), f.inner(own)...)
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
			piece := ed.NextPiece(e)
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
		holds := len(ed.EntriesIn(ed.Doc.El(r.Node).Content())) > 0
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
			return holdsExtent(f.ed, r) || r.Kind.Is(tei.Lost) || f.ed.Attribute(r, "require")+f.ed.Attribute(r, "exclude") != ""
		})
		if special || len(lossDetails(f.ed, e)) > 0 || f.statesDiffer(f.call(e)) {
			return false
		}
	}
	return true
}

func warnOfNested(ed *ir.Edition) {
	for _, app := range ed.Doc.Apps {
		if app.Host != tei.None {
			ed.Warn(app.Node, diag.NotTransformed, "this entry stays inside another, because the two cannot be merged or cut without changing a witness, or it stands in a note; move it out by hand")
		}
	}
}

// settleBounds is for the readings that are about to be merged or cut.
func settleBounds(ed *ir.Edition) {
	d := ed.Doc
	for _, mark := range d.Extents() {
		e := ed.EntryAt(d.Closest(mark, tei.AppTag))
		if e != nil && e.InPlace && (d.App(e.App).Host != tei.None || len(ed.EntriesIn(d.El(e.App).Content())) > 0) {
			for _, r := range ed.Readings(e) {
				ed.SettleBounds(r)
			}
		}
	}
}

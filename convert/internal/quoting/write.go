package quoting

import (
	"cmp"
	"slices"

	"github.com/teiconv/teiconv/convert/internal/conversion"
	"github.com/teiconv/teiconv/convert/internal/rewrite"
	"github.com/teiconv/teiconv/internal/hint"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/splice"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// Linker ties new entries to the text in the manner of one method. Entries go by their index.
type Linker interface {
	// Mark writes what stands in the text at the start or the end of a lemma.
	Mark(out *splice.Writer, entry int, end bool)
	// MustFollow reports whether an entry can be found again only if it stands after its lemma.
	MustFollow(entry int) bool
	// Link gives the entry its links, and reports whether its lem must repeat the text.
	Link(f *rewrite.Form, entry int) (repeat bool)
}

// Written says where an entry came to stand, for checking that it is read back the same.
type Written struct {
	App      xmlscan.Offset // in the output; -1 if it was not written
	Range    xmlscan.Span   // of its lemma in the output
	Restored bool           // it has its old links, not new ones
}

type where uint8

const (
	inList  where = iota // in a new list
	inline               // at the end of its lemma
	staying              // where it stands
	inSlot               // at its old place, which a hint has kept
	beside               // next to such a one
)

type place struct {
	where    where
	restored bool // it gets its old links back
	listed   bool // its old place is in a list
}

// mostRepeated is the depth of nesting above which a lem is elided: every level would repeat all below.
const mostRepeated = 32

type writer struct {
	rewrite.Writer
	doc       *tei.Document
	linker    Linker
	places    []place
	heights   []int32
	wrappers  map[int][]string
	outlines  map[tei.Node]outline
	followers map[int][]int

	base    *ir.Copier
	stayers []int // in the order of the source
	ended   []int // inline entries that wait for the others that end at the same place
	written []Written
}

// Restores reports whether an entry gets back the links that its hint holds.
func Restores(t *conversion.Task, app tei.Node) bool {
	incoming := t.Incoming(app)
	linked := slices.ContainsFunc([]hint.Key{hint.Number, hint.From, hint.To, hint.Loc, hint.Unlinked}, incoming.Has)
	return linked && t.GoesHome() && !t.Stale[app]
}

// Plan decides where the entries of ed go, and returns the function that writes the document.
func Plan(ed *ir.Edition, t *conversion.Task, linker Linker) func(*splice.Writer) []Written {
	w := &writer{
		Writer: rewrite.Writer{Edition: ed, Task: t}, doc: ed.Doc, linker: linker, heights: ed.Heights(),
		places: make([]place, len(ed.Entries)), wrappers: map[int][]string{}, outlines: map[tei.Node]outline{},
	}
	for i, e := range ed.Entries {
		w.places[i].restored = t.Back && Restores(t, e.App)
		if !e.InPlace && t.Stays(w.doc.App(e.App)) {
			w.places[i].where, w.stayers = staying, append(w.stayers, i)
		} else if t.Inline() {
			w.places[i].where = inline
		}
	}
	slices.SortFunc(w.stayers, func(a, b int) int { return cmp.Compare(ed.Entries[a].App, ed.Entries[b].App) })
	if t.Back {
		w.restorePlaces()
		w.followNeighbours()
	}
	spanned := spannedEntries(ed)
	for i, e := range ed.Entries {
		if w.places[i].where == inList && (spanned[e.App] || linker.MustFollow(i)) {
			w.places[i].where = inline
		}
	}
	w.planLists()
	w.MendChains()
	w.planWrappers()
	t.Scattered = len(w.places) > 0 && !slices.ContainsFunc(w.places, func(p place) bool { return p.where != inline })
	return w.write
}

func (w *writer) write(out *splice.Writer) []Written {
	entries := w.Edition.Entries
	w.Out, w.base = out, w.Edition.Copier(out)
	w.written = make([]Written, len(entries))
	ends := make([]int64, 0, len(entries))
	for i, e := range entries {
		w.written[i].App = -1
		if !e.Range().Empty() {
			ends = append(ends, int64(e.To)<<32|int64(len(entries)-1-i)) // the inner one first
		}
	}
	slices.Sort(ends)
	endUpTo := func(pos ir.Anchor) {
		for ; len(ends) > 0 && ir.Anchor(ends[0]>>32) <= pos; ends = ends[1:] {
			w.end(len(entries) - 1 - int(int32(ends[0])))
		}
	}
	for i, e := range entries {
		endUpTo(e.From)
		if w.start(i); e.Range().Empty() {
			w.end(i)
		}
	}
	endUpTo(ir.Anchor(len(w.doc.Src)))
	w.flush()
	w.advance(ir.Anchor(len(w.doc.Src)))
	return w.written
}

func (w *writer) advance(to ir.Anchor) {
	for ; len(w.stayers) > 0; w.stayers = w.stayers[1:] {
		at := w.doc.El(w.Edition.Entries[w.stayers[0]].App).Start
		if at >= to {
			break
		}
		w.base.To(at)
		w.entry(w.stayers[0], tei.None, w.SettingAt(at))
	}
	w.base.To(to)
}

func (w *writer) start(i int) {
	e := w.Edition.Entries[i]
	w.flush()
	w.advance(e.From)
	for _, name := range w.wrappers[i] {
		w.Out.Text(w.doc.SpellingIn(w.Edition.ParentAt(e.From)).Open(name, xmlscan.FormatAttr("rend", tei.WrapperRend)))
	}
	if !w.places[i].restored {
		w.linker.Mark(w.Out, i, false)
	}
	w.written[i].Range.Start = w.Out.Pos()
}

func (w *writer) end(i int) {
	ed := w.Edition
	e := ed.Entries[i]
	if len(w.ended) > 0 && !w.endsAlike(ed.Entries[w.ended[len(w.ended)-1]], e) {
		w.flush()
	}
	w.advance(e.To)
	w.written[i].Range.End = w.Out.Pos()
	if !w.places[i].restored {
		w.linker.Mark(w.Out, i, true)
	}
	if w.places[i].where == inline {
		w.ended = append(w.ended, i)
	}
	// Anchors say which of two equal lemmata is the outer. Without them the earlier entry is.
	if w.Task.To == tei.DEP || len(w.wrappers[i]) > 0 {
		w.flush()
	}
	for _, name := range slices.Backward(w.wrappers[i]) {
		w.Out.Text(w.doc.SpellingIn(ed.ParentAt(e.From)).Close(name))
	}
}

// endsAlike reports whether a reader of the words would take two lemmata to end at one place.
func (w *writer) endsAlike(earlier, later *ir.Entry) bool {
	between := span{Start: earlier.To, End: later.To}
	return w.Edition.Bare(between) || later.From <= earlier.From && !earlier.Range().Empty() &&
		w.Edition.TextIn(between) == tei.Nothing && w.Edition.TextIn(span{Start: later.From, End: earlier.From}) == tei.Nothing
}

func (w *writer) flush() {
	slices.Sort(w.ended)
	for _, i := range w.ended {
		home := tei.None
		if !w.doc.OneScope() {
			home = w.Edition.ParentAt(w.Edition.Entries[i].To)
		}
		w.entry(i, home, w.SettingInText(w.Edition.Entries[i].To))
	}
	w.ended = w.ended[:0]
}

// entry writes an entry, into home unless it stands where it did or once did.
func (w *writer) entry(i int, home tei.Node, setting rewrite.Setting) {
	if w.written[i].App >= 0 {
		return // a hint for its place has been moved into the entry itself
	}
	e, restored := w.Edition.Entries[i], w.places[i].restored
	w.written[i].App, w.written[i].Restored = w.Out.Pos(), restored
	f := w.Begin(e)
	f.Unlink()
	f.Relink(restored)
	f.FitReadings()
	f.RestoreReadings(restored)
	if home != tei.None {
		f.MoveInto(home)
	}
	f.Inherit(setting)
	f.DropQualifier()
	repeat := false
	if restored {
		f.RestoreQualifier()
	} else {
		repeat = w.linker.Link(f, i)
	}
	elide := w.heights[i] > mostRepeated && len(e.Marks()) == 0
	switch {
	case e.InPlace && repeat && w.Task.Back:
		f.Quote(rewrite.Afresh)
	case e.InPlace && elide && !w.Task.Back:
		f.Quote(rewrite.Briefly)
	case !e.InPlace && repeat:
		f.Requote(f.Repeat(elide))
	case e.InPlace || f.Incoming.Has(hint.Lem):
		f.Quote(rewrite.AsBefore)
	}
	f.Write()
}

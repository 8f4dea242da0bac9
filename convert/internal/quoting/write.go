package quoting

import (
	"slices"

	"github.com/teiconv/teiconv/convert/internal/rewrite"
	"github.com/teiconv/teiconv/internal/hint"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/splice"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// write copies the base text, and stops at both ends of every lemma to write what belongs there.
func (w *writer) write(out *splice.Writer) []Written {
	entries := w.Edition.Entries
	w.Out, w.base = out, w.Edition.Copier(out)
	w.written = make([]Written, len(entries))
	// Each end is one number, so that a million sort quickly: the place, then the entry counted from the last.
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
		w.start(i)
		if e.Range().Empty() {
			w.end(i)
		}
	}
	endUpTo(ir.Anchor(len(w.doc.Src)))
	w.flush()
	w.advance(ir.Anchor(len(w.doc.Src)))
	return w.written
}

// advance writes the base text up to an anchor, with the entries that stay in their lists there.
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
	flushes := w.Task.To == tei.DEP || len(w.wrappers[i]) > 0
	// An entry that has a paragraph for a reading may not stand inside the wrapper of its lemma.
	standsOutside := len(w.wrappers[i]) > 0 && w.places[i].where == inline && w.hasBlockReading(e)
	if flushes && !standsOutside {
		w.flush()
	}
	for _, name := range slices.Backward(w.wrappers[i]) {
		w.Out.Text(w.doc.SpellingIn(ed.ParentAt(e.From)).Close(name))
	}
	if standsOutside {
		w.flush()
	}
}

func (w *writer) hasBlockReading(e *ir.Entry) bool {
	return slices.ContainsFunc(w.doc.Readings(e.App, nil), func(r tei.Attribution) bool { return w.doc.HoldsBlock(r.Node) })
}

// endsAlike reports whether a reader of the words would take two lemmata to end at one place.
func (w *writer) endsAlike(earlier, later *ir.Entry) bool {
	between := span{Start: earlier.To, End: later.To}
	if w.Edition.Bare(between) {
		return true
	}
	inside := later.From <= earlier.From && !earlier.Range().Empty()
	return inside && w.Edition.TextIn(between) == tei.Nothing && w.Edition.TextIn(span{Start: later.From, End: earlier.From}) == tei.Nothing
}

// flush writes the inline entries whose lemmata have ended.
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

// entry writes an entry. Home is its new parent, or None if it stands where it does or once did.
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

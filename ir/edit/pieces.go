package edit

import (
	"slices"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
)

// Chain returns all the pieces of the split entry that e is a piece of, in order; else e alone.
func (ed *Editor) Chain(e *ir.Entry) []*ir.Entry {
	for before := e; before != nil; before = ed.previousPiece(e) {
		e = before
	}
	chain := []*ir.Entry{e}
	for next := ed.nextPiece(e); next != nil; next = ed.nextPiece(next) {
		chain = append(chain, next)
	}
	return chain
}

// nextPiece returns the piece of a split entry that comes after e, or nil.
func (ed *Editor) nextPiece(e *ir.Entry) *ir.Entry {
	d := ed.Doc
	if ed.attribute(e.App, "next") == "" {
		return nil
	}
	next := ir.Follower(d, e.App)
	if next <= e.App || !ir.IsLaterPiece(d, next) {
		return nil
	}
	return ed.EntryAt(next)
}

// unlink makes the pieces of a split entry entries in their own right, once they no longer have the same readings.
func (ed *Editor) unlink(e *ir.Entry) {
	d, chain := ed.Doc, ed.Chain(e)
	if len(chain) == 1 {
		return
	}
	for _, piece := range chain {
		ed.speakForItself(piece, chain)
	}
	for i := 1; i < len(chain); i++ {
		ed.SetAttribute(chain[i-1].App, "next", "")
		ed.SetAttribute(chain[i].App, "prev", "")
	}
	for _, piece := range chain {
		id := d.ID(piece.App)
		inUse := slices.ContainsFunc(ed.pointersTo(id), func(from pointer) bool { return ed.attribute(from.node, from.attribute) != "" })
		if ir.IsPartID(id) && !inUse {
			ed.SetAttribute(piece.App, d.Dialect.ID, "")
		}
	}
}

// beginsChain reports whether e is the first piece of a split entry.
func (ed *Editor) beginsChain(e *ir.Entry) bool {
	return ed.nextPiece(e) != nil && ed.previousPiece(e) == nil
}

// respacePieces is for a split entry that has a new lemma. Where white space or a line end stands between
// two pieces, the old lemma needs a space of its own to be read as one reading, and the new one needs none.
func (ed *Editor) respacePieces(chain []*ir.Entry) {
	d := ed.Doc
	for i, e := range chain[1:] {
		if ed.TextIn(span{Start: d.El(chain[i].App).End, End: d.El(e.App).Start}) == tei.Nothing {
			continue
		}
		for _, r := range ed.Readings(e) {
			content := slices.Clone(ed.ContentOf(r))
			switch {
			case len(content) == 0:
			case r.IsLemma() && !content[0].Source.Empty():
				content[0].Source.Start = min(d.SpaceAfter(content[0].Source.Start).End, content[0].Source.End)
				ed.setContent(r, content)
			case r.Node == e.Lemma && !r.IsLemma():
				ed.setContent(r, append(Text(" "), content...))
			}
		}
	}
}

// speakForItself writes into a piece what only another piece has said for it: a witDetail, or the gap that is all of a reading.
func (ed *Editor) speakForItself(e *ir.Entry, chain []*ir.Entry) {
	d := ed.Doc
	for _, detail := range ed.details(e) {
		at := slices.IndexFunc(ed.Readings(e), func(r *ir.Reading) bool { return r.Node == detail.Reading })
		switch {
		case d.Holds(e.App, detail.Node):
		case detail.Kind.Is(tei.Lost):
			ed.repeatDetail(detail, e, nil)
		case at >= 0:
			ed.repeatDetail(detail, e, ed.Readings(e)[at])
		}
	}
	for i, r := range ed.Edition.Readings(e) {
		if !r.Kind.Is(tei.Lost) || d.NatureOf(r.Attribution).Kind.Is(tei.Lost) {
			continue
		}
		for _, other := range chain {
			if readings := ed.Edition.Readings(other); i < len(readings) && ed.HasWords(ed.ContentOf(readings[i])) {
				ed.setContent(r, ed.ContentOf(readings[i]).Again())
				break
			}
		}
	}
}

// unlinkUnlike parts the split entries whose pieces have come to name different witnesses.
func (ed *Editor) unlinkUnlike() {
	for _, app := range ed.Doc.Having("next") {
		e := ed.EntryAt(app)
		if e == nil || ed.Chained(app) == nil {
			continue
		}
		if next := ed.nextPiece(e); next != nil && !ed.haveSameSigla(e, next) {
			ed.unlink(e)
		}
	}
}

func (ed *Editor) haveSameSigla(a, b *ir.Entry) bool {
	return slices.EqualFunc(ed.Readings(a), ed.Readings(b), func(x, y *ir.Reading) bool { return x.Sigla == y.Sigla })
}

// WholeEntries is Changeable with a split entry only once, by its first piece.
func (ed *Editor) WholeEntries() []*ir.Entry {
	return slices.DeleteFunc(ed.Changeable(), func(e *ir.Entry) bool { return ed.previousPiece(e) != nil })
}

func (ed *Editor) previousPiece(e *ir.Entry) *ir.Entry {
	if before := ed.EntryAt(ed.Doc.Target(ed.attribute(e.App, "prev"))); before != nil && ed.nextPiece(before) == e {
		return before
	}
	return nil
}

package ir

import (
	"cmp"
	"maps"
	"slices"

	"github.com/teiconv/teiconv/internal/tei"
)

// Chain returns all the pieces of the split entry that e is a piece of, in order; else e alone.
func (ed *Edition) Chain(e *Entry) []*Entry {
	for steps := 0; steps < len(ed.Doc.Apps); steps++ {
		before := ed.EntryAt(ed.Doc.Target(ed.attribute(e.App, "prev")))
		if before == nil || ed.NextPiece(before) != e {
			break
		}
		e = before
	}
	chain := []*Entry{e}
	for next := ed.NextPiece(e); next != nil; next = ed.NextPiece(next) {
		chain = append(chain, next)
	}
	return chain
}

// NextPiece returns the piece of a split entry that comes after e, or nil.
func (ed *Edition) NextPiece(e *Entry) *Entry {
	d := ed.Doc
	if ed.attribute(e.App, "next") == "" {
		return nil
	}
	next := Follower(d, e.App)
	if next <= e.App || !IsLaterPiece(d, next) {
		return nil
	}
	return ed.EntryAt(next)
}

// Unlink makes the pieces of a split entry entries in their own right, once they no longer have the same readings.
func (ed *Edition) Unlink(e *Entry) {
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
		if IsPartID(id) && !inUse {
			ed.SetAttribute(piece.App, d.Dialect.ID, "")
		}
	}
}

// BeginsChain reports whether e is the first piece of a split entry.
func (ed *Edition) BeginsChain(e *Entry) bool {
	return ed.NextPiece(e) != nil && ed.NextPiece(cmp.Or(ed.EntryAt(ed.Doc.Target(ed.attribute(e.App, "prev"))), e)) != e
}

// RespacePieces is for a split entry that has a new lemma. Where white space or a line end stands between
// two pieces, the old lemma needs a space of its own to be read as one reading, and the new one needs none.
func (ed *Edition) RespacePieces(chain []*Entry) {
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
				ed.SetContent(r, content)
			case r.Node == e.Lemma && !r.IsLemma():
				ed.SetContent(r, append(Text(" "), content...))
			}
		}
	}
}

// speakForItself writes into a piece what only another piece has said for it: a witDetail, or the gap that is all of a reading.
func (ed *Edition) speakForItself(e *Entry, chain []*Entry) {
	d := ed.Doc
	for _, detail := range ed.Details(e) {
		at := slices.IndexFunc(ed.Readings(e), func(r *Reading) bool { return r.Node == detail.Reading })
		switch {
		case d.Holds(e.App, detail.Node):
		case detail.Kind.Is(tei.Lost):
			ed.RepeatDetail(detail, e, nil)
		case at >= 0:
			ed.RepeatDetail(detail, e, ed.Readings(e)[at])
		}
	}
	for i, r := range ed.asRead(e) {
		if !r.Kind.Is(tei.Lost) || d.NatureOf(r.Attribution).Kind.Is(tei.Lost) {
			continue
		}
		for _, other := range chain {
			if readings := ed.asRead(other); i < len(readings) && ed.HasWords(ed.ContentOf(readings[i])) {
				ed.SetContent(r, ed.ContentOf(readings[i]).Again())
				break
			}
		}
	}
}

// unlinkUnlike parts the split entries whose pieces have come to name different witnesses.
func (ed *Edition) unlinkUnlike() {
	for _, app := range slices.Sorted(maps.Keys(ed.chains)) {
		e := ed.EntryAt(app)
		if e == nil {
			continue
		}
		sameSigla := func(a, b *Reading) bool { return a.Sigla == b.Sigla }
		if next := ed.NextPiece(e); next != nil && !slices.EqualFunc(ed.Readings(e), ed.Readings(next), sameSigla) {
			ed.Unlink(e)
		}
	}
}

package ir

import (
	"cmp"
	"slices"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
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
	d, pointer := ed.Doc, ed.attribute(e.App, "next")
	if !IsPartID(pointer) {
		return nil
	}
	next := d.Target(pointer)
	if next <= e.App || d.Target(ed.attribute(next, "prev")) != e.App {
		return nil
	}
	return ed.EntryAt(next)
}

// Unlink makes the pieces of a split entry entries in their own right, once they no longer have the same readings.
func (ed *Edition) Unlink(e *Entry) {
	d, chain := ed.Doc, ed.Chain(e)
	for i := 1; i < len(chain); i++ {
		ed.SetAttribute(chain[i-1].App, "next", "")
		ed.SetAttribute(chain[i].App, "prev", "")
	}
	for _, piece := range chain {
		id := d.ID(piece.App)
		inUse := slices.ContainsFunc(ed.pointersTo(id), func(from pointer) bool { return ed.attribute(from.node, from.attribute) != "" })
		if len(chain) > 1 && IsPartID(id) && !inUse {
			ed.SetAttribute(piece.App, d.Dialect.ID, "")
		}
	}
}

// Bequeath hands the id of a reading, and the remarks that follow it, to the first of the readings
// that take its place. What pointed at it points at all of them.
func (ed *Edition) Bequeath(old *Reading, heirs []*Reading) {
	if len(heirs) == 0 {
		return
	}
	first, after := ed.itemsOf(old)
	items := old.Entry.detail.items
	remarks := slices.Clone(items[first+1 : after])
	old.Entry.setItems(slices.Delete(items, first+1, after))
	_, at := ed.itemsOf(heirs[0])
	ed.insertRemarks(heirs[0].Entry, at, remarks)

	name := ed.Doc.Dialect.ID
	id := ed.Attribute(old, name)
	if id == "" {
		return
	}
	if ed.Attribute(heirs[0], name) == "" {
		ed.Describe(heirs[0], name, id)
	}
	var ids []string
	for _, heir := range heirs {
		if ed.Attribute(heir, name) == "" && len(ed.pointersTo(id)) > 0 {
			ed.Describe(heir, name, ed.NewID(id))
		}
		ids = append(ids, ed.Attribute(heir, name))
	}
	for _, from := range ed.pointersTo(id) {
		ed.redirect(from, id, ids...)
	}
}

func (ed *Edition) insertRemarks(e *Entry, at int, remarks []item) {
	items := ed.revise(e).items
	for i := range remarks {
		remarks[i].group, remarks[i].space = tei.None, ed.spacing(e)
		if at > 0 && at < len(items) && items[at-1].group == items[at].group {
			remarks[i].group = items[at].group
		}
	}
	e.setItems(slices.Insert(items, at, remarks...))
}

// BequeathEntry hands the id of an entry, and the remarks that it still has, to the entry that takes its place.
func (ed *Edition) BequeathEntry(old, heir *Entry) {
	var readings, remarks []item
	for _, it := range ed.revise(old).items {
		if it.reading == nil {
			remarks = append(remarks, it)
		} else {
			readings = append(readings, it)
		}
	}
	old.setItems(readings)
	ed.insertRemarks(heir, len(ed.revise(heir).items), remarks)

	name := ed.Doc.Dialect.ID
	id := ed.attribute(old.App, name)
	if id != "" && ed.ID(heir) == "" {
		ed.SetID(heir, id)
	}
	for _, from := range ed.pointersTo(id) {
		ed.redirect(from, id, ed.ID(heir))
	}
}

// ID returns the id that an entry has by now, or "".
func (ed *Edition) ID(e *Entry) string {
	if e.Revised() && e.detail.entryRevision.start != nil {
		return e.detail.entryRevision.start.value(ed.Doc, ed.Doc.Dialect.ID)
	}
	return ed.attribute(e.App, ed.Doc.Dialect.ID)
}

// SetID gives an entry an id.
func (ed *Edition) SetID(e *Entry, id string) {
	if e.Revised() && e.detail.entryRevision.start != nil {
		e.detail.entryRevision.start.setAttribute(ed.Doc.Dialect.ID, id)
	} else {
		ed.SetAttribute(e.App, ed.Doc.Dialect.ID, id)
	}
}

// BeginsChain reports whether e is the first piece of a split entry.
func (ed *Edition) BeginsChain(e *Entry) bool {
	return ed.NextPiece(e) != nil && ed.NextPiece(cmp.Or(ed.EntryAt(ed.Doc.Target(ed.attribute(e.App, "prev"))), e)) != e
}

// Details returns the witDetails of an entry that bear on who reads what, but for those that a pass has removed.
func (ed *Edition) Details(e *Entry) []tei.Detail {
	return slices.DeleteFunc(ed.Doc.Details(e.App, nil), func(detail tei.Detail) bool { return ed.removed[detail.Node] })
}

// RepeatDetail says again in e what a witDetail says in another entry: of the reading r, or else of the whole.
func (ed *Edition) RepeatDetail(detail tei.Detail, e *Entry, r *Reading) {
	d, at := ed.Doc, len(ed.revise(e).items)
	if r != nil {
		_, at = ed.itemsOf(r)
	}
	attrs := xmlscan.FormatAttr("wit", string(detail.Sigla)) + xmlscan.FormatAttr("type", d.Value(detail.Node, "type"))
	ed.insertRemarks(e, at, []item{{remark: markup(d.SpellingIn(e.App).Leaf("witDetail", attrs)), node: detail.Node}})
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

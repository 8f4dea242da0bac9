package ir

import (
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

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
	if e.Revised() && e.detail.start != nil {
		return e.detail.start.value(ed.Doc, ed.Doc.Dialect.ID)
	}
	return ed.attribute(e.App, ed.Doc.Dialect.ID)
}

// SetID gives an entry an id.
func (ed *Edition) SetID(e *Entry, id string) {
	if e.Revised() && e.detail.start != nil {
		e.detail.start.setAttribute(ed.Doc.Dialect.ID, id)
	} else {
		ed.SetAttribute(e.App, ed.Doc.Dialect.ID, id)
	}
}

// RepeatDetail says again in e what a witDetail says in another entry: of the reading r, or else of the whole.
func (ed *Edition) RepeatDetail(detail tei.Detail, e *Entry, r *Reading) {
	d, at := ed.Doc, len(ed.revise(e).items)
	if r != nil {
		_, at = ed.itemsOf(r)
	}
	attrs := xmlscan.FormatAttr("wit", string(detail.Sigla)) + xmlscan.FormatAttr("type", detail.Type)
	ed.insertRemarks(e, at, []item{{remark: markup(d.SpellingIn(e.App).Leaf("witDetail", attrs)), node: detail.Node}})
}

// Qualify makes a witDetail say that it is true of only a part of its reading. It then no longer bears on who reads what.
func (ed *Edition) Qualify(detail tei.Detail) {
	ed.SetAttribute(detail.Node, "type", "partly-"+strings.ReplaceAll(detail.Type, " ", "-"))
}

// MarkAsMain says of a reading before correction that it stays what its witnesses are cited for, though they get a second one.
func (ed *Edition) MarkAsMain(r *Reading) {
	ed.RepeatDetail(tei.Detail{Node: tei.None, Sigla: r.Sigla, Type: "correction-original"}, r.Entry, r)
	r.Kind |= tei.Main
}

// Details returns the witDetails that bear on who reads what at an entry, but for those that a pass has
// removed. Of a split entry only one piece has them, and they hold for all.
func (ed *Edition) Details(e *Entry) (details []tei.Detail) {
	d, apps := ed.Doc, []tei.Node{e.App}
	if c := ed.chainOf(e.App); c != nil {
		apps = c.apps
	}
	for _, app := range apps {
		for _, detail := range d.Details(app, nil) {
			at := slices.IndexFunc(d.Readings(app, nil), func(r tei.Attribution) bool { return r.Node == detail.Reading })
			if own := d.Readings(e.App, nil); at >= 0 && at < len(own) {
				detail.Reading = own[at].Node
			}
			if !ed.removed[detail.Node] {
				details = append(details, detail)
			}
		}
	}
	return details
}

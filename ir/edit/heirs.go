package edit

import (
	"cmp"
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// bequeath hands the id of a reading, and the remarks that follow it, to the first of the readings
// that take its place. What pointed at it points at all of them.
func (ed *Editor) bequeath(old *ir.Reading, heirs []*ir.Reading) {
	if len(heirs) == 0 {
		return
	}
	first, after := ed.itemsOf(old)
	items := ed.revised[old.Entry].items
	remarks := slices.Clone(items[first+1 : after])
	ed.setItems(old.Entry, slices.Delete(items, first+1, after))
	_, at := ed.itemsOf(heirs[0])
	ed.insertRemarks(heirs[0].Entry, at, remarks)

	if id := ed.attributeOf(old, ed.Doc.Dialect.ID); id != "" {
		ed.passOnID(id, heirs)
	}
}

func (ed *Editor) passOnID(id string, heirs []*ir.Reading) {
	name := ed.Doc.Dialect.ID
	if ed.attributeOf(heirs[0], name) == "" {
		ed.describe(heirs[0], name, id)
	}
	var ids []string
	for _, heir := range heirs {
		if ed.attributeOf(heir, name) == "" && len(ed.pointersTo(id)) > 0 {
			ed.describe(heir, name, ed.newID(id))
		}
		ids = append(ids, ed.attributeOf(heir, name))
	}
	for _, from := range ed.pointersTo(id) {
		ed.redirect(from, id, ids...)
	}
}

func (ed *Editor) insertRemarks(e *ir.Entry, at int, remarks []item) {
	items := ed.revise(e).items
	for i := range remarks {
		remarks[i].group, remarks[i].space = tei.None, ed.spacing(e)
		if at > 0 && at < len(items) && items[at-1].group == items[at].group {
			remarks[i].group = items[at].group
		}
	}
	ed.setItems(e, slices.Insert(items, at, remarks...))
}

// bequeathEntry hands the id of an entry, and the remarks that it still has, to the entry that takes its place.
func (ed *Editor) bequeathEntry(old, heir *ir.Entry) {
	var readings, remarks []item
	for _, it := range ed.revise(old).items {
		if it.reading == nil {
			remarks = append(remarks, it)
		} else {
			readings = append(readings, it)
		}
	}
	ed.setItems(old, readings)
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
func (ed *Editor) ID(e *ir.Entry) string {
	if ed.IsRevised(e) && ed.revised[e].start != nil {
		return ed.revised[e].start.value(ed.Doc, ed.Doc.Dialect.ID)
	}
	return ed.attribute(e.App, ed.Doc.Dialect.ID)
}

// SetID gives an entry an id.
func (ed *Editor) SetID(e *ir.Entry, id string) {
	if ed.IsRevised(e) && ed.revised[e].start != nil {
		ed.revised[e].start.setAttribute(ed.Doc.Dialect.ID, id)
	} else {
		ed.SetAttribute(e.App, ed.Doc.Dialect.ID, id)
	}
}

// repeatDetail says again in e what a witDetail says in another entry: of the reading r, or else of the whole.
func (ed *Editor) repeatDetail(detail tei.Detail, e *ir.Entry, r *ir.Reading) {
	d, at := ed.Doc, len(ed.revise(e).items)
	if r != nil {
		_, at = ed.itemsOf(r)
	}
	attrs := xmlscan.FormatAttr("wit", string(detail.Sigla)) + xmlscan.FormatAttr("type", detail.Type)
	ed.insertRemarks(e, at, []item{{remark: markup(d.SpellingIn(e.App).Leaf("witDetail", attrs)), node: detail.Node}})
}

// qualify makes a witDetail say that it is true of only a part of its reading. It then no longer bears on who reads what.
func (ed *Editor) qualify(detail tei.Detail) {
	ed.SetAttribute(detail.Node, "type", "partly-"+strings.ReplaceAll(detail.Type, " ", "-"))
}

// markAsMain says of a reading before correction that it stays what its witnesses are cited for, though they get a second one.
func (ed *Editor) markAsMain(r *ir.Reading) {
	sigla := r.Sigla
	for _, detail := range ed.details(r.Entry) {
		if detail.Reading == r.Node && detail.Kind.Is(tei.Before) && !r.Kind.Is(tei.Before) {
			sigla = cmp.Or(detail.Sigla, sigla) // the reading's other witnesses were never corrected
		}
	}
	ed.repeatDetail(tei.Detail{Node: tei.None, Sigla: sigla, Type: "correction-original"}, r.Entry, r)
	r.Kind |= tei.Main
}

// details returns the witDetails that bear on who reads what at an entry, but for those that a pass has
// removed. Of a split entry only one piece has them, and they hold for all.
func (ed *Editor) details(e *ir.Entry) (details []tei.Detail) {
	d, apps := ed.Doc, []tei.Node{e.App}
	if chain := ed.Chained(e.App); chain != nil {
		apps = chain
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

// supposed returns an entry as it is by now. A new one keeps only the losses of the entry that it is modelled on.
func (ed *Editor) supposed(e *ir.Entry) ir.Supposed {
	d, revision := ed.Doc, ed.revised[e]
	isNew := revision != nil && revision.start != nil
	isRetyped := func(detail tei.Node) bool { return ed.attribute(detail, "type") != d.Value(detail, "type") }
	entry := ir.Supposed{Entry: e, Readings: ed.Readings(e), HasLem: ed.hasLem(e)}
	entry.Keeps = func(detail tei.Node, kind tei.Kind) bool { return !isRetyped(detail) && (!isNew || kind.Is(tei.Lost)) }
	if revision == nil {
		return entry
	}
	last := -1
	for _, it := range revision.items {
		if it.reading != nil {
			last++
		}
		if it.reading != nil || d.Tag(it.node) != tei.WitDetail || !isNew && d.Holds(e.App, it.node) {
			continue
		}
		for _, moved := range d.Details(d.Closest(it.node, tei.AppTag), nil) {
			if moved.Node == it.node && moved.Kind.IsState() && !isRetyped(it.node) {
				entry.Gained = append(entry.Gained, ir.GainedDetail{Detail: moved, After: last})
			}
		}
	}
	return entry
}

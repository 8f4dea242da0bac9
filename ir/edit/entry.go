package edit

import (
	"slices"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// revise returns the make-up of an entry, to be changed.
func (ed *Editor) revise(e *ir.Entry) *entryRevision {
	revision := ed.revised[e]
	if revision == nil {
		readings := ed.Edition.Readings(e)
		revision = &entryRevision{readings: readings, items: ed.itemsIn(e.App, readings, make([]item, 0, len(readings)+1))}
		ed.revised[e], ed.entries = revision, append(ed.entries, e)
	}
	return revision
}

// itemsIn appends the children of an app or a rdgGrp.
func (ed *Editor) itemsIn(parent tei.Node, readings []*ir.Reading, items []item) []item {
	d, group := ed.Doc, parent
	if d.Tag(parent) != tei.RdgGrp {
		group = tei.None
	}
	for c := d.Walk(d.El(parent).Content(), nil); c.Next(); {
		whole := c.Span
		if c.Node != tei.None {
			whole = d.El(c.Node).Span()
			c.Skip()
		} else if c.Kind == xmlscan.Text {
			whole = span{Start: d.SpaceAfter(whole.Start).End, End: d.SpaceBefore(whole.End).Start}
		}
		it := item{node: c.Node, group: group, space: d.Raw(d.SpaceBefore(whole.Start))}
		switch i := slices.IndexFunc(readings, func(r *ir.Reading) bool { return r.Node == c.Node }); {
		case whole.Empty():
		case d.Tag(c.Node) == tei.RdgGrp:
			items = ed.itemsIn(c.Node, readings, items)
		case i >= 0:
			it.reading = readings[i]
			items = append(items, it)
		default:
			it.remark = Part{Source: whole}
			items = append(items, it)
		}
	}
	return items
}

// setItems keeps the entry's readings in step with its items.
func (ed *Editor) setItems(e *ir.Entry, items []item) {
	readings := make([]*ir.Reading, 0, len(items))
	for _, it := range items {
		if it.reading != nil {
			readings = append(readings, it.reading)
		}
	}
	ed.revised[e].items, ed.revised[e].readings = items, readings
}

// spacing returns the white space that goes before a new child of the entry.
func (ed *Editor) spacing(e *ir.Entry) string {
	d, last := ed.Doc, tei.None
	for n := range d.Children(e.App) {
		last = n
	}
	if last == tei.None {
		return ""
	}
	return d.Raw(d.SpaceBefore(d.El(last).Start))
}

// newEntry returns an entry without readings that has the attributes of another, but not its id or
// its links. It comes into the text as a Part of some content.
func (ed *Editor) newEntry(model *ir.Entry) *ir.Entry {
	start := &tag{model: model.App}
	for _, name := range [...]string{ed.Doc.Dialect.ID, "next", "prev"} {
		start.setAttribute(name, "")
	}
	e := &ir.Entry{App: model.App, Lemma: tei.None, From: model.From, To: model.To, InPlace: true}
	ed.revised[e] = &entryRevision{start: start}
	return e
}

// giveUp leaves nothing of an entry but its lemma and its notes. It refuses, and returns false, if
// the entry has more to say than that, or if they could not stand by themselves.
func (ed *Editor) giveUp(e *ir.Entry) bool {
	d := ed.Doc
	if e.InPlace && !ed.canStandBare(e) || !e.InPlace && !ed.canVanish(e) {
		return false
	}
	if lemma := ed.LemmaOf(e); lemma != nil && lemma.Node != tei.None {
		if len(d.Marks(lemma.Node)) > ed.removedMarks(lemma) {
			return false
		}
		if ed.spellOutCopiesOf(d.ID(lemma.Node)); lemma.Kind.Is(tei.Label) {
			ed.setContent(lemma, nil) // "om." would become a word of the text
		}
	}
	ed.dissolve(e)
	if !e.InPlace && d.App(e.App).External {
		ed.Vacate(e.App)
	}
	ed.unlink(e)
	return true
}

// dissolve is giveUp for an entry whose readings have gone into others.
func (ed *Editor) dissolve(e *ir.Entry) { ed.revise(e).givenUp = true }

// GivenUp reports whether nothing is left of an entry but its lemma and its notes.
func (ed *Editor) GivenUp(e *ir.Entry) bool { return ed.IsRevised(e) && ed.revised[e].givenUp }

func (ed *Editor) removedMarks(r *ir.Reading) (count int) {
	for _, mark := range ed.Doc.Marks(r.Node) {
		if ed.removed[mark] {
			count++
		}
	}
	return count
}

// canStandBare reports whether the content of a lemma may take its entry's place, and mean the same there.
func (ed *Editor) canStandBare(e *ir.Entry) bool {
	d, lemma := ed.Doc, ed.LemmaOf(e)
	if d.IsFileRoot(e.App) {
		return false
	}
	if lemma == nil || lemma.Node == tei.None || d.El(lemma.Node).Content().Empty() {
		return true
	}
	for n := lemma.Node; n >= e.App; n = d.Parent(n) {
		if d.Value(n, d.Dialect.Lang) != "" || len(d.BindingsOn(n)) > 0 {
			return false
		}
	}
	return ed.admitsAll(d.Model(ed.standsIn(e.App)), d.El(lemma.Node).Content())
}

// standsIn returns the parent that an element has once the entries round it are given up.
func (ed *Editor) standsIn(n tei.Node) tei.Node {
	d, parent := ed.Doc, ed.Doc.Holder(n)
	if tag := d.Tag(parent); tag == tei.Lem || tag == tei.Rdg {
		if host := ed.EntryAt(d.Closest(parent, tei.AppTag)); host != nil && ed.GivenUp(host) {
			return ed.standsIn(host.App)
		}
	}
	return parent
}

func (ed *Editor) admitsAll(parent tei.Name, content span) bool {
	d := ed.Doc
	for c := d.Walk(content, nil); c.Next(); {
		if c.Node == tei.None {
			if !xmlscan.Blank(c.Chars()) && !parent.Admits(tei.WordsName) {
				return false
			}
			continue
		}
		if c.Skip(); !ed.removed[c.Node] && !parent.Admits(d.Model(c.Node)) {
			return false
		}
	}
	return true
}

// canVanish reports whether an entry that points at the text has no note and nothing points at it.
// The last entry of a list that has a heading stays too, since a list may not be empty.
func (ed *Editor) canVanish(e *ir.Entry) bool {
	d := ed.Doc
	for _, it := range ed.revise(e).items {
		if it.reading == nil && d.Tag(it.node) != tei.Wit && !ed.removed[it.node] {
			return false
		}
	}
	if len(e.Nested()) > 0 || !e.Notes().Empty() || e.Supplied || d.IsFileRoot(e.App) {
		return false
	}
	for _, row := range ed.idsIn(d.El(e.App).Span()) {
		if ed.isNamedOutside(d.ValueOf(row.Value), e.App) {
			return false
		}
	}
	return ed.canLose(d.Parent(e.App))
}

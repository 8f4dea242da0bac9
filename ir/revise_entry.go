package ir

import (
	"slices"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// revise returns the make-up of an entry, to be changed.
func (ed *Edition) revise(e *Entry) *entryRevision {
	if !e.Revised() {
		readings := ed.Readings(e)
		e.detail.entryRevision = &entryRevision{asRead: readings, items: ed.itemsIn(e.App, readings, make([]item, 0, len(readings)+1))}
		ed.entries = append(ed.entries, e)
	}
	return e.detail.entryRevision
}

// itemsIn appends the children of an app or a rdgGrp.
func (ed *Edition) itemsIn(parent tei.Node, readings []*Reading, items []item) []item {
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
		switch i := slices.IndexFunc(readings, func(r *Reading) bool { return r.Node == c.Node }); {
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
func (e *Entry) setItems(items []item) {
	readings := make([]*Reading, 0, len(items))
	for _, it := range items {
		if it.reading != nil {
			readings = append(readings, it.reading)
		}
	}
	e.detail.items, e.detail.readings = items, readings
}

// spacing returns the white space that goes before a new child of the entry.
func (ed *Edition) spacing(e *Entry) string {
	d, last := ed.Doc, tei.None
	for n := range d.Children(e.App) {
		last = n
	}
	if last == tei.None {
		return ""
	}
	return d.Raw(d.SpaceBefore(d.El(last).Start))
}

// NewEntry returns an entry without readings that has the attributes of another, but not its id or
// its links. It comes into the text as a Part of some content.
func (ed *Edition) NewEntry(model *Entry) *Entry {
	start := &tag{model: model.App}
	for _, name := range [...]string{ed.Doc.Dialect.ID, "next", "prev"} {
		start.setAttribute(name, "")
	}
	e := &Entry{App: model.App, Lemma: tei.None, From: model.From, To: model.To, InPlace: true, detail: new(Detail)}
	e.detail.readings, e.detail.entryRevision = []*Reading{}, &entryRevision{start: start}
	return e
}

// GiveUp leaves nothing of an entry but its lemma and its notes. It refuses, and returns false, if
// the entry has more to say than that, or if they could not stand by themselves.
func (ed *Edition) GiveUp(e *Entry) bool {
	d := ed.Doc
	if e.InPlace && !ed.canStandBare(e) || !e.InPlace && !ed.canVanish(e) {
		return false
	}
	if lemma := ed.LemmaOf(e); lemma != nil && lemma.Node != tei.None {
		if len(d.Marks(lemma.Node)) > ed.removedMarks(lemma) {
			return false
		}
		if ed.spellOutCopiesOf(d.ID(lemma.Node)); lemma.Kind.Is(tei.Label) {
			ed.SetContent(lemma, nil) // "om." would become a word of the text
		}
	}
	ed.Dissolve(e)
	if !e.InPlace && d.App(e.App).External {
		ed.vacate(e.App)
	}
	ed.Unlink(e)
	return true
}

// Dissolve is GiveUp for an entry whose readings have gone into others.
func (ed *Edition) Dissolve(e *Entry) { ed.revise(e).givenUp = true }

// GivenUp reports whether nothing is left of an entry but its lemma and its notes.
func (e *Entry) GivenUp() bool { return e.Revised() && e.detail.givenUp }

func (ed *Edition) removedMarks(r *Reading) (count int) {
	for _, mark := range ed.Doc.Marks(r.Node) {
		if ed.removed[mark] {
			count++
		}
	}
	return count
}

// canStandBare reports whether the content of a lemma may take its entry's place, and mean the same there.
func (ed *Edition) canStandBare(e *Entry) bool {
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
func (ed *Edition) standsIn(n tei.Node) tei.Node {
	d, parent := ed.Doc, ed.Doc.Holder(n)
	if tag := d.Tag(parent); tag == tei.Lem || tag == tei.Rdg {
		if host := ed.EntryAt(d.Closest(parent, tei.AppTag)); host != nil && host.GivenUp() {
			return ed.standsIn(host.App)
		}
	}
	return parent
}

func (ed *Edition) admitsAll(parent tei.Name, content span) bool {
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
func (ed *Edition) canVanish(e *Entry) bool {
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

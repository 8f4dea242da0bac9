package edit

import (
	"github.com/teiconv/teiconv/internal/tei"
)

// census is what a list of entries, or a division round one, still holds.
type census struct{ entries, others int }

func (ed *Editor) censusOf(list tei.Node) *census {
	d := ed.Doc
	if ed.lists == nil {
		ed.lists = map[tei.Node]*census{}
	}
	if ed.lists[list] == nil {
		c := new(census)
		for n := range d.Children(list) {
			if d.Tag(n) == tei.AppTag || d.IsApparatus(n) || ed.holdsEntries(n) {
				c.entries++
			} else {
				c.others++
			}
		}
		ed.lists[list] = c
	}
	return ed.lists[list]
}

// holdsEntries reports whether n is there only for an apparatus, once nothing else is in it.
func (ed *Editor) holdsEntries(n tei.Node) bool {
	d := ed.Doc
	return d.IsApparatus(n) || d.Tag(n) == tei.Back || d.Local(n) == "p" && d.IsApparatus(d.Parent(n)) && d.Child(n, tei.AppTag) != tei.None
}

// goesIfEmptied reports whether a list has nothing of its own to keep.
func (ed *Editor) goesIfEmptied(list tei.Node) bool {
	d := ed.Doc
	return ed.holdsEntries(list) && ed.censusOf(list).others == 0 && !d.IsFileRoot(list) && len(ed.pointersTo(d.ID(list))) == 0
}

// canLose reports whether a list stays valid without one more of its members.
func (ed *Editor) canLose(list tei.Node) bool {
	d := ed.Doc
	if d.Tag(list) == tei.Included {
		return false
	}
	if !ed.holdsEntries(list) || ed.censusOf(list).entries > 1 {
		return true
	}
	if ed.goesIfEmptied(list) {
		return ed.canLose(d.Parent(list))
	}
	return d.Tag(list) != tei.ListApp
}

// Vacate takes an entry or an emptied list out of the list that holds it.
func (ed *Editor) Vacate(n tei.Node) {
	list := ed.Doc.Parent(n)
	if ed.RemoveElement(n); !ed.holdsEntries(list) {
		return
	}
	c := ed.censusOf(list)
	if c.entries--; c.entries == 0 && ed.goesIfEmptied(list) {
		ed.Vacate(list)
	}
}

// EmptyLists returns the lists of entries that hold no more than a heading. TEI allows none.
func EmptyLists(d *tei.Document) (lists []tei.Node) {
	for n := range tei.Node(len(d.Elements)) {
		if d.Tag(n) == tei.ListApp && !d.HoldsApp(n) && d.Child(n, tei.ListApp) == tei.None {
			lists = append(lists, n)
		}
	}
	return lists
}

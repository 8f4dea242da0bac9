package edit

import (
	"slices"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
)

// WriteOutCopiedReadings puts its words into each reading, or part of one, that stands for others by copyOf.
func (ed *Editor) WriteOutCopiedReadings() {
	if !ed.HasCopies() {
		return
	}
	for _, e := range ed.Changeable() {
		for _, r := range ed.Readings(e) {
			ed.spellOutIn(r)
		}
	}
	ed.HasCopiedEntries = ed.HasCopiedEntries || ed.Revised()
}

// MakePlain leaves in an entry only a lem, readings that hold their own words and sigla, and remarks.
func (ed *Editor) MakePlain(e *ir.Entry) {
	d := ed.Doc
	for n := e.App + 1; n < d.El(e.App).After; n++ {
		switch tag := d.Tag(n); {
		case tag == tei.AppTag:
			n = d.El(n).After - 1
		case tag == tei.Note && d.Parent(n) == e.App && d.Value(n, "type") == "lemma":
			ed.RemoveElement(n) // the lemma as it was quoted, which the lem now has in full
		case tag == tei.Wit:
			ed.replaceWitElement(e, n)
		}
	}
	if d.Child(e.App, tei.RdgGrp) != tei.None {
		ed.ungroup(e)
	}
	for _, r := range ed.Readings(e) {
		if r.Kind.Is(tei.Bounds) && !r.IsLemma() && r.Sigla != "" {
			ed.GiveLemma(e)
			ed.fillBounds(r)
		}
	}
}

// replaceWitElement has the readings bear their sigla themselves. What else the element says stays as a note.
func (ed *Editor) replaceWitElement(e *ir.Entry, wit tei.Node) {
	d := ed.Doc
	for _, r := range ed.Readings(e) {
		if r.Sigla != "" && ed.attributeOf(r, "wit") == "" {
			ed.citeItself(r, ed.spellSigla(d.Witnesses().Named(r.Sigla), ""))
		}
	}
	if d.ListsSigla(wit) {
		ed.RemoveElement(wit)
	} else {
		ed.Replace(d.El(wit).Span(), element(d.SpellingIn(d.Parent(wit)), "note", ` type="witnesses"`, Source(d.El(wit).Content())))
	}
}

// ungroup gives each reading what its groups say of it, and their ids to the pointers at them.
func (ed *Editor) ungroup(e *ir.Entry) {
	d, roll := ed.Doc, ed.rollAt(e)
	answers, members := roll.prepare(e), map[tei.Node][]*ir.Reading{}
	items := ed.revise(e).items
	for i, it := range items {
		for _, group := range ed.groupsOf(it.group) {
			if it.reading != nil {
				members[group] = append(members[group], it.reading)
				ed.inheritKind(it.reading, group)
			}
		}
		if it.reading != nil {
			ed.inherit(it.reading)
		}
		items[i].group, items[i].space = tei.None, ed.spacing(e)
	}
	for group := e.App; group < d.El(e.App).After; group++ {
		if id := d.ID(group); len(members[group]) > 0 && len(ed.pointersTo(id)) > 0 {
			ed.passOnID(id, members[group])
		}
	}
	ed.revised[e].isUngrouped = true
	if lemma := ed.LemmaOf(e); lemma != nil && ed.hasLem(e) {
		ed.makeLemma(lemma) // it comes first
	}
	roll.restore(e, answers)
}

// inheritKind joins the attributes that a reading and its group both have. The group may say "ac", and the reading "spelling".
func (ed *Editor) inheritKind(r *ir.Reading, group tei.Node) {
	for _, name := range [...]string{"type", "cause", "ana", "n"} {
		if value := ed.Doc.Value(group, name); value != "" {
			ed.describe(r, name, joined(ed.attributeOf(r, name), value, joiners[name]))
		}
	}
}

// fillBounds writes the lemma into a reading that only says that its witnesses begin or end with it.
func (ed *Editor) fillBounds(r *ir.Reading) {
	d, lemma := ed.Doc, ed.LemmaOf(r.Entry)
	if lemma == nil || !r.Entry.InPlace || !ed.HasWords(ed.ContentOf(lemma)) || holdsEntries(ed, r.Entry.App) {
		return
	}
	at := d.El(r.Node).Inner
	for _, mark := range d.Marks(r.Node) {
		if d.Tag(mark) == tei.WitStart {
			at = d.El(mark).End
		}
	}
	whole, words := d.El(r.Node).Content(), ed.withoutRepeatedMarks(ed.ContentOf(lemma).Again())
	ed.setContent(r, slices.Concat(Source(span{Start: whole.Start, End: at}), words, Source(span{Start: at, End: whole.End})))
}

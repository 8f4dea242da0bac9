package diff

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
)

// compareEntries compares two entries that have been paired.
func (c *comparison) compareEntries(a, b *entry, al alignment) {
	c.lemma = a.lemma()
	c.compareLemmata(a, b, al)
	c.compareAttrs(a.attrs, b.attrs, nil, func() [2]diag.Place { return c.places(a.node, b.node) })
	m := matchReadings(a.readings, b.readings)
	for i, j := range m.partner[older] {
		if j != unmatched {
			c.compareReadings(&a.readings[i], &b.readings[j])
		}
	}
	entries := [2]*entry{a, b}
	for s, kind := range [...]Kind{older: ReadingRemoved, newer: ReadingAdded} {
		for _, i := range m.single(side(s)) {
			r := &entries[s].readings[i]
			if r.unnamed || r.lemma && r.text == "" && r.isBare() {
				continue
			}
			nodes := [2]tei.Node{a.node, b.node}
			nodes[s] = r.node
			c.add(kind, c.places(nodes[older], nodes[newer]), lone(side(s), c.at()+"reading", r.text, r.describe(), names(r.sigla)))
		}
	}
	c.compareSigla(entries, m)
	if len(a.notes)+len(b.notes) > 0 {
		c.compareNotes(scope{passages: [2]*passage{{notes: a.notes}, {notes: b.notes}}, hosts: []tei.Node{a.node, b.node}})
	}
}

func (r *reading) isBare() bool { return len(r.sigla) == 0 && len(r.attrs) == 0 && r.marks == "" }

func (c *comparison) at() string { return "at " + quote(c.lemma) + ", " }

// compareLemmata leaves out what the changes to the text have already said.
func (c *comparison) compareLemmata(a, b *entry, al alignment) {
	aFrom, aTo, bFrom, bTo := al.common(older, a.from), al.common(older, a.to), al.common(newer, b.from), al.common(newer, b.to)
	same := sameWords(a.lemma(), b.lemma())
	// A word added beside one like it may be aligned on either side of the lemma.
	slid := same && a.placed() && b.placed() && (al.touches(aFrom, bFrom) || al.touches(aTo, bTo))
	switch {
	case a.link != b.link, (aFrom != bFrom || aTo != bTo) && !slid:
		c.add(EntryMoved, c.places(a.node, b.node), Change{
			Before: a.lemma(), After: b.lemma(), Sigla: b.cited(),
			Message: fmt.Sprintf("entry moved from %s to %s", a.where(), b.where()),
		})
	case !same && a.from == a.to && b.from == b.to:
		c.addWording(LemChanged, c.places(a.readings[0].node, b.readings[0].node), Change{Before: a.lemma(), After: b.lemma(), Message: c.at() + "lem"})
	case (a.disagrees || b.disagrees) && a.quotation != b.quotation && same:
		c.addWording(LemChanged, c.places(a.readings[0].node, b.readings[0].node), Change{Before: a.quotation, After: b.quotation, Message: c.at() + "lem"})
	}
}

func (x *entry) where() string {
	if x.placed() {
		return quote(x.lemma())
	}
	return diag.Quote(x.link) + ", where it cannot be placed"
}

func (c *comparison) compareReadings(a, b *reading) {
	places := func() [2]diag.Place { return c.places(a.node, b.node) }
	wording := func(kind Kind, what, before, after string) {
		c.addWording(kind, places(), Change{Before: before, After: after, Sigla: names(b.sigla), Message: c.at() + what + b.whose()})
	}
	c.compareAttrs(a.attrs, b.attrs, b, places)
	if a.marks != b.marks {
		wording(MarkupChanged, "marks in the reading", a.marks, b.marks)
	}
	if a.lemma || b.lemma {
		return
	}
	before, after := cmp.Or(a.markup, a.text), cmp.Or(b.markup, b.text)
	if !sameWords(a.text, b.text) {
		wording(ReadingChanged, "reading", a.text, b.text)
	} else if !sameMarkup(before, after) {
		wording(MarkupChanged, "markup in the reading", before, after)
	}
	if len(a.entries)+len(b.entries)+len(a.notes)+len(b.notes) > 0 {
		c.comparePassages(scope{[2]*passage{&a.passage, &b.passage}, alignTexts(a.text, b.text), []tei.Node{a.node, b.node}})
	}
}

// sameMarkup is for readings with the same words. White space beside a tag is then only layout.
func sameMarkup(a, b string) bool { return a == b || lettersOf(a) == lettersOf(b) }

// compareAttrs compares the attributes of a reading or, if that is nil, of an entry.
func (c *comparison) compareAttrs(a, b attributes, of *reading, places func() [2]diag.Place) {
	if maps.Equal(a, b) {
		return
	}
	both := slices.AppendSeq(slices.Collect(maps.Keys(a)), maps.Keys(b))
	slices.Sort(both)
	for _, name := range slices.Compact(both) {
		change := Change{Before: a[name], After: b[name], Message: c.at() + name + " of the entry"}
		if of != nil {
			change.Sigla, change.Message = names(of.sigla), c.at()+name+" of "+of.describe()
		}
		if change.Before != change.After {
			c.addWording(AttributeChanged, places(), change)
		}
	}
}

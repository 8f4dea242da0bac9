// Package diff says what has changed between two editions, whatever their linking methods.
//
// Each file is read into a form that all its conversions share. The base texts are aligned, the
// entries are paired by their places in that alignment, and each pair is compared.
package diff

import (
	"cmp"
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/align"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// Editions returns what has changed from a to b: in the witness lists, then in the order of the text.
func Editions(a, b *ir.Edition) []Change {
	c := comparison{editions: [2]*edition{read(a.Copy()), read(b.Copy())}, order: -1}
	old, updated := c.editions[older], c.editions[newer]
	c.compareWitnesses()
	al := alignBaseTexts(old, updated)
	c.compareTexts(al)
	c.comparePassages(scope{[2]*passage{&old.passage, &updated.passage}, al, nil})
	c.compareWitnessTexts(a.Copy(), b.Copy(), al)
	slices.SortStableFunc(c.changes, func(x, y Change) int { return cmp.Compare(x.order, y.order) })
	return c.changes
}

type comparison struct {
	editions [2]*edition
	changes  []Change
	order    int    // where in the older base text the next change is
	lemma    string // of the entry that it is in
}

// scope is two passages that answer to each other.
type scope struct {
	passages [2]*passage
	al       alignment
	hosts    []tei.Node // by side, the readings that they are the content of; nil for the base texts
}

func (c *comparison) add(kind Kind, places [2]diag.Place, change Change) {
	change.Kind, change.Old, change.New, change.order = kind, places[older], places[newer], c.order
	change.Lemma, change.Before, change.After = shown(c.lemma), shown(change.Before), shown(change.After)
	change.Sigla, change.Words = append([]string{}, change.Sigla...), append([]Run{}, change.Words...)
	c.changes = append(c.changes, change)
}

// addWording adds a change whose message ends with the difference, word by word.
func (c *comparison) addWording(kind Kind, places [2]diag.Place, change Change) {
	change.Words = runs(align.Words(shown(change.Before), shown(change.After)))
	change.Message += ": " + marked(change.Words)
	c.add(kind, places, change)
}

func (c *comparison) places(a, b tei.Node) [2]diag.Place {
	return [2]diag.Place{c.editions[older].place(a), c.editions[newer].place(b)}
}

// lonePlaces returns the place of an element that only side s has, and where it would be on the other.
func (c *comparison) lonePlaces(in scope, s side, n tei.Node, letters int) (places [2]diag.Place) {
	other := c.editions[1-s]
	switch places[s] = c.editions[s].place(n); {
	case in.hosts != nil:
		places[1-s] = other.place(in.hosts[1-s])
	case letters == nowhere:
		places[1-s] = diag.Place{File: other.place(xmlscan.Root).File}
	default:
		places[1-s] = other.placeOfLetter(in.al.counterpart(s, letters))
	}
	return places
}

// moveTo sets the order of the next changes. Those inside a reading keep that of its entry.
func (c *comparison) moveTo(in scope, s side, letters int) {
	if in.hosts != nil {
		return
	}
	if c.order = letters; s == newer {
		c.order = in.al.counterpart(newer, letters)
	}
}

func (c *comparison) compareTexts(al alignment) {
	for i, e := range al {
		var places [2]diag.Place
		var texts [2]string
		for s, edition := range c.editions {
			places[s], texts[s] = edition.placeOfLetter(e.in[s].from), edition.text[e.in[s].start:e.in[s].end]
		}
		before, after := al.surroundings(c.editions[older].text, i)
		words := runs([]align.Change{
			{Op: align.Same, Text: before}, {Op: align.Removed, Text: texts[older]},
			{Op: align.Added, Text: texts[newer]}, {Op: align.Same, Text: after},
		})
		c.order = e.in[older].from
		c.add(TextChanged, places, Change{
			Before: strings.Trim(texts[older], " "), After: strings.Trim(texts[newer], " "),
			Words: words, Message: "base text: " + marked(words),
		})
	}
}

func (c *comparison) comparePassages(in scope) {
	entries := [2][]*entry{in.passages[older].entries, in.passages[newer].entries}
	outer := c.lemma
	m := matchEntries(entries[older], entries[newer], in.al)
	for i, j := range m.partner[older] {
		if j != unmatched {
			c.moveTo(in, older, entries[older][i].from)
			c.compareEntries(entries[older][i], entries[newer][j], in.al)
		}
	}
	for s, kind := range [...]Kind{older: EntryRemoved, newer: EntryAdded} {
		for _, i := range m.single(side(s)) {
			x := entries[s][i]
			c.moveTo(in, side(s), x.from)
			c.lemma = x.lemma()
			c.add(kind, c.lonePlaces(in, side(s), x.node, x.from), lone(side(s), "entry", x.describe(), x.describe(), x.cited()))
		}
	}
	c.lemma = outer
	c.compareNotes(in)
}

// lone words the change for something that only side s has.
func lone(s side, what, text, described string, sigla []string) Change {
	if s == older {
		return Change{Before: text, Sigla: sigla, Message: what + " removed: " + described}
	}
	return Change{After: text, Sigla: sigla, Message: what + " added: " + described}
}

package ir

import (
	"slices"

	"github.com/teiconv/teiconv/internal/tei"
)

// The schema's Schematron rules forbid what its content models cannot: a line in a line, a paragraph
// in a paragraph or a line, a division in any of them. An entry between the two does not excuse it.

// barrier returns the element, from parent outwards, in which a reading may not hold n; or None.
func (ed *Edition) barrier(n, parent tei.Node) tei.Node {
	d := ed.Doc
	var bars []string
	name := d.Local(n)
	switch name {
	case "l", "lg", "ab":
		bars = []string{"l"}
	case "p", "div":
		bars = []string{"l", "p", "ab"}
	default:
		return tei.None
	}
	for ; parent != tei.None; parent = ed.inBase(d.Parent(parent)) {
		switch outer := d.Local(parent); {
		case slices.Contains(bars, outer):
			return parent
		case outer == "note" && (name == "l" || name == "lg"), outer == "floatingText":
			return tei.None
		}
	}
	return tei.None
}

// blocksIn returns one of each kind of block in an entry's readings that those rules are about.
// A paragraph in a quotation, a list or the like is exempt; a line is so only in a note.
func (ed *Edition) blocksIn(e *Entry) []tei.Node {
	d := ed.Doc
	var blocks []tei.Node
	for n := e.App + 1; n < d.El(e.App).After; n++ {
		if n == e.Lemma && !e.Supplied || d.Tag(n) == tei.Note {
			n = d.El(n).After - 1
			continue
		}
		if !d.Is(n, tei.Block) {
			continue
		}
		name, parent := d.Local(n), d.Tag(d.Parent(n))
		counts := name == "l" || name == "lg" || parent == tei.Rdg || parent == tei.Lem
		if counts && !slices.ContainsFunc(blocks, func(b tei.Node) bool { return d.Local(b) == name }) {
			blocks = append(blocks, n)
		}
	}
	return blocks
}

// barred returns the element round parent that forbids one of the blocks there, or None.
func (ed *Edition) barred(blocks []tei.Node, parent tei.Node) tei.Node {
	for _, n := range blocks {
		if outer := ed.barrier(n, parent); outer != tei.None && ed.Doc.Dialect.Modelled {
			return outer
		}
	}
	return tei.None
}

// liftBlocks moves the entries whose readings are whole lines or paragraphs out of the line or
// paragraph that they fill, or that they stand at an edge of.
func (n *nester) liftBlocks() {
	moved := false
	for _, e := range n.Entries {
		if n.strictness == ToRead || n.trusts(e) {
			continue
		}
		if blocks := n.blocksIn(e); blocks != nil && n.barred(blocks, n.ParentAt(e.From)) != tei.None {
			moved = n.Settle(e, tei.AppName) == tei.None || moved
		}
	}
	if moved {
		slices.SortStableFunc(n.Entries, byRange)
	}
}

// joinsWords reports whether an insertion has a reading of bare words, which may continue the word
// that it touches, and so must not leave the line.
func (ed *Edition) joinsWords(e *Entry) bool {
	d := ed.Doc
	return ed.Bare(e.Range()) && slices.ContainsFunc(d.Readings(e.App, nil), func(r tei.Attribution) bool {
		return !d.HoldsBlock(r.Node) && d.TextIn(d.El(r.Node).Content(), nil) == tei.Something
	})
}

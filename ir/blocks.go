package ir

import (
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// spareBlocks finds the stanzas, speeches and the like whose blocks would all end up in lemmata,
// which would leave them empty to the schema. It sends the entries there inside the blocks.
func (n *nester) spareBlocks(pieces []Piece) (changed bool) {
	d := n.Doc
	covering := map[tei.Node][]Piece{}
	for _, p := range pieces {
		if n.trusts(p.Entry) || strings.IndexByte(d.Raw(p.Range()), '<') < 0 {
			continue
		}
		if parent := n.ParentAt(p.From); !d.HoldsWords(parent) && d.Tag(parent) != tei.Div {
			covering[parent] = append(covering[parent], p)
		}
	}
	for parent, own := range covering {
		slices.SortFunc(own, func(a, b Piece) int { return xmlscan.Compare(a.Range(), b.Range()) })
		if n.keepsBlock(parent, own) {
			continue
		}
		if n.inside == nil {
			n.inside = map[int]bool{}
		}
		for _, p := range own {
			n.inside[int(p.After)] = true
		}
	}
	return n.inside != nil
}

func (n *nester) keepsBlock(parent tei.Node, pieces []Piece) bool {
	d, covered := n.Doc, Anchor(0)
	for child := range d.Children(parent) {
		for ; len(pieces) > 0 && pieces[0].From <= d.El(child).Start; pieces = pieces[1:] {
			covered = max(covered, pieces[0].To)
		}
		if d.Is(child, tei.Block) && !d.Is(child, tei.Opener|tei.Closer) && d.Local(child) != "speaker" && d.El(child).End > covered {
			return true
		}
	}
	return false
}

// hasPhrases reports whether the readings are words rather than whole blocks or omissions.
func (ed *Edition) hasPhrases(e *Entry) bool {
	d, words := ed.Doc, false
	for _, r := range d.Readings(e.App, nil) {
		if r.Node == e.Lemma {
			continue
		}
		if d.HoldsBlock(r.Node) {
			return false
		}
		words = words || d.TextIn(d.El(r.Node).Content(), nil) == tei.Something
	}
	return words
}

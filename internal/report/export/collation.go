package export

import (
	"cmp"
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/teiconv/teiconv/internal/parallel"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/locate"
	"github.com/teiconv/teiconv/ir"
)

// collation goes through an edition, and knows all about one entry at a time.
type collation struct {
	ed    *ir.Edition
	state ir.State
	sigla []string
	hosts map[*ir.Entry]string // the ids of the entries that hold others

	nesting    map[*ir.Entry]bool // those whose lemma holds or crosses another
	otherState []bool             // by witness: it is a hand that stands for another state than the one asked for
	signatures *ir.Signatures
	nextPlace  func() locate.Citation // nil unless places are wanted

	id        string
	place     locate.Citation
	variants  ir.Variants
	columns   *ir.Columns
	cells     []cell // by witness
	words     []string
	spelled   map[string]int // the words, by signature
	positions []int          // of each reading in its row
}

func newCollation(ed *ir.Edition, state ir.State, witnesses []*tei.WitnessInfo) *collation {
	joinPieces(ed)
	c := &collation{
		ed: ed, state: state, hosts: map[*ir.Entry]string{}, nesting: map[*ir.Entry]bool{}, spelled: map[string]int{},
		columns: ir.NewColumns(ed, witnesses), signatures: ir.NewSignatures(ed, state, witnesses),
		cells: make([]cell, len(witnesses)),
	}
	for _, w := range witnesses {
		c.sigla = append(c.sigla, string(w.Siglum))
		c.otherState = append(c.otherState, ir.Who{Witness: w, State: state}.InState().State != state)
	}
	for i, p := range ed.Pieces() {
		if int(p.After) > i+1 || p.Part > 0 {
			c.nesting[p.Entry] = true
		}
	}
	return c
}

// chosen returns the witnesses with these sigla, a mere group's members in its place; without any, all.
func chosen(d *tei.Document, sigla []tei.Siglum) (witnesses []*tei.WitnessInfo, err error) {
	if len(sigla) == 0 {
		return inOrder(d.Individuals()), nil
	}
	var add func(w *tei.WitnessInfo)
	seen := map[*tei.WitnessInfo]bool{nil: true}
	add = func(w *tei.WitnessInfo) {
		if seen[w] {
			return
		}
		if seen[w] = true; !d.IsMereGroup(w) {
			witnesses = append(witnesses, w)
			return
		}
		for _, member := range w.Members {
			add(member)
		}
	}
	for _, siglum := range sigla {
		w, err := d.FindWitness(siglum)
		if err != nil {
			return nil, err
		}
		add(w)
	}
	return witnesses, nil
}

// inOrder sorts the witnesses that are not declared, with 9 before 10. They come in the order of
// their first citations, which a conversion may change.
func inOrder(witnesses []*tei.WitnessInfo) []*tei.WitnessInfo {
	stem := func(w *tei.WitnessInfo) string { return strings.TrimRight(string(w.Siglum), "0123456789") }
	if first := slices.IndexFunc(witnesses, func(w *tei.WitnessInfo) bool { return w.Node == tei.None }); first >= 0 {
		slices.SortStableFunc(witnesses[first:], func(a, b *tei.WitnessInfo) int {
			return cmp.Or(cmp.Compare(stem(a), stem(b)), len(a.Siglum)-len(b.Siglum), cmp.Compare(a.Siglum, b.Siglum))
		})
	}
	return witnesses
}

// joinPieces makes one entry again of each that a conversion has split.
func joinPieces(ed *ir.Edition) {
	ed.Pieces() // the text is still walked piece by piece
	ed.Join(nil)
}

// entries moves the collation to each entry in turn.
func (c *collation) entries() iter.Seq[*ir.Entry] {
	return func(yield func(*ir.Entry) bool) {
		row := 0
		for e := range c.ed.All() {
			row++
			// A number cannot be an XML id, so it is nobody else's.
			if c.id = c.ed.Doc.ID(e.App); c.id == "" || ir.IsPartID(c.id) && ir.IsPiece(c.ed.Doc, e.App) {
				c.id = strconv.Itoa(row)
			}
			if c.ed.HoldsApps(e) {
				c.hosts[e] = c.id
			}
			if c.place = (locate.Citation{}); c.nextPlace != nil && !e.Unplaced() {
				c.place = c.nextPlace()
			}
			if !c.ed.InPart(e) {
				continue
			}
			c.variants.Fill(c.ed, e, c.state)
			c.columns.Fill(e, c.state)
			c.columns.Tally(e)
			if c.fillCells(e); !yield(e) {
				return
			}
		}
	}
}

// cite asks for the places of the entries, and perhaps for what tells a lemma from the same words nearby.
// Another core works them out meanwhile.
func (c *collation) cite(qualified bool) {
	ed := c.ed
	var lemmata []tei.Span
	for e := range ed.All() {
		if !e.Unplaced() {
			lemmata = append(lemmata, e.Range())
		}
	}
	twin, gaps, found := ed.Doc.Twin(), ed.Gaps(), make(chan locate.Citation, len(lemmata))
	wait := parallel.Start(func() struct{} {
		defer close(found)
		text := locate.NewText(twin, gaps)
		for _, lemma := range lemmata {
			found <- text.Cite(lemma, qualified)
		}
		return struct{}{}
	})
	c.nextPlace = func() locate.Citation {
		place, open := <-found
		if !open {
			wait() // for its panic
		}
		return place
	}
}

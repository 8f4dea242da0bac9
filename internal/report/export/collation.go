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

	id, place string
	variants  ir.Variants
	columns   *ir.Columns
	positions []int // of each reading in its row
}

func newCollation(ed *ir.Edition, state ir.State) *collation {
	joinPieces(ed)
	c := &collation{
		ed: ed, state: state,
		hosts: map[*ir.Entry]string{}, columns: ir.NewColumns(ed, inOrder(ed.Doc.Individuals())),
	}
	for _, w := range c.columns.Witnesses {
		c.sigla = append(c.sigla, string(w.Siglum))
	}
	return c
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
		row, nextPlace := 0, places(c.ed)
		for e := range c.ed.All() {
			row++
			// A number cannot be an XML id, so it is nobody else's.
			if c.id = c.ed.Doc.ID(e.App); c.id == "" || ir.IsPartID(c.id) && ir.IsPiece(c.ed.Doc, e.App) {
				c.id = strconv.Itoa(row)
			}
			if c.ed.HoldsApps(e) {
				c.hosts[e] = c.id
			}
			if c.place = ""; !e.Unplaced() {
				c.place = nextPlace()
			}
			c.variants.Fill(c.ed, e, c.state)
			c.columns.Fill(e, c.state)
			if c.ed.InPart(e) && !yield(e) {
				return
			}
		}
	}
}

// places gives those of the entries that have one, in turn. Another core works them out meanwhile.
func places(ed *ir.Edition) (next func() string) {
	var lemmata []tei.Span
	for e := range ed.All() {
		if !e.Unplaced() {
			lemmata = append(lemmata, e.Range())
		}
	}
	twin, gaps, found := ed.Doc.Twin(), ed.Gaps(), make(chan string, len(lemmata))
	wait := parallel.Start(func() struct{} {
		defer close(found)
		text := locate.NewText(twin, gaps)
		for _, lemma := range lemmata {
			found <- text.Place(lemma)
		}
		return struct{}{}
	})
	return func() string {
		place, open := <-found
		if !open {
			wait() // for its panic
		}
		return place
	}
}

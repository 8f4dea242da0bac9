package export

import (
	"cmp"
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/locate"
	"github.com/teiconv/teiconv/ir"
)

// collation goes through an edition, and knows all about one entry at a time.
type collation struct {
	ed      *ir.Edition
	state   ir.State
	outline *locate.Text
	sigla   []string
	hosts   map[*ir.Entry]string // the ids of the entries that hold others

	id        string
	variants  ir.Variants
	columns   *ir.Columns
	positions []int // of each reading in its row
}

func newCollation(ed *ir.Edition, state ir.State) *collation {
	joinPieces(ed)
	c := &collation{
		ed: ed, state: state, outline: locate.NewText(ed.Doc, ed.Gaps()),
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
			c.variants.Fill(c.ed, e, c.state)
			c.columns.Fill(e, c.state)
			if !yield(e) {
				return
			}
		}
	}
}

func (c *collation) place(e *ir.Entry) string {
	if e.Unplaced() {
		return ""
	}
	return c.outline.Place(e.Range())
}

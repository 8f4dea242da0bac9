package check

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
)

// checkAttributions finds what the Guidelines leave undefined: two readings for the witnesses that an entry does
// not name, and one hand in several manuscripts.
func (c *checker) checkAttributions() {
	var hands citations
	for e := range c.ed.All() {
		readings := c.ed.Readings(e)
		// Where no reading has sigla, they are those of one source.
		hasSigla := slices.ContainsFunc(readings, func(r *ir.Reading) bool { return r.Sigla != "" })
		if !hasSigla || ir.IsLaterPiece(c.doc, e.App) {
			continue
		}
		c.checkUnattributed(readings)
		for _, r := range readings {
			if r.Hand != "" && c.namesSeveral(r) {
				hands.add(r.Hand, citation{r.Hand, r.Node, 1})
			}
		}
	}
	for _, found := range hands.all {
		c.report(found.first, diag.SharedHand, fmt.Sprintf(
			"the hand %s is given for several witnesses at once%s; give its witness a reading of its own, or use a witDetail",
			diag.Quote(found.written), inAll(found.count, "readings")))
	}
}

func (c *checker) checkUnattributed(readings []*ir.Reading) {
	open := slices.DeleteFunc(slices.Clone(readings), func(r *ir.Reading) bool {
		isState := r.Kind.IsState() || r.Hand != "" || r.Seq != 0
		headsGroup := !r.IsLemma() && c.isLem(r)
		_, isNobodys := c.doc.Attr(r.Node, "wit") // it is empty
		return r.Attributed || isNobodys || isState || headsGroup || r.Kind.Is(tei.Bounds|tei.Conjecture)
	})
	if len(open) > 1 {
		c.report(open[1].Node, diag.UnattributedReadings, fmt.Sprintf(
			"neither %s nor %s names a witness, and only one reading can be that of all the rest; add wit, or source or resp",
			c.quote(open[0]), c.quote(open[1])))
	}
}

// namesSeveral reports whether a reading is of more than one manuscript.
func (c *checker) namesSeveral(r *ir.Reading) bool {
	named := c.doc.Witnesses().Named(r.Sigla)
	return slices.ContainsFunc(named, func(w *tei.WitnessInfo) bool {
		return c.doc.IsMereGroup(w) || cmp.Or(w.Manuscript, w) != cmp.Or(named[0].Manuscript, named[0])
	})
}

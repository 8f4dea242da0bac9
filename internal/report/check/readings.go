package check

import (
	"fmt"
	"slices"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
)

// checkReadings looks at each entry by itself, wherever it stands.
func (c *checker) checkReadings() {
	var echoes diag.List
	var instructions citations
	repeating := 0
	for e := range c.ed.All() {
		// A piece that could not be joined has only a share of each reading.
		if len(e.Parts()) == 0 && ir.IsPiece(c.doc, e.App) {
			continue
		}
		c.checkCitedTwice(e)
		if c.checkIdentical(e, &echoes) {
			repeating++
		}
		for _, r := range c.ed.Readings(e) {
			if word := c.doc.Instruction(r.Node); word != "" && !r.Kind.Is(tei.Omitted|tei.Lost) {
				instructions.add(word, citation{word, r.Node, 1})
			}
		}
	}
	// Collation tools repeat the lem as a rdg, and so do editors who name its supporters there.
	if habit := repeating > 1 && 10*repeating > len(c.doc.Apps); !habit {
		c.found = append(c.found, echoes...)
	}
	for _, found := range instructions.all {
		c.report(found.first, diag.InstructionRead, fmt.Sprintf(
			"%s makes this reading an instruction%s, which other tools take for the witness's words; write those words, or an empty rdg, and put the rest in a note",
			diag.Quote(found.written), inAll(found.count, "readings")))
	}
}

func (c *checker) checkCitedTwice(e *ir.Entry) {
	readings := c.ed.Readings(e)
	first := map[*tei.WitnessInfo]int{}
	for i, r := range readings {
		twice := map[int][]*tei.WitnessInfo{}
		for _, w := range c.doc.Witnesses().Named(r.Sigla) {
			earlier, cited := first[w]
			switch {
			case !cited:
				first[w] = i
			case earlier != i && c.toldApart(readings[earlier], r), slices.Contains(twice[earlier], w), slices.Contains(c.detailed(e), w):
			default:
				twice[earlier] = append(twice[earlier], w)
			}
		}
		for earlier := 0; len(twice) > 0 && earlier <= i; earlier++ {
			c.reportTwice(twice[earlier], readings[earlier], r)
		}
	}
}

func (c *checker) reportTwice(witnesses []*tei.WitnessInfo, a, b *ir.Reading) {
	switch {
	case len(witnesses) == 0:
	case a == b:
		c.report(b.Node, diag.CitedTwice, listSigla(witnesses)+" named twice for this reading; remove the repeat, or correct it if another was meant")
	default:
		c.report(b.Node, diag.CitedTwice, fmt.Sprintf(
			"%s cited for both %s and %s; remove one citation, or tell them apart by hand or varSeq",
			listSigla(witnesses), c.quote(a), c.quote(b)))
	}
}

// detailed returns the witnesses about which the entry has a witDetail of any kind.
func (c *checker) detailed(e *ir.Entry) (witnesses []*tei.WitnessInfo) {
	d := c.doc
	for n := e.App + 1; n < d.El(e.App).After; n++ {
		if d.Tag(n) == tei.AppTag {
			n = d.El(n).After - 1
		} else if d.Tag(n) == tei.WitDetail {
			witnesses = append(witnesses, d.Witnesses().Covered(d.OwnSigla(n))...)
		}
	}
	return witnesses
}

// toldApart reports whether there is a reason for one witness to have both readings.
func (c *checker) toldApart(a, b *ir.Reading) bool {
	d := c.doc
	if kinds := a.Kind | b.Kind; kinds.Is(tei.Bounds) || kinds.IsState() && (a.Hand == "" || a.Kind != b.Kind) {
		return true
	}
	states := a.Hand != b.Hand || a.Seq != b.Seq
	// A group's sigla go to the reading that has none of its own.
	grouped := a.Inherited != b.Inherited && d.Parent(a.Node) == d.Parent(b.Node)
	repeatsLemma := c.isLem(a) != c.isLem(b) && tei.Collapse(c.markup(a)) == tei.Collapse(c.markup(b))
	return states || grouped || repeatsLemma || c.deciphered(a, b) || c.explainsItself(a) || c.explainsItself(b)
}

// deciphered reports whether two scholars read one witness differently. Beside long lists of sigla,
// source only says which editions print a reading.
func (c *checker) deciphered(a, b *ir.Reading) bool {
	ws := c.doc.Witnesses()
	few := len(ws.Named(a.Sigla)) == 1 || len(ws.Named(b.Sigla)) == 1
	both := c.scholar(a) != "" && c.scholar(b) != ""
	return c.scholar(a) != c.scholar(b) && (a.Sigla == b.Sigla || few && both)
}

func (c *checker) scholar(r *ir.Reading) string {
	return c.doc.Value(r.Node, "source") + c.doc.Value(r.Node, "resp")
}

// explainsItself reports whether a reading holds a correction, or has a wit element that may say more than its sigla.
func (c *checker) explainsItself(r *ir.Reading) bool {
	d := c.doc
	for n := range d.Children(r.Node) {
		if d.Is(n, tei.Layered) {
			return true
		}
	}
	return d.WitElement(r.Node) != tei.None && d.WitElementSigla(r.Node) == ""
}

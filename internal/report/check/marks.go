package check

import (
	"cmp"
	"slices"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
)

// mark is a witStart, witEnd or lacuna mark, at its place in the base text.
type mark struct {
	node tei.Node
	at   ir.Anchor
}

func (c *checker) marksByWitness(t text) map[*tei.WitnessInfo][]mark {
	d := c.doc
	byWitness := map[*tei.WitnessInfo][]mark{}
	for _, m := range c.marksOf(t) {
		for _, w := range c.concerned(m.node) {
			// A group's mark is each member's. The group itself may be cited where only some are extant.
			if len(w.Members) == 0 || d.Tag(w.Node) == tei.Witness {
				byWitness[w] = append(byWitness[w], m)
			}
		}
	}
	return byWitness
}

// marksOf returns the marks in the order of the text, which in an external apparatus is not theirs.
func (c *checker) marksOf(t text) []mark {
	d := c.doc
	placed := map[tei.Node]*ir.Entry{}
	for _, e := range t.entries {
		placed[e.App] = e
		for _, part := range e.Parts() {
			placed[part.App] = part
		}
	}
	var marks []mark
	for n := t.node; n < d.El(t.node).After; n++ {
		if !d.Is(n, tei.Extent) || d.Closest(n, tei.Note, tei.Header) != tei.None || textOf(d, n) != t.node {
			continue
		}
		app := d.Closest(n, tei.AppTag)
		if app == tei.None {
			marks = append(marks, mark{n, d.El(n).Start})
		}
		for app != tei.None && placed[app] == nil {
			app = d.App(app).Host
		}
		if app != tei.None {
			marks = append(marks, mark{n, c.markPlace(n, placed[app])})
		}
	}
	slices.SortStableFunc(marks, func(a, b mark) int { return cmp.Compare(a.at, b.at) })
	return marks
}

// markPlace puts a mark outside the lemma at an end of its entry, so that the witness is extant in
// it: at the start only if it is the first in its reading and resumes the witness.
func (c *checker) markPlace(n tei.Node, e *ir.Entry) ir.Anchor {
	d := c.doc
	if i := slices.IndexFunc(e.Marks(), func(m ir.Mark) bool { return m.Node == n }); i >= 0 {
		return e.Marks()[i].At
	}
	for before := n - 1; before > e.App; before-- {
		if d.Is(before, tei.Extent) && d.MarkSigla(before) == d.MarkSigla(n) {
			return e.To
		}
	}
	if d.Resumes(n) {
		return e.From
	}
	return e.To
}

// concerned returns the witnesses that a mark names or, if it names none, those that read it.
func (c *checker) concerned(n tei.Node) (witnesses []*tei.WitnessInfo) {
	d := c.doc
	if sigla := d.MarkSigla(n); sigla != "" {
		d.Witnesses().Cited([]tei.Attribution{{Sigla: sigla}}, func(w *tei.WitnessInfo, _ int) { witnesses = append(witnesses, w) })
		return witnesses
	}
	app := d.Closest(n, tei.AppTag)
	if app == tei.None {
		return d.Individuals()
	}
	readings := d.Readings(app, nil)
	return slices.DeleteFunc(d.Individuals(), func(w *tei.WitnessInfo) bool {
		i := d.Choose(app, readings, w.Lineage(), d.App(app).Method == tei.PSM)
		return i < 0 || !d.Holds(readings[i].Node, n)
	})
}

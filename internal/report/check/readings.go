package check

import (
	"fmt"
	"slices"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/lemma"
	"github.com/teiconv/teiconv/ir"
)

// reading is a lem or rdg with its content, through all the pieces of its entry.
type reading struct {
	tei.Attribution
	content string
	lemma   bool
	later   []tei.Node // its shares in the later pieces
}

// checkReadings looks at each entry by itself, wherever it stands.
func (c *checker) checkReadings() {
	d := c.doc
	placed := make(map[tei.Node]*ir.Entry, len(c.ed.Entries))
	for _, e := range c.ed.Entries {
		placed[e.App] = e
	}
	var echoes diag.List
	repeating := 0
	for _, app := range d.Apps {
		e := placed[app.Node]
		// A piece that stands alone has only a share of each reading.
		if (e == nil || len(e.Parts()) == 0) && c.isPiece(app.Node) {
			continue
		}
		readings := c.readingsOf(app.Node, e)
		c.checkCitedTwice(app.Node, readings)
		if c.checkIdentical(app.Node, readings, &echoes) {
			repeating++
		}
	}
	// Collation tools repeat the lem as a rdg, and so do editors who name its supporters there.
	if habit := repeating > 1 && 10*repeating > len(d.Apps); !habit {
		c.found = append(c.found, echoes...)
	}
}

func (c *checker) isPiece(app tei.Node) bool {
	return ir.IsPartID(c.doc.ID(app)) || ir.IsPartID(c.doc.Value(app, "next"))
}

func (c *checker) readingsOf(app tei.Node, e *ir.Entry) []reading {
	d := c.doc
	var readings []reading
	for _, r := range d.Readings(app, nil) {
		readings = append(readings, reading{r, d.Raw(d.El(r.Node).Content()), d.Tag(r.Node) == tei.Lem, nil})
	}
	if e == nil {
		return readings
	}
	for _, part := range e.Parts() {
		for i, r := range d.Readings(part.App, nil) {
			readings[i].content += d.Raw(d.El(r.Node).Content())
			readings[i].later = append(readings[i].later, r.Node)
		}
	}
	if !e.InPlace && !e.Supplied && e.Lemma != tei.None && (e.Agreement != lemma.Same || !d.Quotes(e.Lemma)) {
		readings[slices.IndexFunc(readings, func(r reading) bool { return r.Node == e.Lemma })].content = d.Raw(e.Range())
	}
	return readings
}

func (c *checker) checkCitedTwice(app tei.Node, readings []reading) {
	first := map[*tei.WitnessInfo]int{}
	var explained map[*tei.WitnessInfo]bool
	for i, r := range readings {
		twice := map[int][]*tei.WitnessInfo{}
		for siglum := range r.Sigla.All() {
			w := c.doc.Witnesses().Lookup(siglum)
			earlier, cited := first[w]
			if !cited {
				first[w] = i
				continue
			}
			if explained == nil {
				explained = c.detailed(app)
			}
			if w != nil && !explained[w] && (earlier == i || !c.toldApart(readings[earlier], r)) && !slices.Contains(twice[earlier], w) {
				twice[earlier] = append(twice[earlier], w)
			}
		}
		for earlier := 0; len(twice) > 0 && earlier <= i; earlier++ {
			c.reportTwice(twice[earlier], readings[earlier], r)
		}
	}
}

func (c *checker) reportTwice(witnesses []*tei.WitnessInfo, a, b reading) {
	switch {
	case len(witnesses) == 0:
	case a.Node == b.Node:
		c.report(b.Node, diag.CitedTwice, listSigla(witnesses)+" named twice for this reading; remove the repeat, or correct it if another was meant")
	default:
		c.report(b.Node, diag.CitedTwice, fmt.Sprintf(
			"%s cited for both %s and %s; remove one citation, or tell them apart by hand or varSeq",
			listSigla(witnesses), c.quote(a.Node, a.later...), c.quote(b.Node, b.later...)))
	}
}

// details returns the entry's witDetail elements, without those of the entries in it.
func (c *checker) details(app tei.Node) (details []tei.Node) {
	d := c.doc
	for n := app + 1; n < d.El(app).After; n++ {
		if d.Tag(n) == tei.AppTag {
			n = d.El(n).After - 1
		} else if d.Tag(n) == tei.WitDetail {
			details = append(details, n)
		}
	}
	return details
}

// detailed returns the witnesses about which the entry has a witDetail.
func (c *checker) detailed(app tei.Node) map[*tei.WitnessInfo]bool {
	witnesses := map[*tei.WitnessInfo]bool{}
	for _, n := range c.details(app) {
		for siglum := range tei.Sigla(c.doc.Value(n, "wit")).All() {
			witnesses[c.doc.Witnesses().Lookup(siglum)] = true
		}
	}
	return witnesses
}

// toldApart reports whether there is a reason for one witness to have both readings.
func (c *checker) toldApart(a, b reading) bool {
	d := c.doc
	return d.Hand(a.Node) != d.Hand(b.Node) || d.Value(a.Node, "varSeq") != d.Value(b.Node, "varSeq") ||
		c.isLayer(a.Node) || c.isLayer(b.Node) || a.lemma != b.lemma && tei.Collapse(a.content) == tei.Collapse(b.content)
}

// isLayer reports whether a reading says in some other way that it is a correction or a gloss.
func (c *checker) isLayer(reading tei.Node) bool {
	d := c.doc
	kind := d.Value(reading, "type")
	if isCorrection(kind) || mentions(kind, "corr", "margin") || d.Tag(d.NextSibling(reading)) == tei.Wit {
		return true
	}
	for n := range d.Children(reading) {
		switch d.Local(n) {
		case "add", "del", "subst", "mod", "wit":
			return true
		}
	}
	return false
}

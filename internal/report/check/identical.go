package check

import (
	"fmt"
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/lemma"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// checkIdentical reports two rdg that are the same. One that repeats the lem is a fault only where
// that is not the edition's habit, so it goes to echoes.
func (c *checker) checkIdentical(e *ir.Entry, echoes *diag.List) (repeatsLemma bool) {
	// Nobody writes a page twice by mistake, and long readings may hold each other many levels deep.
	const longest = 4000
	readings := slices.DeleteFunc(slices.Clone(c.ed.Readings(e)), func(r *ir.Reading) bool { return len(c.markup(r)) > longest })
	seen := map[string]*ir.Reading{}
	lem := ""
	if i := slices.IndexFunc(readings, c.isLem); i >= 0 {
		lem = tei.Collapse(c.markup(readings[i]))
	}
	for _, r := range readings {
		words := tei.Collapse(c.markup(r))
		if words == "" {
			continue // omissions are often listed apart, each for its own reason
		}
		repeatsLemma = repeatsLemma || !c.isLem(r) && words == lem
		key := c.identity(r, words)
		twin, found := seen[key]
		if !found || c.isLem(twin) {
			seen[key] = r
		}
		switch {
		case !found || c.annotated(twin) || c.annotated(r):
		case c.isLem(twin) == c.isLem(r):
			c.report(r.Node, diag.IdenticalReadings, fmt.Sprintf(
				"the entry has the reading %s twice; join their sigla in one, or correct one of them", c.quote(r)))
		case twin.Attributed && r.Attributed || len(readings) == 2:
			echoes.Add(c.doc.El(r.Node).Start, diag.IdenticalReadings, fmt.Sprintf(
				"the reading %s is the same as the lemma; move its sigla to the lem, or correct it", c.quote(r)))
		}
	}
	return repeatsLemma
}

// identity is all that two readings must share to be one: group, attributes, markup and spacing.
func (c *checker) identity(r *ir.Reading, words string) string {
	d := c.doc
	var parts []string
	for a := range d.Attrs(r.Node) {
		if a.Name != "wit" && a.Name != "n" && a.Name != d.Dialect.ID {
			parts = append(parts, a.Name+"="+d.ValueOf(a.Value))
		}
	}
	slices.Sort(parts)
	if parent := d.Parent(r.Node); d.Tag(parent) == tei.RdgGrp {
		parts = append(parts, fmt.Sprint(parent))
	}
	content := c.markup(r)
	if xmlscan.IsSpace(content[0]) {
		words = " " + words
	}
	if xmlscan.IsSpace(content[len(content)-1]) {
		words += " "
	}
	return strings.Join(append(parts, words), "\x00")
}

// annotated reports whether a reading may stand apart so that something can be said of it alone.
func (c *checker) annotated(r *ir.Reading) bool {
	d := c.doc
	next := d.NextSibling(r.Node)
	if tag := d.Tag(next); tag == tei.Wit || tag == tei.Note && (d.NextSibling(next) != tei.None || d.ID(r.Node) != "") {
		return true
	}
	detailed := c.detailed(r.Entry)
	return slices.ContainsFunc(d.Witnesses().Named(r.Sigla), func(w *tei.WitnessInfo) bool { return slices.Contains(detailed, w) })
}

func (c *checker) isLem(r *ir.Reading) bool { return c.doc.Tag(r.Node) == tei.Lem }

// markup returns the content of a reading as it is written. For a shortened or empty lem that is the base text.
func (c *checker) markup(r *ir.Reading) (content string) {
	d, e := c.doc, r.Entry
	pointsAtText := r.IsLemma() && !e.InPlace && !e.Supplied && !e.Unplaced() && e.Within() == nil
	if pointsAtText && (e.Agreement != lemma.Same || !d.Quotes(r.Node)) {
		return d.Raw(e.Range())
	}
	for _, n := range c.shares(r) {
		content += d.Raw(d.El(n).Content())
	}
	return content
}

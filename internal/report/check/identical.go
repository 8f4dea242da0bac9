package check

import (
	"fmt"
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// checkIdentical reports two rdg that are the same. One that repeats the lem is a fault only where
// that is not the edition's habit, so it goes to echoes.
func (c *checker) checkIdentical(app tei.Node, readings []reading, echoes *diag.List) (repeatsLemma bool) {
	// Nobody writes a page twice by mistake, and long readings may hold each other many levels deep.
	const longest = 4000
	readings = slices.DeleteFunc(readings, func(r reading) bool { return len(r.content) > longest })
	seen := map[string]reading{}
	lem := ""
	if i := slices.IndexFunc(readings, func(r reading) bool { return r.lemma }); i >= 0 {
		lem = tei.Collapse(readings[i].content)
	}
	for _, r := range readings {
		words := tei.Collapse(r.content)
		if words == "" {
			continue // omissions are often listed apart, each for its own reason
		}
		repeatsLemma = repeatsLemma || !r.lemma && words == lem
		key := c.identity(r, words)
		twin, found := seen[key]
		if !found || twin.lemma {
			seen[key] = r
		}
		switch {
		case !found || c.annotated(app, twin) || c.annotated(app, r):
		case twin.lemma == r.lemma:
			c.report(r.Node, diag.IdenticalReadings, fmt.Sprintf(
				"the entry has the reading %s twice; join their sigla in one, or correct one of them", c.quote(r.Node, r.later...)))
		case twin.Attributed && r.Attributed || len(readings) == 2:
			echoes.Add(c.doc.El(r.Node).Start, diag.IdenticalReadings, fmt.Sprintf(
				"the reading %s is the same as the lemma; move its sigla to the lem, or correct it", c.quote(r.Node, r.later...)))
		}
	}
	return repeatsLemma
}

// identity is all that two readings must share to be one: group, attributes, markup and spacing.
func (c *checker) identity(r reading, words string) string {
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
	if xmlscan.IsSpace(r.content[0]) {
		words = " " + words
	}
	if xmlscan.IsSpace(r.content[len(r.content)-1]) {
		words += " "
	}
	return strings.Join(append(parts, words), "\x00")
}

// annotated reports whether a reading may stand apart so that something can be said of it alone.
func (c *checker) annotated(app tei.Node, r reading) bool {
	d := c.doc
	next := d.NextSibling(r.Node)
	if tag := d.Tag(next); tag == tei.Wit || tag == tei.Note && (d.NextSibling(next) != tei.None || d.ID(r.Node) != "") {
		return true
	}
	detailed := c.detailed(app)
	for siglum := range r.Sigla.All() {
		if detailed[d.Witnesses().Lookup(siglum)] {
			return true
		}
	}
	return false
}

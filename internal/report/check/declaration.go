package check

import (
	"fmt"
	"slices"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/hint"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// tally counts the entries that a header speaks for.
type tally struct {
	entries, external, placed [tei.LOC + 1]int
}

func (c *checker) checkDeclarations() {
	d := c.doc
	declarations := map[tei.Node][]tei.Node{}
	for _, n := range d.Find(xmlscan.Root, tei.VariantEncoding) {
		declarations[textOf(d, n)] = append(declarations[textOf(d, n)], n)
	}
	// A conversion that was asked to leave the text's file alone could not change its header.
	leftAlone := func(h hint.Hint) bool { return h.Fields.Has(hint.Apart) }
	if len(declarations) == 0 || slices.ContainsFunc(hint.Find(d.Document), leftAlone) {
		return
	}
	tallies := c.tallies(declarations)
	for text, all := range declarations {
		for _, n := range all {
			if fault := c.declarationFault(n, tallies[text], len(all) > 1); fault != "" {
				c.report(n, diag.WrongDeclaration, fault)
			}
		}
	}
}

// tallies gives each entry to the nearest text that has a declaration.
func (c *checker) tallies(declarations map[tei.Node][]tei.Node) map[tei.Node]tally {
	d := c.doc
	tallies := map[tei.Node]tally{}
	unplaced := map[tei.Node]bool{}
	for _, l := range c.ed.Refused {
		unplaced[l.App] = true
	}
	text := xmlscan.Root
	for _, app := range d.Apps {
		if app.Host == tei.None {
			text = textOf(d, app.Node)
			for text != xmlscan.Root && declarations[text] == nil {
				text = textOf(d, d.Parent(text))
			}
		}
		if app.Embedded {
			continue
		}
		t := tallies[text]
		if t.entries[app.Method]++; app.External {
			t.external[app.Method]++
		}
		if !unplaced[app.Node] {
			t.placed[app.Method]++
		}
		tallies[text] = t
	}
	return tallies
}

// declarationFault lets a mixed file pass, unless the method that it declares is the exception.
// Entries that cannot be placed do not outvote it: a conversion leaves them behind.
func (c *checker) declarationFault(n tei.Node, t tally, oneOfSeveral bool) string {
	const rare = 4 // times as many entries use another method
	written, location := c.doc.Value(n, "method"), c.doc.Value(n, "location")
	declared := tei.MethodNamed(written)
	most := slices.Max(t.entries[:])
	found := tei.Method(slices.Index(t.entries[:], most))
	switch count := t.entries[declared]; {
	case most == 0:
		return ""
	case written != declared.Declared() || written == "":
		return fmt.Sprintf("variantEncoding has method=%s, which is none of TEI's three; write method=%q", diag.Quote(written), found.Declared())
	case count == 0 || rare*count < t.placed[found] && !oneOfSeveral:
		return fmt.Sprintf("variantEncoding declares %s, but the entries are %s; write method=%q, or convert them", written, found.Declared(), found.Declared())
	case location == "internal" && t.external[declared] == count && declared != tei.PSM:
		return `variantEncoding declares an internal apparatus, but the entries stand apart from the text; write location="external"`
	case location == "external" && t.external[declared] == 0:
		return `variantEncoding declares an external apparatus, but the entries stand among the text; write location="internal"`
	}
	return ""
}

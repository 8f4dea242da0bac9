package check

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// citation is a list of sigla, a siglum or a pointer, with its first use and the number of its uses.
type citation struct {
	written string
	first   tei.Node
	count   int
}

// citations keeps them in the order of their first uses.
type citations struct {
	all   []citation
	index map[string]int
}

func (cs *citations) add(key string, c citation) {
	if i, known := cs.index[key]; known {
		cs.all[i].count += c.count
		return
	}
	if cs.index == nil {
		cs.index = map[string]int{}
	}
	cs.index[key], cs.all = len(cs.all), append(cs.all, c)
}

// checkSigla compares the witness lists with the sigla. Without a list there is nothing to compare.
func (c *checker) checkSigla() {
	d := c.doc
	if len(c.names.declared) == 0 {
		return
	}
	// Editions repeat a few lists of sigla many times, so each list is split only once.
	var lists citations
	for n := range tei.Node(len(d.Elements)) {
		if list := string(d.OwnSigla(n)); list != "" {
			lists.add(list, citation{list, n, 1})
		}
	}
	if !slices.ContainsFunc(d.Find(xmlscan.Root, tei.Header), c.lacksWitnesses) {
		c.checkUndeclared(lists.all)
	}
	if c.citesAny() && len(d.Apps) > 0 && !lacksPart(d, xmlscan.Root) {
		c.checkUnused(lists.all)
	}
}

func (c *checker) citesAny() bool {
	return slices.ContainsFunc(c.doc.Witnesses().All, func(w *tei.WitnessInfo) bool { return w.Citations > 0 })
}

// lacksWitnesses reports whether an unread file may hold part of a header's witness list.
func (c *checker) lacksWitnesses(header tei.Node) bool {
	for n := header; n < c.doc.El(header).After; n++ {
		if c.doc.Local(n) == "sourceDesc" && lacksPart(c.doc, n) {
			return true
		}
	}
	return false
}

func (c *checker) checkUndeclared(lists []citation) {
	var unknown citations
	for _, list := range lists {
		for token, w := range c.doc.Witnesses().Tokens(tei.Sigla(list.written)) {
			if c.names.accounts(token, w) {
				continue
			}
			siglum := strings.TrimPrefix(token, "#")
			if w != nil {
				siglum = string(w.Siglum)
			}
			unknown.add(siglum, citation{token, list.first, list.count})
		}
	}
	for _, siglum := range slices.Sorted(maps.Keys(unknown.index)) {
		u := unknown.all[unknown.index[siglum]]
		if message := c.undeclared(tei.Siglum(siglum), u); message != "" {
			c.report(u.first, diag.UndeclaredSiglum, message)
		}
	}
}

// undeclared words the finding, or returns "" for the name of an editor.
func (c *checker) undeclared(siglum tei.Siglum, u citation) string {
	fault := "siglum " + diag.Quote(u.written) + " is not declared" + inAll(u.count, "citations")
	if meant := c.names.suggest(siglum); meant != "" {
		return fmt.Sprintf("%s; did you mean %s?", fault, meant)
	}
	if isPersonal(siglum) && (u.written[0] != '#' || c.isConjecture(u.first)) {
		return ""
	}
	return fault + "; add a witness for it to the list, or correct it"
}

func (c *checker) isConjecture(reading tei.Node) bool {
	return c.doc.NatureOf(tei.Attribution{Node: reading}).Kind.Is(tei.Conjecture)
}

func (c *checker) checkUnused(lists []citation) {
	d := c.doc
	used := map[*tei.WitnessInfo]bool{}
	for _, w := range d.Witnesses().All {
		used[w] = w.Citations > 0
	}
	for _, list := range lists {
		for token, w := range d.Witnesses().Tokens(tei.Sigla(list.written)) {
			manuscript, _ := d.Witnesses().ManuscriptOf(tei.Siglum(token))
			used[w], used[manuscript] = true, true
		}
	}
	unused := slices.DeleteFunc(slices.Clone(c.names.declared), func(w *tei.WitnessInfo) bool {
		return d.Tag(w.Node) != tei.Witness || len(w.Members) > 0 || c.inUse(w, used)
	})
	if len(unused) == 0 {
		return
	}
	c.addOtherUses(used)
	negative := c.isNegative()
	for _, w := range unused {
		if !c.inUse(w, used) && (!negative || !d.MayBeCopyText(w)) {
			c.report(w.Node, diag.UnusedWitness, fmt.Sprintf(
				"witness %s is declared but never cited; cite it, or take it out of the list", w.Siglum))
		}
	}
}

// inUse reports whether w is used itself, by a hand, or through a group.
func (c *checker) inUse(w *tei.WitnessInfo, used map[*tei.WitnessInfo]bool) bool {
	kin := append(slices.Concat(c.ed.GroupsOf(w)...), w.Hands...)
	return used[w] || slices.ContainsFunc(kin, func(w *tei.WitnessInfo) bool { return used[w] })
}

// addOtherUses counts a page break, a source or a reference in a note as a use.
func (c *checker) addOtherUses(used map[*tei.WitnessInfo]bool) {
	d := c.doc
	use := func(value string) {
		for name := range tei.Mentions(value) {
			used[c.names.declaredAs(tei.Siglum(name))] = true
		}
	}
	for n := tei.Node(0); int(n) < len(d.Elements); n++ {
		switch d.Tag(n) {
		case tei.Header, tei.ListWit:
			n = d.El(n).After - 1
			continue
		case tei.Wit:
			use(d.Flatten(d.El(n).Content(), nil).Words())
		default:
		}
		for a := range d.Attrs(n) {
			switch a.Name {
			case "source", "resp", "hand", "ed", "edRef", "corresp", "target", "ref":
				use(d.ValueOf(a.Value))
			}
		}
	}
}

// isNegative reports whether some entry leaves unsaid who reads the base text.
func (c *checker) isNegative() bool {
	for e := range c.ed.All() {
		if c.leavesUnsaid(e) {
			return true
		}
	}
	return false
}

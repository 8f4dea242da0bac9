package diff

import (
	"iter"
	"maps"
	"slices"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/locate"
	"github.com/teiconv/teiconv/ir"
)

// attributes are those of an entry, a reading or any element, without its id.
type attributes map[string]string

// add takes some, with a prefix before each name.
func (all attributes) add(prefix string, more iter.Seq2[string, string]) attributes {
	for name, value := range more {
		if name == "xml:id" || name == "id" {
			continue
		}
		if all == nil {
			all = attributes{}
		}
		all[prefix+name] = tei.Collapse(value)
	}
	return all
}

// withoutInherited leaves out those that a conversion writes on an entry and its lem when it moves them.
func (all attributes) withoutInherited() attributes {
	delete(all, "xml:lang")
	delete(all, "xml:base")
	return all
}

// readingAttrs adds those of the groups that a reading is in.
func (e *edition) readingAttrs(r *ir.Reading) attributes {
	all, prefix := attributes(nil).add("", e.ed.ReadingAttributes(r.Entry, r.Node)), ""
	if r.IsLemma() && locate.IsQualifier(all["n"]) {
		delete(all, "n")
	}
	for group := e.doc.Parent(r.Node); e.doc.Tag(group) == tei.RdgGrp; group = e.doc.Parent(group) {
		prefix += "rdgGrp/"
		all = all.add(prefix, e.ed.ReadingAttributes(r.Entry, group))
	}
	return all
}

// String spells them in the order of their names.
func (all attributes) String() (text string) {
	for _, name := range slices.Sorted(maps.Keys(all)) {
		text += " " + name + `="` + all[name] + `"`
	}
	return text
}

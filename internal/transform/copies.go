package transform

import (
	"slices"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
)

// copies remembers whether the steps have written out a passage that copyOf stood for. Its entries then stand twice.
type copies struct {
	spelledOut bool
	said       map[saying][]*ir.Reading // by the entries of the base text, once that is asked in a round
}

// saying is a reading as it is written.
type saying struct {
	sigla   tei.Sigla
	content string
}

// pass writes out each copy of a passage that has entries. Such a copy is read by witnesses whom the
// entries do not concern at their own place, and who would be overlooked there.
func (c *copies) pass() ir.Pass {
	return ir.Pass{Needs: ir.NeedsText, Apply: func(ed *ir.Edition) (ir.Outcome, error) {
		c.spellOut(ed, holdsEntries)
		return ir.Outcome{}, nil
	}}
}

func (c *copies) spellOut(ed *ir.Edition, chosen func(ed *ir.Edition, original tei.Node) bool) {
	ed.SpellOutCopies(func(original tei.Node) bool { return chosen(ed, original) })
	c.spelledOut, c.said = c.spelledOut || ed.Revised(), nil
}

func holdsEntries(ed *ir.Edition, n tei.Node) bool {
	return len(ed.EntriesIn(ed.Doc.El(n).Content())) > 0
}

// dependsOnFamily reports whether an element that is copied somewhere holds entries, or lies in a nest of them.
func dependsOnFamily(ed *ir.Edition, original tei.Node) bool {
	if holdsEntries(ed, original) {
		return true
	}
	app := ed.Doc.Closest(original, tei.AppTag)
	if app == tei.None {
		return false
	}
	e := ed.EntryAt(app)
	return ed.Doc.App(app).Host != tei.None || e != nil && (holdsEntries(ed, app) || len(ed.Chain(e)) > 1)
}

// isSaidTwice reports whether a reading has come with a copy: an entry of the base text has the same one,
// of the same witnesses, for the same lemma.
func (c *copies) isSaidTwice(ed *ir.Edition, r *ir.Reading) bool {
	if !c.spelledOut || r.Entry.Within() == nil || holdsExtent(ed, r) {
		return false
	}
	written := func(r *ir.Reading) saying { return saying{r.Sigla, ed.Doc.Raw(ed.Doc.El(r.Node).Content())} }
	if c.said == nil {
		c.said = map[saying][]*ir.Reading{}
		for _, e := range ed.Entries {
			for _, other := range ed.Readings(e) {
				if other.Node != tei.None {
					c.said[written(other)] = append(c.said[written(other)], other)
				}
			}
		}
	}
	setting := func(r *ir.Reading) [3]string {
		return [...]string{ed.Words(r.Entry, 0, ir.Who{}), ed.Described(r, "resp"), ed.Described(r, "source")}
	}
	return slices.ContainsFunc(c.said[written(r)], func(other *ir.Reading) bool { return setting(other) == setting(r) })
}

package edit

import (
	"slices"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
)

// saying is a reading as it is written.
type saying struct {
	sigla   tei.Sigla
	content string
}

// WriteOutCopiedEntries writes out each copy of a passage that has entries. Such a copy is read by
// witnesses whom the entries do not concern at their own place, and who would be overlooked there.
func (ed *Editor) WriteOutCopiedEntries() { ed.writeOutCopies(holdsEntries) }

func (ed *Editor) writeOutCopies(chosen func(ed *Editor, original tei.Node) bool) {
	ed.spellOutCopies(func(original tei.Node) bool { return chosen(ed, original) })
	ed.HasCopiedEntries = ed.HasCopiedEntries || ed.Revised()
}

func holdsEntries(ed *Editor, n tei.Node) bool {
	entries, _ := ed.entriesIn(ed.Doc.El(n).Content())
	return len(entries) > 0
}

// dependsOnFamily reports whether an element that is copied somewhere holds entries, or lies in a nest of them.
func dependsOnFamily(ed *Editor, original tei.Node) bool {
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
func (ed *Editor) isSaidTwice(r *ir.Reading) bool {
	if !ed.HasCopiedEntries || r.Entry.Within() == nil || holdsExtent(ed, r) {
		return false
	}
	written := func(r *ir.Reading) saying { return saying{r.Sigla, ed.Doc.Raw(ed.Doc.El(r.Node).Content())} }
	if ed.said == nil {
		ed.said = map[saying][]*ir.Reading{}
		for _, e := range ed.Entries {
			for _, other := range ed.Readings(e) {
				if other.Node != tei.None {
					ed.said[written(other)] = append(ed.said[written(other)], other)
				}
			}
		}
	}
	setting := func(r *ir.Reading) [3]string {
		return [...]string{ed.Words(r.Entry, 0, ir.Who{}), ed.described(r, "resp"), ed.described(r, "source")}
	}
	return slices.ContainsFunc(ed.said[written(r)], func(other *ir.Reading) bool { return setting(other) == setting(r) })
}

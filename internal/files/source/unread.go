package source

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/hint"
	"github.com/teiconv/teiconv/internal/tei"
)

// lacksApparatus reports whether the header speaks of entries that are not there. Many files declare
// the wrong method, so one with other entries is believed only if a conversion wrote its declaration.
func lacksApparatus(d *tei.Document) bool {
	method := d.DeclaredMethod()
	lacks := (method == tei.DEP || method == tei.LOC) && d.Value(d.Declaration(), "location") == "external" && d.Census()[method] == 0
	return lacks && (len(d.Apps) == 0 || len(hint.Find(d.Document)) > 0)
}

// mentionMissingApparatus keeps quiet if the entries may be in a file that was already reported as unread.
func (s *Source) mentionMissingApparatus() {
	unread := func(w warning) bool {
		return slices.Contains([]diag.Code{diag.NotIncluded, diag.EntryInEntity, diag.OutsideRoot, diag.Unreadable}, w.Code)
	}
	if lacksApparatus(s.Doc) && !slices.ContainsFunc(s.warnings, unread) {
		s.warnAt(s.Doc.Declaration(), diag.MissingApparatus, "an external apparatus is declared, but its entries are not here; if they are in another file, name it with --apparatus")
	}
}

func (s *Source) mentionDoubts() {
	for _, doubt := range s.Doc.Doubts {
		taken, other := "parallel segmentation", tei.LOC
		if doubt.App.Method == tei.LOC {
			taken, other = "a location reference", tei.PSM
		}
		s.warnAt(doubt.App.Node, diag.DoubtfulMethod, fmt.Sprintf(
			"this entry is read as %s, like the others of its kind, though %s; pass --from %s if that is right, or else --from %s",
			taken, doubt.Reason, doubt.App.Method, other))
	}
}

func (s *Source) mentionForeignEntries() {
	if found := s.Doc.ForeignEntries(); len(found) > 0 {
		name := s.Doc.NameOf(found[0])
		s.warnAt(found[0], diag.OtherNamespace, fmt.Sprintf(
			"<%s> is in the namespace %s and is not read as apparatus (%d in all); if it is TEI, put it into %s",
			name.Written, diag.Quote(name.Space), len(found), tei.Namespace))
	}
}

func (s *Source) warnAt(n tei.Node, code diag.Code, message string) {
	f, at := s.text.origin(s.Doc.El(n).Start)
	s.warn(cmp.Or(f, s.files[0]), at, code, message)
}

// wouldLoseEntries reports whether the file that --apparatus-out is to replace is the apparatus of
// the text as it was read, and not just the output of an earlier run.
func (s *Source) wouldLoseEntries() bool {
	path := s.opts.ApparatusOut
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return false
	}
	data, err := ReadFile(path)
	if err != nil {
		return false
	}
	old, err := Load(path, data, Options{})
	if err != nil || len(old.Doc.Apps) == 0 {
		return false
	}
	return len(s.Doc.Apps) == 0 || lacksApparatus(s.Doc) || slices.ContainsFunc(old.Doc.Apps, func(app tei.App) bool {
		from, _, _ := old.Doc.Links(app.Node)
		name, id, _ := strings.Cut(from, "#")
		resolves := tei.IsScheme(id) || s.Doc.ByID(id) != tei.None
		return resolves && sameFile(filepath.Join(filepath.Dir(path), unescapePath(name)), s.files[0].path)
	})
}

// mentionOwnText warns of an apparatus file that is an edition itself: its segmented entries point at nothing.
func (s *Source) mentionOwnText(a *apparatus) {
	isSegmented := func(app tei.App) bool {
		from, to, loc := a.tei.Links(app.Node)
		return app.Method == tei.PSM && app.Host == tei.None && from+to+loc == ""
	}
	if i := slices.IndexFunc(a.tei.Apps, isSegmented); i >= 0 {
		s.warn(a.file, a.doc.El(a.tei.Apps[i].Node).Start, diag.OtherText,
			"this entry stands in a text of its own, and does not point into "+filepath.Base(s.files[0].path)+
				"; --apparatus takes entries with from or loc, "+
				"and teiconv collate --into adds the witnesses of another edition")
	}
}

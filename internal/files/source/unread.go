package source

import (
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
	if len(d.Apps) > 0 && len(hint.Find(d.Document)) == 0 {
		return false
	}
	method := d.DeclaredMethod()
	return (method == tei.DEP || method == tei.LOC) && d.Value(d.Declaration(), "location") == "external" && d.Census()[method] == 0
}

// mentionMissingApparatus keeps quiet if the entries may be in a file that was already reported as unread.
func (s *Source) mentionMissingApparatus() {
	unread := func(w warning) bool {
		return slices.Contains([]diag.Code{diag.NotIncluded, diag.EntryInEntity, diag.OutsideRoot, diag.Unreadable}, w.Code)
	}
	if lacksApparatus(s.Doc) && !slices.ContainsFunc(s.warnings, unread) {
		f, at := s.text.origin(s.Doc.El(s.Doc.Declaration()).Start)
		s.warn(f, at, diag.MissingApparatus, "an external apparatus is declared, but its entries are not here; if they are in another file, name it with --apparatus")
	}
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
		return (tei.IsScheme(id) || s.Doc.ByID(id) != tei.None) && sameFile(filepath.Join(filepath.Dir(path), unescapePath(name)), s.files[0].path)
	})
}

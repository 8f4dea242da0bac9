package transform

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir/edit"
)

// Renaming gives a witness or a group another siglum.
type Renaming struct{ Old, New tei.Siglum }

func checkRenamings(all []Renaming) error {
	for i, r := range all {
		switch {
		case r.Old == "" || r.New == "":
			return errors.New("--rename takes two sigla, as in --rename A=Q")
		case strings.ContainsAny(string(r.New), xmlscan.Spaces+"#=") || !isText(string(r.New)):
			return fmt.Errorf("--rename: %q cannot be a siglum", r.New)
		case slices.ContainsFunc(all[:i], func(other Renaming) bool { return other.Old == r.Old || other.New == r.New }):
			return fmt.Errorf("--rename %s=%s contradicts an earlier one", r.Old, r.New)
		}
	}
	return nil
}

func isText(s string) bool {
	return !strings.ContainsFunc(s, func(r rune) bool { return r < ' ' || r == '\uFFFD' })
}

// rename changes sigla where they are declared and wherever they are cited. A manuscript takes its hands along.
func rename(all []Renaming) edit.Pass {
	return edit.Pass{Once: true, Apply: func(ed *edit.Editor) error {
		renamed := ed.Outcome.Renamed
		for _, r := range all {
			if err := redeclare(ed, r, renamed); err != nil {
				return err
			}
		}
		ed.Recite(func(written string, w *tei.WitnessInfo) string {
			if siglum, ok := renamed[w.Siglum]; ok {
				return respelled(written, siglum)
			}
			return written
		})
		return nil
	}}
}

func redeclare(ed *edit.Editor, r Renaming, renamed map[tei.Siglum]tei.Siglum) error {
	d := ed.Doc
	w, err := d.FindWitness(r.Old)
	if err != nil && d.Witnesses().Lookup(r.New) != nil || r.Old == r.New && err == nil {
		return nil // it has been renamed already
	} else if err != nil {
		return err
	}
	ed.Redeclare(w, r.Old, r.New)
	for _, named := range append([]*tei.WitnessInfo{w}, w.Hands...) {
		siglum := r.New + tei.Siglum(strings.TrimPrefix(string(named.Siglum), string(w.Siglum)))
		if err := canBeCalled(d, named, siglum); err != nil {
			return err
		}
		if renamed[named.Siglum] = siglum; named.Siglum != r.Old {
			ed.Redeclare(named, named.Siglum, siglum)
		}
	}
	return nil
}

func canBeCalled(d *tei.Document, w *tei.WitnessInfo, siglum tei.Siglum) error {
	other, holder := d.Witnesses().Lookup(siglum), d.ByID(string(w.Siglum))
	file, _, isPointer := strings.Cut(w.Spelling, "#")
	switch {
	case other != nil && other != w:
		return fmt.Errorf("there is a witness %s already; choose another siglum", siglum)
	case other == nil && d.ByID(string(siglum)) != tei.None:
		return fmt.Errorf("%s is the id of a <%s> already; choose another siglum", siglum, d.NameOf(d.ByID(string(siglum))).Local)
	case holder != tei.None && !siglum.CanBeID():
		return fmt.Errorf("%s is declared by its id, and %s cannot be one: an id begins with a letter, and has only letters, digits, dots and hyphens", w.Siglum, siglum)
	case isPointer && file != "" && w.Node == tei.None && holder == tei.None:
		return fmt.Errorf("%s is declared in %s, which is not changed; rename it there by hand", w.Siglum, file)
	}
	return nil
}

// respelled keeps what stands round the name in a citation: the "#" or prefix, and a page after "?".
func respelled(written string, siglum tei.Siglum) string {
	name, query := written, ""
	if at := strings.IndexByte(written, '?'); at > 0 && strings.Contains(written[at:], "=") {
		name, query = written[:at], written[at:]
	}
	return name[:strings.LastIndexAny(name, "#:")+1] + string(siglum) + query
}

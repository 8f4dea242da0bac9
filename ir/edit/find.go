package edit

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
)

func unknownReading(format string, names ...any) error {
	return diag.Diagnostic{Code: diag.UnknownReading, Message: fmt.Sprintf(format, names...)}
}

// FindReading returns the reading of a witness or a scholar at an entry, which goes by its id or its row
// in the table; or, without an entry, the reading that has who as its id. It returns nil for the base text.
func (ed *Editor) FindReading(entry, who string) (*ir.Reading, error) {
	d := ed.Doc
	if entry == "" {
		n := d.ByID(who)
		if e := ed.EntryAt(d.Closest(n, tei.AppTag)); e != nil {
			if i := slices.IndexFunc(ed.Readings(e), func(r *ir.Reading) bool { return r.Node == n }); i >= 0 {
				return ed.withWords(ed.Readings(e)[i], who)
			}
		}
		return nil, unknownReading("no reading has the id %q; to choose by a witness or a scholar, write ENTRY=WHO", who)
	}
	e := ed.findEntry(entry)
	if e == nil {
		return nil, unknownReading("there is no entry %q; the first column of teiconv export names them", entry)
	}
	if w := d.Witnesses().Lookup(tei.Siglum(who)); w != nil {
		for _, piece := range ed.Chain(e) {
			if a := ed.Reads(piece, ir.Who{Witness: w}); a.Standing == ir.HasLemma || a.Standing == ir.HasReading {
				return ed.withWords(a.Reading, who)
			}
		}
	}
	own := slices.DeleteFunc(slices.Clone(ed.Readings(e)), func(r *ir.Reading) bool { return !ed.isCreditedTo(r, who) })
	if len(own) > 1 {
		return nil, unknownReading("entry %s has %d readings of %s; give the one that you mean an id, and name that", entry, len(own), who)
	} else if len(own) == 0 {
		return nil, unknownReading("%s has no reading at entry %s", who, entry)
	}
	return own[0], nil
}

func (ed *Editor) withWords(r *ir.Reading, who string) (*ir.Reading, error) {
	if r != nil && !r.IsLemma() && (r.Kind.Is(tei.Lost) || onlyBreaksOff(ed, r)) {
		return nil, unknownReading("%s has no words there, but only says that a witness is lost", who)
	}
	return r, nil
}

func (ed *Editor) isCreditedTo(r *ir.Reading, who string) bool {
	return slices.ContainsFunc(strings.Fields(ed.described(r, "resp")+" "+ed.described(r, "source")), func(pointer string) bool {
		return pointer == who || pointer[strings.LastIndexAny(pointer, "#:")+1:] == who
	})
}

func (ed *Editor) findEntry(name string) *ir.Entry {
	row, err := strconv.Atoi(name)
	if err != nil {
		return ed.EntryAt(ed.Doc.ByID(name))
	}
	rows := slices.DeleteFunc(slices.Collect(ed.All()), func(e *ir.Entry) bool { return ed.previousPiece(e) != nil })
	if row < 1 || row > len(rows) {
		return nil
	}
	return rows[row-1]
}

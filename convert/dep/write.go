package dep

import (
	"strconv"
	"strings"

	"github.com/teiconv/teiconv/convert/internal/conversion"
	"github.com/teiconv/teiconv/convert/internal/quoting"
	"github.com/teiconv/teiconv/convert/internal/rewrite"
	"github.com/teiconv/teiconv/internal/hint"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/splice"
	"github.com/teiconv/teiconv/ir"
)

type linker struct {
	ed     *ir.Edition
	first  int // the number of the first entry's anchors
	suffix string

	name    tei.Spelling
	opening string // of an anchor so spelled, up to its number
}

// Plan gives the entries of ed anchors, and returns the function that writes the document.
func Plan(ed *ir.Edition, t *conversion.Task) func(*splice.Writer) []quoting.Written {
	for _, e := range ed.Entries {
		if e.InPlace || quoting.Restores(t, e.App) {
			continue
		}
		obstacle := ed.Settle(e, tei.AnchorName)
		if obstacle == tei.None && t.Inline() {
			obstacle = ed.Settle(e, tei.AppName)
		}
		if obstacle != tei.None {
			ed.Obstructed(e, obstacle)
		}
	}
	if t.From != tei.PSM {
		ed.Seal()
	}
	t.FirstAnchor = firstFreeNumber(ed.Doc, t.Hints)
	return quoting.Plan(ed, t, &linker{ed: ed, first: t.FirstAnchor, suffix: ed.IDSuffix()})
}

// firstFreeNumber looks into the hints too, since they may bring anchors back.
func firstFreeNumber(d *tei.Document, hints []hint.Hint) int {
	last := 0
	note := func(id string) {
		if number, _, ok := ownNumber(id); ok {
			last = max(last, number)
		}
	}
	for _, id := range d.IDs {
		note(d.ValueOf(id.Value))
	}
	for _, h := range hints {
		for id := range tei.Mentions(d.Raw(h.Span)) {
			note(id)
		}
	}
	return last + 1
}

func (l *linker) roles(entry int) (from, to string) {
	if l.ed.Entries[entry].Range().Empty() {
		return idAt, idAt
	}
	return idFrom, idTo
}

func (l *linker) Mark(out *splice.Writer, entry int, end bool) {
	d, e := l.ed.Doc, l.ed.Entries[entry]
	role, to := l.roles(entry)
	pos := e.From
	if end {
		if role, pos = to, e.To; role == idAt {
			return
		}
	}
	parent := e.App
	if !d.OneScope() {
		parent = l.ed.ParentAt(pos)
	}
	if name := d.SpellingIn(parent); name != l.name || l.opening == "" {
		l.name, l.opening = name, strings.TrimSuffix(name.Leaf("anchor", " "+d.Dialect.ID+`="`+idStem), "/>")
	}
	out.Text(l.opening)
	out.Number(l.first + entry)
	out.Text(role)
	out.Text(l.suffix)
	out.Text(`"/>`)
}

func (l *linker) Link(f *rewrite.Form, entry int) (repeat bool) {
	from, to := l.roles(entry)
	id := l.ed.Doc.Dialect.Hash + idStem + strconv.Itoa(l.first+entry)
	f.AddAttrs(` from="` + id + from + l.suffix + `" to="` + id + to + l.suffix + `"`)
	return false
}

func (l *linker) MustFollow(int) bool { return false }

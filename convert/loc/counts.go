package loc

import (
	"fmt"

	"github.com/teiconv/teiconv/convert/internal/rewrite"
	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/hint"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/locate"
)

// noteCount warns, once, that a loc only counts paragraphs or the like, and notes in the first entry
// of each sort how many there are, so that a reader can tell whether the count still holds.
func (l *linker) noteCount(f *rewrite.Form, loc string) {
	name := locate.Counted(loc)
	if name == "" || l.counted[name] || l.task.Inline() {
		return
	}
	count := l.outline().Count(loc, f.Entry.From)
	if count > 1 && !l.warned {
		l.warned = true
		l.ed.Warn(f.Entry.App, diag.CountedLocation, fmt.Sprintf(
			"the text has no number or id here, so loc %s only counts its %s elements, and will be wrong once one is added or removed; "+
				"give them an n or an xml:id first, or pass --location internal", diag.Quote(loc), name))
	}
	l.counted[name] = true
	f.Hints.AddNumber(hint.Among, count)
}

// recount allows for the elements that have come or gone since the locs counted them.
func (r *reader) recount(text *locate.Text, apps []tei.Node) (warnings diag.List) {
	for _, h := range r.Task.Hints {
		had, noted := h.Fields.Number(hint.Among)
		if !noted || h.Err != nil {
			continue
		}
		app := r.doc.Enclosing(h.Span.Start)
		loc := r.doc.Value(app, "loc")
		if has := text.Count(loc, h.Span.Start); has > 0 && has != had {
			text.Recount(apps, app, had)
			warnings.Add(r.doc.El(app).Start, diag.CountedLocation, fmt.Sprintf(
				"locs such as %s were written when the text had %d %s elements, and it has %d; the entries are placed by their words: check those near the change",
				diag.Quote(loc), had, locate.Counted(loc), has))
		}
	}
	return warnings
}

package loc

import (
	"strings"

	"github.com/teiconv/teiconv/convert/internal/conversion"
	"github.com/teiconv/teiconv/convert/internal/quoting"
	"github.com/teiconv/teiconv/convert/internal/rewrite"
	"github.com/teiconv/teiconv/internal/hint"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/lemma"
	"github.com/teiconv/teiconv/internal/text/locate"
	"github.com/teiconv/teiconv/internal/xml/splice"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

type linker struct {
	ed       *ir.Edition
	task     *conversion.Task
	text     *locate.Text
	ahead    ahead
	pinned   []bool
	spacings []locate.Spacing
	last     locate.Citation // of the entry written before
	bound    []bool          // nothing but its pins may place it
	counted  map[string]bool // the names of the elements that locs have counted
	warned   bool            // of that
}

// Plan gives the entries of ed locations, and returns the function that writes the document.
func Plan(ed *ir.Edition, t *conversion.Task) func(*splice.Writer) []quoting.Written {
	quoting.Settle(ed, t, false)
	count := len(ed.Entries)
	l := &linker{ed: ed, task: t, pinned: make([]bool, count), spacings: spacings(ed), bound: make([]bool, count), counted: map[string]bool{}}
	l.citeAhead()
	l.choosePins()
	write := quoting.Plan(ed, t, l)
	return func(out *splice.Writer) []quoting.Written {
		defer func() { l.text = nil }() // it is large, and the output is about to be read
		return write(out)
	}
}

func (l *linker) Mark(out *splice.Writer, entry int, end bool) {
	switch e := l.ed.Entries[entry]; {
	case !l.pinned[entry]:
	case !end:
		out.Text(l.task.Pin(hint.Start, e.App))
	case !e.Range().Empty():
		out.Text(l.task.Pin(hint.End, e.App))
	}
}

func (l *linker) Link(f *rewrite.Form, entry int) (repeat bool) {
	d, e := l.ed.Doc, f.Entry
	cited := l.cite(entry)
	f.AddAttrs(xmlscan.FormatAttr("loc", cited.Loc))
	l.noteCount(f, cited.Loc)
	// In a place without words, an insertion can only be apart from another in the same place.
	spaced := strings.HasPrefix(cited.Qualifier, "between ") || cited == l.last && locate.IsInSpace(cited.Qualifier)
	if l.last = cited; spaced && !l.task.Inline() {
		cited.Qualifier += string(l.spacings[entry])
	}
	if l.bound[entry] {
		cited.Qualifier = locate.Pinned
	}
	qualifier := f.SetQualifier(cited.Qualifier)
	if l.pinned[entry] {
		f.Hints.Add(hint.Cited, citation(cited.Loc, qualifier))
		if e.Range().Empty() {
			f.Hints.Add(hint.Point, "")
		}
	}
	if e.InPlace {
		return l.task.Back
	}
	quotes := d.Quotes(e.Lemma) == (l.ed.TextIn(e.Range()) == tei.Something)
	return e.Lemma == tei.None || e.Supplied || !quotes || e.Agreement != lemma.Same || len(e.Nested()) > 0 || f.Incoming.Has(hint.Lem)
}

// outline reads the text only if some entry needs a new location.
func (l *linker) outline() *locate.Text {
	if l.text == nil {
		l.text = locate.NewText(l.ed.Doc, l.ed.Gaps())
	}
	return l.text
}

// MustFollow holds for a lemma in a note or the header, which have no location, and for one that
// needs a qualifier where its lem has an n of its own.
func (l *linker) MustFollow(entry int) bool {
	d, e := l.ed.Doc, l.ed.Entries[entry]
	if d.AsideAt(e.From) != tei.None {
		return true
	}
	if e.Lemma == tei.None || !e.InPlace {
		return false
	}
	_, taken := d.Attr(e.Lemma, "n")
	return taken && l.cite(entry).Qualifier != ""
}

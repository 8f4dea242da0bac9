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

// marking is what stands in the text for one lemma.
type marking uint8

const (
	twoAnchors marking = iota
	oneAnchor          // at the start
	unmarked           // the pointer counts characters
	hinted             // so it does, but hints hold the very bytes
)

type linker struct {
	ed       *ir.Edition
	task     *conversion.Task
	markings []marking // by entry
	names    []span    // by entry; nil if none has an id
	suffix   string

	spelling tei.Spelling
	opening  string // of an anchor so spelled, up to its id
}

// Plan ties the entries of ed to the text, and returns the function that writes the document.
// If that writes entries without anchors, they must still be given their Pointers.
func Plan(ed *ir.Edition, t *conversion.Task) func(*splice.Writer) []quoting.Written {
	counts := t.Anchors == conversion.NoAnchors || returnsToCounting(ed, t)
	quoting.Settle(ed, t, !counts)
	l := &linker{ed: ed, task: t, names: chooseNames(ed, t), suffix: ed.IDSuffix()}
	if counts {
		l.markings = fewestMarkings(ed, t)
	} else {
		l.markings = anchorMarkings(ed, t)
	}
	return quoting.Plan(ed, t, l)
}

func anchorMarkings(ed *ir.Edition, t *conversion.Task) []marking {
	all := make([]marking, len(ed.Entries))
	for i := 0; t.Anchors == conversion.StartAnchor && i < len(all); i++ {
		// Where the entry would not be read as the end of its lemma, an anchor must say so.
		if !t.Unsure[ed.Entries[i].App] {
			all[i] = oneAnchor
		}
	}
	return all
}

// nameOf returns the id that an entry's anchors are named after, or "" if they are numbered.
func (l *linker) nameOf(entry int) string {
	if l.names == nil {
		return ""
	}
	return l.ed.Doc.Raw(l.names[entry])
}

func (l *linker) role(entry int, end bool) string {
	switch {
	case l.ed.Entries[entry].Range().Empty():
		return idAt
	case end:
		return idTo
	}
	return idFrom
}

func (l *linker) Mark(out *splice.Writer, entry int, end bool) {
	e := l.ed.Entries[entry]
	switch m := l.markings[entry]; {
	case m == unmarked, end && m == oneAnchor, end && e.Range().Empty():
	case m == hinted && end:
		out.Text(l.task.Pin(hint.End, e.App))
	case m == hinted:
		out.Text(l.task.Pin(hint.Start, e.App))
	default:
		l.anchor(out, entry, end)
	}
}

func (l *linker) anchor(out *splice.Writer, entry int, end bool) {
	d, e := l.ed.Doc, l.ed.Entries[entry]
	pos, parent := e.From, e.App
	if end {
		pos = e.To
	}
	if !d.OneScope() {
		parent = l.ed.ParentAt(pos)
	}
	if spelling := d.SpellingIn(parent); spelling != l.spelling || l.opening == "" {
		l.spelling, l.opening = spelling, strings.TrimSuffix(spelling.Leaf("anchor", " "+d.Dialect.ID+`="`), "/>")
	}
	out.Text(l.opening)
	if name := l.nameOf(entry); name != "" {
		out.Text(name)
		out.Text(l.role(entry, end))
	} else {
		out.Text(idStem)
		out.Number(l.task.FirstAnchor + entry)
		out.Text(l.role(entry, end))
		out.Text(l.suffix)
	}
	out.Text(`"/>`)
}

func (l *linker) Link(f *rewrite.Form, entry int) (repeat bool) {
	d, m := l.ed.Doc, l.markings[entry]
	if m == unmarked || m == hinted {
		f.AddAttrs(` from="` + pendingPointer + `"`)
		return false
	}
	stem, suffix := l.nameOf(entry), ""
	if stem == "" {
		stem, suffix = idStem+strconv.Itoa(l.task.FirstAnchor+entry), l.suffix
	}
	hash, from, to := d.Dialect.Hash, l.role(entry, false), l.role(entry, true)
	if m == oneAnchor {
		f.AddAttrs(` from="` + hash + stem + from + suffix + `"`)
	} else {
		f.AddAttrs(` from="` + hash + stem + from + suffix + `" to="` + hash + stem + to + suffix + `"`)
	}
	return false
}

func (l *linker) MustFollow(int) bool { return false }

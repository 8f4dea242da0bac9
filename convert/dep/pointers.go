package dep

import (
	"errors"
	"fmt"
	"strings"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/internal/xml/xpointer"
)

// end is what from or to points at.
type end struct {
	xpointer.Target
	pointer string
	given   bool
	name    anchorID // if it is an anchor that is named as teiconv names them
}

func (r *reader) ends(app tei.Node) (ends [2]end, problem *fault) {
	from, to, _ := r.doc.Links(app)
	for i, pointer := range [...]string{from, to} {
		ends[i] = end{Target: xpointer.Target{Node: tei.None}, pointer: pointer, given: pointer != ""}
		if pointer == "" || r.findsOwnAnchor(&ends[i]) {
			continue
		}
		target, err := r.resolver.Resolve(pointer)
		attr := [...]string{"from", "to"}[i]
		if err != nil {
			return ends, pointerFault(attr, pointer, err)
		}
		if id := r.repeatedID(pointer); id != "" {
			return ends, &fault{diag.RepeatedAnchor, fmt.Sprintf("%s=%s could mean several places, so the entry stays as it is; give the id %s to one element only", attr, diag.Quote(pointer), diag.Quote(id))}
		}
		ends[i].Target = target
		if r.doc.Tag(target.Node) == tei.Anchor && !tei.IsScheme(pointer) {
			ends[i].name, _ = parseAnchorID(r.doc.ID(target.Node))
		}
		if !r.inBaseText(target) {
			return ends, &fault{diag.BadPointer, fmt.Sprintf("%s=%s points into an entry or outside the text; point it at the base text", attr, diag.Quote(pointer))}
		}
	}
	return ends, nil
}

// findsOwnAnchor is the quick way, for the pointers that teiconv writes.
func (r *reader) findsOwnAnchor(e *end) bool {
	id := strings.TrimPrefix(e.pointer, "#")
	name, ok := parseAnchorID(id)
	if !ok {
		return false
	}
	n := r.own.find(id, name)
	if r.doc.Tag(n) != tei.Anchor || !r.isBase(n) {
		return false
	}
	e.Target, e.name = xpointer.Target{Span: r.doc.El(n).Span(), Node: n}, name
	return true
}

// repeatedID returns an id that a pointer relies on and that the base text has twice, as it has
// once a line is copied with its anchors.
func (r *reader) repeatedID(pointer string) string {
	d := r.doc
	if r.repeated == nil {
		r.repeated = map[tei.Node]bool{}
		for _, row := range d.RepeatedIDs() {
			if r.isBase(row.Node) {
				r.repeated[d.ByID(d.ValueOf(row.Value))] = true
			}
		}
	}
	if len(r.repeated) == 0 {
		return ""
	}
	for id := range tei.Mentions(pointer) {
		if r.repeated[d.ByID(id)] {
			return id
		}
	}
	return ""
}

func pointerFault(attr, pointer string, err error) *fault {
	code, reason := diag.BadPointer, err.Error()
	if e, ok := errors.AsType[*xpointer.Error](err); ok {
		reason = e.Reason
		if e.Dangling {
			code = diag.DanglingPointer
		}
	}
	return &fault{code, fmt.Sprintf("%s=%s cannot be followed, so the entry stays as it is: %s", attr, diag.Quote(pointer), reason)}
}

// inBaseText reports whether a target lies outside all entries, or only in segmented lemmata.
func (r *reader) inBaseText(target xpointer.Target) bool {
	d := r.doc
	if n := target.Node; n != tei.None {
		whole := d.IsFileRoot(n) && d.El(n).SelfClosed()
		if d.Tag(n) == tei.AppTag && d.App(n).Method == tei.PSM {
			n = d.Parent(n)
		}
		return !whole && d.Tag(target.Node) != tei.Lem && r.isBase(n)
	}
	return r.isBase(d.Enclosing(target.Span.Start)) && r.isBase(d.Enclosing(target.Span.End))
}

// isBase reports whether the content of n is base text.
func (r *reader) isBase(n tei.Node) bool {
	d := r.doc
	if r.apart == nil {
		r.apart = make([]bool, len(d.Elements))
		for n := range tei.Node(len(d.Elements)) {
			inherited := n != xmlscan.Root && r.apart[d.Parent(n)]
			r.apart[n] = inherited || r.startsApart(n)
		}
	}
	tag := d.Tag(n)
	return n != tei.None && !r.apart[n] && tag != tei.TEI && tag != tei.AppTag && tag != tei.RdgGrp
}

// startsApart reports whether n holds an apparatus, or a part of an entry that is no segmented lemma.
func (r *reader) startsApart(n tei.Node) bool {
	d := r.doc
	switch parent := d.Tag(d.Parent(n)); d.Tag(n) {
	case tei.Lem:
		app := d.Closest(n, tei.AppTag)
		if app == tei.None {
			return false
		}
		return d.App(app).Method != tei.PSM || d.Lemma(app) != n
	case tei.RdgGrp:
		return false
	default:
		return parent == tei.AppTag || parent == tei.RdgGrp || d.IsApparatus(n)
	}
}

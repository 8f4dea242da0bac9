package dep

import (
	"cmp"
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
	ends, problem = r.follow(from, to)
	if problem != nil || to != "" || ends[0].Node == tei.None {
		return ends, problem
	}
	// The element may itself point at a stretch of the text.
	d, n := r.doc, ends[0].Node
	switch spanTo := d.Value(n, "spanTo"); {
	case r.isSpan(n):
		return r.follow(d.Value(n, "from"), cmp.Or(d.Value(n, "to"), d.Value(n, "from")))
	case spanTo != "" && d.El(n).Content().Empty():
		ends, problem = r.follow(from, spanTo)
		ends[0].Target = xpointer.Target{Span: xmlscan.At(d.El(n).End), Node: tei.None}
	}
	return ends, problem
}

func (r *reader) isSpan(n tei.Node) bool {
	return r.doc.Local(n) == "span" && r.doc.Value(n, "from") != ""
}

func (r *reader) follow(from, to string) (ends [2]end, problem *fault) {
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
		if leadsOn := to == "" && r.isSpan(target.Node); !leadsOn && !r.inBaseText(target) {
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

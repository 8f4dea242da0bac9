package dep

import (
	"errors"
	"fmt"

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
}

func (r *reader) ends(app tei.Node) (ends [2]end, problem *fault) {
	from, to, _ := r.doc.Links(app)
	for i, pointer := range [...]string{from, to} {
		ends[i] = end{xpointer.Target{Node: tei.None}, pointer, pointer != ""}
		if pointer == "" {
			continue
		}
		target, err := r.resolve(pointer)
		attr := [...]string{"from", "to"}[i]
		if err != nil {
			return ends, pointerFault(attr, pointer, err)
		}
		if ends[i].Target = target; !r.inBaseText(target) {
			return ends, &fault{diag.BadPointer, fmt.Sprintf("%s=%s points into an entry or outside the text; point it at the base text", attr, diag.Quote(pointer))}
		}
	}
	return ends, nil
}

func (r *reader) resolve(pointer string) (xpointer.Target, error) {
	if n := r.own.find(r.doc, pointer); n != tei.None {
		return xpointer.Target{Span: r.doc.El(n).Span(), Node: n}, nil
	}
	return r.resolver.Resolve(pointer)
}

func pointerFault(attr, pointer string, err error) *fault {
	code, reason := diag.BadPointer, err.Error()
	if e, ok := errors.AsType[*xpointer.Error](err); ok {
		if reason = e.Reason; e.Dangling {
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
			r.apart[n] = n != xmlscan.Root && r.apart[d.Parent(n)] || r.startsApart(n)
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
		return app != tei.None && (d.App(app).Method != tei.PSM || d.Lemma(app) != n)
	case tei.RdgGrp:
		return false
	default:
		return parent == tei.AppTag || parent == tei.RdgGrp || d.IsApparatus(n)
	}
}

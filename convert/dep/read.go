// Package dep reads and writes double end-point attachment, where an entry points at both ends of
// its lemma.
//
// It is teiconv's own plumbing and takes internal types. Programs use the root package.
package dep

import (
	"github.com/teiconv/teiconv/convert/internal/conversion"
	"github.com/teiconv/teiconv/convert/internal/quoting"
	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/hint"
	"github.com/teiconv/teiconv/internal/parallel"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/lemma"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/internal/xml/xpointer"
	"github.com/teiconv/teiconv/ir"
)

type span = xmlscan.Span

type reader struct {
	*quoting.Reader
	doc      *tei.Document
	resolver *xpointer.Resolver
	own      *ownAnchors
	anchors  []anchorUse       // by element
	apart    []bool            // by element: it is no part of the base text
	repeated map[tei.Node]bool // the first elements of those that share an id
	points   []point
	loose    []*ir.Entry // those that point at an editor's own ids

	exactPointers bool                   // a hint says that teiconv wrote the pointers that count characters
	pinned        map[tei.Node]hint.Hint // the entries that have pins, with their hints
}

// point is an exact insertion at an anchor.
type point struct {
	entry  *ir.Entry
	anchor tei.Node
}

// fault is the reason why an entry stays as it is.
type fault struct {
	code   diag.Code
	reason string
}

// Read adds the entries that point at the text to ed, and takes them and their anchors out of it.
func Read(ed *ir.Edition, t *conversion.Task) {
	d := ed.Doc
	twin := d.Twin()
	mentioned := parallel.Start(func() mentions { return mentionsBesideLinks(twin) })
	r := reader{
		Reader: quoting.NewReader(ed, t), doc: d, resolver: xpointer.NewResolver(d),
		own: findOwnAnchors(d), anchors: make([]anchorUse, len(d.Elements)),
	}
	r.readHints()
	for i := range d.Apps {
		switch app := &d.Apps[i]; {
		case t.Takes(app, tei.DEP) && !t.IsRefused(app.Node):
			r.read(app)
		case app.Method == tei.DEP && app.Embedded && d.Tag(d.Closest(app.Node, tei.Lem, tei.Rdg)) == tei.Rdg:
			ed.Warn(app.Node, diag.BadPointer, "this entry points at the text from inside a reading, so no witness's text follows it; segment it, or move it out")
		}
	}
	r.AddNested(func(app tei.Node) (span, bool) {
		if d.App(app).Method != tei.DEP {
			return span{}, false
		}
		ends, problem := r.ends(app)
		if problem != nil {
			return span{}, false
		}
		lemmaRange, problem := r.lemmaRange(&tei.App{Node: app, External: true}, ends)
		return lemmaRange, problem == nil
	})
	r.Lift(r.spareAnchors(mentioned()))
	ed.SortGaps()
	for _, e := range r.loose {
		r.KeepApart(e)
	}
	for _, p := range r.points {
		if r.anchors[p.anchor] == used {
			quoting.InsideAnchor(p.entry)
		}
	}
}

func (r *reader) read(app *tei.App) {
	d := r.doc
	ends, problem := r.ends(app.Node)
	var lemmaRange span
	if problem == nil {
		lemmaRange, problem = r.lemmaRange(app, ends)
	}
	if problem != nil {
		r.Edition.Refuse(app.Node, problem.code, problem.reason)
		return
	}
	lem, counted := d.Lemma(app.Node), isCounted(ends)
	if !counted || !r.exactPointers {
		r.use(ends[0])
		r.use(ends[1])
	}
	if named, ok := r.namedElement(app, ends, lemmaRange); ok {
		lemmaRange = named
	}
	onePoint := !ends[0].given || !ends[1].given || ends[0].Target == ends[1].Target
	var e *ir.Entry
	switch {
	case lemmaRange.Empty() && onePoint && d.Quotes(lem):
		beside, found := r.beside(ends, lemmaRange.Start, lem)
		if !found {
			r.supply(app.Node, lemmaRange.Start, lem)
			return
		}
		e = r.Add(app.Node, beside)
	case r.hasOwnAnchors(app, ends):
		e = r.addBetweenAnchors(app.Node, ends, lemmaRange)
	case counted:
		e = r.addCounted(app.Node, lemmaRange)
	default:
		e = r.Add(app.Node, r.AmongWords(app.Node, r.Trim(app.Node, lemmaRange)))
		r.loose = append(r.loose, e)
	}
	if e.Agreement == lemma.Different {
		r.Disagreement(e)
	}
}

// hasOwnAnchors reports whether teiconv made the anchors for this entry, so that they mean every byte between them.
func (r *reader) hasOwnAnchors(app *tei.App, ends [2]end) bool {
	from := ends[0].name
	switch {
	case from.role != idFrom && from.role != idAt, from.number == 0 && from.stem != r.doc.ID(app.Node):
		return false
	case !ends[1].given:
		return !app.External && ends[0].Node < app.Node
	}
	return ends[1].name == anchorID{from.stem, from.number, endRole(from.role)}
}

func (r *reader) addBetweenAnchors(app tei.Node, ends [2]end, lemmaRange span) *ir.Entry {
	first, last := ends[0].Node, ends[1].Node
	if !ends[1].given {
		last = app
	}
	e := r.Add(app, lemmaRange)
	e.Exact = r.doc.Parent(first) == r.doc.Parent(last)
	if e.Exact && lemmaRange.Empty() && ends[0].name.role == idAt {
		r.points = append(r.points, point{e, first})
	}
	return e
}

func (r *reader) supply(app tei.Node, at ir.Anchor, lem tei.Node) {
	r.Supply(app, at)
	words := r.doc.Flatten(r.doc.El(lem).Content(), nil).Quote()
	r.Edition.Warn(app, diag.LemmaSupplied, "the lemma "+words+" stands neither after nor before its anchor, so the lem supplies it; if it is in the text, give the entry both end-points")
}

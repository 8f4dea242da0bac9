// Package dep reads and writes double end-point attachment, where an entry points at both ends of
// its lemma.
//
// It is teiconv's own plumbing and takes internal types. Programs use the root package.
package dep

import (
	"github.com/teiconv/teiconv/convert/internal/conversion"
	"github.com/teiconv/teiconv/convert/internal/quoting"
	"github.com/teiconv/teiconv/internal/diag"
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
	own      ownAnchors
	edges    edges
	anchors  []anchorUse // by element
	apart    []bool      // by element: it is no part of the base text
	points   []point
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
	r := reader{
		Reader: quoting.NewReader(ed, t), doc: d, resolver: xpointer.NewResolver(d),
		own: findOwnAnchors(d), edges: edges{doc: d}, anchors: make([]anchorUse, len(d.Elements)),
	}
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
	r.Lift(r.spareAnchors())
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
	r.use(ends[0])
	r.use(ends[1])
	lem := d.Lemma(app.Node)
	own := r.isOwnPair(ends)
	if lemmaRange.Empty() && (!ends[0].given || !ends[1].given || ends[0].Target == ends[1].Target) && d.Quotes(lem) {
		var found bool
		if lemmaRange, found = r.beside(ends, lemmaRange.Start, lem); !found {
			r.supply(app.Node, lemmaRange.Start, lem)
			return
		}
		own = false
	} else if !own {
		lemmaRange = r.edges.trim(app.Node, lemmaRange)
	}
	e := r.Add(app.Node, lemmaRange)
	if e.Exact = own && d.Parent(ends[0].Node) == d.Parent(ends[1].Node); e.Exact && ends[0].Node == ends[1].Node {
		r.points = append(r.points, point{e, ends[0].Node})
	}
	if e.Agreement == lemma.Different {
		r.Disagreement(e)
	}
}

func (r *reader) supply(app tei.Node, at ir.Anchor, lem tei.Node) {
	r.Supply(app, at)
	words := r.doc.Flatten(r.doc.El(lem).Content(), nil).Quote()
	r.Edition.Warn(app, diag.LemmaSupplied, "the lemma "+words+" stands neither after nor before its anchor, so the lem supplies it; if it is in the text, give the entry both end-points")
}

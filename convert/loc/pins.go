package loc

import (
	"cmp"
	"fmt"
	"hash/crc32"
	"slices"

	"github.com/teiconv/teiconv/convert/internal/conversion"
	"github.com/teiconv/teiconv/convert/internal/quoting"
	"github.com/teiconv/teiconv/convert/internal/rewrite"
	"github.com/teiconv/teiconv/internal/hint"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/lemma"
	"github.com/teiconv/teiconv/internal/text/locate"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// pins are hints at the two ends of a lemma, for when its words do not settle its exact bytes.
type pins struct {
	task    *conversion.Task
	entries map[tei.Node]hint.Hint
}

func readPins(ed *ir.Edition, t *conversion.Task) *pins {
	d := ed.Doc
	p := &pins{t, map[tei.Node]hint.Hint{}}
	for _, h := range t.Hints {
		switch {
		case h.Err != nil:
		case h.Fields.Has(hint.Cited):
			p.entries[d.Enclosing(h.Span.Start)] = h
		case h.Fields.Has(hint.Start), h.Fields.Has(hint.End):
			t.CutPin(ed, h)
		}
	}
	return p
}

// citation sums up what an entry says about its place. Pins hold only as long as that is unchanged.
func citation(loc, qualifier string) string {
	return fmt.Sprintf("%08x", crc32.ChecksumIEEE([]byte(tei.Collapse(loc+" "+qualifier))))
}

// follow moves a lemma to the range between its entry's pins, if it has both and still means those words
// there. Of several such ranges it takes the one nearest to where the words were found.
func (p *pins) follow(text *locate.Text, app tei.Node, place *conversion.Placement) {
	h, pinned := p.entries[app]
	if !pinned {
		return
	}
	found := place.Span
	ranges := p.ranges(h)
	copied := len(ranges) > 1
	ranges = slices.DeleteFunc(ranges, func(r span) bool { return !p.hold(text, app, r, copied) })
	if len(ranges) == 0 || len(ranges) > 1 && found == (span{}) {
		place.StalePins = true
		return
	}
	distance := func(r span) tei.Offset { return max(r.Start-found.Start, found.Start-r.Start) }
	place.Span, place.Pinned = slices.MinFunc(ranges, func(a, b span) int { return cmp.Compare(distance(a), distance(b)) }), true
}

// ranges pairs each start of an entry's pins with the next end.
func (p *pins) ranges(h hint.Hint) (ranges []span) {
	ends := p.task.Pins(h, hint.End)
	for _, pin := range p.task.Pins(h, hint.Start) {
		start := pin.Span
		for len(ends) > 0 && ends[0].Span.Start < start.End {
			ends = ends[1:]
		}
		if len(ends) > 0 {
			ranges = append(ranges, span{Start: start.End, End: ends[0].Span.Start})
		} else if h.Fields.Has(hint.Point) {
			ranges = append(ranges, xmlscan.At(start.End))
		}
	}
	return ranges
}

// hold reports whether an entry still says of its place and words what it did when r was pinned.
func (p *pins) hold(text *locate.Text, app tei.Node, r span, copied bool) bool {
	d := p.task.Doc
	lem, loc, qualifier := d.Lemma(app), d.Value(app, "loc"), ""
	if lem != tei.None {
		qualifier = d.Value(lem, "n")
	}
	if p.entries[app].Fields.Value(hint.Cited) != citation(loc, qualifier) {
		return false
	}
	// Only a count of paragraphs is less sure than a pin.
	if sure := copied || locate.Counted(loc) == ""; sure && p.liesElsewhere(text, app, r) {
		return false
	}
	return !d.Quotes(lem) || p.supplies(app) || lemma.Compare(d, d.El(lem).Content(), r) == lemma.Same
}

func (p *pins) liesElsewhere(text *locate.Text, app tei.Node, r span) bool {
	d := p.task.Doc
	place, named := text.Named(app)
	between := span{Start: min(r.End, place.End), End: max(r.Start, place.Start)}
	return named && d.AsideAt(r.Start) == tei.None && d.TextIn(between, nil) == tei.Something
}

// supplies reports whether a pinned entry's lemma is one that the base text lacks.
func (p *pins) supplies(app tei.Node) bool {
	h := p.entries[app]
	return h.Fields.Value(hint.Lem) == rewrite.LemSupplied && h.Fields.Has(hint.Point) && p.task.Doc.Lemma(app) != tei.None
}

func (p *pins) add(r *quoting.Reader, app tei.Node, pinned span) *ir.Entry {
	var e *ir.Entry
	if p.supplies(app) {
		e = r.Supply(app, pinned.Start)
	} else {
		e = r.Add(app, pinned)
	}
	e.Exact = p.task.Doc.Enclosing(pinned.Start) == p.task.Doc.Enclosing(pinned.End)
	if pinned.Empty() {
		quoting.InsideAnchor(e)
	}
	return e
}

package dep

import (
	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/lemma"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// lemmaRange runs from the start of what from names to the end of what to names. An inline entry
// stands for the end that it does not give.
func (r *reader) lemmaRange(app *tei.App, ends [2]end) (span, *fault) {
	from, to := ends[0], ends[1]
	if !from.given {
		from = to
	} else if !to.given {
		to = from
	}
	if from.Span.Start > to.Span.Start && from.Span.End > to.Span.End {
		return span{}, reversed()
	}
	inward := r.goesInside(app.Node, from, to)
	found := span{Start: r.start(from, inward), End: r.end(to, inward)}
	if from.Target == to.Target {
		found.End = max(found.Start, found.End)
	}
	isRange := from.Node == tei.None && !from.Span.Empty()
	if !app.External && ends[0].given != ends[1].given && !isRange {
		own := r.ownPlace(app.Node, from)
		switch {
		case ends[0].given && own.Start >= found.Start:
			found.End = own.Start
		case ends[1].given && own.End <= r.end(to, inward):
			found = span{Start: own.End, End: r.end(to, inward)}
		case found.Empty() && r.doc.TextIn(span{Start: min(own.End, found.End), End: max(own.Start, found.Start)}, nil) == tei.Something:
			return span{}, reversed()
		}
	}
	if found.Start > found.End {
		return span{}, reversed()
	}
	if !r.inOneFlow(found, from, to) {
		return span{}, &fault{diag.BadPointer, "one end of the lemma is inside a note or the header and the other is not; the entry stays as it is until both are in one text"}
	}
	return found, nil
}

// namedElement returns the one element that an inline entry names, if it means that and not all the words up
// to itself: its lem says so, or it has none and stands in a later note, at a distance like any footnote.
func (r *reader) namedElement(app *tei.App, ends [2]end, upToEntry span) (span, bool) {
	d, element := r.doc, ends[0].Node
	if app.External || ends[1].given || element == tei.None || d.El(element).Content().Empty() {
		return span{}, false
	}
	named, problem := r.lemmaRange(&tei.App{Node: app.Node, External: true}, ends)
	if problem != nil {
		return span{}, false
	}
	lem := d.Lemma(app.Node)
	if !d.Quotes(lem) {
		place := r.ownPlace(app.Node, ends[0])
		return named, place != d.El(app.Node).Span() && place.Start >= d.El(element).End
	}
	differs := func(text span) bool { return lemma.Compare(d, d.El(lem).Content(), text) == lemma.Different }
	return named, differs(upToEntry) && !differs(named)
}

// inOneFlow reports whether both ends are in the running text, or in the same note.
func (r *reader) inOneFlow(s span, from, to end) bool {
	d := r.doc
	if d.Is(from.Node, tei.Milestone) && d.Is(to.Node, tei.Milestone) && d.Parent(from.Node) == d.Parent(to.Node) && from.Node != to.Node {
		return true
	}
	return s.Empty() || d.AsideAt(s.Start) == d.AsideAt(s.End)
}

func reversed() *fault {
	return &fault{diag.ReversedRange, "the lemma ends before it begins; the entry stays as it is until from and to are put in order"}
}

// ownPlace returns where an inline entry stands in the text: a note round it counts as part of it.
func (r *reader) ownPlace(app tei.Node, target end) span {
	d := r.doc
	if note := d.Closest(app, tei.Note); note != tei.None && !d.El(note).Span().Contains(target.Span) {
		return d.El(note).Span()
	}
	return d.El(app).Span()
}

// goesInside reports whether an entry that names whole blocks means their words. One with blocks
// for readings, or one that only omits several blocks, means the blocks themselves.
func (r *reader) goesInside(app tei.Node, from, to end) bool {
	d := r.doc
	if !r.isFrame(from.Node) && !r.isFrame(to.Node) {
		return false
	}
	words := from.Node == to.Node
	if namesNote := d.Tag(from.Node) == tei.Note || d.Tag(to.Node) == tei.Note; namesNote && !words {
		return false
	}
	for _, reading := range d.Readings(app, nil) {
		if d.HoldsBlock(reading.Node) {
			return false
		}
		if d.Tag(reading.Node) == tei.Rdg && d.TextIn(d.El(reading.Node).Content(), nil) == tei.Something {
			words = true
		}
	}
	return words || !r.isFrame(from.Node) || !r.isFrame(to.Node)
}

// isFrame reports whether n gives the text its structure, rather than being words in it.
func (r *reader) isFrame(n tei.Node) bool {
	d := r.doc
	if n == tei.None || d.El(n).SelfClosed() {
		return false
	}
	return d.Is(n, tei.Block) || d.Tag(n) == tei.Note || d.IsFileRoot(n)
}

// enters reports whether an end that names n lies inside its tags.
func (r *reader) enters(n tei.Node, inward bool) bool {
	if inward {
		return r.isFrame(n)
	}
	return r.isFrame(n) && r.doc.IsFileRoot(n)
}

func (r *reader) start(e end, inward bool) xmlscan.Offset {
	d, pos := r.doc, e.Span.Start
	if d.Is(e.Node, tei.Milestone) {
		return e.Span.End
	}
	for n := e.Node; r.enters(n, inward); n++ {
		pos = d.El(n).Inner
		if n+1 == d.El(n).After || d.El(n+1).Start != d.SpaceAfter(pos).End || d.Tag(n+1) == tei.Note {
			break
		}
	}
	return pos
}

func (r *reader) end(e end, inward bool) xmlscan.Offset {
	d, pos := r.doc, e.Span.End
	if d.Is(e.Node, tei.Milestone) {
		return e.Span.Start
	}
	for n := e.Node; r.enters(n, inward); {
		pos = d.El(n).InnerEnd
		last := d.SpaceBefore(pos).Start
		n = d.Enclosing(last - 1)
		if d.El(n).End != last || d.Tag(n) == tei.Note {
			break
		}
	}
	return pos
}

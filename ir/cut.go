package ir

import (
	"slices"
	"sort"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/align"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// Slice is the share of a reading that falls to one piece.
type Slice struct {
	Span             xmlscan.Span
	Reopened, Closed []tei.Node // the elements that its start and its end cut through, outermost first
	Lead, Trail      bool       // a space is added there, to keep a witness's words apart
}

// cutReadings numbers the pieces, and shares the readings out among those of each entry.
func (n *nester) cutReadings(pieces []Piece) {
	if !n.fitted {
		return
	}
	ranges := make([][]span, len(n.Entries))
	for i, p := range pieces {
		pieces[i].Part = int32(len(ranges[p.After]))
		ranges[p.After] = append(ranges[p.After], p.Range())
	}
	for i, own := range ranges {
		if len(own) > 0 {
			n.Entries[i].MoveTo(span{Start: own[0].Start, End: own[len(own)-1].End})
		}
	}
	for i, own := range ranges {
		if len(own) > 1 {
			first := sort.Search(len(n.crossings), func(k int) bool { return n.crossings[k].cut >= i })
			last := sort.Search(len(n.crossings), func(k int) bool { return n.crossings[k].cut > i })
			n.split(n.Entries[i], own, n.crossings[first:last])
		}
	}
}

func (n *nester) split(e *Entry, ranges []span, crossings []crossing) {
	d := n.Doc
	e.More().Split = &Split{ranges, map[tei.Node][]Slice{}}
	text := n.BaseText(e.Range())
	request := align.Request{Lemma: text.Text, JoinedBefore: n.joinedAt(e.From, -1), JoinedAfter: n.joinedAt(e.To, +1)}
	var points []align.Point
	for i, r := range ranges[:len(ranges)-1] {
		at := text.Index(r.End)
		points = append(points, align.Point{At: at, Break: text.Index(ranges[i+1].Start) > at})
	}
	readings := d.Readings(e.App, nil)
	neighbours := n.neighbours(e, readings, crossings, ranges)
	n.checkLemmaCitations(e, request, points, neighbours)
	for _, r := range readings {
		if r.Node == e.Lemma {
			continue
		}
		reading := n.ReadingText(e, r.Node)
		request.Reading, request.Points = reading.Text, slices.Clone(points)
		met := make([][]neighbour, len(points))
		for _, other := range neighbours[r.Node] {
			if other.reading == other.entry.Lemma {
				continue
			}
			met[other.point] = append(met[other.point], other)
			request.Points[other.point].Neighbours = append(request.Points[other.point].Neighbours, n.textsOf(other))
		}
		cuts := align.Cuts(request)
		shares := n.Slices(r.Node, &reading, cuts)
		if !xmlscan.Blank(reading.Text) {
			shares[0].Lead, shares[len(cuts)].Trail = e.Padded[0], e.Padded[1]
		}
		e.Split().Slices[r.Node] = shares
		for point, cut := range cuts {
			for _, k := range cut.Disagree {
				n.contradiction(e, met[point][k])
			}
		}
	}
}

// ReadingText returns the running text of one of an entry's readings.
func (ed *Edition) ReadingText(e *Entry, reading tei.Node) tei.Flat {
	return ed.Doc.Flatten(ed.Doc.El(reading).Content(), e.Dropped())
}

// Slices turns cuts in a reading's text into balanced shares of its markup.
func (ed *Edition) Slices(reading tei.Node, text *tei.Flat, cuts []align.Cut) []Slice {
	content := ed.Doc.El(reading).Content()
	shares := make([]Slice, len(cuts)+1)
	shares[0].Span.Start, shares[len(cuts)].Span.End = content.Start, content.End
	for i, cut := range cuts {
		pos := content.End
		if cut.At < len(text.Text) {
			pos, _ = text.After(cut.At)
		}
		pos, through := ed.cutPoint(reading, max(pos, shares[i].Span.Start))
		shares[i].Span.End, shares[i].Closed, shares[i].Trail = pos, through, cut.PadBefore
		shares[i+1].Span.Start, shares[i+1].Reopened, shares[i+1].Lead = pos, through, cut.PadAfter
	}
	for i := range shares {
		if shares[i].Span.Empty() {
			shares[i].Reopened, shares[i].Closed = nil, nil
		}
	}
	return shares
}

// cutPoint moves pos out of the elements that end there or cannot be cut in two, and returns the
// elements that still hold it.
func (ed *Edition) cutPoint(reading tei.Node, pos Anchor) (Anchor, []tei.Node) {
	d := ed.Doc
	var through []tei.Node
	for n := d.Enclosing(pos); n > reading; n = d.Parent(n) {
		e := d.El(n)
		if pos == e.InnerEnd || !d.HoldsWords(n) || d.Is(n, tei.Object) {
			pos, through = e.End, nil
		} else {
			through = append(through, n)
		}
	}
	slices.Reverse(through)
	return pos, through
}

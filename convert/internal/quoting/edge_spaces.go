package quoting

import (
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// edges keeps the white space at the ends of a range out of its entry.
type edges struct {
	doc  *tei.Document
	seen [2]map[xmlscan.Offset]skip // forwards and backwards, so that a long run of anchors is crossed once
}

// skip is where the text resumes, and whether there was white space on the way.
type skip struct {
	to     xmlscan.Offset
	spaced bool
}

const (
	forwards = iota
	backwards
)

// Trim takes the white space off the ends of a range, unless the readings are written with it, or it is all there is.
func (x *edges) Trim(app tei.Node, r span) span {
	if r.Empty() {
		return r
	}
	lead, trail := x.skip(r.Start, forwards), x.skip(r.End, backwards)
	if spaced := lead.spaced || trail.spaced; !spaced || lead.to >= trail.to {
		return r
	}
	keepLead, keepTrail := x.writtenWithSpace(app)
	if lead.spaced && !keepLead {
		r.Start = lead.to
	}
	if trail.spaced && !keepTrail {
		r.End = trail.to
	}
	return r
}

// skip passes over white space, comments, hints, anchors and the entries that point at the text.
func (x *edges) skip(pos xmlscan.Offset, direction int) skip {
	var stops []skip
	result := skip{to: pos}
	for {
		if known, ok := x.seen[direction][result.to]; ok {
			result = known
			break
		}
		next, spaced := x.step(result.to, direction)
		if next == result.to {
			break
		}
		stops, result.to = append(stops, skip{result.to, spaced}), next
	}
	const worthKeeping = 8
	if len(stops) > worthKeeping && x.seen[direction] == nil {
		x.seen[direction] = map[xmlscan.Offset]skip{}
	}
	for i := len(stops) - 1; i >= 0; i-- {
		result.spaced = result.spaced || stops[i].spaced
		if len(stops) > worthKeeping {
			x.seen[direction][stops[i].to] = result
		}
	}
	return result
}

func (x *edges) step(pos xmlscan.Offset, direction int) (next xmlscan.Offset, spaced bool) {
	d := x.doc
	if direction == forwards {
		if end := d.SpaceAfter(pos).End; end > pos || d.Src[pos] != '<' {
			return end, end > pos
		}
		switch c := d.Walk(span{Start: pos, End: d.All().End}, nil); {
		case c.Next() && c.Kind == xmlscan.Aside:
			return c.Span.End, false
		case c.Kind != xmlscan.Close && x.isApparatus(c.Node):
			return d.El(c.Node).End, false
		}
		return pos, false
	}
	if start := d.SpaceBefore(pos).Start; start < pos || d.Src[pos-1] != '>' {
		return start, start < pos
	}
	if n := d.Enclosing(pos - 1); d.El(n).End == pos && x.isApparatus(n) {
		return d.El(n).Start, false
	}
	return d.AsideBefore(pos), false
}

func (x *edges) isApparatus(n tei.Node) bool {
	tag := x.doc.Tag(n)
	return tag == tei.Anchor || tag == tei.AppTag && x.doc.App(n).Method != tei.PSM
}

// writtenWithSpace looks at the readings that have words, or failing those at the lem.
func (x *edges) writtenWithSpace(app tei.Node) (lead, trail bool) {
	d := x.doc
	var texts, lems []string
	omitted := false
	for _, r := range d.Readings(app, nil) {
		switch text := d.Flatten(d.El(r.Node).Content(), nil).Text; {
		case xmlscan.Blank(text):
			if d.Tag(r.Node) == tei.Rdg && text == "" {
				omitted = true
			}
		case d.Tag(r.Node) == tei.Lem:
			lems = append(lems, text)
		default:
			texts = append(texts, text)
		}
	}
	if len(texts) == 0 {
		texts = lems
	}
	lead, trail = len(texts) > 0, len(texts) > 0
	for _, text := range texts {
		lead, trail = lead && xmlscan.IsSpace(text[0]), trail && xmlscan.IsSpace(text[len(text)-1])
	}
	// An omission must not take the spaces on both sides with it.
	takesBoth := lead && omitted
	return lead, trail && !takesBoth
}

// SpacedEdges reports whether a lemma begins, and whether it ends, with white space, inside its tags or not.
func SpacedEdges(ed *ir.Edition, r span) (lead, trail bool) {
	text := ed.Doc.Raw(span{Start: ed.PastGaps(r.Start), End: ed.BeforeGaps(r.End)})
	if strings.HasPrefix(text, "<") || strings.HasSuffix(text, ">") {
		text = ed.BaseText(r).Text
	}
	return text != "" && xmlscan.IsSpace(text[0]), text != "" && xmlscan.IsSpace(text[len(text)-1])
}

// KeepApart is for a lemma whose white space lies inside its tags, out of Trim's reach: <hi>goats </hi>crossed.
// Readings that are written without that space get one, or they would run into the next word.
func (r *Reader) KeepApart(e *ir.Entry) {
	d := r.doc
	if !strings.Contains(d.Raw(e.Range()), "</") || d.Enclosing(e.From) != d.Enclosing(e.To) {
		return
	}
	touches := [2]bool{r.Edition.Touches(e.From)[0], r.Edition.Touches(e.To)[1]}
	if touches == [2]bool{} || r.Edition.TextIn(e.Range()) != tei.Something {
		return
	}
	for n, end := d.NodeFrom(e.From), d.NodeFrom(e.To); n < end; n++ {
		if d.Is(n, tei.Layered|tei.Block) {
			return // the space may be one that only some states have, or indentation
		}
	}
	lead, trail := SpacedEdges(r.Edition, e.Range())
	hasLead, hasTrail := r.writtenWithSpace(e.App)
	e.Padded = [2]bool{touches[0] && lead && !hasLead, touches[1] && trail && !hasTrail}
}

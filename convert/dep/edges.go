package dep

import (
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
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

// trim leaves the white space in only if the readings are written with it, or it is all there is.
func (x *edges) trim(app tei.Node, r span) span {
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

// skip passes over white space, anchors and the entries that point at the text.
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
		if n := d.NodeFrom(pos); int(n) < len(d.Elements) && d.El(n).Start == pos && x.isApparatus(n) {
			return d.El(n).End, false
		}
		return pos, false
	}
	if start := d.SpaceBefore(pos).Start; start < pos || d.Src[pos-1] != '>' {
		return start, start < pos
	}
	if n := d.Enclosing(pos - 1); d.El(n).End == pos && x.isApparatus(n) {
		return d.El(n).Start, false
	}
	return pos, false
}

func (x *edges) isApparatus(n tei.Node) bool {
	d := x.doc
	if d.Tag(n) == tei.AppTag {
		return d.App(n).Method != tei.PSM
	}
	return d.Tag(n) == tei.Anchor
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

package quoting

import (
	"sort"
	"strings"

	"github.com/teiconv/teiconv/internal/hint"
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

// skip passes over white space, hints, anchors and the entries that point at the text.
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
		return max(pos, x.apparatusAt(pos).End), false
	}
	if start := d.SpaceBefore(pos).Start; start < pos || d.Src[pos-1] != '>' {
		return start, start < pos
	}
	if markup := x.apparatusAt(pos - 1); markup.End == pos {
		return markup.Start, false
	}
	return pos, false
}

// apparatusAt returns the hint, anchor or pointing entry whose first or last byte is at pos, if there is one.
func (x *edges) apparatusAt(pos xmlscan.Offset) span {
	d := x.doc
	isEdge := func(s span) bool { return s.Start == pos || s.End == pos+1 }
	i := sort.Search(len(d.Instructions), func(i int) bool { return d.Instructions[i].End > pos })
	if i < len(d.Instructions) && isEdge(d.Instructions[i]) && hint.Is(d.Raw(d.Instructions[i])) {
		return d.Instructions[i]
	}
	n := d.Enclosing(pos + 1)
	if d.Src[pos] == '>' {
		n = d.Enclosing(pos)
	}
	if tag := d.Tag(n); (tag == tei.Anchor || tag == tei.AppTag && d.App(n).Method != tei.PSM) && isEdge(d.El(n).Span()) {
		return d.El(n).Span()
	}
	return span{}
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
	if strings.IndexByte(r.doc.Raw(e.Range()), '<') < 0 {
		return
	}
	touches := [2]bool{r.Edition.Touches(e.From)[0], r.Edition.Touches(e.To)[1]}
	if touches == [2]bool{} || r.Edition.TextIn(e.Range()) != tei.Something {
		return
	}
	lead, trail := SpacedEdges(r.Edition, e.Range())
	hasLead, hasTrail := r.writtenWithSpace(e.App)
	e.Padded = [2]bool{touches[0] && lead && !hasLead, touches[1] && trail && !hasTrail}
}

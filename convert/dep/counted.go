package dep

import (
	"strings"

	"github.com/teiconv/teiconv/convert/internal/quoting"
	"github.com/teiconv/teiconv/internal/hint"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// isCounted reports whether one pointer gives the whole lemma as a stretch of the text or a point in it.
func isCounted(ends [2]end) bool { return ends[0].given && !ends[1].given && ends[0].Node == tei.None }

// endHints is the hints at the two ends of a lemma. An insertion has only the first.
type endHints struct{ start, end *hint.Hint }

func (r *reader) readHints() {
	type name struct{ method, number string }
	pairs, entries := map[name]endHints{}, map[tei.Node]name{}
	for i := range r.Task.Hints {
		switch h := &r.Task.Hints[i]; {
		case h.Err != nil:
		case h.Fields.Has(hint.Exact):
			r.exactPointers = true
		case h.Fields.Has(hint.Start):
			key := name{h.Method, h.Fields.Value(hint.Start)}
			pairs[key] = endHints{h, pairs[key].end}
		case h.Fields.Has(hint.End):
			key := name{h.Method, h.Fields.Value(hint.End)}
			pairs[key] = endHints{pairs[key].start, h}
		case h.Fields.Has(hint.Pinned) && !h.Fields.Has(hint.Cited): // those go with a location
			entries[r.doc.Enclosing(h.Span.Start)] = name{h.Method, h.Fields.Value(hint.Pinned)}
		}
	}
	r.held = map[tei.Node]endHints{}
	for app, key := range entries {
		r.held[app] = pairs[key]
	}
}

func (r *reader) addCounted(app tei.Node, counted span) *ir.Entry {
	d, lemmaRange := r.doc, counted
	if !r.quotesEdges(app, counted) {
		lemmaRange = r.Trim(app, counted)
	}
	if !r.exactPointers {
		lemmaRange = r.AmongWords(app, lemmaRange)
	}
	exact, isHeld := r.between(r.held[app], counted)
	if isHeld {
		lemmaRange = exact
	}
	e := r.Add(app, lemmaRange)
	asWritten := r.exactPointers && lemmaRange == counted
	if asWritten || isHeld || r.isInCorrection(counted) {
		e.Exact = d.Enclosing(e.From) == d.Enclosing(e.To)
	}
	if isHeld && r.held[app].end == nil {
		quoting.InsideAnchor(e)
	}
	return e
}

// isInCorrection reports whether s is a point in a choice, deletion or addition. An insertion
// there is part of only some states of the text, and must not slip out.
func (r *reader) isInCorrection(s span) bool {
	for n := r.doc.Enclosing(s.Start); s.Empty() && n != tei.None; n = r.doc.Parent(n) {
		if r.doc.Is(n, tei.Layered) {
			return true
		}
	}
	return false
}

// quotesEdges reports whether the lem has the very white space that the counted text starts and ends with.
func (r *reader) quotesEdges(app tei.Node, counted span) bool {
	d, lem := r.doc, r.doc.Lemma(app)
	if lem == tei.None {
		return false
	}
	margins := func(s span) [2]string {
		text := d.Flatten(s, nil).Text
		return [2]string{text[:len(text)-len(strings.TrimLeft(text, xmlscan.Spaces))], text[len(strings.TrimRight(text, xmlscan.Spaces)):]}
	}
	return margins(d.El(lem).Content()) == margins(counted)
}

// between returns the range that a pair of hints holds, if the pointer still leads there, and
// takes them out of the base text.
func (r *reader) between(pair endHints, counted span) (span, bool) {
	if pair.start == nil {
		return span{}, false
	}
	held := xmlscan.At(pair.start.Span.End)
	if pair.end != nil {
		held.End = pair.end.Span.Start
	}
	meet := func(a, b ir.Anchor) bool {
		return r.doc.TextIn(span{Start: min(a, b), End: max(a, b)}, nil) != tei.Something
	}
	if held.Start > held.End || !meet(held.Start, counted.Start) || !meet(held.End, counted.End) {
		return span{}, false
	}
	for _, h := range [...]*hint.Hint{pair.start, pair.end} {
		switch {
		case h == nil:
		case r.Task.NoHints || h.Method == r.Task.To.String():
			r.Edition.Cut(h.Span, "")
		default:
			r.Edition.Cut(h.Span, r.doc.Raw(h.Span))
		}
	}
	return held, true
}

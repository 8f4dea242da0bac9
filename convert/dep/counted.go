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

func (r *reader) readHints() {
	r.pinned = map[tei.Node]hint.Hint{}
	for _, h := range r.Task.Hints {
		switch {
		case h.Err != nil:
		case h.Fields.Has(hint.Exact):
			r.exactPointers = true
		case h.Fields.Has(hint.Pinned) && !h.Fields.Has(hint.Cited): // those go with a location
			r.pinned[r.doc.Enclosing(h.Span.Start)] = h
		}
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
	exact, isHeld := r.betweenPins(app, counted)
	if isHeld {
		lemmaRange = exact
	}
	e := r.Add(app, lemmaRange)
	asWritten := r.exactPointers && lemmaRange == counted
	if asWritten || isHeld || r.isInCorrection(counted) {
		e.Exact = d.Enclosing(e.From) == d.Enclosing(e.To)
	}
	if isHeld && r.Task.Pins(r.pinned[app], hint.End) == nil {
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

// betweenPins returns the range that an entry's pins hold, if the pointer still leads there, and
// takes them out of the base text. An insertion has only the first.
func (r *reader) betweenPins(app tei.Node, counted span) (span, bool) {
	starts, ends := r.Task.Pins(r.pinned[app], hint.Start), r.Task.Pins(r.pinned[app], hint.End)
	if starts == nil {
		return span{}, false
	}
	pins := []hint.Hint{starts[len(starts)-1]}
	held := xmlscan.At(pins[0].Span.End)
	if ends != nil {
		pins = append(pins, ends[len(ends)-1])
		held.End = pins[1].Span.Start
	}
	meet := func(a, b ir.Anchor) bool { return r.doc.TextIn(xmlscan.Between(a, b), nil) != tei.Something }
	if held.Start > held.End || !meet(held.Start, counted.Start) || !meet(held.End, counted.End) {
		return span{}, false
	}
	for _, pin := range pins {
		r.Task.CutPin(r.Edition, pin)
	}
	return held, true
}

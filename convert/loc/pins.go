package loc

import (
	"fmt"
	"hash/crc32"

	"github.com/teiconv/teiconv/convert/internal/conversion"
	"github.com/teiconv/teiconv/convert/internal/quoting"
	"github.com/teiconv/teiconv/convert/internal/rewrite"
	"github.com/teiconv/teiconv/internal/hint"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/lemma"
	"github.com/teiconv/teiconv/ir"
)

// pins are hints at the two ends of a lemma, for when its words do not settle its exact bytes.
type pins struct {
	task    *conversion.Task
	ends    map[pinName]span
	entries map[tei.Node]hint.Hint
}

type pinName struct {
	method, number string
	key            hint.Key
}

func readPins(ed *ir.Edition, t *conversion.Task) *pins {
	d := ed.Doc
	p := &pins{t, map[pinName]span{}, map[tei.Node]hint.Hint{}}
	for _, h := range t.Hints {
		switch {
		case h.Err != nil:
		case h.Fields.Has(hint.Cited):
			p.entries[d.Enclosing(h.Span.Start)] = h
		case h.Fields.Has(hint.Start), h.Fields.Has(hint.End):
			p.ends[pinName{h.Method, h.Fields[0].Value, h.Fields[0].Key}] = h.Span
			// A pin is no part of any lemma. One that is not used up here is written again.
			standIn := d.Raw(h.Span)
			if t.NoHints || h.Method == t.To.String() {
				standIn = ""
			}
			ed.Cut(h.Span, standIn)
		}
	}
	return p
}

// citation sums up what an entry says about its place. Pins hold only as long as that is unchanged.
func citation(loc, cue string) string {
	return fmt.Sprintf("%08x", crc32.ChecksumIEEE([]byte(tei.Collapse(loc+" "+cue))))
}

// lemma returns the range between an entry's pins, if it has both and still means those words.
func (p *pins) lemma(app tei.Node) (span, bool) {
	h, pinned := p.entries[app]
	if !pinned {
		return span{}, false
	}
	d, number := p.task.Doc, h.Fields.Value(hint.Pinned)
	start, hasStart := p.ends[pinName{h.Method, number, hint.Start}]
	end, hasEnd := p.ends[pinName{h.Method, number, hint.End}]
	if !hasEnd && h.Fields.Has(hint.Point) {
		end, hasEnd = span{Start: start.End}, true
	}
	r, lem, cue := span{Start: start.End, End: end.Start}, d.Lemma(app), ""
	if lem != tei.None {
		cue = d.Value(lem, "n")
	}
	holds := hasStart && hasEnd && r.Start <= r.End && h.Fields.Value(hint.Cited) == citation(d.Value(app, "loc"), cue)
	if holds && d.Quotes(lem) && !p.supplies(app) {
		holds = lemma.Compare(d, d.El(lem).Content(), r) == lemma.Same
	}
	if !holds {
		p.task.WarnStale(app, "its lemma is looked for by its location and words")
	}
	return r, holds
}

// supplies reports whether a pinned entry's lemma is one that the base text lacks.
func (p *pins) supplies(app tei.Node) bool {
	h := p.entries[app]
	return h.Fields.Value(hint.Lem) == rewrite.LemSupplied && h.Fields.Has(hint.Point) && p.task.Doc.Lemma(app) != tei.None
}

func (p *pins) add(r *quoting.Reader, app tei.Node, pinned span) {
	var e *ir.Entry
	if p.supplies(app) {
		e = r.Supply(app, pinned.Start)
	} else {
		e = r.Add(app, pinned)
	}
	if e.Exact = p.task.Doc.Enclosing(pinned.Start) == p.task.Doc.Enclosing(pinned.End); pinned.Empty() {
		quoting.InsideAnchor(e)
	}
}

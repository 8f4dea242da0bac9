package quoting

import (
	"strings"
	"unicode/utf8"

	"github.com/teiconv/teiconv/convert/internal/conversion"
	"github.com/teiconv/teiconv/internal/hint"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/lemma"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// markHints returns, for each entry, the hints in the text that say where the wit and lacuna marks of its lem stood.
func markHints(t *conversion.Task) map[tei.Node][]hint.Hint {
	places := map[tei.Node][]hint.Hint{}
	for _, h := range t.Hints {
		if own := t.Pins(h, hint.Mark); own != nil {
			places[t.Doc.Enclosing(h.Span.Start)] = own
		}
	}
	return places
}

// placeMarks finds where in the base text the marks of the lem belong.
func (r *Reader) placeMarks(e *ir.Entry) {
	d := r.doc
	marks := d.Marks(e.Lemma)
	places := r.markHints[e.App]
	complete := len(places) == len(marks) && len(places) > 0
	hinted := complete && e.Range().Contains(xmlscan.Between(places[0].Span.Start, places[len(places)-1].Span.End))
	last := e.From
	for i, mark := range marks {
		if hinted {
			last = places[i].Span.End
		} else {
			last = max(last, r.markPlace(e, mark))
		}
		e.More().Marks = append(e.More().Marks, ir.Mark{Node: mark, At: last})
	}
}

// markPlace goes by the letters before the mark or, at an edge, by the white space beside it.
func (r *Reader) markPlace(e *ir.Entry, mark tei.Node) ir.Anchor {
	d := r.doc
	written := d.El(e.Lemma).Content()
	before := d.Flatten(span{Start: written.Start, End: d.El(mark).Start}, nil).Text
	after := d.Flatten(span{Start: d.El(mark).End, End: written.End}, nil).Text
	mayLead := d.Quotes(e.Lemma) || e.Agreement == lemma.Same && r.opens(e, mark)
	switch {
	case xmlscan.Blank(before) && mayLead:
		return min(e.From+ir.Anchor(len(before)), d.SpaceAfter(e.From).End, e.To)
	case xmlscan.Blank(after):
		return max(e.To-ir.Anchor(len(after)), d.SpaceBefore(e.To).Start, e.From)
	}
	place, _ := r.counterpart(e, xmlscan.At(d.El(mark).Start))
	return place.End
}

// counterpart returns the stretch of the text that a part of the lem quotes, by counting the letters
// before it and in it. It is not exact if an end falls inside a character reference.
func (r *Reader) counterpart(e *ir.Entry, part span) (place span, exact bool) {
	d := r.doc
	text, words := d.Flatten(e.Range(), nil), tei.Collapse(d.Flatten(part, nil).Text)
	before := d.Flatten(span{Start: d.El(e.Lemma).Inner, End: part.Start}, nil).Text
	start := afterAsMany(text.Text, before)
	if words != "" || before != strings.TrimRight(before, xmlscan.Spaces) {
		start = len(text.Text) - len(strings.TrimLeft(text.Text[start:], xmlscan.Spaces))
	}
	end := start + afterAsMany(text.Text[start:], words)
	from, exactFrom := text.Before(start)
	to, exactTo := text.After(end)
	if start == end {
		from = to
	}
	return span{Start: from, End: to}, exactFrom && exactTo
}

// opens settles the side of a mark in a lem without words: one that breaks a witness off follows
// the text that the lem stands for.
func (r *Reader) opens(e *ir.Entry, mark tei.Node) bool {
	return r.doc.Resumes(mark) || r.doc.TextIn(e.Range(), nil) != tei.Something
}

// afterAsMany returns the offset in text after as many letters as quoted has. Letters, here, are all
// but white space, which is what two texts have in common when lemma.Compare calls them Same.
func afterAsMany(text, quoted string) int {
	count := utf8.RuneCountInString(strings.ReplaceAll(tei.Collapse(quoted), " ", ""))
	for i, c := range text {
		if count == 0 {
			return i
		}
		if c > ' ' {
			count--
		}
	}
	return len(text)
}

package locate

import (
	"slices"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

func (o *outliner) milestone(n tei.Node) {
	u := o.add(n, seriesKey{sort: o.doc.Value(n, "unit"), editions: o.doc.Value(n, "ed") + o.doc.Value(n, "edRef")})
	u.span = tei.Span{Start: o.doc.El(n).Start, End: u.document.span.End}
	if u.isBreak() {
		u.span.End = u.division.span.End
	}
	if u.index > 0 {
		before := u.series.units[u.index-1]
		before.span.End = min(before.span.End, u.span.Start)
	}
	switch {
	case u.label == "":
	case u.isBreak():
		u.kind, o.breaks = numberedBreak, append(o.breaks, u)
	case u.series.name == "milestone":
		u.kind, o.markers = marker, append(o.markers, u)
	default:
		u.kind, o.markers = page, append(o.markers, u)
	}
}

func (u *unit) isBreak() bool {
	return u.series.name == "lb" || u.series.name == numberedWords || u.series.name == "milestone" && u.series.sort == "line"
}

// numberedWords is the element whose n may be the number of its line, as in some editions of plays.
const numberedWords = "w"

// wordsHaveLines reports whether most numbered words share their n with the word before.
func wordsHaveLines(doc *tei.Document, hidden []tei.Span) bool {
	if !slices.ContainsFunc(doc.Names, func(name xmlscan.Name) bool { return name.Local == numberedWords }) {
		return false
	}
	const sample = 5000
	words, numbered, shared, last := 0, 0, 0, ""
	for c := doc.WalkText(doc.El(xmlscan.Root).Content(), hidden); words < sample && c.Next(); {
		if doc.Local(c.Node) != numberedWords || c.Kind == xmlscan.Close {
			continue
		}
		words++
		label := doc.Value(c.Node, "n")
		if label == "" {
			continue
		}
		if numbered++; label == last {
			shared++
		}
		last = label
	}
	return shared > 0 && 2*shared >= numbered
}

// word begins a line where the number of the words changes. It ends with the block of its last word.
func (o *outliner) word(n tei.Node) {
	label := o.label(n)
	if label == "" {
		return
	}
	if line := o.wordLine; line == nil || line.label != label || line.division != o.current.division {
		o.wordLine = o.add(n, seriesKey{})
		o.wordLine.kind, o.wordLine.span.Start = numberedBreak, o.doc.El(n).Start
		o.breaks = append(o.breaks, o.wordLine)
		if line != nil {
			line.span.End = min(line.span.End, o.doc.El(n).Start)
		}
	}
	o.wordLine.span.End = o.current.span.End
}

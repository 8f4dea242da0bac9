package dep

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// beside finds a lemma that has only one anchor: after it, else before it; first as it is written,
// then without case and punctuation, then as its first and last words.
func (r *reader) beside(ends [2]end, at xmlscan.Offset, lem tei.Node) (span, bool) {
	d := r.doc
	if partner := r.partner(ends[0].Node); partner != tei.None {
		r.anchors[partner] = max(r.anchors[partner], used)
		return r.edges.trim(d.Closest(lem, tei.AppTag), span{Start: at, End: d.El(partner).Start}), true
	}
	words := d.Flatten(d.El(lem).Content(), nil).Text
	before, after := r.around(at, len(words))
	for _, folded := range [...]bool{false, true} {
		wanted := letters(words, folded)
		if found, ok := locateIn(&after, wanted, folded, false); ok {
			return found, true
		}
		if found, ok := locateIn(&before, wanted, folded, true); ok {
			return found, true
		}
	}
	return shortened(words, &before, &after, at)
}

// partner returns the anchor that is named as the other end of this one, as in beg12 and end12.
func (r *reader) partner(anchor tei.Node) tei.Node {
	d := r.doc
	if d.Tag(anchor) != tei.Anchor {
		return tei.None
	}
	for _, word := range [...]string{"begin", "beg", "start"} {
		if id := d.ID(anchor); strings.Contains(id, word) {
			if n := d.ByID(strings.Replace(id, word, "end", 1)); n > anchor && d.Tag(n) == tei.Anchor && r.isBase(n) {
				return n
			}
		}
	}
	return tei.None
}

// around returns enough of the text on each side of pos for a lemma of that length.
func (r *reader) around(pos xmlscan.Offset, length int) (before, after tei.Flat) {
	d := r.doc
	reach, root := xmlscan.Offset(min(40*length+4000, len(d.Src))), d.El(xmlscan.Root)
	first, last := max(d.NodeFrom(pos-reach)-1, xmlscan.Root), d.NodeFrom(pos+reach)
	for outer := d.Closest(first, tei.AppTag, tei.Note); outer != tei.None && d.El(outer).End <= pos; outer = d.Closest(d.Parent(outer), tei.AppTag, tei.Note) {
		first = outer
	}
	end := root.InnerEnd
	if int(last) < len(d.Elements) {
		end = d.El(last).Start
	}
	return d.Flatten(span{Start: d.El(first).Start, End: pos}, nil), d.Flatten(span{Start: pos, End: end}, nil)
}

// letter is a character that counts in a comparison, with its place in the text.
type letter struct {
	r          rune
	start, end int
}

func letters(text string, folded bool) []letter {
	var all []letter
	for i, r := range text {
		l := letter{r, i, i + utf8.RuneLen(r)}
		if folded {
			l.r = unicode.ToLower(r)
		}
		if !unicode.IsSpace(r) && (!folded || !unicode.IsPunct(r)) {
			all = append(all, l)
		}
	}
	return all
}

// locateIn matches the letters at the start of the text, or at its end.
func locateIn(text *tei.Flat, wanted []letter, folded, atEnd bool) (span, bool) {
	all := letters(text.Text, folded)
	if len(wanted) == 0 || len(all) < len(wanted) {
		return span{}, false
	}
	if atEnd {
		all = all[len(all)-len(wanted):]
	}
	if all = all[:len(wanted)]; !slices.EqualFunc(all, wanted, func(a, b letter) bool { return a.r == b.r }) {
		return span{}, false
	}
	return sourceSpan(text, all[0].start, all[len(all)-1].end)
}

func sourceSpan(text *tei.Flat, start, end int) (span, bool) {
	from, exactFrom := text.Before(start)
	to, exactTo := text.After(end)
	return span{Start: from, End: to}, exactFrom && exactTo
}

// shortened finds "first … last" where one of the two touches the anchor.
func shortened(words string, before, after *tei.Flat, at xmlscan.Offset) (span, bool) {
	first, last, cut := strings.Cut(strings.ReplaceAll(words, "...", "…"), "…")
	if first, last = strings.TrimSpace(first), strings.TrimSpace(last); !cut || first == "" || last == "" {
		return xmlscan.At(at), false
	}
	if rest, ok := strings.CutPrefix(strings.TrimLeft(after.Text, xmlscan.Spaces), first); ok && strings.Contains(rest, last) {
		end := len(after.Text) - len(rest)
		if found, ok := sourceSpan(after, end-len(first), end+strings.Index(rest, last)+len(last)); ok {
			return found, true
		}
	}
	if rest, ok := strings.CutSuffix(strings.TrimRight(before.Text, xmlscan.Spaces), last); ok && strings.Contains(rest, first) {
		if found, ok := sourceSpan(before, strings.LastIndex(rest, first), len(rest)+len(last)); ok {
			return found, true
		}
	}
	return xmlscan.At(at), false
}

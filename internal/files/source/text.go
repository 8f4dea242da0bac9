package source

import (
	"cmp"
	"slices"
	"sort"
	"strings"

	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// text is made of pieces of files, and remembers where each came from.
type text struct {
	src    string
	pieces []piece
}

// piece reaches to the next one. Added markup counts as part of the piece before it.
type piece struct {
	at   xmlscan.Offset
	file *file
	from xmlscan.Offset
}

func (f *file) whole() text { return text{f.src, []piece{{0, f, 0}}} }

func markup(src string) text { return text{src: src} }

func (t text) pieceAt(at xmlscan.Offset) int {
	return sort.Search(len(t.pieces), func(i int) bool { return t.pieces[i].at > at }) - 1
}

func (t text) origin(at xmlscan.Offset) (*file, xmlscan.Offset) {
	i := t.pieceAt(at)
	if i < 0 {
		return nil, 0
	}
	return t.pieces[i].file, t.pieces[i].from + at - t.pieces[i].at
}

func (t text) slice(s xmlscan.Span) text {
	f, from := t.origin(s.Start)
	part := text{t.src[s.Start:s.End], []piece{{0, f, from}}}
	for i := t.pieceAt(s.Start) + 1; i < len(t.pieces) && t.pieces[i].at < s.End; i++ {
		part.pieces = append(part.pieces, piece{t.pieces[i].at - s.Start, t.pieces[i].file, t.pieces[i].from})
	}
	return part
}

func join(parts ...text) text {
	var joined text
	sources := make([]string, len(parts))
	at := xmlscan.Offset(0)
	for i, part := range parts {
		for _, p := range part.pieces {
			joined.pieces = append(joined.pieces, piece{at + p.at, p.file, p.from})
		}
		sources[i], at = part.src, at+xmlscan.Offset(len(part.src))
	}
	joined.src = strings.Join(sources, "")
	return joined
}

// edit replaces a span.
type edit struct {
	span xmlscan.Span
	with text
}

func insert(at xmlscan.Offset, src string) edit { return edit{xmlscan.At(at), markup(src)} }

// edited applies edits that do not overlap.
func (t text) edited(edits ...edit) text {
	slices.SortStableFunc(edits, func(a, b edit) int { return cmp.Compare(a.span.Start, b.span.Start) })
	var parts []text
	done := xmlscan.Offset(0)
	for _, e := range edits {
		parts, done = append(parts, t.slice(xmlscan.Span{Start: done, End: e.span.Start}), e.with), e.span.End
	}
	return join(append(parts, t.slice(xmlscan.Span{Start: done, End: xmlscan.Offset(len(t.src))}))...)
}

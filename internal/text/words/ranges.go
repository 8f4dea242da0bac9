package words

import (
	"sort"

	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// Ranges ties the bytes of a text to the source that it was read from.
type Ranges struct {
	Source xmlscan.Span // of the whole text
	runs   []run
}

// run is the bytes that come from one token. Only literal ones can be cut apart.
type run struct {
	start, end int32
	source     xmlscan.Span
	literal    bool
}

// Grow makes room for so many tokens.
func (r *Ranges) Grow(tokens int) { r.runs = make([]run, 0, tokens) }

// Add notes that the bytes of the text from start up to end come from a part of the source.
func (r *Ranges) Add(start, end int, source xmlscan.Span, literal bool) {
	next := run{int32(start), int32(end), source, literal}
	if n := len(r.runs) - 1; n >= 0 && literal && r.runs[n].literal {
		// One run will do where the text and the source go on in step.
		if last := &r.runs[n]; next.start-last.end == int32(source.Start-last.source.End) {
			last.end, last.source.End = next.end, source.End
			return
		}
	}
	r.runs = append(r.runs, next)
}

// Index returns how many bytes of the text stand before a position in the source.
func (r *Ranges) Index(pos xmlscan.Offset) int {
	k := sort.Search(len(r.runs), func(k int) bool { return r.runs[k].source.End > pos })
	switch {
	case len(r.runs) == 0:
		return 0
	case k == len(r.runs):
		return int(r.runs[k-1].end)
	case r.runs[k].literal:
		return int(r.runs[k].start) + int(max(0, pos-r.runs[k].source.Start))
	}
	return int(r.runs[k].start)
}

// Before returns the position in the source just before byte i of the text. If that is inside a
// reference or CDATA, which cannot be cut, it gives its start and exact is false.
func (r *Ranges) Before(i int) (pos xmlscan.Offset, exact bool) {
	k := sort.Search(len(r.runs), func(k int) bool { return int(r.runs[k].end) > i })
	if k == len(r.runs) {
		return r.Source.End, true
	}
	into := max(0, i-int(r.runs[k].start))
	if r.runs[k].literal {
		return r.runs[k].source.Start + xmlscan.Offset(into), true
	}
	return r.runs[k].source.Start, into == 0
}

// After returns the position in the source just after the first i bytes of the text. If that is
// inside a reference or CDATA it gives its end, and exact is false.
func (r *Ranges) After(i int) (pos xmlscan.Offset, exact bool) {
	k := sort.Search(len(r.runs), func(k int) bool { return int(r.runs[k].start) >= i }) - 1
	if k < 0 {
		return r.Source.Start, true
	}
	short := max(0, int(r.runs[k].end)-i)
	if r.runs[k].literal {
		return r.runs[k].source.End - xmlscan.Offset(short), true
	}
	return r.runs[k].source.End, short == 0
}

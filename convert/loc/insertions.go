package loc

import (
	"strings"

	"github.com/teiconv/teiconv/internal/locate"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// spaceOut places the insertions between two words: clear of the white space that the lemmata on
// either side take in, and apart from each other where they say so.
func spaceOut(d *tei.Document, entries []*ir.Entry) {
	free := map[ir.Anchor]span{} // of a run of white space, by its start
	narrow := func(pos ir.Anchor, change func(*span)) {
		run := span{Start: d.SpaceBefore(pos).Start, End: d.SpaceAfter(pos).End}
		left, known := free[run.Start]
		if !known {
			left = run
		}
		change(&left)
		free[run.Start] = left
	}
	for _, e := range entries {
		if raw := d.Raw(e.Range()); !xmlscan.Blank(raw) {
			if xmlscan.IsSpace(raw[0]) {
				narrow(e.From, func(left *span) { left.End = min(left.End, e.From) })
			}
			if xmlscan.IsSpace(raw[len(raw)-1]) {
				narrow(e.To, func(left *span) { left.Start = max(left.Start, e.To) })
			}
		}
	}
	var last *ir.Entry
	for _, e := range entries {
		if !e.Range().Empty() || e.Exact || !d.App(e.App).External {
			continue
		}
		run := span{Start: d.SpaceBefore(e.From).Start, End: d.SpaceAfter(e.From).End}
		pos := e.From
		if run.Start == pos || run.End == pos {
			continue // it touches a word
		}
		if left, ok := free[run.Start]; ok {
			// A witness that reads neither lemma still needs the spaces round the insertion.
			if left.End-left.Start > 1 {
				left.Start, left.End = left.Start+1, left.End-1
			}
			pos = max(left.Start, min(pos, left.End))
		}
		if last != nil && run.Contains(last.Range()) {
			if pos = last.From; e.Lemma != tei.None && strings.HasSuffix(d.Value(e.Lemma, "n"), locate.Apart) {
				pos = min(pos+1, run.End)
			}
		}
		if pos > run.Start && strings.HasPrefix(d.Src[pos-1:], "\r\n") && pos+1 < run.End {
			pos++
		}
		e.MoveTo(xmlscan.At(pos))
		last = e
	}
}

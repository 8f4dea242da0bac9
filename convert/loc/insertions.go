package loc

import (
	"slices"
	"strings"
	"sync"

	"github.com/teiconv/teiconv/convert/internal/quoting"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/locate"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// spacings says, for each insertion, which part of the white space between two words it stands in.
func spacings(ed *ir.Edition) []locate.Spacing {
	edges := sync.OnceValues(func() (starts, ends []ir.Anchor) { return spacedLemmata(ed, ed.Entries, tei.OnlySpace) })
	all := make([]locate.Spacing, len(ed.Entries))
	var last *ir.Entry
	for i, e := range ed.Entries {
		if !ed.Bare(e.Range()) {
			continue
		}
		switch starts, ends := edges(); {
		case len(near(ed, starts, e.From, tei.Nothing)) > 0:
			all[i] = locate.AtLemma
		case len(near(ed, ends, e.From, tei.Nothing)) > 0:
			all[i] = locate.AfterLemma
		case last != nil && ed.TextIn(span{Start: last.From, End: e.From}) == tei.OnlySpace:
			all[i] = locate.Apart
		}
		last = e
	}
	return all
}

// spaceOut is the inverse. It also keeps insertions clear of the white space that the lemmata on
// either side take in.
func spaceOut(ed *ir.Edition, entries []*ir.Entry) {
	d := ed.Doc
	free := freeSpace(d, entries)
	edges := sync.OnceValues(func() (starts, ends []ir.Anchor) { return spacedLemmata(ed, entries, tei.Something) })
	var last *ir.Entry
	for _, e := range entries {
		if !e.Range().Empty() || e.Exact || e.Lemma == tei.None || !d.App(e.App).External {
			continue
		}
		run, qualifier := spaceAround(d, e.From), d.Value(e.Lemma, "n")
		_, spacing := locate.CutSpacing(qualifier)
		atEdge := run.Start == e.From || run.End == e.From
		if atEdge && !locate.IsInSpace(qualifier) {
			continue
		}
		room, narrowed := free[run.Start]
		if !narrowed {
			room = run
		}
		pos := min(room.Start+1, room.End)
		follows := last != nil && run.Contains(last.Range())
		switch {
		case spacing == locate.AfterLemma:
			_, ends := edges()
			pos = slices.Max(append(near(ed, ends, e.From, tei.OnlySpace), room.Start))
		case spacing == locate.AtLemma:
			starts, _ := edges()
			pos = slices.Min(append(near(ed, starts, e.From, tei.OnlySpace), room.End))
		case follows && spacing == locate.Apart:
			pos = min(last.From+1, room.End)
		case follows:
			pos = last.From
		case atEdge:
			pos = e.From
		}
		if strings.HasPrefix(d.Src[pos-1:], "\r\n") && pos < room.End {
			pos++
		}
		if !run.Contains(xmlscan.At(pos)) && e.Padded != [2]bool{} {
			e.Padded = ed.Touches(pos) // it has passed a tag
		}
		e.MoveTo(xmlscan.At(pos))
		last = e
	}
}

// spacedLemmata returns, in order, where lemmata begin with white space, and where they end so.
// It passes over those that hold less than least.
func spacedLemmata(ed *ir.Edition, entries []*ir.Entry, least tei.Substance) (starts, ends []ir.Anchor) {
	for _, e := range entries {
		if ed.TextIn(e.Range()) < least {
			continue
		}
		lead, trail := quoting.SpacedEdges(ed, e.Range())
		if lead {
			starts = append(starts, e.From)
		}
		if trail {
			ends = append(ends, e.To)
		}
	}
	slices.Sort(starts)
	slices.Sort(ends)
	return starts, ends
}

// near returns those of the sorted places that have at most so much text between them and pos.
func near(ed *ir.Edition, places []ir.Anchor, pos ir.Anchor, most tei.Substance) []ir.Anchor {
	isNear := func(i int) bool {
		return ed.TextIn(xmlscan.Between(places[i], pos)) <= most
	}
	first, _ := slices.BinarySearch(places, pos)
	end := first
	for first > 0 && isNear(first-1) {
		first--
	}
	for end < len(places) && isNear(end) {
		end++
	}
	return places[first:end:end]
}

func spaceAround(d *tei.Document, pos ir.Anchor) span {
	return span{Start: d.SpaceBefore(pos).Start, End: d.SpaceAfter(pos).End}
}

// freeSpace returns what is left of the runs of white space that lemmata reach into, by their starts.
func freeSpace(d *tei.Document, entries []*ir.Entry) map[ir.Anchor]span {
	free := map[ir.Anchor]span{}
	narrow := func(pos ir.Anchor, to span) {
		run := spaceAround(d, pos)
		room, known := free[run.Start]
		if !known {
			room = run
		}
		free[run.Start] = span{Start: max(room.Start, to.Start), End: min(room.End, to.End)}
	}
	for _, e := range entries {
		if raw := d.Raw(e.Range()); !xmlscan.Blank(raw) {
			if xmlscan.IsSpace(raw[0]) {
				narrow(e.From, span{End: e.From})
			}
			if xmlscan.IsSpace(raw[len(raw)-1]) {
				narrow(e.To, span{Start: e.To, End: d.All().End})
			}
		}
	}
	return free
}

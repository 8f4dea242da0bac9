package loc

import (
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/locate"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// spacings says, for each insertion, which part of the white space between two words it stands in.
func spacings(ed *ir.Edition) []locate.Spacing {
	d := ed.Doc
	edges := map[ir.Anchor]locate.Spacing{}
	for _, e := range ed.Entries {
		if from, to := ed.PastGaps(e.From), ed.BeforeGaps(e.To); from < to {
			if xmlscan.IsSpace(d.Src[from]) {
				edges[from] = locate.AtLemma
			}
			if xmlscan.IsSpace(d.Src[to-1]) {
				edges[ed.PastGaps(to)] = locate.AfterLemma
			}
		}
	}
	all := make([]locate.Spacing, len(ed.Entries))
	var last *ir.Entry
	for i, e := range ed.Entries {
		if !ed.Bare(e.Range()) {
			continue
		}
		all[i] = edges[ed.PastGaps(e.From)]
		if all[i] == "" && last != nil && ed.TextIn(span{Start: last.From, End: e.From}) == tei.OnlySpace {
			all[i] = locate.Apart
		}
		last = e
	}
	return all
}

// spaceOut is the inverse. It also keeps insertions clear of the white space that the lemmata on
// either side take in.
func spaceOut(d *tei.Document, entries []*ir.Entry) {
	free := freeSpace(d, entries)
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
			pos = room.Start
		case spacing == locate.AtLemma:
			pos = room.End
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
		e.MoveTo(xmlscan.At(pos))
		last = e
	}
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

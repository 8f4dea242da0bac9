package loc

import (
	"slices"
	"strings"

	"github.com/teiconv/teiconv/convert/internal/quoting"
	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/hint"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/locate"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// choosePins decides which lemmata get pins, the hints that mark their ends in the text. They tell
// what no words can: how insertions lie to each other and to the edges of the lemmata round them,
// and which side of a tag a lemma starts on.
func (l *linker) choosePins() {
	ed := l.ed
	var open []int
	lastInsertion := -1
	for i, e := range ed.Entries {
		for len(open) > 0 && ed.Entries[open[len(open)-1]].To <= e.From {
			open = open[:len(open)-1]
		}
		l.pinned[i] = l.task.Record && (l.task.Unsure[e.App] || l.wouldMove(i, lastInsertion))
		if ed.TextIn(e.Range()) == tei.Nothing {
			l.pinned[i] = l.pinned[i] || !ed.Bare(e.Range())
			if lastInsertion >= 0 && ed.Bare(span{Start: ed.Entries[lastInsertion].From, End: e.From}) {
				l.pinned[i], l.pinned[lastInsertion] = true, true
			}
			for k := len(open) - 1; k >= 0 && l.atEdge(e, ed.Entries[open[k]]); k-- {
				l.pinned[i], l.pinned[open[k]] = true, true
				if !quoting.Restores(l.task, e.App) && ed.OrderMatters(ed.Entries[open[k]], e) {
					l.bind(i, open[k])
				}
			}
			lastInsertion = i
		}
		if last := len(open) - 1; last >= 0 && len(e.Marks()) > 0 && l.atEdge(e, ed.Entries[open[last]]) {
			l.pinned[i], l.pinned[open[last]] = true, true // a witness breaks off or resumes inside the outer lemma
		}
		beyondWords := e.Supplied || l.isCrowdedSpace(i, open) || !l.task.Record && l.isOnlyNote(e)
		if beyondWords && !quoting.Restores(l.task, e.App) {
			l.pinned[i] = true
			l.bind(i, i)
		}
		open = append(open, i)
	}
	for i, e := range ed.Entries {
		l.pinned[i] = l.pinned[i] && l.task.Record
		if l.pinned[i] {
			l.task.Pin(hint.Start, e.App) // numbered now, since an entry may be written before its lemma
		}
	}
}

func (l *linker) atEdge(e, outer *ir.Entry) bool {
	return l.ed.TextIn(span{Start: outer.From, End: e.From}) != tei.Something || l.ed.TextIn(span{Start: e.To, End: outer.To}) != tei.Something
}

// wouldMove foresees that a reader of the words would put the ends of a lemma a little elsewhere.
// Reading the output back would show it too, but then all has to be written and read once more.
func (l *linker) wouldMove(i, lastInsertion int) bool {
	ed, e := l.ed, l.ed.Entries[i]
	if e.InPlace && !ed.Suits(e) {
		return true
	}
	if e.Supplied || ed.Doc.AsideAt(e.From) != tei.None || l.task.Inline() {
		return false
	}
	differ := func(a, b ir.Anchor) bool {
		between := xmlscan.Between(a, b)
		return !ed.Bare(between) && (e.InPlace || ed.TextIn(between) != tei.Nothing)
	}
	if l.spacings[i] == locate.Apart {
		// It is put one character after the insertion before it, if they share their white space.
		end := ed.BeforeGaps(e.From)
		between := ed.Doc.Raw(span{Start: min(ed.PastGaps(ed.Entries[lastInsertion].To), end), End: end})
		if xmlscan.Blank(between) {
			return len(strings.TrimPrefix(between, "\r")) > 1
		}
	} else if l.spacings[i] != "" {
		return false
	}
	tight := l.outline().Tight(e.Range())
	if strings.HasPrefix(ed.Doc.Src[tight.Start-1:], "\r\n") && tight.Empty() {
		tight = xmlscan.At(tight.Start + 1)
	}
	return differ(tight.Start, e.From) || differ(tight.End, e.To)
}

// isOnlyNote reports whether a lemma is a note of the text, such as an author's footnote, and no words.
func (l *linker) isOnlyNote(e *ir.Entry) bool {
	if l.ed.TextIn(e.Range()) == tei.Something {
		return false
	}
	for c := l.ed.Doc.Walk(e.Range(), l.ed.Gaps()); c.Next(); {
		if l.ed.Doc.Tag(c.Node) == tei.Note {
			return true
		}
	}
	return false
}

// isCrowdedSpace reports whether a lemma is only white space, in which another begins or ends.
func (l *linker) isCrowdedSpace(i int, open []int) bool {
	ed := l.ed
	e := ed.Entries[i]
	if ed.TextIn(e.Range()) != tei.OnlySpace {
		return false
	}
	near := func(a, b ir.Anchor) bool { return ed.TextIn(xmlscan.Between(a, b)) != tei.Something }
	shares := func(k int) bool {
		other := ed.Entries[k]
		// A lemma that ends with its last letter leaves no doubt.
		startsInIt := near(other.From, e.From) && (!ed.Touches(other.From)[1] || ed.TextIn(other.Range()) == tei.Nothing)
		endsInIt := near(other.To, e.From) && !ed.Touches(other.To)[0]
		return startsInIt || endsInIt
	}
	const reach = 8 // the entries that end here may be nested
	for k := max(0, i-reach); k < min(len(ed.Entries), i+reach); k++ {
		if k != i && shares(k) {
			return true
		}
	}
	return len(open) > 0 && shares(open[len(open)-1])
}

// bind sees to it that an insertion is never read as lying beside the lemma that holds it.
func (l *linker) bind(insertion, outer int) {
	l.bound[insertion] = true
	if l.task.Record {
		return
	}
	const reason = "the text has no words by which a location could place this lemma, so the entry stays as it is; allow hints"
	for _, i := range slices.Compact([]int{insertion, outer}) {
		l.ed.Refuse(l.ed.Entries[i].App, diag.AmbiguousLemma, reason)
	}
}

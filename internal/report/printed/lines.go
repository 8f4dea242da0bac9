package printed

import (
	"cmp"
	"sort"
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/locate"
)

// Line is a stretch of the base text that is cited by one number.
type Line struct {
	locate.Line
	At     int        // where it begins in Edition.Text
	Source tei.Offset // and in the source
}

// LineBefore returns the last line that starts at or before a place in the source, else the first.
func (p *Edition) LineBefore(pos tei.Offset) Line {
	after := sort.Search(len(p.Lines), func(i int) bool { return p.Lines[i].Source > pos })
	return p.Lines[max(after-1, 0)]
}

// LineOf returns the line that holds a place in Text.
func (p *Edition) LineOf(at int) Line { return p.Lines[p.lineAfter(at)-1] }

// LineEnd returns where in Text the line with that index ends.
func (p *Edition) LineEnd(index int) int {
	if index+1 < len(p.Lines) {
		return p.Lines[index+1].At
	}
	return len(p.Text)
}

func (p *Edition) lineAfter(at int) int {
	return sort.Search(len(p.Lines), func(i int) bool { return p.Lines[i].At > at })
}

// CitedNumber returns the number that the edition gives an element, or "".
func (p *Edition) CitedNumber(n tei.Node) string { return p.outline.Number(n) }

// DivisionOf returns the numbers of the divisions that hold an element, such as "1.2".
func (p *Edition) DivisionOf(n tei.Node) string { return p.outline.LineAt(p.doc.El(n).Inner).Division }

// NamesLine reports whether an entry that could not be placed at least names a line that the text has.
func (p *Edition) NamesLine(e *Entry) bool {
	if !e.Unplaced() {
		return false
	}
	_, found := p.outline.Named(e.App)
	return found
}

// IsBesideText reports whether an element is front or back matter, a translation or a commentary.
func (p *Edition) IsBesideText(n tei.Node) bool { return p.outline.IsBeside(p.doc.El(n).Inner) }

// lineAt is the outline's line, which in a text without numbers is cited by its count.
func (p *Edition) lineAt(pos tei.Offset, block tei.Node) locate.Line {
	line := p.outline.LineAt(pos)
	if line.Number == "" && block != tei.None {
		line.Node, line.Number = block, p.Number(block)
	}
	return line
}

// Number returns what the margin shows beside a line or paragraph. One that is cited by its
// count, as "l[3]", shows that count.
func (p *Edition) Number(n tei.Node) string {
	d := p.doc
	if number := p.outline.Number(n); number != "" || !isCounted(d.Local(n)) {
		return number
	}
	place := p.outline.Place(d.El(n).Content())
	if i := strings.LastIndex(place, d.Local(n)+"["); i >= 0 && strings.HasSuffix(place, "]") {
		return strings.Trim(place[i+len(d.Local(n)):], "[]")
	}
	return ""
}

func isCounted(local string) bool { return local == "l" || local == "p" || local == "ab" }

// BreaksLine reports whether an element that is no block begins a line on the page: an item of a
// bibliography, or a numbered lb anywhere but in verse.
func (p *Edition) BreaksLine(n tei.Node) bool {
	d := p.doc
	if d.Tag(n) != tei.Lb || p.outline.Number(n) == "" {
		return strings.HasPrefix(d.Local(n), "bibl") && d.Local(d.Parent(n)) == "listBibl"
	}
	block := n
	for block != tei.None && !d.IsBlock(block) {
		block = d.Parent(block)
	}
	return d.Local(block) != "l"
}

// Place returns the loc by which psm2loc would cite an entry. For one that could not be placed it
// is the loc that the entry has.
func (p *Edition) Place(e *Entry) string {
	if e.Unplaced() {
		return cmp.Or(p.doc.Value(e.App, "loc"), "?")
	}
	return p.outline.Place(e.Range())
}

// PlaceOf returns the loc by which a stretch of the base text is cited.
func (p *Edition) PlaceOf(span tei.Span) string { return p.outline.Place(span) }

// likelyLine finds a home for an entry that is not in the running text: the line that it names,
// else the one that it stands in or after.
func (p *Edition) likelyLine(e *Entry) Line {
	if !e.Unplaced() {
		return p.LineBefore(e.From)
	}
	if named, found := p.outline.Named(e.App); found {
		line := p.LineBefore(max(named.Start, p.doc.SpaceAfter(named.Start).End))
		// The stretch takes in all of a word that begins in the line before.
		next := p.Lines[min(p.lineAfter(line.At), len(p.Lines)-1)]
		isNamed := strings.Contains(p.doc.Value(e.App, "loc"), line.Number)
		if !isNamed && next.Source < named.End && p.doc.Tag(next.Node) == tei.Lb {
			return next
		}
		return line
	}
	line := p.LineBefore(p.doc.El(e.App).Start)
	if p.doc.App(e.App).External || p.doc.Value(e.App, "loc") != "" {
		line.Number, line.Division = p.Place(e), ""
	}
	return line
}

// Numbers cites the lines of an entry within their division, as "8" or "8–9".
func (e *Entry) Numbers() string {
	first, last := e.Line, e.LastLine
	if first.Number == "" || last.Number == "" || last.Number == first.Number || last.Division != first.Division {
		return first.Number
	}
	return first.Number + "–" + last.Number
}

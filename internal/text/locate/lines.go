package locate

import "github.com/teiconv/teiconv/internal/tei"

// Place returns the loc by which a stretch of the text is cited, such as "2.14", "7-8" or "p[3]".
func (t *Text) Place(span tei.Span) string { return t.Cite(span, false).Loc }

// Number returns the number of an l, lb, paragraph or division: its n, or for a line the number
// that it is counted to have. It is "" if there is none.
func (t *Text) Number(n tei.Node) string {
	if u := t.unitFor(n); u != nil {
		return u.label
	}
	return ""
}

// Line is the finest numbered part of the text round a position.
type Line struct {
	Node     tei.Node // the l, lb or block; tei.None if nothing there has a number
	Number   string   // such as "14"
	Division string   // the numbers of the divisions that hold it, such as "1.2"
}

// LineAt returns the line by which Place would cite the character after pos.
func (t *Text) LineAt(pos tei.Offset) Line {
	inner := t.unitAt(pos)
	line := Line{Node: tei.None, Division: t.divisionPath(inner)}
	if units := t.numberedAt(pos, inner); len(units) > 0 && units[0].kind != division {
		line.Node, line.Number = units[0].node, units[0].label
	}
	return line
}

func (t *Text) divisionPath(u *unit) (path string) {
	for steps := 0; u != nil && steps <= longestPath; u, steps = u.numbered, steps+1 {
		if u.kind == division && u != u.document {
			path = joinLabels(u.label, path)
		}
	}
	return path
}

// IsBeside reports whether a position lies in other matter than the text, such as a preface.
func (t *Text) IsBeside(pos tei.Offset) bool { return t.unitAt(pos).region == margin }

// Named returns the stretch of the text that an entry names as its place.
func (t *Text) Named(app tei.Node) (tei.Span, bool) {
	if e := t.entry(app); len(e.tiers) > 0 {
		return e.tiers[0].extent(), true
	}
	return tei.Span{}, false
}

// Touches reports whether a word ends at a position, and whether one begins there.
func (t *Text) Touches(pos tei.Offset) [2]bool {
	at := t.passage.Index(pos)
	gap := t.passage.Gap(at)
	return [2]bool{gap.Start == at && at > 0, gap.End == at && at < t.passage.All().End}
}

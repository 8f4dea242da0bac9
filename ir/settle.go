package ir

import (
	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// Settle moves the ends of an entry out of the elements that do not admit a child of that name, or
// the lines in its readings, as long as that adds no text to its lemma. It returns the element that is in the way, or None.
func (ed *Edition) Settle(e *Entry, child tei.Name) (obstacle tei.Node) {
	d, f := ed.Doc, fitter{Edition: ed}
	var blocks []tei.Node
	if child == tei.AppName {
		blocks = ed.blocksIn(e)
	}
	suits := func(n tei.Node) bool {
		admits := d.Model(n).Admits(child) && ed.barred(blocks, n) == tei.None
		return admits || d.IsFileRoot(n)
	}
	r := e.Range()
	if outer := ed.barred(blocks, ed.ParentAt(r.Start)); outer != tei.None && ed.joinsWords(e) {
		return outer
	}
	for n := ed.ParentAt(r.Start); !suits(n); n = ed.ParentAt(r.Start) {
		switch el := d.El(n); {
		case f.blank(span{Start: el.Inner, End: r.Start}, n) && r.Empty():
			r = xmlscan.At(el.Start)
		case f.blank(span{Start: el.Inner, End: r.Start}, n):
			r.Start = el.Start
		case f.blank(span{Start: r.Start, End: el.InnerEnd}, n):
			r = span{Start: el.End, End: max(r.End, el.End)}
		default:
			return n
		}
	}
	for n := ed.ParentAt(r.End); !suits(n); n = ed.ParentAt(r.End) {
		if !f.blank(span{Start: r.End, End: d.El(n).InnerEnd}, n) {
			return n
		}
		r.End = d.El(n).End
	}
	e.MoveTo(r)
	return tei.None
}

// Suits reports whether Nest is sure to take the entry's range as it is.
func (ed *Edition) Suits(e *Entry) bool {
	parent := ed.ParentAt(e.From)
	// Among blocks, it depends on the other entries there.
	return parent == ed.ParentAt(e.To) && (&fitter{Edition: ed}).admitsEntry(parent) && (ed.Doc.HoldsWords(parent) || ed.Bare(e.Range()))
}

// Heights returns, for each entry, how many levels of entries begin and end inside it.
func (ed *Edition) Heights() []int32 {
	heights := make([]int32, len(ed.Entries))
	var open []int
	closeTo := func(pos Anchor) {
		for last := len(open) - 1; last >= 0 && ed.Entries[open[last]].To <= pos; last-- {
			if last > 0 {
				heights[open[last-1]] = max(heights[open[last-1]], heights[open[last]]+1)
			}
			open = open[:last]
		}
	}
	for i, e := range ed.Entries {
		closeTo(e.From)
		for len(open) > 0 && ed.Entries[open[len(open)-1]].To < e.To {
			open = open[:len(open)-1]
		}
		open = append(open, i)
	}
	closeTo(Anchor(len(ed.Doc.Src)))
	return heights
}

// Obstructed refuses to convert an entry because of the element that its lemma ends in.
func (ed *Edition) Obstructed(e *Entry, obstacle tei.Node) {
	name := "<" + ed.Doc.NameOf(obstacle).Local + ">"
	if ed.barred(ed.blocksIn(e), obstacle) != tei.None {
		ed.Refuse(e.App, diag.NoRoom, "a reading holds whole lines or paragraphs, which TEI does not allow inside "+name+"; make the lemma whole lines too, or mark the breaks with lb")
		return
	}
	ed.Refuse(e.App, diag.NoRoom, "the lemma begins or ends inside "+name+", where TEI allows no entry or anchor; make it cover the whole "+name)
}

// LayerAt returns the innermost correction or side of a choice that holds pos, or None.
// A reading that begins there belongs only to the states that have that element.
func (ed *Edition) LayerAt(pos Anchor) tei.Node {
	d := ed.Doc
	if !d.Uses(tei.Layered) {
		return tei.None
	}
	for n := ed.ParentAt(pos); n > xmlscan.Root; n = ed.inBase(d.Parent(n)) {
		if local := d.Local(n); local == "add" || local == "del" || d.Tag(d.Parent(n)) == tei.Choice {
			return n
		}
	}
	return tei.None
}

// Touches reports on which sides of pos the text has a character that is not white space.
func (ed *Edition) Touches(pos Anchor) [2]bool {
	return [2]bool{ed.joinedAt(pos, -1), ed.joinedAt(pos, +1)}
}

// joinedAt reports whether a character that is not white space touches pos on that side.
func (ed *Edition) joinedAt(pos Anchor, side int) bool {
	d := ed.Doc
	if side > 0 {
		for c := d.WalkText(span{Start: pos, End: d.El(xmlscan.Root).End}, ed.gaps); c.Next() && !d.IsBlock(c.Node); {
			if chars := c.Chars(); chars != "" {
				return !xmlscan.IsSpace(chars[0])
			}
		}
		return false
	}
	for pos = ed.BeforeGaps(pos); d.Src[pos-1] == '>'; pos = ed.BeforeGaps(pos) {
		n := d.Enclosing(pos - 1)
		switch e := d.El(n); {
		case e.Inner != pos && e.End != pos: // a comment, a hint, CDATA or a plain ">"
			start := d.AsideBefore(pos)
			if start == pos {
				return true
			}
			pos = start
		case d.IsBlock(n) || n == xmlscan.Root:
			return false
		case e.Inner == pos || d.IsSilent(n):
			pos = e.Start
		default:
			pos = e.InnerEnd
		}
	}
	return !xmlscan.IsSpace(d.Src[pos-1])
}

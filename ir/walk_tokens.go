package ir

import (
	"slices"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

func (w *Walker) token(c *xmlscan.Cursor) {
	d := w.doc
	switch {
	case c.Node == tei.None:
		w.chars(c)
	case d.IsMark(c.Node):
		c.Skip()
		w.turnIn(c.Node)
	case w.any && c.Kind != xmlscan.Close && w.aside == 0 && d.CopyTarget(c.Node) != tei.None:
		n := c.Node
		c.Skip()
		w.tag(xmlscan.Token{Kind: xmlscan.Open, Node: n, Span: span{Start: d.El(n).Start, End: d.El(n).Inner}})
		w.copy(d.CopyTarget(n))
		w.tag(xmlscan.Token{Kind: xmlscan.Close, Node: n, Span: span{Start: d.El(n).InnerEnd, End: d.El(n).End}})
	default:
		w.tag(c.Token)
	}
}

func (w *Walker) chars(c *xmlscan.Cursor) {
	if w.outside && !w.isInHeader(c.Token) {
		return
	}
	if w.aside > 0 || !c.IsChars() {
		if w.lacking == 0 {
			w.v.Token(c.Token, w.aside > 0)
		}
		return
	}
	blank := xmlscan.Blank(c.Chars())
	switch {
	case w.lacking > 0, !blank && w.isLacked(c.Span.Start), blank && w.isIndentation(c.Span):
	case w.absent && !blank:
		w.announce()
	case w.absent:
		w.passedSpace = true
	default:
		w.announced = w.announced && blank
		w.v.Token(c.Token, false)
	}
}

// isLacked reports whether text lies in the reach of a delSpan or an addSpan. If that stands in the base text,
// it reaches a reading when it reaches the reading's lemma, wherever the entry is written.
func (w *Walker) isLacked(pos Anchor) bool {
	inBase := func(pos Anchor) bool { return w.ed.Whole(span{Start: pos, End: pos + 1}) }
	return slices.ContainsFunc(w.lacked, func(s span) bool {
		holdsText, holdsLemma := s.Start <= pos && pos < s.End, s.Start <= w.at && w.at < s.End
		if holdsText != holdsLemma && inBase(s.Start-1) && !inBase(pos) {
			return holdsLemma
		}
		return holdsText
	})
}

// isIndentation reports whether white space stands between the parts of a subst or a choice, which hold no text.
func (w *Walker) isIndentation(s span) bool {
	return w.who.State != Every && w.layered && isWrapper(w.doc, w.doc.Enclosing(s.Start))
}

func isWrapper(d *tei.Document, n tei.Node) bool {
	return d.Is(n, tei.Layered) && (d.Tag(n) == tei.Choice || d.Local(n) == "subst")
}

// tag gives the visitor a tag, unless this state is without its element.
func (w *Walker) tag(t xmlscan.Token) {
	d := w.doc
	silent, lacks := d.IsSilent(t.Node), w.layered && w.aside == 0 && w.ed.Lacks(w.who, t.Node)
	if t.Kind == xmlscan.Open {
		w.aside, w.lacking = w.aside+count(silent), w.lacking+count(lacks)
	}
	// With one side gone, a subst or a choice is none any more.
	dissolved := w.aside == 0 && w.who.State != Every && isWrapper(d, t.Node)
	switch isGlyph := d.IsObject(t.Node) && d.Local(t.Node) == "g"; {
	case w.ed.Part != nil && !w.showsOutside(t) && w.outside:
	case w.lacking > 0 || lacks || dissolved:
	case isGlyph && w.absent && w.aside == 0:
		w.announce()
	default:
		w.announced = w.announced && (!isGlyph || w.aside > 0)
		w.v.Token(t, w.aside > 0)
	}
	if t.Kind == xmlscan.Close {
		w.aside, w.lacking = w.aside-count(silent), w.lacking-count(lacks)
	}
}

package tei

import (
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// TextCursor reads the tokens of the running text: it passes over notes, the apparatus, and all
// of an inline entry but its lemma.
type TextCursor struct {
	xmlscan.Cursor
	doc *Document
}

// WalkText returns a cursor over the running text in s, without the spans in hidden.
func (d *Document) WalkText(s Span, hidden []Span) TextCursor {
	return TextCursor{d.Walk(s, hidden), d}
}

// Next reads a token, and reports whether there was one.
func (c *TextCursor) Next() bool {
	d := c.doc
	for c.Cursor.Next() {
		switch tag := d.Tag(c.Node); {
		case c.Node == None:
			return true
		case tag == AppTag && c.Kind == xmlscan.Open:
			c.enterLemma()
		case c.Kind == xmlscan.Close && (tag == Lem || tag == Rdg):
			if app := d.Closest(c.Node, AppTag); app != None {
				c.Seek(d.El(app).End)
			}
		case tag == AppTag, d.IsSilent(c.Node):
			c.Skip()
		default:
			return true
		}
	}
	return false
}

func (c *TextCursor) enterLemma() {
	if shown := c.doc.Shown(c.Node); shown == None || c.doc.El(shown).SelfClosed() {
		c.Skip()
	} else {
		c.Seek(c.doc.El(shown).Inner)
	}
}

// Shown returns the reading of a segmented entry that is running text: its lem, else its first rdg. Other entries have None.
func (d *Document) Shown(app Node) Node {
	if d.App(app).Method != PSM {
		return None
	}
	if lem := d.Lemma(app); lem != None {
		return lem
	}
	return d.Child(app, Rdg)
}

// Elided is written as the lem of an entry that holds so many others that repeating it is wasteful.
const Elided = "…"

// Quotes reports whether a lem has words of its own. One without stands for the base text.
func (d *Document) Quotes(lem Node) bool {
	if lem == None {
		return false
	}
	content := d.El(lem).Content()
	return d.Raw(content) != Elided && d.TextIn(content, nil) == Something
}

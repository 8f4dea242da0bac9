package diff

import (
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/words"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// content reads a reading or a note, as words and as words with tags in one spelling.
type content struct {
	*edition
	passage       passage
	words, tagged prose
	hasTags       bool
	hidden        []xmlscan.Span
	inNote        bool     // entries and notes are then markup like any other
	closing       []string // start tags whose elements have just ended, the outermost last
}

// readContent reads a reading from its shares in the pieces of its entry.
func (e *edition) readContent(shares []tei.Node, hidden []xmlscan.Span) (p passage, markup string) {
	c := content{edition: e, words: newProse(), hidden: hidden}
	for i, n := range shares {
		if i > 0 {
			c.words.Bytes = append(c.words.Bytes, seam...)
			c.tagged.Bytes = append(c.tagged.Bytes, seam...)
		}
		c.read(e.doc.El(n).Content())
	}
	c.passage.text = string(c.words.Bytes)
	return c.passage, c.markup()
}

func (e *edition) readNote(n tei.Node, hidden []xmlscan.Span) note {
	c := content{edition: e, words: newProse(), hidden: hidden, inNote: true}
	c.read(e.doc.El(n).Span())
	return note{node: n, name: e.doc.NameOf(n).Local, words: string(c.words.Bytes), markup: c.markup()}
}

func (c *content) markup() string {
	if c.close(); !c.hasTags {
		return ""
	}
	return string(c.tagged.Bytes)
}

func (c *content) read(s xmlscan.Span) {
	d := c.doc
	for cursor := d.Walk(s, c.hidden); cursor.Next(); {
		switch n := cursor.Node; {
		case n == tei.None:
			if !xmlscan.Blank(cursor.Chars()) {
				c.close()
			}
			c.words.Write(d.Wording().Token(cursor.Token))
			c.tagged.Write(words.Token{Chars: cursor.Chars()})
		case d.Tag(n) == tei.Anchor, d.Tag(n) == tei.Included, d.IsWrapper(n):
		case c.inNote:
			c.tag(cursor.Token)
		case d.IsMark(n):
			cursor.Skip()
		case d.Tag(n) == tei.AppTag:
			cursor.Skip()
			c.nested(n)
		case d.IsSilent(n):
			cursor.Skip()
			found := c.readNote(n, nil)
			found.at = c.words.count()
			c.passage.notes = append(c.passage.notes, found)
		default:
			c.tag(cursor.Token)
		}
	}
}

// tag lets an element run on where one like it follows, as it does where a reading has been cut.
func (c *content) tag(t xmlscan.Token) {
	d := c.doc
	c.hasTags = true
	start := "<" + d.NameOf(t.Node).Local + attributes(nil).add("", c.ed.Attributes(t.Node)).String()
	empty := d.El(t.Node).Content().Empty()
	if c.words.Write(d.Wording().Token(t)); d.IsBlock(t.Node) {
		c.tagged.Space()
	}
	switch last := len(c.closing) - 1; {
	case t.Kind == xmlscan.Close && empty:
	case t.Kind == xmlscan.Close:
		c.closing = append(c.closing, start)
	case empty:
		c.close()
		c.tagged.Write(words.Token{Chars: start + "/>"})
	case last >= 0 && c.closing[last] == start:
		c.closing = c.closing[:last]
	default:
		c.close()
		c.tagged.Write(words.Token{Chars: start + ">"})
	}
}

func (c *content) close() {
	for _, start := range c.closing {
		name, _, _ := strings.Cut(start[1:], " ")
		c.tagged.Bytes = append(c.tagged.Bytes, "</"+name+">"...)
	}
	c.closing = c.closing[:0]
}

// nested adds an entry that stands in the reading. Its lem, or else its first rdg, is part of the words.
func (c *content) nested(app tei.Node) {
	d := c.doc
	inner := &ir.Entry{App: app, Lemma: d.Lemma(app)}
	if d.App(app).Method != tei.PSM {
		c.passage.entries = append(c.passage.entries, c.unplacedEntry(inner))
		return
	}
	if inner.Lemma == tei.None {
		inner.Lemma = d.Child(app, tei.Rdg)
	}
	x, base := c.newEntry(inner), inner.Lemma
	c.passage.entries = append(c.passage.entries, x)
	start := len(c.words.Bytes)
	if x.from = c.words.count(); base != tei.None {
		c.read(d.El(base).Content())
	}
	x.to, x.readings[0].text = c.words.count(), strings.Trim(string(c.words.Bytes[start:]), " ")
}

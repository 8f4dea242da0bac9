package xmlscan

import (
	"sort"
	"strings"
	"unicode/utf8"
)

// Kind says what a token is.
type Kind uint8

// The kinds of token.
const (
	Text      Kind = iota // characters that are written as themselves
	Reference             // a character or entity reference, or a stand-in; it cannot be cut
	CData                 // a CDATA section
	Open                  // a start tag
	Close                 // an end tag
	Leaf                  // an empty-element tag
	Aside                 // a comment or processing instruction
)

// Token is one piece of the source.
type Token struct {
	Kind Kind
	Span Span
	Node Node // for tags
}

// IsChars reports whether the token holds characters of the text.
func (t Token) IsChars() bool { return t.Kind <= CData }

// Cursor reads the tokens of a stretch of the root element, which need not be balanced.
type Cursor struct {
	Token
	doc      *Document
	pos, end Offset
	hidden   []Span
	next     Node // no element before this one starts at or after pos
	open     Node // the element that holds pos, or a descendant of it
}

// Walk returns a cursor over s that passes over hidden, which is sorted and disjoint.
func (d *Document) Walk(s Span, hidden []Span) Cursor {
	first := sort.Search(len(hidden), func(i int) bool { return hidden[i].End > s.Start })
	return Cursor{doc: d, pos: s.Start, end: s.End, hidden: hidden[first:], next: None}
}

// Limit moves the end of the stretch, so that a walk can go on where it stopped.
func (c *Cursor) Limit(end Offset) { c.end = end }

// Seek moves forward to pos; an earlier position is ignored.
func (c *Cursor) Seek(pos Offset) { c.pos = max(c.pos, pos) }

// Skip moves past the element whose start tag was just read.
func (c *Cursor) Skip() { c.Seek(c.doc.Elements[c.Node].End) }

// Next reads a token, and reports whether there was one.
func (c *Cursor) Next() bool {
	stop := c.passHidden()
	if c.pos >= c.end {
		return false
	}
	rest := c.doc.Src[c.pos:]
	c.Node = None
	switch {
	case rest[0] == '<':
		c.markup(rest)
	case rest[0] == '&':
		c.take(Reference, strings.IndexByte(rest, ';')+1)
	case rest[0] == standInLead && c.doc.StandIns != nil:
		c.take(Reference, utf8.UTFMax)
	default:
		c.take(Text, c.textLength(rest[:stop-c.pos]))
	}
	return true
}

// standInLead is the first byte of every character of plane 16.
const standInLead = 0xF4

func (c *Cursor) passHidden() (stop Offset) {
	for len(c.hidden) > 0 && c.hidden[0].Start <= c.pos && c.pos < c.end {
		c.pos = max(c.pos, c.hidden[0].End)
		c.hidden = c.hidden[1:]
	}
	if len(c.hidden) > 0 {
		return min(c.end, c.hidden[0].Start)
	}
	return c.end
}

// textLength looks at a window at a time: a long text with many references stays linear.
func (c *Cursor) textLength(s string) int {
	const window = 256
	for at := 0; at < len(s); at += window {
		part := s[at:min(len(s), at+window)]
		full := len(part)
		part = before(before(part, '<'), '&')
		if c.doc.StandIns != nil {
			part = before(part, standInLead)
		}
		if len(part) < full {
			return at + len(part)
		}
	}
	return len(s)
}

func before(s string, c byte) string {
	if i := strings.IndexByte(s, c); i >= 0 {
		return s[:i]
	}
	return s
}

func (c *Cursor) take(kind Kind, length int) {
	c.Kind, c.Span = kind, Span{c.pos, c.pos + Offset(length)}
	c.pos = c.Span.End
}

func (c *Cursor) markup(rest string) {
	switch {
	case rest[1] == '?':
		c.take(Aside, strings.Index(rest, "?>")+2)
	case rest[1] == '!' && rest[2] == '-':
		c.take(Aside, 4+strings.Index(rest[4:], "-->")+3)
	case rest[1] == '!':
		c.take(CData, strings.Index(rest, "]]>")+3)
	case rest[1] == '/':
		c.endTag()
	default:
		c.startTag()
	}
}

func (c *Cursor) startTag() {
	c.catchUp()
	e := &c.doc.Elements[c.next]
	c.Node, c.open = c.next, c.next
	c.next++
	kind := Open
	if e.SelfClosed() {
		kind = Leaf
	}
	c.take(kind, int(e.Inner-e.Start))
}

func (c *Cursor) endTag() {
	c.catchUp()
	for c.doc.Elements[c.open].End <= c.pos {
		c.open = c.doc.Elements[c.open].Parent
	}
	c.Node = c.open
	c.take(Close, int(c.doc.Elements[c.open].End-c.pos))
}

// catchUp finds the cursor's row in the table again after a jump.
func (c *Cursor) catchUp() {
	const far = 16 << 10 // as past a whole apparatus
	elements := c.doc.Elements
	if c.next == None || int(c.next) < len(elements) && c.pos-elements[c.next].Start > far {
		c.next = c.doc.NodeFrom(c.pos)
		c.open = c.next - 1
	}
	for int(c.next) < len(elements) && elements[c.next].Start < c.pos {
		c.open = c.next
		if e := &elements[c.next]; e.End <= c.pos {
			c.next = e.After
		} else {
			c.next++
		}
	}
}

// Chars returns the characters of the current token, with a reference resolved.
func (c *Cursor) Chars() string { return c.doc.Chars(c.Token) }

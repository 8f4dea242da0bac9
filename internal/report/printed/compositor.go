package printed

import (
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/words"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// Compositor sets a text: it turns the tokens of a walk into words, signs and styles. The review
// page, the printed page and the quotations in the apparatus differ only in their Frame.
type Compositor struct {
	Pen
	words.Reader
	Track  Track
	Absent bool // the witness is not extant here, so that no sign is set
	// SpacesBooks keeps the parts of a bibl apart, which often has nothing between a siglum, an author and a title.
	SpacesBooks bool

	edition *Edition
	state   ir.State
	frame   Frame
}

// Frame decides where lines begin, and what stands between the things that a compositor writes.
type Frame interface {
	// BeginNote is told of a note on the text.
	BeginNote(n tei.Node)
	// BlockTag is given both tags of a line, paragraph or division.
	BlockTag(t xmlscan.Token)
	// BreakLine is given an element that may begin a new line, and reports whether it does.
	BreakLine(t xmlscan.Token) bool
	// BeginWord and BeginSign are called before a word is written, or a sign that stands for words.
	BeginWord(w words.Word)
	BeginSign(spaced bool)
	// BeginClosing is called before a closing bracket, which belongs to what it follows.
	BeginClosing()
	// Beside is given a sign that is no part of the text, such as a page number.
	Beside(sign string)
}

// Compositor returns one that sets the text in that state.
func (p *Edition) Compositor(state ir.State, frame Frame) Compositor {
	return Compositor{edition: p, state: state, frame: frame}
}

// Token takes the next token of the walk.
func (c *Compositor) Token(t xmlscan.Token, aside bool) {
	p := c.edition
	if c.Track.Follow(p.ed, t) {
		c.frame.BeginNote(t.Node)
	}
	if aside {
		return
	}
	c.Read(p.wording.Token(t), c.word)
	switch {
	case t.Node == tei.None:
	case p.doc.IsBlock(t.Node):
		c.frame.BlockTag(t)
	case t.Kind == xmlscan.Close:
		if c.Close(t.Node); c.SpacesBooks && p.touchesNextInBook(t.Node) {
			c.Space()
		}
	case !p.BreaksLine(t.Node) || !c.frame.BreakLine(t):
		c.inline(t)
	}
}

func (c *Compositor) word(w words.Word) {
	c.Absent = false
	c.frame.BeginWord(w)
	c.Write(c.edition.markup.Escape(w.Text))
}

func (c *Compositor) inline(t xmlscan.Token) {
	style := c.edition.Style(t.Node, c.state)
	shown := style.object != "" && !c.Absent
	if shown && style.margin {
		c.frame.Beside(style.object)
	}
	c.Open(t.Node, style)
	if shown && !style.margin {
		c.frame.BeginSign(c.BeforeSign())
		c.Write(style.object)
	}
	if t.Kind != xmlscan.Open {
		c.Close(t.Node)
	}
}

// Close ends an element, and those in it that are still open. None ends them all.
func (c *Compositor) Close(n tei.Node) {
	for depth := c.depthOf(n); len(c.elements) > depth; {
		if due := c.pop(); due != nil {
			c.frame.BeginClosing()
			c.writeClosing(due)
		}
	}
}

func (p *Edition) touchesNextInBook(n tei.Node) bool {
	d, next := p.doc, p.doc.El(n).After
	if d.Local(d.Parent(n)) != "bibl" {
		return false
	}
	touches := int(next) < len(d.Elements) && d.El(next).Start == d.El(n).End
	return d.Value(n, "type") == "siglum" || touches && d.Local(next) != "hi"
}

// Progress is all that a compositor takes from the end of one stretch of text into the next.
type Progress struct {
	ink    ink
	reader words.Reader
	track  Track
	absent bool
}

// Progress returns how far the compositor has got.
func (c *Compositor) Progress() Progress { return Progress{c.ink, c.Reader, c.Track, c.Absent} }

// Resume goes on from there, and leaves from as it is.
func (c *Compositor) Resume(from Progress) {
	c.ink, c.Reader, c.Track, c.Absent = from.ink.clone(), from.reader, from.track.clone(), from.absent
}

// Equal reports whether two compositors would go on to write the same.
func (a Progress) Equal(b Progress) bool {
	return a.reader == b.reader && a.absent == b.absent && a.ink.equal(b.ink) && a.track.equal(b.track)
}

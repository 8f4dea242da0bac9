package printed

import (
	"bytes"
	"slices"

	"github.com/teiconv/teiconv/internal/tei"
)

// MostNested bounds how many nested elements or lemmata are drawn at one place. Each has to be
// repeated in every run of text inside it.
const MostNested = 16

// Pen writes text with its inline elements, whose tags need not be balanced. An element shows
// only once there is something in it, so that none is left standing empty in a lacuna.
type Pen struct {
	Out bytes.Buffer
	Ink
}

// Ink is what a pen has in hand: the elements that are open.
type Ink struct {
	elements []openElement
	begun    int // how many of them have their opening bracket written
	live     int // how many have their start tag written, and no end tag yet
}

type openElement struct {
	node tei.Node
	Style
}

// Clone returns a copy that is not changed by further writing.
func (ink Ink) Clone() Ink { return Ink{slices.Clone(ink.elements), ink.begun, ink.live} }

// Equal reports whether two pens would write the same.
func (ink Ink) Equal(other Ink) bool {
	return ink.begun == other.begun && ink.live == other.live && slices.Equal(ink.elements, other.elements)
}

// Open begins an element.
func (p *Pen) Open(n tei.Node, s Style) {
	if s.shows() && len(p.elements) < MostNested {
		p.elements = append(p.elements, openElement{n, s})
	}
}

// Close ends an element, and returns the brackets that are now due.
func (p *Pen) Close(n tei.Node) string {
	if i := slices.IndexFunc(p.elements, func(e openElement) bool { return e.node == n }); i >= 0 {
		return p.closeFrom(i)
	}
	return ""
}

func (p *Pen) closeFrom(depth int) (due string) {
	p.liftTo(depth)
	for ; p.begun > depth; p.begun-- {
		due += p.elements[p.begun-1].after
	}
	p.elements = p.elements[:depth]
	return due
}

// Lift writes the end tags of the open elements. They are opened again when more is written.
func (p *Pen) Lift() { p.liftTo(0) }

func (p *Pen) liftTo(depth int) {
	for ; p.live > depth; p.live-- {
		p.Out.WriteString(p.elements[p.live-1].end)
	}
}

// Write writes marked-up text inside the open elements.
func (p *Pen) Write(text string) {
	for ; p.live < len(p.elements); p.live++ {
		e := p.elements[p.live]
		if p.live == p.begun {
			p.Out.WriteString(e.before)
			p.begun++
		}
		p.Out.WriteString(e.start)
	}
	p.Out.WriteString(text)
}

// Spell marks up a word as the open elements ask.
func (p *Pen) Spell(word string, markup Markup) string {
	if slices.ContainsFunc(p.elements, func(e openElement) bool { return e.role == Unclear }) {
		return markup.Dotted(word)
	}
	return markup.Escape(word)
}

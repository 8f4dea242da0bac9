package printed

import (
	"bytes"
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
)

// MostNested bounds how many nested elements or lemmata are drawn at one place. Each has to be
// repeated in every run of text inside it.
const MostNested = 16

// Pen writes text with its inline elements, whose tags need not be balanced. An element shows
// only once there is something in it, so that none is left standing empty in a lacuna.
type Pen struct {
	Out bytes.Buffer // Clean makes it fit to be shown
	ink

	// The bracket that was closed last, and where in Out, while no word has followed it.
	closed   *Style
	closedAt int
}

// ink is what a pen has in hand: the elements that are open.
type ink struct {
	elements []openElement
	begun    int // how many of them have their opening bracket written
	live     int // how many have their start tag written, and no end tag yet
}

type openElement struct {
	node tei.Node
	*Style
}

func (k ink) clone() ink { return ink{slices.Clone(k.elements), k.begun, k.live} }

func (k ink) equal(other ink) bool {
	return k.begun == other.begun && k.live == other.live && slices.Equal(k.elements, other.elements)
}

// Open begins an element.
func (p *Pen) Open(n tei.Node, s *Style) {
	if s.shows() && len(p.elements) < MostNested {
		p.elements = append(p.elements, openElement{n, s})
	}
}

// depthOf returns how many open elements hold n: all of them if n is not open, and none for None.
func (p *Pen) depthOf(n tei.Node) int {
	if n == tei.None {
		return 0
	}
	if i := slices.IndexFunc(p.elements, func(e openElement) bool { return e.node == n }); i >= 0 {
		return i
	}
	return len(p.elements)
}

// pop ends the innermost element, and returns its style if a closing bracket is due.
func (p *Pen) pop() (due *Style) {
	last := len(p.elements) - 1
	if e := p.elements[last]; p.begun > last && e.after != "" {
		due = e.Style
	}
	p.liftTo(last)
	p.elements, p.begun = p.elements[:last], min(p.begun, last)
	return due
}

func (p *Pen) writeClosing(s *Style) {
	p.Write(s.after)
	p.closed, p.closedAt = s, p.Out.Len()-len(s.after)
}

// Lift writes the end tags of the open elements, as at the end of a line. They are opened again when more is written.
func (p *Pen) Lift() {
	p.liftTo(0)
	p.closed = nil
}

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
			p.writeOpening(e.Style)
			p.begun++
		}
		p.Out.WriteString(e.start)
	}
	p.Out.WriteString(text)
	p.closed = nil
}

// writeOpening makes "[here lies]" of "[here] [lies]". The bracket that goes is blanked, so that
// the places that a caller has noted in Out still hold.
func (p *Pen) writeOpening(s *Style) {
	if s.before == "" {
		return
	}
	if p.closed != nil && p.closed.bracket == s.bracket && s.bracket.joins() {
		clear(p.Out.Bytes()[p.closedAt:][:len(p.closed.after)])
	} else {
		p.Out.WriteString(s.before)
	}
	p.closed = nil
}

// Clean takes out of a pen's writing what it has blanked.
func Clean(written string) string { return strings.ReplaceAll(written, "\x00", "") }

package view

import (
	"bytes"
	"html/template"
	"slices"

	"github.com/teiconv/teiconv/internal/tei"
)

// mostShown bounds how many nested elements or lemmata are drawn at one place. Each has to be
// repeated in every run of text inside it.
const mostShown = 16

// pen writes text with its inline markup. The markup need not be balanced, and an element shows
// only once there is something in it, so that none is left standing empty in a lacuna.
type pen struct {
	out      bytes.Buffer
	elements []openElement
	begun    int // how many of them have their opening bracket written
	live     int // how many have a span open in out
}

type openElement struct {
	node tei.Node
	style
}

func (p *pen) open(n tei.Node, s style) {
	if (s.attrs != "" || s.before != "" || s.after != "") && len(p.elements) < mostShown {
		p.elements = append(p.elements, openElement{n, s})
	}
}

// close ends an element, and returns the brackets that are now due.
func (p *pen) close(n tei.Node) string {
	if i := slices.IndexFunc(p.elements, func(e openElement) bool { return e.node == n }); i >= 0 {
		return p.closeFrom(i)
	}
	return ""
}

func (p *pen) closeFrom(depth int) (due string) {
	p.lift(depth)
	for ; p.begun > depth; p.begun-- {
		due += p.elements[p.begun-1].after
	}
	p.elements = p.elements[:depth]
	return due
}

// lift ends the spans from that depth on. They are opened again when more is written.
func (p *pen) lift(depth int) {
	for ; p.live > depth; p.live-- {
		if p.elements[p.live-1].attrs != "" {
			p.out.WriteString("</span>")
		}
	}
}

func (p *pen) lower() {
	for ; p.live < len(p.elements); p.live++ {
		e := p.elements[p.live]
		if p.live == p.begun {
			p.out.WriteString(e.before)
			p.begun++
		}
		if e.attrs != "" {
			p.out.WriteString("<span" + e.attrs + ">")
		}
	}
}

func (p *pen) markup(html string) {
	p.lower()
	p.out.WriteString(html)
}

func (p *pen) word(text string) { p.markup(template.HTMLEscapeString(text)) }

// eachWord calls word for each word of chars, and space for the white space round them.
func eachWord(chars string, word func(string), space func()) {
	for chars != "" {
		n := 0
		for n < len(chars) && chars[n] > ' ' {
			n++
		}
		if n == 0 {
			space()
		} else {
			word(chars[:n])
		}
		chars = chars[max(n, 1):]
	}
}

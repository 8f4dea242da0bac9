package ir

import (
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// Gap is printed where a witness is not extant.
const Gap = "[…]"

// Text returns a witness's text: one block a line, white space collapsed.
func (ed *Edition) Text(who Who) string {
	p := &textPrinter{doc: ed.Doc}
	ed.Walk(who, p)
	if p.lineStarted {
		p.text.WriteByte('\n')
	}
	return p.text.String()
}

// IgnoresPieces is for visitors to which it is all one where an entry begins.
type IgnoresPieces struct{}

// Enter does nothing.
func (IgnoresPieces) Enter(Piece, tei.Node, bool) {}

// Leave does nothing.
func (IgnoresPieces) Leave(Piece, bool) {}

type textPrinter struct {
	IgnoresPieces
	doc                 *tei.Document
	text                strings.Builder
	lineStarted, spaced bool
}

func (p *textPrinter) Token(t xmlscan.Token, aside bool) {
	switch {
	case aside:
	case t.IsChars():
		p.write(p.doc.Chars(t))
	case p.lineStarted && p.doc.IsBlock(t.Node):
		p.text.WriteByte('\n')
		p.lineStarted = false
	}
}

func (p *textPrinter) Space()  { p.spaced = true }
func (p *textPrinter) Lacuna() { p.write(Gap) }

func (p *textPrinter) write(chars string) {
	for chars != "" {
		n := 0
		for n < len(chars) && chars[n] > ' ' {
			n++
		}
		if n == 0 {
			p.spaced, chars = true, chars[1:]
			continue
		}
		if p.spaced && p.lineStarted {
			p.text.WriteByte(' ')
		}
		p.text.WriteString(chars[:n])
		p.lineStarted, p.spaced, chars = true, false, chars[n:]
	}
}

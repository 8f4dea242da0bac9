// Package witness prints the text of one witness, as plain text or as XML.
package witness

import (
	"fmt"
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// Gap is printed where a witness is not extant.
const Gap = "[…]"

// Find returns the witness with that siglum; nil, for the base text, if the siglum is empty.
func Find(doc *tei.Document, siglum tei.Siglum) (*tei.WitnessInfo, error) {
	if siglum == "" {
		return nil, nil
	}
	if w := doc.Witnesses().Lookup(siglum); w != nil {
		return w, nil
	}
	var known []string
	for _, w := range doc.Witnesses().All {
		known = append(known, string(w.Siglum))
	}
	if len(known) == 0 {
		return nil, fmt.Errorf("there is no witness %s: the edition declares and cites none", siglum)
	}
	return nil, fmt.Errorf("there is no witness %s; the edition has %s", siglum, strings.Join(known, " "))
}

// Text returns a witness's text: one block a line, white space collapsed.
func Text(ed *ir.Edition, pieces []ir.Piece, w *tei.WitnessInfo) string {
	p := &printer{doc: ed.Doc}
	ed.Walk(pieces, w, p)
	if p.lineStarted {
		p.text.WriteByte('\n')
	}
	return p.text.String()
}

// ignoresPieces is for the printers, to which it is all one where an entry begins.
type ignoresPieces struct{}

func (ignoresPieces) Enter(ir.Piece, tei.Node, bool) {}
func (ignoresPieces) Leave(ir.Piece, bool)           {}

type printer struct {
	ignoresPieces
	doc                 *tei.Document
	text                strings.Builder
	lineStarted, spaced bool
}

func (p *printer) Token(t xmlscan.Token, aside bool) {
	switch {
	case aside:
	case t.IsChars():
		p.write(p.doc.Chars(t))
	case p.lineStarted && p.doc.IsBlock(t.Node):
		p.text.WriteByte('\n')
		p.lineStarted = false
	}
}

func (p *printer) Space()  { p.spaced = true }
func (p *printer) Lacuna() { p.write(Gap) }

func (p *printer) write(chars string) {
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

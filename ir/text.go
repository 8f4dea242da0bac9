package ir

import (
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/words"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// Gap is printed where a witness is not extant.
const Gap = "[…]"

// Text returns a witness's text: one block a line, white space collapsed.
func (ed *Edition) Text(who Who) string {
	p := ed.textPrinter('\n')
	ed.Walk(who, p)
	if len(p.Bytes) > 0 {
		p.Bytes = append(p.Bytes, '\n')
	}
	return string(p.Bytes)
}

// Wording returns the edition's way of dividing and spelling words.
func (ed *Edition) Wording() tei.Wording { return ed.Doc.Wording() }

// TextAt returns the words that a witness has for an entry, on one line; Gap if it is not extant or not concerned.
func (ed *Edition) TextAt(e *Entry, who Who) string {
	if standing, _ := ed.surroundings(e, who); standing != HasLemma {
		return Gap
	}
	w, p := ed.speller(who)
	if e.Within() != nil || e.Unplaced() {
		w.nested(e.App)
	} else {
		w.turns, w.absent = turnsFrom(ed.turnsOf(who.Witness), moment{e.From, opening(e.App, e.Range()).tick - 1})
		w.piecesOf(e, w.piece)
	}
	return string(p.Bytes)
}

// Words returns the words of an entry's reading with that index, on one line; -1 stands for the base text.
// The entries in it are read as the witness has them, or at their lemma if who names none.
func (ed *Edition) Words(e *Entry, index int, who Who) string {
	w, p := ed.speller(who)
	w.Reading(e, index)
	return string(p.Bytes)
}

// Reading walks an entry's reading with that index, whoever has it; -1 stands for the base text.
func (w *Walker) Reading(e *Entry, index int) {
	w.forget()
	s := w.ed.statement(e)
	defer s.release()
	if index >= 0 {
		index = s.claims[index].as
	}
	switch {
	case s.hasBase && s.isBaseText(e, index):
		w.piecesOf(e, w.inside)
	case index < 0:
	case len(e.Dropped()) > 0 && !s.claims[index].Kind.Is(tei.Label|tei.Copy):
		w.reading(w.doc.El(s.node(index)).Content(), e.Dropped())
	default:
		w.whole(s, index, len(e.Parts()) > 0)
	}
}

// isBaseText reports whether the words of the reading with that index are those that stand in the text.
func (s *statement) isBaseText(e *Entry, index int) bool {
	return index < 0 || index == s.base && !e.Supplied && !s.claims[index].Kind.Is(tei.Label|tei.Copy)
}

// speller returns the one walker that all tables use, ready for another entry.
func (ed *Edition) speller(who Who) (*Walker, *textPrinter) {
	ed.Pieces()
	l := ed.laidOut()
	if l.speller == nil {
		l.printer = ed.textPrinter(' ')
		l.speller = ed.Walker(who, l.printer)
	}
	l.printer.Bytes = l.printer.Bytes[:0]
	l.speller.For(who).forget()
	return l.speller, l.printer
}

// IgnoresPieces is for visitors to which it is all one where an entry begins.
type IgnoresPieces struct{}

// Enter does nothing.
func (IgnoresPieces) Enter(Piece, tei.Node, bool) {}

// Leave does nothing.
func (IgnoresPieces) Leave(Piece, bool) {}

type textPrinter struct {
	IgnoresPieces
	words.Text
	wording tei.Wording
}

func (ed *Edition) textPrinter(blockEdge byte) *textPrinter {
	return &textPrinter{Text: words.Text{BlockEdge: blockEdge}, wording: ed.Wording()}
}

func (p *textPrinter) Token(t xmlscan.Token, aside bool) {
	if !aside {
		p.Write(p.wording.Token(t))
	}
}

func (p *textPrinter) Lacuna() { p.Put(p.Add(Gap)) }

package latex

import (
	"slices"

	"github.com/teiconv/teiconv/internal/report/printed"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/words"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// lines divides the text into reledmac's paragraphs. A verse is one, and so is a line of an inscription.
type lines struct {
	inProse    bool // the edition is prose, and reledmac counts its lines from each heading on
	paragraphs int

	inLine   bool
	runsIn   bool // the line has only a speaker so far, and goes on with the speech
	current  line
	opening  *insertion
	textFrom int // where in Text the line begins
	lineEnd  int // where in Out the last line ended

	division string // of the last line
	previous line
}

// line is what is known of a paragraph from the tags before it.
type line struct {
	kind    lineKind
	number  string // by which a verse is cited
	section string // the number of its paragraph or stanza
	spaced  bool   // it begins a stanza
	cited   bool   // an entry or a note refers to it
}

type lineKind uint8

const (
	prose lineKind = iota
	verse
	heading
)

// citesLines reports whether most entries are cited by a line of the edition's own.
func (s *setter) citesLines() bool {
	balance := 0
	for _, e := range s.Entries {
		if s.isLine(e.Line.Node) {
			balance++
		} else if e.Start != printed.Nowhere {
			balance--
		}
	}
	return balance >= 0 && slices.ContainsFunc(s.Lines, func(l printed.Line) bool { return s.isLine(l.Node) })
}

func (s *setter) isLine(n tei.Node) bool { return s.doc.Tag(n) == tei.Lb || isVerse(s.doc.Local(n)) }

func isVerse(local string) bool { return local == "l" || local == "line" }

func (s *setter) BlockTag(t xmlscan.Token) {
	d, local := s.doc, s.doc.Local(t.Node)
	if local == "speaker" && t.Kind == xmlscan.Close {
		s.Close(t.Node)
		s.runsIn = s.inLine
	}
	if !s.runsIn || local == "sp" {
		s.endLine()
	}
	s.current.kind, s.current.number = kindOf(d.Local(s.Track.Block())), ""
	s.current.spaced = s.current.spaced || local == "lg" || d.Tag(t.Node) == tei.Div
	switch {
	case t.Kind != xmlscan.Open:
	case local == "speaker":
		s.Open(t.Node, s.Style(t.Node, s.state))
	case isVerse(local):
		s.current.number = s.Number(t.Node)
	case local == "p", local == "ab", local == "lg":
		s.current.section = s.CitedNumber(t.Node)
	}
}

func kindOf(block string) lineKind {
	switch {
	case isVerse(block):
		return verse
	case block == "head":
		return heading
	}
	return prose
}

func (s *setter) BreakLine(t xmlscan.Token) bool {
	n := t.Node
	if s.inProse && s.doc.Tag(n) == tei.Lb {
		return false
	}
	if s.inLine && s.ed.Wording().Joint(n) == words.NoBreak {
		s.Write("-")
	}
	if s.endLine(); s.doc.Tag(n) == tei.Lb {
		s.current.kind, s.current.number = verse, s.Number(n)
	}
	return true
}

func (s *setter) beginLine() {
	s.paragraphs++
	s.inLine, s.opening, s.textFrom, s.sourceLine = true, &insertion{}, s.read, s.Out.Len()
	s.insert(s.opening)
}

func (s *setter) endLine() {
	if !s.inLine {
		return
	}
	s.Lift()
	s.lineEnd, s.opening.tex = s.Out.Len(), s.lineOpening()
	if s.hasOneNumber() {
		s.Out.WriteString(`\endlock`)
	}
	if s.Out.WriteString(`\pend`); s.runsLeftward() {
		s.Out.WriteString(`\teiltr`)
	}
	s.Out.WriteByte('\n')
	s.inLine, s.runsIn, s.previous, s.current = false, false, s.current, line{kind: s.current.kind}
}

package latex

import (
	"cmp"
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/report/printed"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/words"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// setter walks the base text and writes it. How an entry or a line begins depends on how it ends,
// so all but the words is kept as insertions, which are filled in later.
type setter struct {
	*printed.Edition
	printed.Compositor
	ed    *ir.Edition
	doc   *tei.Document
	state ir.State

	insertions []*insertion
	waiting    []*insertion // until the next thing that is seen
	words      []word
	read       int // how much of Text has been written
	sourceLine int // where in Out the current line of the TeX file begins

	lines
	lemmata map[*printed.Entry]*lemma
	notes   []note
	targets map[tei.Node]*insertion // what notes point at, with its place once the text has come to it
}

// insertion is TeX that goes between the words.
type insertion struct {
	at        int // in Out
	paragraph int
	tex       string
}

// word ties a place in Text to one in Out.
type word struct{ inText, at int }

func setText(ed *ir.Edition, p *printed.Edition, state ir.State) string {
	s := &setter{Edition: p, ed: ed, doc: ed.Doc, state: state, lemmata: map[*printed.Entry]*lemma{}}
	s.Compositor = p.Compositor(state, s)
	s.inProse = !s.citesLines()
	s.findTargets()
	ed.Walk(ir.Who{State: state}, s)
	if len(s.waiting) > 0 {
		s.content(false)
	}
	if s.endLine(); s.paragraphs == 0 {
		return ""
	}
	s.writeEntries()
	s.writeNotes()
	var text strings.Builder
	text.WriteString("\\beginnumbering\n")
	slices.SortStableFunc(s.insertions, func(a, b *insertion) int { return cmp.Compare(a.at, b.at) })
	done := 0
	for _, in := range s.insertions {
		text.Write(s.Out.Bytes()[done:in.at])
		text.WriteString(in.tex)
		done = in.at
	}
	text.Write(s.Out.Bytes()[done:])
	return printed.Clean(text.String()) + "\\endnumbering\n"
}

func (s *setter) Token(t xmlscan.Token, aside bool) {
	if s.Compositor.Token(t, aside); !aside {
		s.keepPlaceAt(t)
	}
}

func (s *setter) Lacuna() {}

func (s *setter) Beside(sign string) {
	if s.inLine && !s.runsIn {
		s.content(s.BeforeSign())
		s.Write(sign)
	} else {
		s.waiting = append(s.waiting, &insertion{tex: sign})
	}
}

func (s *setter) BeginSign(spaced bool) { s.content(spaced) }
func (s *setter) BeginClosing()         { s.content(false) }

func (s *setter) BeginWord(w words.Word) {
	s.content(w.Spaced)
	for s.read < len(s.Text) && s.Text[s.read] <= ' ' {
		s.read++
	}
	s.words, s.read = append(s.words, word{s.read, s.Out.Len()}), s.read+len(w.Text)
}

// content is called before anything that is seen.
func (s *setter) content(spaced bool) {
	const width = 80
	switch {
	case !s.inLine:
		s.beginLine()
	case spaced && s.Out.Len()-s.sourceLine > width:
		s.Out.WriteByte('\n')
		s.sourceLine = s.Out.Len()
	case spaced:
		s.Out.WriteByte(' ')
	}
	for _, in := range s.waiting {
		s.insert(in)
	}
	s.waiting, s.Track.AfterBlock, s.runsIn = s.waiting[:0], false, false
}

// insert puts TeX outside all inline elements, so that the braces of the two never cross.
func (s *setter) insert(in *insertion) {
	s.Lift()
	in.at, in.paragraph = s.Out.Len(), s.paragraphs
	s.insertions = append(s.insertions, in)
}

// insertAtEnd puts TeX after the last thing seen, even if its line has ended.
func (s *setter) insertAtEnd(in *insertion) {
	if s.insert(in); !s.inLine {
		in.at = s.lineEnd
	}
}

// insertHere puts TeX that belongs to no words at the nearest place in a line.
func (s *setter) insertHere(in *insertion) {
	if s.paragraphs > 0 && len(s.waiting) == 0 && (s.inLine || s.Track.AfterBlock) {
		s.insertAtEnd(in)
	} else {
		s.waiting = append(s.waiting, in)
	}
}

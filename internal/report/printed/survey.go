package printed

import (
	"cmp"
	"slices"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/locate"
	"github.com/teiconv/teiconv/internal/text/words"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// surveyor walks the base text to find its words and lines, and where each lemma lies in them.
type surveyor struct {
	*Edition
	words.Reader
	track    Track
	lineFrom tei.Offset // after the last tag that may have begun a line; negative once that is known
	entering []*Entry   // those whose lemmata have no word yet
}

func (p *Edition) survey() {
	p.Lines = []Line{{Line: locate.Line{Node: tei.None}}}
	p.Text = make([]byte, 0, len(p.doc.Src)/4)
	p.ed.Walk(ir.Who{State: p.state}, &surveyor{Edition: p})
	p.Signs = cmp.Or(p.Signs, Classical)
	slices.Sort(p.edges)
}

func (s *surveyor) Token(t xmlscan.Token, aside bool) {
	d := s.doc
	if s.track.Follow(s.ed, t) {
		s.inText[t.Node] = true
	}
	if aside {
		return
	}
	s.Read(s.wording.Token(t), s.word)
	if d.IsBlock(t.Node) {
		s.separate('\n')
	} else if d.IsObject(t.Node) {
		s.content(s.BeforeSign())
	}
	if t.Node != tei.None && !d.Is(t.Node, tei.Milestone) {
		s.edges = append(s.edges, len(s.Text))
	}
	if s.Signs == "" && d.Tag(t.Node) == tei.Lb {
		s.chooseSigns(t.Node)
	}
	mayBeginLine := d.Is(t.Node, tei.Block|tei.Milestone) && d.Tag(t.Node) != tei.Anchor
	if mayBeginLine && s.track.InPlace(s.ed, t) {
		s.lineFrom = t.Span.End
	}
}

// chooseSigns knows an inscription or a papyrus by this, that the very first of its numbered lines
// begins a block or is line 1 of an EpiDoc edition, and is not said to be the line of
// one witness or edition among others.
func (s *surveyor) chooseSigns(lb tei.Node) {
	d := s.doc
	if d.Value(lb, "n") == "" || d.Value(lb, "ed")+d.Value(lb, "edRef") != "" {
		return
	}
	s.Signs = Classical
	opensEdition := d.Value(lb, "n") == "1" && d.Value(max(d.Closest(lb, tei.Div), 0), "type") == "edition"
	if opensEdition || len(s.Text) == 0 || s.Text[len(s.Text)-1] == '\n' {
		s.Signs = Leiden
	}
}

func (s *surveyor) Lacuna() {}

func (s *surveyor) separate(by byte) {
	switch last := len(s.Text) - 1; {
	case last < 0 || s.Text[last] == '\n':
	case s.Text[last] == ' ':
		s.Text[last] = by
	default:
		s.Text = append(s.Text, by)
	}
}

func (s *surveyor) word(word words.Word) {
	s.content(word.Spaced)
	s.Text = append(s.Text, word.Text...)
}

// content is called before anything that is seen. Only then is it known that a line has begun.
func (s *surveyor) content(spaced bool) {
	if spaced {
		s.separate(' ')
	}
	if s.lineFrom >= 0 {
		if line := s.lineAt(s.lineFrom, s.track.Block()); line != s.lastLine().Line {
			s.Lines = append(s.Lines, Line{line, len(s.Text), s.lineFrom})
		}
		s.lineFrom = -1
	}
	for _, e := range s.entering {
		e.Line, e.Start = s.lastLine(), len(s.Text)
	}
	s.entering, s.track.AfterBlock = s.entering[:0], false
}

func (s *surveyor) lastLine() Line { return s.Lines[len(s.Lines)-1] }

func (s *surveyor) Enter(piece ir.Piece, _ tei.Node, _ bool) {
	s.track.Enter(piece)
	s.ed.Readings(piece.Entry) // they are kept, and cost little while the walk has the entry in hand
	if e := s.byApp[piece.Entry.App]; e.Start == Nowhere && !s.track.Aside() {
		s.entering = append(s.entering, e)
	}
}

func (s *surveyor) Leave(piece ir.Piece, _ bool) {
	if s.track.Leave(); s.track.Aside() {
		return
	}
	e, end := s.byApp[piece.Entry.App], len(s.Text)
	switch {
	case e.Start != Nowhere:
	case s.track.AfterBlock && end > 0:
		// An empty lemma between two lines belongs to the end of the first.
		end--
		e.Line, e.Start = s.lastLine(), end
		s.entering = slices.DeleteFunc(s.entering, func(other *Entry) bool { return other == e })
	default:
		s.content(s.BeforeSign())
		end = len(s.Text)
	}
	e.End, e.LastLine, s.edges = end, s.lastLine(), append(s.edges, e.Start, end)
}

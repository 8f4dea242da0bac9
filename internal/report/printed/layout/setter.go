package layout

import (
	"bytes"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/teiconv/teiconv/internal/report/printed"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/words"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// Kind is what sort of thing a paragraph is.
type Kind uint8

// The kinds.
const (
	Prose Kind = iota
	Verse      // or a line of an inscription
	Heading
	Row // of a table
)

// Paragraph is a range of Body that begins on a new line.
type Paragraph struct {
	Start, End int
	Kind       Kind
	Level      int // of a heading, from 1
	Cells      int // of a row
	Indent     int // in letters
	Spaced     bool
	Leftward   bool
	Language   string
	Numbers

	inText int      // where it begins in Text
	block  tei.Node // the innermost one that holds its first word
	line   tei.Node // the l or lb that it is, or None
	stanza tei.Node // the innermost lg that holds it and has a number, or None
}

// setter walks the base text, and divides it into paragraphs.
type setter struct {
	*Book
	printed.Compositor
	ed    *ir.Edition
	state ir.State

	inLine bool
	runsIn bool      // the line has only a speaker so far, and goes on with the speech
	next   Paragraph // what the tags say of the one to come, or of the one that runs in
	row    tei.Node  // the row whose cells are being set side by side, or 0
	cells  int       // how many of them have begun
	read   int       // how much of Text has been written
	signs  []string  // page numbers and the like, until the next word

	places
	entries []*Footnote // by the index of the entry
}

func (s *setter) Token(t xmlscan.Token, aside bool) {
	if s.Compositor.Token(t, aside); !aside && t.Node != tei.None && t.Kind != xmlscan.Close {
		s.passTarget(t.Node)
	} else if t.Kind == xmlscan.Open && s.doc.Tag(t.Node) == tei.ListApp && s.isInPassage() {
		s.targets[t.Node] = &Footnote{}
		s.placeHere(s.targets[t.Node])
	}
}

// isInPassage reports whether the walk is in a paragraph, line or stanza of the text, and not merely in a division.
func (s *setter) isInPassage() bool {
	local := s.doc.Local(s.Track.Block())
	return (local == "p" || local == "ab" || local == "lg" || isVerse(local)) && !s.isAside(s.Track.Block())
}

func (s *setter) Lacuna() {}

func (s *setter) BlockTag(t xmlscan.Token) {
	d, local, opens := s.doc, s.doc.Local(t.Node), t.Kind != xmlscan.Close
	if s.row != 0 && t.Node != s.row {
		if opens && d.Parent(t.Node) == s.row {
			s.beginCell()
		}
		return
	}
	if local == "speaker" && !opens {
		s.Close(t.Node)
		s.runsIn = s.inLine
	}
	if !s.runsIn || local == "sp" {
		s.endLine()
	}
	s.next.line, s.next.Indent, s.row = 0, 0, 0
	s.next.Spaced = s.next.Spaced || local == "lg" || local == "table" || d.Tag(t.Node) == tei.Div
	switch {
	case t.Kind != xmlscan.Open:
	case local == "speaker":
		s.Open(t.Node, s.Style(t.Node, s.state))
	case local == "row" && d.El(t.Node).InnerEnd-d.El(t.Node).Inner < longestRow:
		s.row, s.cells = t.Node, 0
	case isVerse(local):
		s.next.line, s.next.Indent = t.Node, s.indentOf(t.Node)
	case local == "p", local == "ab":
		s.next.Section = s.CitedNumber(t.Node)
	}
}

// longestRow is how many bytes of the source a row may have. It cannot be divided between two pages.
const longestRow = 4000

func (s *setter) beginCell() {
	if s.cells++; s.cells > 1 {
		s.beginParagraph()
		s.Lift()
		s.Out.WriteByte('\t')
	}
}

// indentOf lets the later part of a shared verse begin where the earlier one ends.
func (s *setter) indentOf(l tei.Node) int {
	const step, most = 3, 45
	earlier := len(s.Paragraphs) - 1
	if s.runsIn {
		earlier--
	}
	for earlier >= 0 && s.Paragraphs[earlier].Kind != Verse && len(s.Paragraphs)-earlier < 5 {
		earlier-- // a stage direction
	}
	if part := s.doc.Value(l, "part"); earlier >= 0 && (part == "M" || part == "F") {
		p := s.Paragraphs[earlier]
		length := func(p Paragraph, end int) int {
			return utf8.RuneCountInString(Plain(string(s.Out.Bytes()[p.Start:end])))
		}
		indent := p.Indent + length(p, p.End) + 1
		if s.runsIn {
			indent -= length(*s.last(), s.Out.Len()) + 1
		}
		return min(max(indent, 0), most)
	}
	_, depth, isIndented := strings.Cut(s.doc.Value(l, "rend")+s.doc.Value(l, "rendition"), "indent")
	if !isIndented {
		return 0
	}
	steps, _ := strconv.Atoi(strings.Trim(depth, "()-_ "))
	return step * min(max(steps, 1), most/step)
}

func (s *setter) BreakLine(t xmlscan.Token) bool {
	isLb := s.doc.Tag(t.Node) == tei.Lb
	if isLb && s.InProse || s.row != 0 {
		return false
	}
	hasHyphen := bytes.HasSuffix(s.Text[:s.read], []byte("-"))
	if s.inLine && s.ed.Wording().Joint(t.Node) == words.NoBreak && !hasHyphen {
		s.Write("-")
	}
	if s.endLine(); isLb {
		s.next.line = t.Node
	}
	return true
}

// Beside keeps the number of a page or a section for the first word of that page or section.
func (s *setter) Beside(sign string) {
	if !slices.Contains(s.signs, sign) {
		s.signs = append(s.signs, sign)
	}
}

func (s *setter) BeginWord(w words.Word) {
	// An indented file often has the end of one of its lines between an element and a comma.
	first, _ := utf8.DecodeRuneInString(w.Text)
	isStray := w.Before.Joint()&words.Wrapped != 0 && strings.ContainsRune(",.\u00B7\u0387", first) && len(w.Text) <= 2
	s.BeginSign(w.Spaced && !isStray)
	for s.read < len(s.Text) && s.Text[s.read] <= ' ' {
		s.read++
	}
	s.Write("") // the tags of the open elements
	s.words, s.read = append(s.words, word{int32(s.read), int32(s.Out.Len())}), min(s.read+len(w.Text), len(s.Text))
}

func (s *setter) BeginSign(spaced bool) {
	switch written := s.Out.Bytes(); {
	case !s.inLine:
		s.beginParagraph()
	case s.runsIn:
		s.Out.WriteString(" " + strings.Repeat("\u2002", s.next.Indent))
		s.last().Section, s.next.Indent = s.next.Section, 0
		s.describe(s.last())
	case spaced && written[len(written)-1] != '\t':
		s.Out.WriteByte(' ')
	}
	for _, sign := range s.signs {
		s.Out.WriteString(sign)
	}
	s.settle()
	s.signs, s.Track.AfterBlock, s.runsIn = s.signs[:0], false, false
}

func (s *setter) BeginClosing() {}

func (s *setter) last() *Paragraph { return &s.Paragraphs[len(s.Paragraphs)-1] }

func (s *setter) beginParagraph() {
	if s.inLine {
		return
	}
	if s.closeParagraph(); len(s.Paragraphs) > 0 {
		s.Out.WriteByte('\n')
	}
	s.next.Start, s.next.inText = s.Out.Len(), s.read
	s.Paragraphs, s.inLine = append(s.Paragraphs, s.next), true
	s.describe(s.last())
}

// describe fills in what the open blocks say of a paragraph.
func (s *setter) describe(p *Paragraph) {
	d := s.doc
	p.block, p.line, p.stanza, p.Kind, p.Level = s.Track.Block(), tei.None, tei.None, Prose, 0
	p.Language = s.language(p)
	for _, n := range s.Track.Blocks {
		if d.Tag(n) == tei.Div {
			p.Level++
		} else if d.Local(n) == "lg" && s.CitedNumber(n) != "" {
			p.stanza = n
		}
	}
	switch {
	case s.row != 0:
		p.Kind = Row
	case s.next.line != 0:
		p.Kind, p.line = Verse, s.next.line
	case d.Local(p.block) == "head":
		p.Kind = Heading
	case isVerse(d.Local(p.block)):
		p.Kind = Verse
	}
	s.next = Paragraph{}
}

func (s *setter) endLine() {
	if s.inLine {
		s.last().End, s.last().Cells = s.Out.Len(), s.cells
		s.last().Leftward = printed.Leftward(string(s.Text[s.last().inText:s.read])) > 0
		s.Lift()
	}
	s.inLine, s.runsIn, s.cells = false, false, 0
}

// closeParagraph is called when the next one begins. Until then a bracket or a note may still be added.
func (s *setter) closeParagraph() {
	if s.Lift(); len(s.Paragraphs) > 0 {
		s.last().End = s.Out.Len()
	}
}

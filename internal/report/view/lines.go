package view

import (
	"cmp"
	"strings"

	"github.com/teiconv/teiconv/internal/report/printed"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/words"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// lineStart is what is known of the next line while it has no text yet.
type lineStart struct {
	number string
	hangs  bool // it is a line of the source, so what does not fit is indented
	first  bool // in its stanza, speech or division
	runsOn bool // the line before ended at an lb or with its sheet, but the block goes on
	spaced bool // and white space stands between them
}

func (s *setter) BlockTag(t xmlscan.Token) {
	d := s.doc
	s.Reader = words.Reader{}
	s.endRun()
	s.moveToTag(t)
	local := d.Local(t.Node)
	number := s.next.number
	first := s.next.first && !s.inLine || local != "l" && local != "item"
	s.inLine, s.waiting, s.next = false, s.waiting[:0], lineStart{first: first}
	if t.Kind == xmlscan.Open && d.Tag(t.Node) != tei.Div {
		s.next.number = cmp.Or(s.Number(t.Node), number) // a stanza's goes beside its first line
	}
}

func (s *setter) BreakLine(t xmlscan.Token) bool {
	if s.inLine && !s.Absent && s.ed.Wording().Joint(t.Node) == words.NoBreak {
		s.putPart(htmlMarkup{}.Sign(printed.Plain, "-"))
	}
	s.moveToTag(t)
	s.runOn()
	s.next.number, s.next.hangs = s.Number(t.Node), true
	return true
}

func (s *setter) moveToTag(t xmlscan.Token) {
	if s.Track.InPlace(s.ed, t) {
		s.moveTo(s.tagSlots[t.Span.Start])
	}
}

// runOn ends the line on the page, though the block goes on.
func (s *setter) runOn() {
	if s.inLine {
		s.endRun()
		s.inLine, s.next = false, lineStart{runsOn: true}
	}
}

func (s *setter) beginLine() {
	if s.inLine {
		return
	}
	block := s.Track.Block()
	s.putPart("<p" + attr("class", s.next.classes(s.doc.Local(block))) + attr("data-n", s.next.number) + languageAttrs(s.Language(block)) + ">")
	if s.next.spaced {
		s.putPart("<span> </span>")
	}
	for _, html := range s.waiting {
		s.putPart(html)
	}
	s.inLine, s.waiting, s.next = true, s.waiting[:0], lineStart{}
}

func (l lineStart) classes(block string) string {
	var classes string
	if block == "head" || block == "speaker" {
		classes = block
	} else if block == "l" || l.hangs {
		classes = "l"
	}
	if l.runsOn {
		classes += " runs-on"
	} else if l.first {
		classes += " first"
	}
	if strings.HasSuffix(l.number, "0") || strings.HasSuffix(l.number, "5") {
		classes += " fifth"
	}
	return tei.Collapse(classes)
}

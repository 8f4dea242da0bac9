package view

import (
	"cmp"
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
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

func (s *setter) block(t xmlscan.Token) {
	d := s.doc
	s.spaced = false
	s.endRun()
	s.moveTo(s.tagSlots[t.Span.Start])
	local := d.Local(t.Node)
	first := s.next.first && !s.inLine || local != "l" && local != "item"
	s.inLine, s.waiting, s.next = false, s.waiting[:0], lineStart{first: first}
	if last := len(s.blocks) - 1; t.Kind == xmlscan.Close && last >= 0 {
		s.blocks = s.blocks[:last]
	} else if t.Kind == xmlscan.Open {
		s.blocks = append(s.blocks, t.Node)
		if s.next.number = s.numbers[t.Node]; local == "l" {
			s.next.number = cmp.Or(s.next.number, writtenNumber(d, t.Node))
		}
	}
}

func (s *setter) lineBeginning(t xmlscan.Token) {
	if s.inLine && !s.absent && s.doc.Value(t.Node, "break") == "no" {
		s.putPart(sign("", "-"))
	}
	s.putSpace()
	s.moveTo(s.tagSlots[t.Span.Start])
	s.runOn()
	s.next.number, s.next.hangs = writtenNumber(s.doc, t.Node), true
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
	block := xmlscan.Root
	if len(s.blocks) > 0 {
		block = s.blocks[len(s.blocks)-1]
	}
	s.putPart("<p" + attr("class", s.next.classes(s.doc.Local(block))) + attr("data-n", s.next.number) + languageAttrs(s.language(block)) + ">")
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

package view

import (
	"slices"

	"github.com/teiconv/teiconv/internal/report/printed"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
)

type openLemma struct {
	*entry
	departs bool
}

// departs reports whether a reading has other words than the lemma.
func (s *setter) departs(e *entry, reading tei.Node) bool {
	if reading == e.Lemma || reading == tei.None && !e.InPlace {
		return false
	}
	if s.variants[e] == nil {
		s.variants[e] = new(ir.Variants)
		s.variants[e].Fill(s.ed, e.Entry.Entry, s.state)
	}
	v := s.variants[e]
	if i := slices.IndexFunc(v.Readings, func(r ir.Variant) bool { return r.Node == reading }); i >= 0 {
		return v.Readings[i].Number != ir.LemmaVariant
	}
	return v.Lemma != ""
}

func (s *setter) BeginSign(spaced bool) {
	s.putSpace(spaced)
	s.seen = len(s.lemmata)
	s.beginRun(s.seen)
}

func (s *setter) beginRun(depth int) {
	s.beginLine()
	switch {
	case s.runEnd != "" && s.runDepth == depth:
	case depth == 0:
		s.putPart("<span>")
		s.runEnd, s.runDepth = "</span>", depth
	default:
		s.putPart(runTag(s.lemmata[:depth], ""))
		s.runEnd, s.runDepth = "</a>", depth
	}
}

func (s *setter) endRun() {
	s.Lift()
	s.Out.WriteString(s.runEnd)
	s.runEnd = ""
}

func (s *setter) putPart(html string) {
	s.endRun()
	s.parts = append(s.parts, s.Out.Len())
	s.Out.WriteString(html)
}

// runTag links a run to its innermost entry, and names the others and the underline of each.
func runTag(lemmata []openLemma, class string) string {
	inner := lemmata[len(lemmata)-1]
	if inner.departs {
		class += " departs"
	}
	outer := ""
	for _, l := range slices.Backward(lemmata[max(len(lemmata)-printed.MostNested, 0):]) {
		class += " " + l.underline
		if l.entry != inner.entry {
			outer += " " + l.ID
		}
	}
	return `<a href="#` + inner.ID + `"` + attr("class", tei.Collapse(class)) + attr("data-within", tei.Collapse(outer)) + ">"
}

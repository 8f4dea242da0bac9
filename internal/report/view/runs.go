package view

import (
	"slices"
	"strconv"

	"github.com/teiconv/teiconv/internal/report/printed"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
)

type openLemma struct {
	*entry
	variant int // the number of what the witness has
}

// variant numbers a reading. One with the words of the lemma has its number too.
func (s *setter) variant(e *entry, reading tei.Node) int {
	if reading == e.Lemma || reading == tei.None && !e.InPlace {
		return ir.LemmaVariant
	}
	if s.variants[e] == nil {
		s.variants[e] = new(ir.Variants)
		s.variants[e].Fill(s.ed, e.Entry.Entry, s.state)
	}
	v := s.variants[e]
	if i := slices.IndexFunc(v.Readings, func(r ir.Variant) bool { return r.Node == reading }); i >= 0 {
		return v.Readings[i].Number
	}
	nothing, _ := v.Of(ir.Verdict{Standing: ir.HasNothing})
	return nothing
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
	variant := ""
	if inner.variant != ir.LemmaVariant {
		if class == "point" { // no words tell it from another
			variant = attr("data-variant", strconv.Itoa(inner.variant))
		}
		class += " departs"
	}
	outer := ""
	for _, l := range slices.Backward(lemmata[max(len(lemmata)-printed.MostNested, 0):]) {
		class += " " + l.underline
		if l.entry != inner.entry {
			outer += " " + l.ID
		}
	}
	attrs := attr("class", tei.Collapse(class)) + attr("data-within", tei.Collapse(outer)) + variant
	return `<a href="#` + inner.ID + `"` + attrs + ">"
}

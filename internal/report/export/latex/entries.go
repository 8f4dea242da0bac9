package latex

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/report/printed"
	"github.com/teiconv/teiconv/internal/report/printed/layout"
)

// longestRunIn is how many bytes a footnote may have among the others. reledmac measures each
// of those as one line, and TeX's lengths end at about five metres.
const longestRunIn = 2000

// insertion is TeX that goes between the words.
type insertion struct {
	at  int // in Body
	tex string
}

func (s *setter) insert(at int, tex string) { s.insertions = append(s.insertions, insertion{at, tex}) }

// planFootnotes makes each lemma the argument of an \edtext. One that crosses another, or the end of a
// line, has an empty one at its start instead.
func (s *setter) planFootnotes() {
	var open []insertion // the ends of the lemmata that hold the current place
	closeUpTo := func(at int) {
		for ; len(open) > 0 && open[len(open)-1].at <= at; open = open[:len(open)-1] {
			s.insertions = append(s.insertions, open[len(open)-1])
		}
	}
	labelled := map[int]bool{}
	for i, f := range s.Footnotes {
		closeUpTo(f.From)
		first, last := &s.Paragraphs[s.ParagraphAt(f.From)], &s.Paragraphs[s.ParagraphAt(f.To)]
		if first.Margin == layout.Unnumbered {
			s.insert(f.From, `\footnote{`+spell(f.Note, first.Leftward)+"}")
			continue
		}
		note := "%\n  " + s.citation(first, last) + s.footnote(f, first, labelled) + "}"
		crosses := len(open) > 0 && open[len(open)-1].at < f.To || bytes.ContainsAny(s.Body[f.From:f.To], "\n\t")
		switch {
		case f.From < f.To && !crosses && len(open) < printed.MostNested:
			s.insert(f.From, `\edtext{`)
			open = append(open, insertion{f.To, "}{" + note})
		case f.From < f.To:
			s.insert(f.From, fmt.Sprintf(`\edlabel{e%d}\edtext{}{\xxref{e%[1]d}{e%[1]d-end}%s`, i+1, note))
			s.insert(f.To, fmt.Sprintf(`\edlabel{e%d-end}`, i+1))
		default:
			s.insert(f.From, `\edtext{}{`+note)
		}
	}
	closeUpTo(len(s.Body))
	slices.SortStableFunc(s.insertions, func(a, b insertion) int { return cmp.Compare(a.at, b.at) })
}

// citation names the lines of a footnote, unless reledmac's own number for them is enough.
func (s *setter) citation(first, last *layout.Paragraph) string {
	name := layout.Cite(first, last)
	if name == first.Number || first.Margin == layout.Counted {
		return ""
	}
	if s.names[name] == 0 {
		s.names[name] = len(s.names) + 1
	}
	return fmt.Sprintf(`\teiat{%03d}{%s}`, s.names[name], escape(name))
}

func (s *setter) footnote(f *layout.Footnote, p *layout.Paragraph, labelled map[int]bool) string {
	text, lemma, series := f.Note, "", f.Series
	if e := f.Entry; e != nil {
		text, lemma = e.Joined(layout.Between), spell(e.Head, false)+s.ordinal(e, p, labelled)
	}
	if len(text) > longestRunIn && len(layout.Plain(text)) > longestRunIn {
		series = layout.Notes
	}
	command := `\` + seriesLetter(series) + "footnote"
	if lemma == "" {
		command += "[nosep]"
	}
	return `\lemma{` + lemma + "}" + command + "{" + spell(text, p.Leftward) + "}"
}

// ordinal tells a lemma from the same words elsewhere in its line. In prose that is left to TeX,
// and each of them gets a label.
func (s *setter) ordinal(e *printed.Entry, p *layout.Paragraph, labelled map[int]bool) string {
	repeats := s.Repeats(e)
	if len(repeats.Before)+len(repeats.After) == 0 {
		return ""
	}
	if nth := repeats.Ordinal(); nth > 0 && p.Margin != layout.Counted {
		return fmt.Sprintf(`\teiordinal{%d}`, nth)
	}
	labels := func(places ...int) string {
		names := make([]string, len(places))
		for i, place := range places {
			if names[i] = fmt.Sprintf("w%d", place); !labelled[place] {
				s.insert(s.InBody(place), `\edlabel{`+names[i]+"}")
			}
			labelled[place] = true
		}
		return "{" + strings.Join(names, ",") + "}"
	}
	return `\teirepeats` + labels(repeats.Own) + labels(repeats.Before...) + labels(repeats.After...)
}

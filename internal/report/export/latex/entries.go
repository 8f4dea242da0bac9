package latex

import (
	"fmt"
	"slices"
	"sort"
	"strings"

	"github.com/teiconv/teiconv/internal/report/printed"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
)

// longestRunIn is how many bytes of TeX an entry may have among the others. reledmac measures each
// of those as one line, and TeX's lengths end at about five metres.
const longestRunIn = 2500

const betweenReadings = `\teior `

// lemma is where the words of an entry begin and end.
type lemma struct {
	start, end *insertion
	apart      bool // it crosses another or lies too deep, so it cannot be one argument of \edtext
}

func (s *setter) Enter(p ir.Piece, _ tei.Node, _ bool) {
	s.Track.Enter(p)
	e := s.Entry(p.Entry.App)
	if s.Track.Aside() || s.lemmata[e] != nil {
		return
	}
	l := &lemma{start: &insertion{}, apart: e.IsCut() || s.Track.Depth() > printed.MostNested}
	s.lemmata[e], s.waiting, s.current.cited = l, append(s.waiting, l.start), true
}

func (s *setter) Leave(p ir.Piece, _ bool) {
	s.Track.Leave()
	l := s.lemmata[s.Entry(p.Entry.App)]
	if l == nil {
		return
	}
	if i := slices.Index(s.waiting, l.start); i >= 0 {
		s.waiting = slices.Delete(s.waiting, i, i+1)
		s.insertHere(l.start)
		return
	}
	l.end, s.current.cited = &insertion{}, s.current.cited || s.inLine
	s.insertAtEnd(l.end)
}

func (s *setter) writeEntries() {
	labelled := map[int]bool{}
	for i, e := range s.Entries {
		l := s.lemmata[e]
		if l == nil || e.Start == printed.Nowhere {
			continue
		}
		note := footnote(e, s.ordinal(e, labelled))
		switch {
		case l.end == nil:
			l.start.tex = "\\edtext{}{%\n  " + note + "}"
		case l.apart || l.start.paragraph != l.end.paragraph:
			l.start.tex = fmt.Sprintf("\\edlabel{e%d}\\edtext{}{%%\n  \\xxref{e%[1]d}{e%[1]d-end}%s}", i+1, note)
			l.end.tex = fmt.Sprintf(`\edlabel{e%d-end}`, i+1)
		default:
			l.start.tex, l.end.tex = `\edtext{`, "}{%\n  "+note+"}"
		}
	}
}

func footnote(e *printed.Entry, ordinal string) string {
	text, command := e.Joined(betweenReadings), `\Afootnote`
	if len(text) > longestRunIn {
		command = `\Bfootnote`
	}
	if e.Head == "" {
		command += "[nosep]"
	}
	return `\lemma{` + e.Head + ordinal + "}" + command + "{" + text + "}"
}

// ordinal tells a lemma from the same words elsewhere in its line. In prose that is left to TeX,
// and each of them gets a label.
func (s *setter) ordinal(e *printed.Entry, labelled map[int]bool) string {
	repeats := s.Repeats(e)
	if len(repeats.Before)+len(repeats.After) == 0 {
		return ""
	}
	if nth := repeats.Ordinal(); nth > 0 && !s.inProse && s.isLine(e.Line.Node) {
		return fmt.Sprintf(`\teiordinal{%d}`, nth)
	}
	labels := func(places ...int) string {
		names := make([]string, len(places))
		for i, place := range places {
			w := sort.Search(len(s.words), func(w int) bool { return s.words[w].inText > place }) - 1
			if names[i] = fmt.Sprintf("w%d", w+1); !labelled[w] {
				s.insertions = append(s.insertions, &insertion{at: s.words[w].at, tex: `\edlabel{` + names[i] + "}"})
			}
			labelled[w] = true
		}
		return "{" + strings.Join(names, ",") + "}"
	}
	return `\teirepeats` + labels(repeats.Own) + labels(repeats.Before...) + labels(repeats.After...)
}

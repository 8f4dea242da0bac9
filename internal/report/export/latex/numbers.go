package latex

import (
	"strconv"
	"strings"

	"github.com/teiconv/teiconv/internal/report/printed"
)

// lineOpening returns what stands before the words of a paragraph. It is called when that has ended.
func (s *setter) lineOpening() (tex string) {
	l, escape := s.current, texMarkup{}.Escape
	cited := s.LineOf(max(s.read-1, s.textFrom))
	if s.inProse && l.kind == verse && s.doc.Value(cited.Node, "n") != "" {
		l.section = l.number
	}
	if cited.Division != s.division {
		s.division, tex = cited.Division, `\markright{`+escape(cited.Division)+"}"
		if l.kind == prose {
			l.section = strings.Trim(s.division+"."+l.section, ".")
		} else if l.kind == verse && s.division != "" {
			tex += `\teidivision{` + escape(s.division) + "}\n"
		}
	}
	if l.spaced && !s.inProse || l.kind == heading {
		tex += `\teispace`
	}
	if s.runsLeftward() {
		tex += `\teirtl`
	}
	tex += `\pstart` + s.numbering()
	if s.hasOneNumber() {
		tex += `\leavevmode\startlock`
	}
	tex += [...]string{prose: `\teiprose `, verse: `\teiverse `, heading: `\teiheading `}[l.kind]
	if l.section != "" {
		tex += `\teisection{` + escape(l.section) + "}"
	}
	return tex
}

func (s *setter) runsLeftward() bool {
	return printed.Leftward(string(s.Text[s.textFrom:min(s.read, len(s.Text))])) > 0
}

// hasOneNumber reports whether the paragraph counts as one line, however many it fills.
func (s *setter) hasOneNumber() bool { return s.current.kind == verse || !s.isCounted(s.current) }

// isCounted reports whether it is left to reledmac to number a paragraph's lines. Among verses,
// numbers beside prose that nothing refers to would only be taken for theirs.
func (s *setter) isCounted(l line) bool {
	switch {
	case l.kind == heading:
		return false
	case s.inProse:
		return true
	}
	return l.number == "" && (l.kind == verse || l.cited)
}

// numbering gives a verse the number by which the edition cites it. One that does not follow from
// the verse before is shown in the margin.
func (s *setter) numbering() string {
	l, escape := s.current, texMarkup{}.Escape
	switch {
	case s.isCounted(l) && s.isCounted(s.previous):
		return ""
	case s.isCounted(l):
		return `\setline{1}`
	case l.kind == heading:
		return `\teiunmarked{tit.}`
	case l.number == "":
		return `\teiunmarked{` + escape(l.section) + "}"
	}
	number, isPlain := plainNumber(l.number)
	if last, _ := plainNumber(s.previous.number); isPlain && (number == last+1 || number == 1) {
		return `\setline{` + l.number + "}"
	}
	return `\teimarked{` + escape(l.number) + "}"
}

// plainNumber accepts what reledmac can count by itself.
func plainNumber(number string) (int, bool) {
	const most = 999_999
	n, err := strconv.Atoi(number)
	return n, err == nil && 0 < n && n <= most && strconv.Itoa(n) == number
}

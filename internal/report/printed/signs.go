package printed

import (
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
)

// Style is how an element inside a line is shown. All of it is marked up.
type Style struct {
	Object string // what stands for it in the text
	Margin bool   // the object is no part of the text, and does not make a line by itself

	role          Role
	start, end    string // the tags round its content
	before, after string // editorial brackets
}

func (s Style) shows() bool { return s.start != "" || s.before != "" || s.after != "" }

// Style returns how an element is shown in a text in that state. Brackets tell the two sides of a
// choice apart, so they are left out where only one is printed.
func (p *Edition) Style(n tei.Node, state ir.State) Style {
	d := p.doc
	if state != ir.Every && d.Tag(d.Parent(n)) == tei.Choice && d.Local(n) != "unclear" {
		return Style{}
	}
	s, known := p.styles[n]
	if known {
		return s
	}
	language := ""
	if d.Value(n, d.Dialect.Lang) != "" {
		language = p.Language(n)
	}
	if s.role = roleOf(d, n); s.role != Plain || language != "" {
		s.start, s.end = p.markup.Tags(s.role, language)
	}
	before, after := brackets(d, n)
	s.before, s.after = p.sign(Plain, before), p.sign(Plain, after)
	s.Object, s.Margin = p.sign(p.object(n)), d.Is(n, tei.Milestone)
	p.styles[n] = s
	return s
}

func (p *Edition) sign(role Role, sign string) string {
	if sign == "" {
		return ""
	}
	return p.markup.Sign(role, sign)
}

func roleOf(d *tei.Document, n tei.Node) Role {
	switch local := d.Local(n); local {
	case "unclear":
		return Unclear
	case "label", "speaker":
		return Label
	case "stage":
		return Stage
	case "title", "foreign", "emph", "mentioned":
		return Italic
	case "sic", "orig", "am":
		if local == "am" || d.Tag(d.Parent(n)) == tei.Choice {
			return Rejected
		}
	case "hi":
		return highlight(strings.ToLower(d.Value(n, "rend") + d.Value(n, "rendition")))
	}
	return Plain
}

func highlight(rend string) Role {
	for _, kind := range [...]struct {
		word string
		role Role
	}{
		{"supraline", Overline}, {"sup", Raised}, {"subscript", Lowered}, {"ital", Italic}, {"bold", Bold},
		{"smallcaps", Capitals}, {"small-caps", Capitals}, {"overline", Overline},
	} {
		if strings.Contains(rend, kind.word) {
			return kind.role
		}
	}
	return Plain
}

// object returns the sign for an element that has no words of its own.
func (p *Edition) object(n tei.Node) (Role, string) {
	d := p.doc
	switch local := d.Local(n); {
	case local == "lb":
		return Milestone, "|" + writtenNumber(d, n)
	case local == "pb", local == "cb":
		return Milestone, "‖" + writtenNumber(d, n)
	case local == "milestone":
		return Milestone, writtenNumber(d, n)
	case local == "ptr":
		return Authorities, p.pointedAt(n)
	case local == "caesura":
		return Caesura, "\u2003"
	case !d.IsObject(n), local == "g":
		return Plain, ""
	case local == "gap":
		return Plain, gapSign(d, n)
	case local == "space":
		return Italic, " vac. "
	}
	return Plain, "◊"
}

// writtenNumber tells a number from the URNs and titles that are also kept in n.
func writtenNumber(d *tei.Document, n tei.Node) string {
	const longest = 16
	if written := d.Value(n, "n"); len(written) <= longest {
		return written
	}
	return ""
}

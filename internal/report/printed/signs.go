package printed

import (
	"cmp"
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// Style is how an element inside a line is shown. Its strings are marked up.
type Style struct {
	object string // what stands for it in the text
	margin bool   // the object is no part of the text, and does not make a line by itself

	start, end    string // the tags round its content
	bracket       Bracket
	before, after string
}

func (s *Style) shows() bool { return s.start != "" || s.bracket != "" }

var unstyled = &Style{}

// Style returns how an element is shown in a text in that state. Brackets tell the two sides of a
// choice apart, so they are left out where only one is printed.
func (p *Edition) Style(n tei.Node, state ir.State) *Style {
	d := p.doc
	if state != ir.Every && d.Tag(d.Parent(n)) == tei.Choice && d.Local(n) != "unclear" {
		return unstyled
	}
	if known := p.styles[n]; known != nil {
		return known
	}
	s, language := Style{bracket: p.bracketOf(n)}, ""
	if d.Value(n, d.Dialect.Lang) != "" && n != xmlscan.Root && d.Tag(n) != tei.TEI {
		language = p.Language(n)
	}
	if role := roleOf(d, n); role != Plain || language != "" {
		s.start, s.end = p.markup.Tags(role, language)
	}
	if s.bracket != "" {
		signs, roles := p.brackets[s.bracket], s.bracket.Roles()
		s.before, s.after = p.sign(roles[0], signs[0]), p.sign(roles[1], signs[1])
	}
	role, object := p.object(n)
	s.object, s.margin = p.sign(role, object), role == Milestone || role == Subsection
	if role == Authorities && d.Closest(n, tei.Note, tei.WitDetail) != tei.None {
		if w := d.Witnesses().Declared(d.Target(d.Value(n, "target"))); w != nil {
			s.object = p.wrap(Sigla, p.Siglum(w)) // with its raised letters
		}
	}
	if p.styles[n] = unstyled; s != *unstyled {
		p.styles[n] = new(s)
	}
	return p.styles[n]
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
	}
	return highlight(strings.ToLower(d.Value(n, "rend") + d.Value(n, "rendition")))
}

func highlight(rend string) Role {
	if rend == "" || strings.Contains(rend, "suppl") {
		return Plain
	}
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

var sectionUnits = []string{"book", "chapter", "section", "paragraph", "verse"}

// object returns the sign for an element that has no words of its own.
func (p *Edition) object(n tei.Node) (Role, string) {
	d := p.doc
	switch local := d.Local(n); {
	case local == "lb":
		return Milestone, "|" + writtenNumber(d, n)
	case local == "pb", local == "cb":
		return Milestone, "‖" + join(p.sourceOfPage(n), writtenNumber(d, n))
	case local == "milestone" && slices.Contains(sectionUnits, d.Value(n, "unit")):
		return Subsection, writtenNumber(d, n)
	case local == "seg", local == "s":
		if p.outline.Number(n) != "" {
			return Subsection, writtenNumber(d, n)
		}
		return Plain, ""
	case local == "milestone" && d.Value(n, "unit") != "card": // a card is what Perseus shows on one screen
		return Milestone, writtenNumber(d, n)
	case local == "ptr", local == "ref" && d.El(n).Content().Empty():
		return Authorities, p.pointedAt(n)
	case local == "caesura":
		return Caesura, "\u2003"
	case !d.IsObject(n), local == "g":
		return Plain, ""
	case local == "gap":
		sign, _ := p.gapSign(n)
		return Gap, sign
	case local == "space":
		return Italic, "\u202Fvac.\u202F"
	}
	return Plain, "◊"
}

// sourceOfPage returns the siglum of the witness or edition whose page or column begins, if that is said.
func (p *Edition) sourceOfPage(n tei.Node) string {
	source := cmp.Or(p.doc.Value(n, "edRef"), p.doc.Value(n, "ed"))
	if w := p.doc.Witnesses().Declared(p.doc.Target(source)); w != nil {
		return w.Printed
	}
	return lastName(source)
}

// writtenNumber tells a number from the URNs and titles that are also kept in n.
func writtenNumber(d *tei.Document, n tei.Node) string {
	const longest = 16
	if written := d.Value(n, "n"); len(written) <= longest {
		return written
	}
	return ""
}

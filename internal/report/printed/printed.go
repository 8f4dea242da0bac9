// Package printed words an apparatus as a printed edition does: "beside] below C : om. D".
// The review page and the printed page both take their wording from here, each in its own Markup,
// and both have their text set by a Compositor.
package printed

import (
	"cmp"
	"regexp"
	"slices"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/locate"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// Markup spells what is printed in one output language.
type Markup interface {
	// Escape makes sure that words from the edition stay text.
	Escape(words string) string
	// Tags returns what goes round words in that role. The language is "" unless it changes there.
	Tags(role Role, language string) (start, end string)
	// Sign spells something that is seen but is no part of the words, such as a bracket.
	Sign(role Role, sign string) string
}

// Role says why words look different from those round them.
type Role string

// The roles of words in a text.
const (
	Plain      Role = ""
	Italic     Role = "italic"
	Bold       Role = "bold"
	Capitals   Role = "capitals"
	Overline   Role = "overline"
	Raised     Role = "raised"
	Lowered    Role = "lowered"
	Unclear    Role = "unclear"
	Label      Role = "label"
	Stage      Role = "stage"
	Rejected   Role = "rejected"
	Milestone  Role = "milestone"
	Caesura    Role = "caesura"
	Gap        Role = "gap"
	Subsection Role = "subsection" // the number of a section inside a paragraph
)

// The roles of words in the apparatus.
const (
	Quoted      Role = "quoted" // a lemma or reading
	Term        Role = "term"   // om., add. and the like
	Sigla       Role = "sigla"
	Hand        Role = "hand"
	Authorities Role = "authorities"
	Remark      Role = "remark"
	Nested      Role = "nested" // the variants within a reading
)

// Edition is an edition with its apparatus worded.
type Edition struct {
	Entries []*Entry // in the order of the text; not those inside a reading, which their entry quotes
	Text    []byte   // the base text, a block a line
	Lines   []Line
	Signs   Signs

	ed      *ir.Edition
	doc     *tei.Document
	state   ir.State // of the base text
	markup  Markup
	wording tei.Wording
	outline *locate.Text
	edges   []int             // where in Text a lemma or an element begins or ends
	byApp   []*Entry          // by node
	inText  map[tei.Node]bool // the notes that are printed with the base text

	depth     int                     // how deep in entries and notes a quotation is
	quoters   [MostNested + 1]*quoter // by depth
	brackets  map[Bracket][2]string
	languages map[tei.Node]string
	styles    []*Style // by node
	citations map[tei.Sigla]string
	keys      map[string]string // as they are printed
	tags      map[Role][2]string
	folded    map[string][]string
	spellings map[*tei.WitnessInfo]spelling
}

// New words the apparatus. The base text is taken in the given state.
func New(ed *ir.Edition, state ir.State, signs Signs, markup Markup) *Edition {
	p := &Edition{
		ed: ed, doc: ed.Doc, state: state, markup: markup, outline: locate.NewText(ed.Doc, ed.Gaps()),
		Signs: signs, wording: ed.Wording(), byApp: make([]*Entry, len(ed.Doc.Elements)), inText: map[tei.Node]bool{},
		languages: map[tei.Node]string{}, styles: make([]*Style, len(ed.Doc.Elements)),
		citations: map[tei.Sigla]string{},
		keys:      map[string]string{}, tags: map[Role][2]string{}, folded: map[string][]string{},
	}
	ed.Pieces() // cutting the overlaps may refuse further entries
	for e := range ed.All() {
		if e.Within() == nil && ed.InPart(e) {
			p.byApp[e.App] = &Entry{Entry: e, Start: Nowhere}
			for _, part := range e.Parts() {
				p.byApp[part.App] = p.byApp[e.App]
			}
		}
	}
	p.survey()
	p.brackets = p.Signs.Brackets()
	for _, app := range p.doc.Apps {
		if e := p.byApp[app.Node]; e != nil && e.App == app.Node {
			p.describe(e)
			p.Entries = append(p.Entries, e)
		}
	}
	slices.SortStableFunc(p.Entries, func(x, y *Entry) int {
		return cmp.Or(cmp.Compare(x.Line.At, y.Line.At), cmp.Compare(x.Start, y.Start), cmp.Compare(y.End, x.End))
	})
	for i, e := range p.Entries {
		e.Index = i
	}
	return p
}

// Entry returns the printed form of an app or of a piece of one, or nil if it has none of its own.
func (p *Edition) Entry(app tei.Node) *Entry { return p.byApp[app] }

// Heading returns the first title or author of the title statement, or None.
func (p *Edition) Heading(local string) tei.Node {
	d := p.doc
	header := d.Child(xmlscan.Root, tei.Header)
	for n := header + 1; header != tei.None && n < d.El(header).After; n++ {
		if d.Local(n) == local && d.Local(d.Parent(n)) == "titleStmt" {
			return n
		}
	}
	return tei.None
}

// Words returns the running text of an element, or "" for None.
func (p *Edition) Words(n tei.Node) string {
	if n == tei.None {
		return ""
	}
	return p.doc.Flatten(p.doc.El(n).Content(), nil).Words()
}

// Language returns the language that holds for an element, or "" if that is no language tag.
func (p *Edition) Language(n tei.Node) string {
	if n == tei.None {
		return ""
	}
	tag, known := p.languages[n]
	if !known {
		if tag = p.doc.Value(n, p.doc.Dialect.Lang); tag == "" {
			tag = p.Language(p.doc.Parent(n))
		} else if !languageTag.MatchString(tag) {
			tag = ""
		}
		p.languages[n] = tag
	}
	return tag
}

var languageTag = regexp.MustCompile(`^[a-zA-Z0-9-]{1,40}$`)

// wrap gives marked-up words a role.
func (p *Edition) wrap(role Role, words string) string {
	if words == "" {
		return ""
	}
	tags, known := p.tags[role]
	if !known {
		tags[0], tags[1] = p.markup.Tags(role, "")
		p.tags[role] = tags
	}
	return tags[0] + words + tags[1]
}

// join puts spaces between the pieces that are not empty.
func join(pieces ...string) (joined string) {
	for _, piece := range pieces {
		if joined == "" {
			joined = piece
		} else if piece != "" {
			joined += " " + piece
		}
	}
	return joined
}

package importing

import (
	"fmt"
	"regexp"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/draft"
	"github.com/teiconv/teiconv/internal/tei"
)

// growth is how many times its size a file may become when its macros are expanded.
const growth = 30

// latex reads the numbered text of ledmac, eledmac or reledmac, and its notes.
type latex struct {
	*book
	input
	file   File
	opened map[string]bool
	sigla  *sigla
	err    error
	budget int // nodes and bytes that may still be read
	depth  int

	macros  map[string]*macro
	unknown map[string]*use

	preamble, math bool
	literal        bool // quotation marks and dashes stand for themselves, as in teiconv's export
	style          style
	aside          *text // where letters go instead of the text
	numbering
}

// use is where a macro first stands, and how often.
type use struct {
	first diag.Place
	count int
}

func (b *book) readLaTeX(f File, content string, names *sigla, verse bool) error {
	const least = 1 << 20
	nodes, err := scan(f.Name(), content, 0)
	if err != nil {
		return err
	}
	t := &latex{
		book: b, file: f, sigla: names, budget: least + growth*len(content), opened: map[string]bool{},
		macros: map[string]*macro{}, unknown: map[string]*use{},
		numbering: numbering{verse: verse, labels: map[string]int{}, spans: map[*note][2]string{}},
	}
	t.breakBlock()
	t.run(nodes)
	t.finish()
	for name, u := range t.unknown {
		b.warn(u.first, diag.UnknownMacro, fmt.Sprintf(`\%s (%s) has no simple definition, so only its name or the `+
			`words of its arguments are kept; define it, or add it to --sigla`, name, diag.Count(u.count, "use")))
	}
	return t.err
}

// refuse stops at a file that would never end.
func (t *latex) refuse(at diag.Place, message string) {
	if t.err == nil {
		t.err = diag.Failure(at, diag.Limit, message)
	}
}

// run reads a group.
func (t *latex) run(nodes []node) {
	outer, style := t.input, t.style
	t.input, t.depth = input{nodes}, t.depth+1
	for n := t.next(); n.kind != endOfInput && t.err == nil; n = t.next() {
		if t.budget -= 1 + len(n.text); t.budget < 0 || t.depth > deepest {
			t.refuse(n.at, "a macro here calls itself, or expands to far more than the file holds")
		}
		switch {
		case n.kind == control:
			t.control(n)
		case t.preamble, n.kind == space && t.math:
		case n.kind == group:
			t.run(n.inner)
		case n.kind == sign:
			t.sign(n.text)
		case t.literal || t.math:
			t.write(n.text)
		default:
			t.write(ligatures.Replace(n.text))
		}
	}
	t.input, t.style, t.depth = outer, style, t.depth-1
}

var ligatures = strings.NewReplacer("---", "—", "--", "–", "``", "“", "''", "”", "`", "‘")

func (t *latex) write(letters string) { t.writeIn(t.style, letters) }

func (t *latex) writeIn(s style, letters string) {
	if t.aside != nil {
		*t.aside = t.aside.add(letters, s)
	} else {
		t.text = t.text.add(letters, s&^roles)
	}
}

func (t *latex) runIn(s style, nodes []node) {
	outer := t.style
	t.style = s
	t.run(nodes)
	t.style = outer
}

// collect returns the letters of a note or of another argument that is no part of the text.
func (t *latex) collect(nodes []node) (letters text) {
	outer, math := t.aside, t.math
	t.aside, t.math = &letters, false
	t.runIn(0, nodes)
	t.aside, t.math = outer, math
	return letters.trim()
}

func (t *latex) sign(s string) {
	switch {
	case s == "~":
		t.write(" ")
	case s == "$":
		t.math = !t.math
	case s == "^" && t.math:
		t.runIn(t.style|raised, t.argument())
	case s == "&" && t.inStanza:
		t.breakBlock()
	case s != "_" || !t.math:
		t.write(s)
	}
}

var ownBracket = regexp.MustCompile(`^tei.*(?:open|close)$`)

func (t *latex) control(n node) {
	name := n.text
	m, spaced := t.macros[name], t.peek().kind == space
	if isNameLetter([]rune(name + " ")[0]) && name != "@" {
		t.skipSpaces()
	}
	if n.builtIn || isOwn(name) {
		m = nil
	}
	_, isAccent := accents[name]
	standsAlone := m == nil && !isAccent || m != nil && m.parameters == 0
	isSiglum := t.aside != nil && t.sigla.known[tei.Siglum(name)] && standsAlone
	switch {
	case t.define(name), t.frame(n):
	case t.preamble:
	case isSiglum:
		if t.aside.at(len(*t.aside)-1).style&command != 0 {
			t.write(" ")
		}
		if t.writeIn(t.style|command, name); spaced {
			t.write(" ")
		}
	case m != nil && ownBracket.MatchString(name):
		sign, corrects := t.collect(t.substitute(m.body, n, nil)).String(), false
		if t.style, corrects = t.style.afterSign(sign); !corrects {
			t.writeIn(t.style|asSign, sign)
		}
	case m != nil:
		t.expand(n, m)
	case t.structure(n), t.letters(name):
	default:
		t.undefined(n, spaced)
	}
}

var takesArgument = regexp.MustCompile(`^(?:otherlanguage|minipage|tabular|spacing|multicols)`)

// frame deals with the macros that say what belongs to the document, and reports whether n is one.
func (t *latex) frame(n node) bool {
	switch n.text {
	case "documentclass":
		t.preamble = true
	case "usepackage", "RequirePackage":
		t.option()
		for name := range strings.SplitSeq(spell(t.argument()), ",") {
			if !strings.Contains(name, "ledmac") && !strings.Contains(name, "ledpar") {
				t.include(n, name, ".sty")
			}
		}
	case "input", "include":
		t.include(n, spell([]node{t.next()}), ".tex")
	case "title", "teititle":
		t.option()
		preamble := t.preamble
		t.preamble, t.literal = false, t.literal || n.text == "teititle"
		t.title, t.preamble = spaced(t.collect(t.argument()).fields()...).String(), preamble
	case "begin", "end":
		name := spell(t.argument())
		if t.preamble = t.preamble && name != "document"; n.text == "begin" && takesArgument.MatchString(name) {
			t.passOver("m")
		}
	default:
		return false
	}
	return true
}

// letters deals with the macros that write letters or style them, and reports whether name is one.
func (t *latex) letters(name string) bool {
	if name == "=" {
		name = "macron"
	}
	passed, isLayout := layout[name]
	restyle, isStyle := restyles[name]
	switch {
	case isLayout:
		t.passOver(passed)
	case isStyle && restyle.lasts:
		t.style = restyle.of(t.style)
	case isStyle:
		t.runIn(restyle.of(t.style), t.argument())
	case symbols[name] != "":
		t.write(symbols[name])
	case accents[name] != "":
		base := strings.NewReplacer("ı", "i", "ȷ", "j").Replace(t.collect(t.argument()).String())
		if base == "" && (name == "~" || name == "^") {
			t.write(name)
		} else {
			t.write(norm.NFC.String(base + accents[name]))
		}
	case name == "teior":
		t.write(" : ")
	case strings.TrimSpace(name) == "":
		t.write(" ")
	case name == "xspace":
		if next := t.peek(); next.kind != characters || !strings.ContainsAny(next.text[:1], ",.;:!?)'") {
			t.write(" ")
		}
	case name == "enquote":
		t.take(sign, "*")
		t.write("“")
		t.run(t.argument())
		t.write("”")
	default:
		return false
	}
	return true
}

var length = regexp.MustCompile(`^(?: |=|plus|minus|=?[-+]?[\d.,]+(?:pt|em|ex|cm|mm|in|bp|sp|fil+)?)$`)

// passOver reads the arguments that the table layout gives for a macro.
func (t *latex) passOver(arguments string) {
	if strings.HasPrefix(arguments, " ") {
		t.write(" ")
	}
	if arguments = strings.TrimSpace(arguments); arguments != "" {
		t.take(sign, "*")
	}
	options, given := t.option()
	if given && arguments == "" && t.peek().kind != group && !length.MatchString(spell(options)) {
		t.write("[" + t.collect(options).String() + "]") // as in "\noindent [sic]"
	}
	for range strings.Count(arguments, "m") {
		t.argument()
	}
	for arguments == "l" && length.MatchString(t.peek().text) {
		t.next()
	}
}

// undefined keeps the words of a macro's arguments. One without any may stand for letters, so its name
// is kept: in a note as it is, and in the text as a note.
func (t *latex) undefined(n node, spaced bool) {
	if n.text == "lem" && t.aside != nil && t.peek().inner == nil { // what editors call their bracket
		t.write("] ")
		return
	}
	if _, isTerm := undotted[n.text]; (t.aside == nil || !isTerm) && (t.aside != nil || t.inText()) {
		if t.unknown[n.text] == nil {
			t.unknown[n.text] = &use{first: n.at}
		}
		t.unknown[n.text].count++
	}
	if !spaced && t.peek().kind == group && t.peek().inner != nil {
		for t.run(t.argument()); t.peek().kind == group && t.peek().inner != nil; {
			t.write(" ")
			t.run(t.argument())
		}
		return
	}
	if t.aside != nil {
		t.writeIn(t.style|command, `\`+n.text)
	} else if t.inText() {
		t.addNote(note{origin: n.at, body: plain(`\` + n.text), aside: macroNote})
	}
	if spaced {
		t.write(" ")
	}
}

// breakBlock ends a paragraph or a verse. In a note that is only a space.
func (t *latex) breakBlock() {
	switch {
	case t.aside != nil:
		t.write(" ")
	case t.inStanza || t.verse:
		t.begin(draft.Line).leftOut = !t.inText()
	default:
		t.begin(draft.Paragraph).leftOut = !t.inText()
	}
}

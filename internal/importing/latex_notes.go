package importing

import (
	"regexp"
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/draft"
)

// numbering is where the reader stands in reledmac's text.
type numbering struct {
	verse                           bool
	numbered, inParagraph, inStanza bool
	attached                        *attachment // whose second argument is being read
	labels                          map[string]int
	spans                           map[*note][2]string // the labels between which a lemma lies
}

// attachment is an \edtext.
type attachment struct {
	from, to int
	lemma    text
	labels   [2]string // of its \xxref
}

func (n *numbering) inText() bool { return n.numbered || n.inParagraph || n.inStanza }

var (
	criticalNote = regexp.MustCompile(`^([A-Z])(?:foot|end)note$`)
	familiarNote = regexp.MustCompile(`^(?:footnote[A-Z]?|endnote)$`)
	sideNote     = regexp.MustCompile(`^(?:led(?:side|left|right|inner|outer)note|marginpar|marginnote)$`)
	heading      = regexp.MustCompile(`^(?:e?led)?(?:part|chapter|(?:sub)*section)$`)
)

// isOwn reports whether a macro keeps its meaning, however the file defines it.
func isOwn(name string) bool {
	_, isStyle := restyles[name]
	_, isLayout := layout[name]
	fromExport := strings.HasPrefix(name, "tei") && (isStyle || isLayout)
	isNote := criticalNote.MatchString(name) || familiarNote.MatchString(name)
	return fromExport || isNote || heading.MatchString(name) || slices.Contains(structural, name)
}

var structural = strings.Fields(`edtext lemma pstart pend par beginnumbering endnumbering stanza edlabel xxref setline
	teiitem teiverse teiheading teidivision teisection teisubsection teimilestone teior`)

// structure deals with the macros of reledmac, and reports whether n is one.
func (t *latex) structure(n node) bool {
	current := &t.blocks[len(t.blocks)-1]
	switch name := n.text; {
	case name == "edtext":
		t.edtext(n)
	case name == "lemma" && t.attached != nil:
		t.attached.lemma = t.collect(t.argument())
		if lemma, rest, closed := cutLemma(t.attached.lemma); closed && len(rest) == 0 {
			t.attached.lemma = lemma
		}
	case name == "xxref":
		if labels := [2]string{spell(t.argument()), spell(t.argument())}; t.attached != nil {
			t.attached.labels = labels
		}
	case name == "edlabel":
		t.labels[spell(t.argument())] = len(t.text)
	case criticalNote.MatchString(name):
		t.readNote(note{origin: n.at, series: name[:1]})
	case familiarNote.MatchString(name):
		t.readNote(note{origin: n.at})
	case sideNote.MatchString(name):
		t.readNote(note{origin: n.at, aside: marginNote})
	case name == "par", name == "pend", name == "pstart":
		t.paragraph(name)
	case name == `\`, name == "newline":
		t.take(sign, "*")
		if t.passOver(" "); t.verse {
			t.breakBlock()
		}
	case name == "teisection", name == "teisubsection", name == "teimilestone":
		if number := strings.Trim(t.collect(t.argument()).String(), "|‖"); t.aside == nil && number != "" {
			t.marks = append(t.marks, mark{len(t.text), draft.Section, number})
		}
	case t.aside != nil:
		return false
	case slices.Contains([]string{"beginnumbering", "resumenumbering", "endnumbering", "pausenumbering"}, name):
		t.numbered = name == "beginnumbering" || name == "resumenumbering"
		t.breakBlock()
	case name == "stanza", name == "&" && t.inStanza:
		before, _ := t.option()
		t.inStanza = false
		t.breakBlock()
		if t.run(before); name == "stanza" {
			t.begin(draft.Stanza)
		}
		t.inStanza = name == "stanza"
		t.breakBlock()
	case heading.MatchString(name), name == "teidivision":
		t.take(sign, "*")
		t.option()
		t.begin(draft.Heading).leftOut = name == "teidivision" && !t.inText()
		t.run(t.argument())
		t.breakBlock()
	case name == "teiitem":
		t.sigla.declare(t.collect(t.argument()))
	case name == "setline":
		current.number = spell(t.argument())
	case name == "teiverse":
		current.kind = draft.Line
	case name == "teiheading":
		current.kind = draft.Heading
	default:
		return false
	}
	return true
}

func (t *latex) paragraph(name string) {
	var before []node // a heading, as a rule
	if name != "par" && t.aside == nil {
		before, _ = t.option()
		t.inParagraph = name == "pstart"
	}
	if t.breakBlock(); before != nil {
		t.run(before)
		t.breakBlock()
	}
}

func (t *latex) edtext(call node) {
	if t.aside != nil { // reledmac takes no entry in a note, so only its words count
		t.run(t.argument())
		return
	}
	t.blocks[len(t.blocks)-1].leftOut = false
	own := &attachment{from: len(t.text)}
	t.run(t.argument())
	for own.to = len(t.text); own.from < own.to && t.text[own.from].char == ' '; {
		own.from++
	}
	own.to = own.from + len(t.text[own.from:].trim())
	t.attached = own
	// What stands there outside any note is most likely in a macro for one that is defined elsewhere.
	if stray := t.collect(t.argument()); stray.without(command).folded() != "" {
		t.addNote(note{origin: call.at, body: stray})
	}
	t.attached = nil
}

func (t *latex) readNote(n note) {
	t.option()
	own := t.attached
	if t.aside != nil && own == nil { // a note on a note
		t.write(" (")
		t.run(t.argument())
		t.write(")")
		return
	}
	t.attached = nil
	n.body = t.collect(t.argument())
	if t.attached = own; len(n.body) > 0 && (own != nil || !t.blocks[len(t.blocks)-1].leftOut) {
		t.addNote(n)
	}
}

func (t *latex) addNote(n note) {
	n.from, n.to = len(t.text), len(t.text)
	if own := t.attached; own != nil {
		n.from, n.to, n.lemma, n.attached = own.from, own.to, own.lemma, true
		if own.labels[0] != "" && own.from == own.to {
			t.spans[&n] = own.labels
		}
	}
	t.notes = append(t.notes, &n)
}

// finish ties notes to their labels, and says how much of the file is no numbered text.
func (t *latex) finish() {
	for n, labels := range t.spans {
		if from, found := t.labels[labels[0]]; found && from < t.labels[labels[1]] {
			n.from, n.to = from, t.labels[labels[1]]
		}
	}
	words := 0
	hasNumbered := slices.ContainsFunc(t.blocks, func(b block) bool { return !b.leftOut && b.kind != draft.Heading })
	for i, b := range t.blocks {
		if _, end := t.blockAt(b.start); b.leftOut && hasNumbered {
			words += len(t.text[b.start:end].fields())
		} else {
			t.blocks[i].leftOut = false
		}
	}
	if words > 0 && !t.literal {
		t.warn(diag.Place{File: t.file.Name()}, diag.Unnumbered,
			`what stands outside \beginnumbering and \pstart is left out: `+diag.Count(words, "word"))
	}
}

package ir

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// WarnOfDoubts warns where the encoding does not settle the text of a witness, or of the base text.
func (ed *Edition) WarnOfDoubts(who Who) {
	d, w := ed.Doc, who.Witness
	// Most editions have nothing of the kind, and reading all their entries once more would double the time.
	mayHaveDoubts := len(ed.leavesOf(w)) > 0 || d.HasDoubtfulReadings()
	for i := 0; mayHaveDoubts && i < len(ed.Entries); i++ {
		ed.warnOfDoubtsAt(ed.Entries[i], who)
	}
	ed.warnOfBrokenCopies(who)
	ed.warnOfRunTogether(w)
	if w == nil {
		ed.warnOfHoles()
	}
}

// warnOfRunTogether warns once, at the first reading with a siglum such as ABC.
func (ed *Edition) warnOfRunTogether(w *tei.WitnessInfo) {
	d := ed.Doc
	lists := d.Witnesses().RunTogether(w)
	for i := 0; len(lists) > 0 && i < len(d.Apps); i++ {
		for _, r := range d.Readings(d.Apps[i].Node, nil) {
			for written, cited := range d.Witnesses().Tokens(r.Sigla) {
				if slices.Contains(lists, cited) {
					ed.Warn(r.Node, diag.UncitedWitness, fmt.Sprintf(
						"%q is read as one siglum, so such readings are not given to %s; put only spaces between sigla", written, w.Siglum))
					return
				}
			}
		}
	}
}

// warnOfUnmentioned warns of those among some witnesses that not even a witDetail names.
func (ed *Edition) warnOfUnmentioned(witnesses []*tei.WitnessInfo) {
	d := ed.Doc
	never := slices.DeleteFunc(slices.Clone(witnesses), func(w *tei.WitnessInfo) bool { return !ed.IsNeverNamed(w) })
	if len(never) == 0 || ed.hasOneWitness() || len(d.Apps) == 0 {
		return
	}
	for _, n := range d.Find(xmlscan.Root, tei.WitDetail) {
		detailed := d.Witnesses().Covered(d.OwnSigla(n))
		never = slices.DeleteFunc(never, func(w *tei.WitnessInfo) bool { return slices.Contains(detailed, w) })
	}
	var sigla []string
	for _, w := range never {
		sigla = append(sigla, string(w.Siglum))
	}
	if len(never) > 0 {
		ed.Warn(max(never[0].Node, xmlscan.Root), diag.UncitedWitness, fmt.Sprintf(
			"no reading names %s, so its text is only what the entries leave to those that they do not name; "+
				"check that it was collated, and under this siglum", diag.Alternatives(sigla)))
	}
}

func (ed *Edition) warnOfDoubtsAt(e *Entry, who Who) {
	s := ed.statement(e)
	defer s.release()
	v := s.verdictOrBase(who)
	reached := func() bool {
		standing, _ := ed.surroundings(e, who)
		return standing == HasLemma
	}
	if len(ed.leavesOf(who.Witness)) > 0 && v.Named == Unnamed && reached() {
		if _, agreed := s.byMembers(who); !agreed {
			ed.Warn(e.App, diag.DividedGroup, fmt.Sprintf(
				"the members of %s differ here and no reading names it, so it is given what unnamed witnesses read; cite the group, or ask for a member", who.Witness.Siglum))
		}
	}
	for _, c := range s.claims {
		unclear := c.Sigla == "" && c.Attributed && v.Named == Unnamed && slices.Contains(ed.Doc.MentionedBeside(c.Node), who.Witness)
		if unclear && reached() {
			ed.Warn(c.Node, diag.UncitedWitness, fmt.Sprintf(
				"only a wit element mentions %s for this reading, among other words, so it is not taken to read it; if it does, give the reading a wit attribute", who.Witness.Siglum))
		}
	}
	if v.Index >= 0 && v.Standing != NotExtant {
		s.warnOfWords(e, v.Index, reached)
	}
}

// WarnOfDoubtfulReadings warns of every reading whose words are not simply a witness's.
func (ed *Edition) WarnOfDoubtfulReadings() {
	if ed.warnOfHoles(); !ed.Doc.HasDoubtfulReadings() {
		return
	}
	for _, e := range ed.Entries {
		s := ed.statement(e)
		for i := range s.claims {
			s.warnOfWords(e, i, func() bool { return true })
		}
		s.release()
	}
}

func (s *statement) warnOfWords(e *Entry, index int, reached func() bool) {
	ed, d, isBase := s.ed, s.ed.Doc, index == s.base
	switch c := s.claims[index]; {
	case c.Kind.Is(tei.Pointer) && (!isBase || ed.TextIn(e.Range()) != tei.Something) && reached():
		ed.warnOnce(c.Node, diag.PointerReading, "this reading only points at its words, which are not put in its place; write them into it")
	case !c.Kind.Is(tei.Label) && !isBase && d.Instruction(c.Node) != "" && reached():
		ed.warnOnce(c.Node, diag.InstructionRead, fmt.Sprintf(
			"this reading looks like an instruction (%s), but is printed as the witness's words; write what the witness has, and put the rest in a note", d.Instruction(c.Node)))
	}
}

// WarnOfUnknownHand warns if a hand is asked for that no reading and no correction is in.
func (ed *Edition) WarnOfUnknownHand(asked string) {
	d := ed.Doc
	if asked == "" {
		return
	}
	var hands []string
	for n := range tei.Node(len(d.Elements)) {
		if tag := d.Tag(n); tag == tei.Lem || tag == tei.Rdg || tag == tei.RdgGrp || d.Is(n, tei.Layered) {
			if hand := strings.TrimPrefix(d.Value(n, "hand"), "#"); hand != "" && !slices.Contains(hands, hand) {
				hands = append(hands, hand)
			}
		}
	}
	// The first hand is often declared and never cited.
	if !slices.Contains(hands, asked) && (len(hands) == 0 || d.Local(d.ByID(asked)) != "handNote") {
		ed.Warn(xmlscan.Root, diag.UnknownHand, "no reading is in the hand "+asked+"; the edition has "+cmp.Or(strings.Join(hands, " "), "none"))
	}
}

// warnOfBrokenCopies warns of the empty elements in a witness's text that should stand for another, and do not.
func (ed *Edition) warnOfBrokenCopies(who Who) {
	d := ed.Doc
	for n := tei.Node(0); ed.HasCopies() && int(n) < len(d.Elements); n++ {
		if fault := d.FaultOfCopy(n); fault != "" && d.Closest(n, tei.Header, tei.Note) == tei.None && ed.comesTo(who, n) {
			ed.warnOnce(n, diag.UnreadCopy, fault)
		}
	}
}

// comesTo reports whether n stands outside the readings, or in one that the witness follows.
func (ed *Edition) comesTo(who Who, n tei.Node) bool {
	app := ed.Doc.Closest(n, tei.AppTag)
	if app == tei.None {
		return true
	}
	s := ed.looseStatement(app)
	defer s.release()
	return s.node(s.verdictOrBase(who).Index) == ed.Doc.Closest(n, tei.Lem, tei.Rdg)
}

// warnOnce does not repeat for a second witness what it has said for the first.
func (ed *Edition) warnOnce(n tei.Node, code diag.Code, message string) {
	l, finding := ed.laidOut(), diag.Finding{At: ed.Doc.El(n).Start, Code: code}
	if l.warned == nil {
		l.warned = map[diag.Finding]bool{}
	}
	if !l.warned[finding] {
		l.warned[finding] = true
		ed.Warn(n, code, message)
	}
}

// Package check finds the faults in an apparatus that a schema cannot.
//
// Editors follow many conventions, and a check that cries wolf gets switched off. So each rule
// first asks what the edition's own habit is, and keeps quiet where there is an innocent reading.
package check

import (
	"fmt"
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// Codes returns every code that Run can give.
func Codes() []diag.Code {
	return []diag.Code{
		diag.UndeclaredSiglum, diag.UnusedWitness, diag.CitedTwice, diag.MissingWitness,
		diag.UnbalancedMark, diag.NotExtant, diag.IdenticalReadings, diag.InstructionRead,
		diag.UnattributedReadings, diag.SharedHand, diag.RepeatedID, diag.WrongDeclaration,
		diag.DanglingPointer, diag.BadPointer, diag.ReversedRange, diag.LemmaDisagrees, diag.LemmaSupplied,
		diag.Contradiction, diag.HiddenReading, diag.UnjoinedPieces,
		diag.NoLocation, diag.NoSuchLocation, diag.LemmaNotFound, diag.AmbiguousLemma,
	}
}

// Run returns the faults of an edition, in the order of the document.
func Run(ed *ir.Edition) []diag.Diagnostic { return Findings(ed).Diagnostics(ed.Place) }

// Findings returns the faults with their offsets, in no order. It joins the entries that are in pieces.
func Findings(ed *ir.Edition) diag.List {
	ed.Pieces()
	// Overlaps are judged on the pieces, and all else on entries as their editor made them.
	ed.Join(nil)
	c := &checker{ed: ed, doc: ed.Doc, found: readersFindings(ed)}
	c.names = newNames(c.doc)
	c.checkLemmata()
	c.checkIDs()
	c.checkPointers()
	c.checkDeclarations()
	c.checkSigla()
	c.checkReadings()
	c.checkAttributions()
	absent := c.checkExtents()
	for _, entries := range c.texts() {
		c.checkCoverage(entries, absent)
	}
	return c.found
}

type checker struct {
	ed    *ir.Edition
	doc   *tei.Document
	names *names
	found diag.List
}

func (c *checker) report(n tei.Node, code diag.Code, message string) {
	c.found.Add(c.doc.El(n).Start, code, message)
}

// lineOf says where another element is, in a finding about n.
func (c *checker) lineOf(other, n tei.Node) string {
	there := c.ed.Place(c.doc.El(other).Start)
	if there.File != c.ed.Place(c.doc.El(n).Start).File {
		return fmt.Sprintf("line %d of %s", there.Line, there.File)
	}
	return fmt.Sprintf("line %d", there.Line)
}

// texts returns the entries of each text of a corpus, or of the whole document.
func (c *checker) texts() (texts [][]*ir.Entry) {
	if len(c.doc.Find(xmlscan.Root, tei.TEI)) == 0 {
		return [][]*ir.Entry{c.ed.Entries}
	}
	index := map[tei.Node]int{}
	for _, e := range c.ed.Entries {
		n := textOf(c.doc, c.doc.Enclosing(e.From))
		if _, known := index[n]; !known {
			index[n], texts = len(texts), append(texts, nil)
		}
		texts[index[n]] = append(texts[index[n]], e)
	}
	return texts
}

func textOf(d *tei.Document, n tei.Node) tei.Node { return max(d.Closest(n, tei.TEI), xmlscan.Root) }

// lacksPart reports whether n includes a file that has not been read, where anything may be
// declared or cited.
func lacksPart(d *tei.Document, n tei.Node) bool {
	isInclusion := func(name xmlscan.Name) bool { return name.Local == "include" }
	if !slices.ContainsFunc(d.Names, isInclusion) {
		return false
	}
	for inner := n; inner < d.El(n).After; inner++ {
		if isInclusion(*d.NameOf(inner)) {
			return true
		}
	}
	return false
}

// shares returns a reading's element in each piece of its entry.
func (c *checker) shares(r *ir.Reading) []tei.Node {
	return c.ed.Shares(r.Entry, slices.Index(c.ed.Readings(r.Entry), r))
}

// quote shows the words of a reading.
func (c *checker) quote(r *ir.Reading) string {
	var text strings.Builder
	for _, n := range c.shares(r) {
		text.WriteString(c.doc.Flatten(c.doc.El(n).Content(), nil).Text)
	}
	return diag.Quote(tei.Collapse(strings.ReplaceAll(text.String(), tei.ObjectChar, "")))
}

// listSigla names some witnesses, as the subject of a sentence whose verb is "is" or "are".
func listSigla(witnesses []*tei.WitnessInfo) string {
	const most = 12
	var sigla []string
	for _, w := range witnesses[:min(len(witnesses), most)] {
		sigla = append(sigla, string(w.Siglum))
	}
	switch list := strings.Join(sigla, ", "); {
	case len(witnesses) == 1:
		return "witness " + list + " is"
	case len(witnesses) > most:
		return fmt.Sprintf("witnesses %s and %d more are", list, len(witnesses)-most)
	default:
		return "witnesses " + list + " are"
	}
}

// inAll is the aside by which one finding stands for several.
func inAll(count int, things string) string {
	if count < 2 {
		return ""
	}
	return fmt.Sprintf(" (%d %s in all)", count, things)
}

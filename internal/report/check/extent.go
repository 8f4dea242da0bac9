package check

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"sort"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
)

// absences has each witness's, in order.
type absences map[*tei.WitnessInfo][]ir.Absence

// touching returns the index of the first absence of w that has a point in common with the entry, or -1.
func (all absences) touching(w *tei.WitnessInfo, e *ir.Entry) int {
	own := all[w]
	if i := sort.Search(len(own), func(i int) bool { return own[i].To >= e.From }); i < len(own) && own[i].From <= e.To {
		return i
	}
	return -1
}

// markFault is something wrong at a mark, which may be so for many witnesses.
type markFault struct {
	node    tei.Node
	code    diag.Code
	message string // what follows "witness A is"
}

type markFaults map[markFault][]*tei.WitnessInfo

func (faults markFaults) add(w *tei.WitnessInfo, n tei.Node, code diag.Code, message string) {
	fault := markFault{n, code, message}
	faults[fault] = append(faults[fault], w)
}

// checkExtents finds the marks that lack a partner, and the citations of a witness where it is not extant.
func (c *checker) checkExtents() absences {
	all, faults := absences{}, markFaults{}
	var judged []*tei.WitnessInfo
	for _, w := range c.ed.Fragmentary() {
		all[w] = c.ed.Absences(w)
		// A group may be cited where only some members are extant, and a later hand may have supplied what was lost.
		isGroup := len(w.Members) > 0 && c.doc.Tag(w.Node) != tei.Witness
		if !isGroup && len(c.ed.MarksOf(w.Manuscript)) == 0 {
			judged = append(judged, w)
		}
	}
	for _, w := range judged {
		c.checkPairs(w, faults)
		for _, conflict := range c.ed.Conflicts(w) {
			c.judgeCitations(w, conflict, faults)
		}
	}
	for _, f := range slices.SortedFunc(maps.Keys(faults), func(a, b markFault) int { return cmp.Compare(a.message, b.message) }) {
		c.report(f.node, f.code, listSigla(faults[f])+" "+f.message)
	}
	return all
}

// checkPairs asks that a witness break off and resume by turns, in each text.
func (c *checker) checkPairs(w *tei.WitnessInfo, faults markFaults) {
	d, marks := c.doc, c.ed.MarksOf(w)
	sameText := func(a, b int) bool { return textOf(d, d.Enclosing(marks[a].At)) == textOf(d, d.Enclosing(marks[b].At)) }
	for i, m := range marks {
		if d.Tag(m.Node) == tei.LacunaStart && (i+1 == len(marks) || !sameText(i, i+1)) {
			faults.add(w, m.Node, diag.UnbalancedMark, "never resumed after this lacunaStart; add a lacunaEnd, or write witEnd if the text does not go on")
		}
		if i == 0 || d.Resumes(m.Node) != d.Resumes(marks[i-1].Node) || !sameText(i-1, i) {
			continue
		}
		switch last := marks[i-1]; {
		case d.Tag(last.Node) == tei.WitStart && d.Tag(m.Node) == tei.LacunaEnd && m.At == last.At:
		case d.Tag(last.Node) == tei.LacunaStart && d.Tag(m.Node) == tei.WitEnd:
		case d.Resumes(m.Node):
			faults.add(w, m.Node, diag.UnbalancedMark, fmt.Sprintf(
				"resumed by this %s, but extant since %s; mark the break before it, or remove this mark", d.Local(m.Node), c.lineOf(last.Node, m.Node)))
		default:
			faults.add(w, m.Node, diag.UnbalancedMark, fmt.Sprintf(
				"broken off by this %s, but not extant since %s; mark the resumption between them, or remove one", d.Local(m.Node), c.lineOf(last.Node, m.Node)))
		}
	}
}

func (c *checker) judgeCitations(w *tei.WitnessInfo, a ir.Conflict, faults markFaults) {
	d, first, count := c.doc, a.Readings[0], inAll(len(a.Readings), "readings")
	switch {
	case a.Start != tei.None:
		faults.add(w, first, diag.NotExtant, fmt.Sprintf(
			"cited here%s, but not extant after the %s in %s; remove the siglum, or mark where the text resumes", count, d.Local(a.Start), c.lineOf(a.Start, first)))
	case d.Tag(a.End) == tei.LacunaEnd:
		faults.add(w, a.End, diag.UnbalancedMark, fmt.Sprintf(
			"resumed by this lacunaEnd, but cited in %s and never broken off; add the lacunaStart, or remove this mark", c.lineOf(first, a.End)))
	case d.Tag(a.End) == tei.WitStart:
		faults.add(w, first, diag.NotExtant, fmt.Sprintf(
			"cited here%s, but not extant until the witStart in %s; remove the siglum, or move the mark", count, c.lineOf(a.End, first)))
	}
}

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

// absence is a stretch of the base text where a witness is not extant.
type absence struct {
	from, to ir.Anchor
	mark     tei.Node // where it breaks off or, if it begins late, where it begins
	cited    []tei.Node
}

// absences has each witness's, in order.
type absences map[*tei.WitnessInfo][]absence

// touching returns the first absence of w that has a point in common with the entry, or nil.
func (all absences) touching(w *tei.WitnessInfo, e *ir.Entry) *absence {
	own := all[w]
	if i := sort.Search(len(own), func(i int) bool { return own[i].to >= e.From }); i < len(own) && own[i].from <= e.To {
		return &own[i]
	}
	return nil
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

// checkExtents pairs the marks of each witness, and finds the citations that fall between them.
func (c *checker) checkExtents(t text) absences {
	if !c.doc.Uses(tei.Extent) {
		return nil
	}
	marks, all, faults := c.marksByWitness(t), absences{}, markFaults{}
	witnesses := slices.DeleteFunc(slices.Clone(c.doc.Witnesses().All), func(w *tei.WitnessInfo) bool { return marks[w] == nil })
	for _, w := range witnesses {
		all[w] = c.pair(w, marks[w], faults)
	}
	for _, e := range t.entries {
		c.noteAbsentees(e, all)
	}
	for _, w := range witnesses {
		for _, a := range all[w] {
			c.judgeCitations(w, a, faults)
		}
	}
	for _, f := range slices.SortedFunc(maps.Keys(faults), func(a, b markFault) int { return cmp.Compare(a.message, b.message) }) {
		c.report(f.node, f.code, listSigla(faults[f])+" "+f.message)
	}
	return all
}

// pair turns a witness's marks into its absences.
func (c *checker) pair(w *tei.WitnessInfo, marks []mark, faults markFaults) (found []absence) {
	d := c.doc
	end := ir.Anchor(len(d.Src))
	for i, m := range marks {
		absent := i > 0 && !d.Resumes(marks[i-1].node)
		switch resumes := d.Resumes(m.node); {
		case i == 0 && resumes:
			found = append(found, absence{from: -1, to: m.at, mark: m.node})
		case resumes && absent:
			found[len(found)-1].to = m.at
		case !resumes && !absent:
			found = append(found, absence{from: m.at, to: end, mark: m.node})
		case d.Tag(m.node) == tei.LacunaEnd && d.Tag(marks[i-1].node) == tei.WitStart && m.at == marks[i-1].at:
		case resumes:
			faults.add(w, m.node, diag.UnbalancedMark, fmt.Sprintf(
				"resumed by this %s, but extant since %s; mark the break before it, or remove this mark", d.Local(m.node), c.lineOf(marks[i-1].node, m.node)))
		case d.Tag(m.node) != tei.WitEnd || d.Tag(marks[i-1].node) == tei.WitEnd:
			faults.add(w, m.node, diag.UnbalancedMark, fmt.Sprintf(
				"broken off by this %s, but not extant since %s; mark the resumption between them, or remove one", d.Local(m.node), c.lineOf(marks[i-1].node, m.node)))
		}
	}
	if last := marks[len(marks)-1].node; d.Tag(last) == tei.LacunaStart {
		faults.add(w, last, diag.UnbalancedMark, "never resumed after this lacunaStart; add a lacunaEnd, or write witEnd if the text does not go on")
	}
	return found
}

// noteAbsentees looks only at a witness's own siglum: its group's may stand for the other members.
// A later hand may have supplied what was lost.
func (c *checker) noteAbsentees(e *ir.Entry, all absences) {
	d := c.doc
	for _, r := range d.Readings(e.App, nil) {
		for siglum := range r.Sigla.All() {
			a := all.touching(d.Witnesses().Lookup(siglum), e)
			if a != nil && a.from < e.From && e.To < a.to && d.Hand(r.Node) == "" && !c.saysLacking(r.Node) {
				a.cited = append(a.cited, r.Node)
			}
		}
	}
}

// saysLacking reports whether a reading only records that its witnesses have no text here.
func (c *checker) saysLacking(reading tei.Node) bool {
	d := c.doc
	if mentions(d.Value(reading, "type")+" "+d.Value(reading, "cause"), "lacun", "lost", "damag", "deest", "desunt") || d.Value(reading, "type") == "lac" {
		return true
	}
	hasMarkup := d.El(reading).After > reading+1
	return hasMarkup && d.Flatten(d.El(reading).Content(), nil).Words() == ""
}

func (c *checker) judgeCitations(w *tei.WitnessInfo, a absence, faults markFaults) {
	d := c.doc
	if len(a.cited) == 0 {
		return
	}
	first, count := a.cited[0], inAll(len(a.cited), "readings")
	switch {
	case d.Tag(a.mark) == tei.LacunaEnd:
		faults.add(w, a.mark, diag.UnbalancedMark, fmt.Sprintf(
			"resumed by this lacunaEnd, but cited in %s and never broken off; add the lacunaStart, or remove this mark", c.lineOf(first, a.mark)))
	case d.Tag(a.mark) == tei.WitStart:
		faults.add(w, first, diag.NotExtant, fmt.Sprintf(
			"cited here%s, but not extant until the witStart in %s; remove the siglum, or move the mark", count, c.lineOf(a.mark, first)))
	default:
		faults.add(w, first, diag.NotExtant, fmt.Sprintf(
			"cited here%s, but not extant after the %s in %s; remove the siglum, or mark where the text resumes", count, d.Local(a.mark), c.lineOf(a.mark, first)))
	}
}

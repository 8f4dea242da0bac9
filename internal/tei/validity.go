package tei

import (
	"fmt"
	"slices"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// fault is a breach of a content model: a child or words that may not stand in parent, or a child that it lacks.
type fault struct {
	parent, child Node // child is None for words, and for what is lacking
	at            Offset
	problem       string
}

// NewFaults checks the result of a change against the content models, and reports one place for each kind
// of fault that the original does not have. The findings lie in the original, at the nearest id round the fault.
func NewFaults(original, result *Document) (findings diag.List) {
	var lines *xmlscan.Lines
	seen := map[string]bool{}
	for _, f := range newFaults(original, result) {
		problem := "<" + result.Local(f.parent) + "> " + f.problem
		if seen[problem] {
			continue
		}
		if seen[problem] = true; lines == nil {
			lines = xmlscan.NewLines(result.Src)
		}
		line, _ := lines.Position(f.at)
		message := fmt.Sprintf("the result is not valid TEI at its line %d: %s; look at that place", line, problem)
		findings.Add(original.placeOf(result, f.parent), diag.InvalidResult, message)
	}
	return findings
}

// NewFaultsAt returns every place in the result that has such a fault.
func NewFaultsAt(original, result *Document) (places []Offset) {
	for _, f := range newFaults(original, result) {
		places = append(places, f.at)
	}
	return places
}

// Markup that is misplaced stays so when it is moved or repeated, and an element that held something
// wrong may hold its replacement. So a fault is old if the original has one with the same parent or child.
func newFaults(original, result *Document) []fault {
	if !original.Dialect.Modelled {
		return nil
	}
	faults := result.faults()
	if len(faults) == 0 {
		return nil
	}
	parents, children := map[string]bool{}, map[string]bool{}
	for _, old := range original.faults() {
		parents[original.Local(old.parent)] = true
		children[original.Local(old.child)] = true
	}
	return slices.DeleteFunc(faults, func(f fault) bool {
		return parents[result.Local(f.parent)] || f.child != None && children[result.Local(f.child)]
	})
}

// placeOf returns where d has the nearest element round n that has an id in both documents, or 0.
func (d *Document) placeOf(other *Document, n Node) Offset {
	for ; n != None; n = other.Parent(n) {
		if id := other.ID(n); id != "" && d.ByID(id) != None {
			return d.El(d.ByID(id)).Start
		}
	}
	return 0
}

func (d *Document) faults() (found []fault) {
	report := func(parent, child Node, at Offset, problem string) {
		found = append(found, fault{parent, child, at, problem})
	}
	for n := range Node(len(d.Elements)) {
		if name := d.Model(n); name.Known() {
			d.checkContent(n, name, report)
		}
	}
	return found
}

func (d *Document) checkContent(n Node, name Name, report func(parent, child Node, at Offset, problem string)) {
	el, holdsWords, lacking := d.El(n), name.Admits(WordsName), name.needsChild()
	checkWords := func(between Span) {
		if !holdsWords && !between.Empty() && d.hasWords(between) {
			report(n, None, d.SpaceAfter(between.Start).End, "may not hold bare words")
		}
	}
	pos := el.Inner
	for child := n + 1; child < el.After; child = d.El(child).After {
		switch start := d.El(child).Start; {
		case !name.Admits(d.Model(child)):
			report(n, child, start, "may not hold <"+d.Local(child)+">")
		case child > n+1 && d.Tag(child) == Lem && d.Tag(n) == AppTag:
			report(n, child, start, "may hold a <lem> only as its first child")
		}
		checkWords(Span{Start: pos, End: d.El(child).Start})
		pos, lacking = d.El(child).End, lacking && !name.isSatisfiedBy(d.Model(child))
	}
	checkWords(Span{Start: pos, End: el.InnerEnd})
	if lacking {
		report(n, None, el.Start, "lacks the content that it must have")
	}
}

// hasWords reports whether a stretch without elements holds more than white space, comments and hints.
func (d *Document) hasWords(s Span) bool {
	if d.SpaceAfter(s.Start).End >= s.End {
		return false
	}
	for c := d.Walk(s, nil); c.Next(); {
		if !xmlscan.Blank(c.Chars()) {
			return true
		}
	}
	return false
}

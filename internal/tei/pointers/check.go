// Package pointers compares a document before and after a change, so that every id stays unique
// and every pointer still means what it meant.
package pointers

import (
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// Check reports the ids that a change has repeated, and those that it has removed although
// something still points at them. The places are in before.
func Check(before, after *tei.Document) (findings diag.List) {
	report := func(id, message string) {
		at := tei.Offset(0)
		if n := before.ByID(id); n != tei.None {
			at = before.El(n).Start
		}
		findings.Add(at, diag.BrokenOutput, message)
	}
	if now := after.RepeatedIDs(); len(now) > 0 {
		known := map[string]bool{}
		for _, row := range before.RepeatedIDs() {
			known[before.ValueOf(row.Value)] = true
		}
		for _, row := range now {
			if id := after.ValueOf(row.Value); !known[id] {
				report(id, "the result repeats the id "+diag.Quote(id))
				known[id] = true
			}
		}
	}
	for _, id := range lostTargets(before, after) {
		report(id, "the result breaks the pointer "+diag.Quote("#"+id))
	}
	return findings
}

// lostTargets goes from one "#" to the next, which is much quicker than reading every attribute.
func lostTargets(before, after *tei.Document) (lost []string) {
	gone := func(row xmlscan.ID) bool { return after.ByID(before.ValueOf(row.Value)) == tei.None }
	if !slices.ContainsFunc(before.IDs, gone) {
		return nil
	}
	isLost := func(id string) bool { return after.Target(id) == tei.None && before.Target(id) != tei.None }
	if len(before.IDs) < len(after.IDs) { // the smaller table settles most
		isLost = func(id string) bool { return before.Target(id) != tei.None && after.Target(id) == tei.None }
	}
	src := after.Src
	for at := 0; ; {
		next := strings.IndexByte(src[at:], '#')
		if next < 0 {
			return lost
		}
		start := at + next + 1
		at = start
		for at < len(src) && !endsPointer[src[at]] {
			at++
		}
		if start > 1 && endsPointer[src[start-2]] && isLost(src[start:at]) && isPointerAt(after, tei.Offset(start)) {
			lost = append(lost, src[start:at])
		}
	}
}

var endsPointer = [256]bool{' ': true, '\t': true, '\n': true, '\r': true, '"': true, '\'': true, '<': true}

// isPointerAt reports whether pos is in an attribute that may hold pointers.
func isPointerAt(d *tei.Document, pos tei.Offset) bool {
	if n := d.Enclosing(pos); n != tei.None {
		for a := range d.Attrs(n) {
			if a.Value.Contains(xmlscan.At(pos)) {
				return mayPoint(a)
			}
		}
	}
	return false
}

// mayPoint is false for sigla, which need not be declared, and for the template of a cRefPattern.
func mayPoint(a xmlscan.Attr) bool { return a.Name != "wit" && a.Name != "replacementPattern" }

package locate

import (
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
)

// longestPath bounds the labels in one loc.
const longestPath = 6

// spellingsOf yields the ways of citing a unit, the most natural first.
func (t *Text) spellingsOf(u *unit) iter.Seq[string] {
	return func(yield func(string) bool) {
		if u.label != "" && slices.ContainsFunc(t.paths(u), func(loc string) bool { return !yield(loc) }) {
			return
		}
		if id := t.doc.ID(u.node); id != "" && (!yield(id) || !yield("#"+id)) {
			return
		}
		// A conversion may add a back, and so change how such elements are counted.
		if u.division != u && u.series.sort == "" && u.series.editions == "" || t.doc.Tag(u.node) == tei.Div {
			yield(u.series.name + "[" + strconv.Itoa(u.index+1) + "]")
		}
	}
}

// paths returns the label of u with more and more of the labels round it. Where the numbers start
// anew, a label is not cited alone even if it happens to be unique.
func (t *Text) paths(u *unit) []string {
	divisions, all := u.label, u.label
	for outer, steps := u.numbered, 0; outer != nil && steps < longestPath; outer, steps = outer.numbered, steps+1 {
		if all = outer.label + "." + all; outer.kind == division {
			divisions = outer.label + "." + divisions
		}
	}
	paths := []string{divisions, all}
	if !u.series.repeats {
		paths = slices.Insert(paths, 0, u.label)
	}
	if u.isBreak() {
		for _, m := range t.markersAt(u.span.Start) {
			paths = append(paths, m.label+"."+u.label, t.wordFor(m)+" "+m.label+"."+u.label)
		}
	}
	return slices.Compact(append(paths, u.label, t.wordFor(u)+" "+divisions, strings.TrimSuffix(divisions, u.label)+t.wordFor(u)+" "+u.label))
}

func (t *Text) wordFor(u *unit) string {
	switch sort := t.sortOf(u); {
	case u.kind.isLine():
		return "line"
	case u.series.name == "pb":
		return "page"
	case sort != "":
		return sort
	}
	return u.series.name
}

// joinLabels puts the label of a division before a path, unless the path starts with it: line
// "2.4" of poem "2" is cited as 2.4.
func joinLabels(outer, path string) string {
	switch {
	case path == "":
		return outer
	case strings.HasPrefix(path, outer+"."):
		return path
	}
	return outer + "." + path
}

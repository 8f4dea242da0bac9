package locate

import (
	"iter"
	"strconv"
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
)

// longestPath bounds the labels in one loc.
const longestPath = 6

// spellingsOf yields the ways of citing a unit, the most natural first.
func (t *Text) spellingsOf(u *unit) iter.Seq[string] {
	return func(yield func(string) bool) {
		if u.label != "" && !t.paths(u, yield) {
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

// paths yields the label of u with more and more of the labels round it. Where the numbers start
// anew, a label is not cited alone even if it happens to be unique.
func (t *Text) paths(u *unit, yield func(string) bool) (more bool) {
	if !u.series.repeats && !yield(u.label) {
		return false
	}
	divisions, all := u.label, u.label
	for outer, steps := u.numbered, 0; outer != nil && steps < longestPath; outer, steps = outer.numbered, steps+1 {
		if all = outer.label + "." + all; outer.kind == division {
			divisions = outer.label + "." + divisions
		}
	}
	if !yield(divisions) || !yield(all) {
		return false
	}
	if u.isBreak() {
		for _, m := range t.markersAt(u.span.Start) {
			if !yield(m.label+"."+u.label) || !yield(t.wordFor(m)+" "+m.label+"."+u.label) {
				return false
			}
		}
	}
	word := t.wordFor(u) + " "
	return yield(u.label) && yield(word+divisions) && yield(strings.TrimSuffix(divisions, u.label)+word+u.label)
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

package locate

import (
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
)

// kind is what sort of thing a label names. Where several things have one label, the first kind wins.
type kind uint8

const (
	numberedLine  kind = iota // l
	numberedBreak             // lb
	countedOn                 // either of them, counted from a numbered one
	division
	numberedBlock // a stanza, paragraph or sentence
	marker        // milestone
	page          // pb, cb or gb
	countedLine   // counted from the start of a division
	countedBreak
	runningLine // counted from the start of the text
	unlabelled
)

func (k kind) isLine() bool { return k <= countedOn || countedLine <= k && k <= runningLine }

// region is a part of a document. An apparatus most likely means the first.
type region uint8

const (
	ownRegion region = iota // where an internal entry stands
	edition
	body
	margin // front and back matter, translation, commentary
)

// unit is a stretch of the text that can be cited: the content of an element, or what lies
// between a milestone and the next.
type unit struct {
	node   tei.Node
	span   tei.Span
	label  string
	kind   kind
	region region
	leaf   bool // it holds no block
	depth  int  // how many numbered divisions hold it

	parent   *unit
	numbered *unit // the nearest one that holds it and has a label
	division *unit // the nearest division, itself included
	document *unit // the nearest TEI or the root, itself included
	series   *series
	index    int // in series

	cited *name
}

// series is the units of one sort in one document: its l, its lb, the pb of one witness.
type series struct {
	seriesKey
	units    []*unit
	running  []*unit // the lines of the text proper, if none has a number
	numbered bool    // some unit has a number of its own
	repeats  bool    // labels start anew, so that one alone says little
	shifts   []shift // if units have come or gone since they were counted
}

type seriesKey struct {
	document       *unit
	name           string
	sort, editions string // of a milestone
}

// beside returns the unit that is step places on in the series of u, or nil.
func (u *unit) beside(step int) *unit {
	if i := u.index + step; 0 <= i && i < len(u.series.units) && u.series.units[i].region == u.region {
		return u.series.units[i]
	}
	return nil
}

// neighbour returns the unit before or after u, unless the numbering starts anew between them.
func (u *unit) neighbour(step int) *unit {
	other := u.beside(step)
	if other == nil || other.division == u.division || !u.kind.isLine() {
		return other
	}
	if from, to := number(u.label), number(other.label); from > 0 && to-from == step {
		return other
	}
	return nil
}

// called reports whether a word before a label, as in "line 5" or "chapter 2", fits u.
func (t *Text) called(u *unit, word string) bool {
	switch word = strings.ToLower(word); word {
	case "l", "ll", "line", "lines", "v", "vv", "verse", "verses", "z":
		if u.kind.isLine() {
			return true
		}
	case "p", "pp", "page", "f", "fol", "folio":
		if u.series.name == "pb" {
			return true
		}
	case "col", "column":
		if u.series.name == "cb" {
			return true
		}
	}
	return word == u.series.name || strings.EqualFold(word, t.sortOf(u))
}

// sortOf returns the edition's own word for a unit, such as "chapter", or "".
func (t *Text) sortOf(u *unit) string {
	for _, attr := range []string{"unit", "subtype", "type"} {
		if word := t.doc.Value(u.node, attr); word != "" {
			return word
		}
	}
	return ""
}

package tei

import (
	"maps"
	"strings"
	"unicode"

	"github.com/teiconv/teiconv/internal/text/fold"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// Joint is the set of all that stands between two characters of a text.
type Joint uint8

// What may stand there.
const (
	Spaced      Joint = 1 << iota // white space within a line of the file
	Wrapped                       // white space with a line end
	BlockEdge                     // the tag of a line or a paragraph
	NoBreak                       // lb break="no", or the like
	Break                         // an lb that ends a word
	WordEnd                       // </w>
	WordStart                     // <w>
	CaptionEdge                   // the tag of a label or a stage direction
)

// JointOfSpace is the joint that some white space makes.
func JointOfSpace(space string) Joint {
	for i := range len(space) {
		if space[i] == '\n' || space[i] == '\r' {
			return Wrapped
		}
	}
	return Spaced
}

// Separates reports whether the two characters belong to different words.
func (j Joint) Separates(last, next rune) bool {
	switch {
	case j == 0:
		return false
	case j&BlockEdge != 0:
		return true
	case j&NoBreak != 0:
		return false
	case j&Wrapped != 0:
		return !isFullWidth(last) || !isFullWidth(next)
	case j&Spaced != 0:
		return true
	case fold.StandsAlone(last) || fold.StandsAlone(next) || isFullWidth(last):
		return false
	case j&Break != 0:
		return true
	case j&CaptionEdge != 0: // but a bracket or a comma stays close
		return !unicode.In(last, unicode.Ps, unicode.Pi) && !unicode.In(next, unicode.Pe, unicode.Pf, unicode.Po)
	}
	return j&WordStart != 0 && (j&WordEnd != 0 || strings.ContainsRune(",.;:!?··", last))
}

// isFullWidth holds for Chinese and Japanese, with their punctuation. Korean has spaces.
func isFullWidth(r rune) bool {
	isSign := 0x3000 <= r && r <= 0x303F || 0xFF00 <= r && r <= 0xFF65 || r == 'ー' || r == '・'
	return isSign || r >= 0x2E80 && unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana)
}

// Wording knows how an edition's markup divides and spells its words.
type Wording struct {
	doc *Document
	// The lineations, by the source that they are of, that have lb break="no": there a plain lb stands between words.
	marksJoins map[string]bool
	// Most caesurae have no white space beside them, so they are in place of it.
	bareCaesurae bool
}

// Wording looks at the edition's habits.
func (d *Document) Wording() Wording {
	w := Wording{doc: d, marksJoins: map[string]bool{}}
	if !d.UsesAttr("break") && !d.Uses(Caesura) {
		return w
	}
	bare := 0
	for n := range Node(len(d.Elements)) {
		switch el := d.El(n); {
		case d.Tag(n) == Lb && d.Value(n, "break") == "no" && !d.isQuoted(n):
			w.marksJoins[w.lineation(n)] = true
		case !d.Is(n, Caesura), d.isQuoted(n):
		case d.SpaceBefore(el.Start).Empty() && d.SpaceAfter(el.End).Empty():
			bare++
		default:
			bare--
		}
	}
	w.bareCaesurae = bare > 0
	return w
}

// isQuoted reports whether n stands in a note, or in a lem that only repeats the text. A conversion
// adds and removes those, and must not change the edition's habits by that.
func (d *Document) isQuoted(n Node) bool {
	outer := d.Closest(n, Lem, Note)
	if d.Tag(outer) != Lem {
		return outer != None
	}
	app := d.Closest(outer, AppTag)
	return app != None && d.App(app).Method != PSM
}

func (w Wording) lineation(lb Node) string { return w.doc.Value(lb, "edRef") + w.doc.Value(lb, "ed") }

// Joint returns what a tag does to the words round it.
func (w Wording) Joint(t xmlscan.Token) Joint {
	d, n := w.doc, t.Node
	switch {
	case !d.Is(n, Block|Word|Punctuation|Caption|Milestone|Caesura):
	case d.Is(n, Caesura) && w.bareCaesurae && !w.inWord(n):
		return Break
	case d.Is(n, Caption):
		return CaptionEdge
	case d.IsBlock(n):
		return BlockEdge
	case d.Is(n, Word|Punctuation) && t.Kind == xmlscan.Open:
		return w.edgeOfToken(n, "left", "F", WordStart)
	case d.Is(n, Word|Punctuation) && t.Kind == xmlscan.Close:
		return w.edgeOfToken(n, "right", "I", WordEnd)
	case d.Is(n, Milestone) && d.Tag(n) != Anchor:
		breaks := d.Value(n, "break")
		if kind := d.Value(n, "type"); breaks == "no" || kind == "worddiv" || kind == "inWord" {
			return NoBreak
		}
		if breaks == "yes" || breaks == "" && d.Tag(n) == Lb && w.marksJoins[w.lineation(n)] && !w.inWord(n) {
			return Break
		}
	}
	return 0
}

// IsSign reports whether n takes up room in the text, as a gap or a space does.
func (w Wording) IsSign(n Node) bool { return w.doc.IsObject(n) }

// edgeOfToken returns the joint on one side of a w or a pc. The word goes on there if its part is M or the one given.
func (w Wording) edgeOfToken(n Node, side, part string, edge Joint) Joint {
	d := w.doc
	if join := d.Value(n, "join"); join == side || join == "both" {
		return NoBreak
	}
	if own := d.Value(n, "part"); own == part || own == "M" || !d.Is(n, Word) || w.inWord(n) {
		return 0
	}
	return edge
}

func (w Wording) inWord(n Node) bool {
	for n = w.doc.Parent(n); n != None && !w.doc.Is(n, Block); n = w.doc.Parent(n) {
		if w.doc.Is(n, Word) {
			return true
		}
	}
	return false
}

// SameHabits reports whether two editions divide the same markup into the same words.
func (w Wording) SameHabits(other Wording) bool {
	return maps.Equal(w.marksJoins, other.marksJoins) && w.bareCaesurae == other.bareCaesurae
}

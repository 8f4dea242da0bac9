package tei

import (
	"maps"

	"github.com/teiconv/teiconv/internal/text/words"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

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
	if d.wording.doc == nil {
		d.wording = d.findWording()
	}
	return d.wording
}

// Words returns the running text in s on one line, with sign in place of each gap or the like.
func (d *Document) Words(s Span, hidden []Span, sign string) string {
	text := words.Text{BlockEdge: ' ', Sign: sign}
	for c := d.WalkText(s, hidden); c.Next(); {
		text.Write(d.Wording().Token(c.Token))
	}
	return string(text.Bytes)
}

func (d *Document) findWording() Wording {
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

// Token says what a token adds to the text, for a words.Reader.
func (w Wording) Token(t xmlscan.Token) words.Token {
	d := w.doc
	switch {
	case t.IsChars():
		return words.Token{Chars: d.Chars(t), Source: t.Span, Literal: t.Kind == xmlscan.Text}
	case t.Kind == xmlscan.Close || !d.IsObject(t.Node):
		return words.Token{Joint: w.joint(t.Node, t.Kind), Source: t.Span}
	case d.Local(t.Node) == "g":
		return words.Token{Chars: w.glyph(t.Node), Source: d.El(t.Node).Span()}
	}
	return words.Token{Sign: true, Source: d.El(t.Node).Span()}
}

// Joint returns what an empty element, such as a line break, does to the words round it.
func (w Wording) Joint(n Node) words.Joint { return w.joint(n, xmlscan.Leaf) }

func (w Wording) joint(n Node, tag xmlscan.Kind) words.Joint {
	d := w.doc
	switch {
	case !d.Is(n, Block|Word|Punctuation|Caption|Milestone|Caesura):
	case d.Is(n, Caesura) && w.bareCaesurae && !w.inWord(n):
		return words.Break
	case d.Is(n, Caption):
		return words.CaptionEdge
	case d.IsBlock(n):
		return words.BlockEdge
	case d.Is(n, Word|Punctuation) && tag == xmlscan.Open:
		return w.edgeOfToken(n, "left", "F", words.WordStart)
	case d.Is(n, Word|Punctuation) && tag == xmlscan.Close:
		return w.edgeOfToken(n, "right", "I", words.WordEnd)
	case d.Is(n, Milestone) && d.Tag(n) != Anchor:
		if d.IsInsideWord(n) {
			return words.NoBreak
		}
		breaks := d.Value(n, "break")
		if breaks == "yes" || breaks == "" && d.Tag(n) == Lb && w.marksJoins[w.lineation(n)] && !w.inWord(n) {
			return words.Break
		}
	}
	return 0
}

// edgeOfToken returns the joint on one side of a w or a pc. The word goes on there if its part is M or the one given.
func (w Wording) edgeOfToken(n Node, side, part string, edge words.Joint) words.Joint {
	d := w.doc
	if join := d.Value(n, "join"); join == side || join == "both" {
		return words.NoBreak
	}
	if own := d.Value(n, "part"); own == part || own == "M" || !d.Is(n, Word) || w.inWord(n) {
		return 0
	}
	return edge
}

// inWord does not look beyond a reading, which must mean the same wherever its entry stands.
func (w Wording) inWord(n Node) bool {
	for n = w.doc.Parent(n); n != None && !w.doc.Is(n, Block) && w.doc.Tag(n) != Rdg; n = w.doc.Parent(n) {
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

// IsInsideWord reports whether a line break or the like says that the word goes on after it.
func (d *Document) IsInsideWord(n Node) bool {
	kind := d.Value(n, "type")
	return d.Value(n, "break") == "no" || kind == "worddiv" || kind == "inWord"
}

// SaysWhetherItBreaks reports whether a line break or the like has its own word on that, and follows no habit.
func (d *Document) SaysWhetherItBreaks(n Node) bool { return d.Value(n, "break") != "" }

package tei

import (
	"cmp"
	"path"
	"strconv"
	"strings"
	"unicode"

	"github.com/teiconv/teiconv/internal/text/fold"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// Joint is the set of all that stands between two characters of a text.
type Joint uint8

// What may stand there.
const (
	Spaced    Joint = 1 << iota // white space within a line of the file
	Wrapped                     // white space with a line end
	BlockEdge                   // the tag of a line or a paragraph
	NoBreak                     // lb break="no", or the like
	Break                       // an lb that ends a word
	WordEnd                     // </w>
	WordStart                   // <w>
)

// JointOfSpace is the joint that some white space makes.
func JointOfSpace(space string) Joint {
	if strings.ContainsAny(space, "\n\r") {
		return Wrapped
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
	}
	return j&Break != 0 || j&WordStart != 0 && (j&WordEnd != 0 || strings.ContainsRune(",.;:!?··", last))
}

// isFullWidth holds for Chinese and Japanese, with their punctuation. Korean has spaces.
func isFullWidth(r rune) bool {
	isSign := 0x3000 <= r && r <= 0x303F || 0xFF00 <= r && r <= 0xFF65 || r == 'ー' || r == '・'
	return isSign || r >= 0x2E80 && unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana)
}

// Wording knows how an edition's markup divides and spells its words.
type Wording struct {
	doc        *Document
	marksJoins bool // it has lb break="no", so that a plain lb is one between words
}

// Wording looks at the edition's habits.
func (d *Document) Wording() Wording {
	w := Wording{doc: d}
	if strings.Contains(d.Src, "break") {
		for n := Node(0); int(n) < len(d.Elements) && !w.marksJoins; n++ {
			w.marksJoins = d.Tag(n) == Lb && d.Value(n, "break") == "no"
		}
	}
	return w
}

// Joint returns what a tag does to the words round it.
func (w Wording) Joint(t xmlscan.Token) Joint {
	d, n := w.doc, t.Node
	switch {
	case !d.Is(n, Block|Word|Milestone):
	case d.IsBlock(n):
		return BlockEdge
	case d.Is(n, Word) && !w.inWord(n):
		// The parts of one word are linked by part or join.
		part, join := d.Value(n, "part"), d.Value(n, "join")
		if t.Kind == xmlscan.Open && part != "M" && part != "F" && join != "left" && join != "both" {
			return WordStart
		}
		if t.Kind == xmlscan.Close && part != "I" && part != "M" && join != "right" && join != "both" {
			return WordEnd
		}
	case d.Is(n, Milestone) && d.Tag(n) != Anchor:
		breaks := d.Value(n, "break")
		if kind := d.Value(n, "type"); breaks == "no" || kind == "worddiv" || kind == "inWord" {
			return NoBreak
		}
		if breaks == "yes" || breaks == "" && d.Tag(n) == Lb && w.marksJoins && !w.inWord(n) {
			return Break
		}
	}
	return 0
}

func (w Wording) inWord(n Node) bool {
	for n = w.doc.Parent(n); n != None && !w.doc.Is(n, Block); n = w.doc.Parent(n) {
		if w.doc.Is(n, Word) {
			return true
		}
	}
	return false
}

// Chars returns what a token adds to the text: its characters or, for an empty g, its mapping or its name in braces.
func (w Wording) Chars(t xmlscan.Token) string {
	d := w.doc
	if t.IsChars() {
		return d.Chars(t)
	}
	if t.Kind == xmlscan.Close || !d.IsObject(t.Node) || d.Local(t.Node) != "g" {
		return ""
	}
	ref := d.Value(t.Node, "ref")
	if mapping := w.mapping(d.Target(ref)); mapping != "" {
		return mapping
	}
	name := cmp.Or(ref[strings.LastIndexAny(ref, "#:")+1:], d.Value(t.Node, "type"), d.Value(t.Node, "n"), "g")
	return "{" + path.Base(name) + "}"
}

// mapping prefers the standard one, and passes over those that are a code or a private character.
func (w Wording) mapping(declaration Node) (found string) {
	d := w.doc
	if declaration == None {
		return ""
	}
	for n := range d.Children(declaration) {
		if d.Local(n) != "mapping" {
			continue
		}
		text, kind := d.Flatten(d.El(n).Content(), nil).Words(), strings.ToLower(d.Value(n, "type"))
		if code, isCode := strings.CutPrefix(text, "U+"); isCode {
			r, _ := strconv.ParseInt(code, 16, 32)
			text = string(rune(r))
		}
		unusable := strings.ContainsFunc(text, func(r rune) bool { return r < ' ' || unicode.Is(unicode.Co, r) })
		if text != "" && !unusable && kind != "pua" && (found == "" || strings.HasPrefix(kind, "standard")) {
			found = text
		}
	}
	return found
}

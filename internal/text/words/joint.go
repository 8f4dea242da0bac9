package words

import (
	"strings"
	"unicode"
)

// Joint is the white space and the tags that stand between two characters of a text.
type Joint uint8

// What may stand there.
const (
	Spaced      Joint = 1 << iota // white space within a line of the file
	Wrapped                       // white space with a line end
	BlockEdge                     // the tag of a line or a paragraph
	NoBreak                       // a line break inside a word, or the like
	Break                         // a line break that ends a word
	WordEnd                       // </w>
	WordStart                     // <w>
	CaptionEdge                   // the tag of a label or a stage direction
)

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
		return !IsFullWidth(last) || !IsFullWidth(next)
	case j&Spaced != 0:
		return true
	case StandsAlone(last) || StandsAlone(next) || IsFullWidth(last):
		return false
	case j&Break != 0:
		return true
	case j&CaptionEdge != 0: // but a bracket or a comma stays close
		return !unicode.In(last, unicode.Ps, unicode.Pi) && !unicode.In(next, unicode.Pe, unicode.Pf, unicode.Po)
	}
	return j&WordStart != 0 && (j&WordEnd != 0 || strings.ContainsRune(",.;:!?\u00B7\u0387", last))
}

// effective drops the white space that a line break inside a word cancels.
func (j Joint) effective() Joint {
	if j&NoBreak != 0 {
		return j & BlockEdge
	}
	return j
}

// Between is all that lies between two letters: joints, and signs such as a gap. A sign keeps the joints
// on its two sides apart: in `red <gap/><lb break="no"/>te` the line break cancels no space.
type Between struct {
	first, middle, last Joint // before the signs, among them and after them; without any, all is in last
	signed              bool
}

// With returns b followed by a joint.
func (b Between) With(j Joint) Between {
	b.last |= j
	return b
}

// Then returns b followed by next.
func (b Between) Then(next Between) Between {
	switch {
	case !next.signed:
		return b.With(next.last)
	case !b.signed:
		next.first |= b.last
	default:
		next.first, next.middle = b.first, b.middle|(b.last|next.first).effective()|next.middle
	}
	return next
}

// Joint returns what it all comes to.
func (b Between) Joint() Joint {
	if !b.signed {
		return b.last
	}
	return b.first.effective() | b.middle | b.last.effective()
}

package printed

import (
	"unicode/utf8"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// Spacing finds the words in the tokens of a text, and the spaces that the edition's wording puts
// between them. Whether there is one is known only when the next word comes.
type Spacing struct {
	joint tei.Joint // since the last word
	last  rune
}

// Space keeps the last word apart from the next.
func (s *Spacing) Space() { s.joint |= tei.Spaced }

// Words calls put for each word of a token, and tells it whether a space goes before that.
func (s *Spacing) Words(wording tei.Wording, t xmlscan.Token, put func(word string, spaced bool)) {
	s.joint |= wording.Joint(t)
	for chars := wording.Chars(t); chars != ""; {
		n := 0
		for n < len(chars) && chars[n] > ' ' {
			n++
		}
		if n == 0 {
			s.joint |= tei.JointOfSpace(chars[:1])
		} else {
			put(chars[:n], s.Before(chars[:n]))
		}
		chars = chars[max(n, 1):]
	}
}

// Before takes a word, and reports whether a space goes before it.
func (s *Spacing) Before(word string) bool {
	next, _ := utf8.DecodeRuneInString(word)
	spaced := s.joint.Separates(s.last, next)
	s.joint = 0
	s.last, _ = utf8.DecodeLastRuneInString(word)
	return spaced
}

// BeforeSign is Before for something that has no letters, such as a gap.
func (s *Spacing) BeforeSign() bool {
	spaced := s.joint.Separates(s.last, s.last)
	if spaced {
		s.joint = 0
	}
	return spaced
}

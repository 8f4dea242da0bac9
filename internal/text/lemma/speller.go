package lemma

import (
	"unicode"
	"unicode/utf8"

	"github.com/teiconv/teiconv/internal/text/fold"
	"github.com/teiconv/teiconv/internal/xml/bulk"
)

// speller builds a view.
type speller struct {
	*Passage
	key    []byte
	at     []int32
	cuts   []cut
	parted cut // what lies between the last character of the key and the next
}

func (p *Passage) spell(f form, r Range) *view {
	size := r.End - r.Start + 1
	s := speller{Passage: p, key: bulk.Make[byte](size), at: bulk.Make[int32](size), cuts: bulk.Make[cut](size), parted: spaced}
	s.fold(f, r)
	return &view{index: index{key: string(s.key)}, at: append(s.at, int32(r.End)), cuts: append(s.cuts, spaced)}
}

func (s *speller) fold(f form, r Range) {
	other := [...]flag{edited: sourceOnly, source: editedOnly, bothSides: 0}[f%bare]
	for i := r.Start; i < r.End; {
		c, _ := utf8.DecodeRuneInString(s.text[i:])
		end := fold.ClusterEnd(s.text, i)
		switch {
		case s.flags[i]&other != 0:
			s.noteSeam(i)
		case c <= ' ':
			if end = s.Gap(i).End; s.parts(Range{i, end}) {
				s.parted = spaced
			}
		case fold.IsApostrophe(c) && f < bare:
			s.key = append(s.key, '\'')
			s.note(i, s.cutBefore(c, i))
		case fold.IsLetter(c):
			s.appendLetter(s.text[i:end], f >= bare)
			s.note(i, s.cutBefore(c, i))
		case unicode.IsSpace(c):
			s.parted = spaced
		case fold.IsBracket(c):
			s.noteSeam(i)
		default:
			s.parted = max(s.parted, wordEdge)
		}
		i = end
	}
}

type letter struct {
	cluster string
	bare    bool
}

// appendLetter remembers how each letter is folded, since normalising is slow.
func (s *speller) appendLetter(cluster string, bare bool) {
	if len(cluster) == 1 {
		s.key = fold.Append(s.key, cluster, bare)
		return
	}
	if s.made.letters == nil {
		s.made.letters = map[letter][]byte{}
	}
	folded, known := s.made.letters[letter{cluster, bare}]
	if !known {
		folded = fold.Latin(fold.Append(nil, cluster, bare))
		s.made.letters[letter{cluster, bare}] = folded
	}
	s.key = append(s.key, folded...)
}

func (s *speller) noteSeam(i int) {
	if s.isSeam(i) {
		s.parted = spaced
	}
}

// cutBefore judges the place before the character c at i, and moves past it.
func (s *speller) cutBefore(c rune, i int) cut {
	s.noteSeam(i)
	after := cutBeside(c)
	before := max(s.parted, after)
	s.parted = after
	return before
}

// note records where the bytes just added to the key come from.
func (s *speller) note(i int, before cut) {
	if s.flags[i]&sealed != 0 {
		before = uncuttable
	}
	for len(s.at) < len(s.key) {
		s.at, s.cuts = append(s.at, int32(i)), append(s.cuts, before)
		before = uncuttable
	}
}

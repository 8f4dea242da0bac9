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
	if f == asWritten {
		s.collapse(r)
	} else {
		s.fold(f, r)
	}
	return &view{key: string(s.key), at: append(s.at, int32(r.End)), cuts: append(s.cuts, spaced)}
}

func (s *speller) collapse(r Range) {
	for i := r.Start; i < r.End; {
		if isSpace(s.text[i]) {
			end := s.passSpace(i)
			s.key = append(s.key, ' ')
			s.note(i, s.parted)
			i = end
			continue
		}
		c, size := utf8.DecodeRuneInString(s.text[i:])
		before := s.cutBefore(c, i)
		if fold.IsMark(c) && i > 0 && !isSpace(s.text[i-1]) {
			before = min(before, beforeMark)
		}
		s.key = append(s.key, s.text[i:i+size]...)
		s.note(i, before)
		i = s.restOfWord(i+size, r.End)
	}
}

// restOfWord takes in at once the plain letters that follow a letter, which is most of any text.
func (s *speller) restOfWord(start, limit int) (end int) {
	if s.parted != inWord {
		return start
	}
	at, cuts := s.at, s.cuts
	for end = start; end < limit && s.flags[end] == 0; {
		c, size := utf8.DecodeRuneInString(s.text[end:])
		if !fold.IsCommonLetter(c) {
			break
		}
		at, cuts = append(at, int32(end)), append(cuts, inWord)
		for range size - 1 {
			at, cuts = append(at, int32(end)), append(cuts, uncuttable)
		}
		end += size
	}
	s.key, s.at, s.cuts = append(s.key, s.text[start:end]...), at, cuts
	return end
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
			end = s.passSpace(i)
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
	if s.letters == nil {
		s.letters = map[letter][]byte{}
	}
	folded, known := s.letters[letter{cluster, bare}]
	if !known {
		folded = fold.Latin(fold.Append(nil, cluster, bare))
		s.letters[letter{cluster, bare}] = folded
	}
	s.key = append(s.key, folded...)
}

// passSpace reads a run of white space, which parts words unless it is only layout.
func (s *speller) passSpace(i int) (end int) {
	glued, parts := false, false
	for end = i; end < len(s.text) && isSpace(s.text[end]); end++ {
		glued = glued || s.flags[end]&glue != 0
		parts = parts || s.flags[end]&(sourceOnly|editedOnly) != sourceOnly|editedOnly
	}
	if parts && !glued && s.flags[end]&glue == 0 {
		s.parted = spaced
	}
	return end
}

func (s *speller) noteSeam(i int) {
	if s.flags[i]&(seam|glue) == seam {
		s.parted = spaced
	}
}

// cutBefore judges the place before the character c at i, and moves past it.
func (s *speller) cutBefore(c rune, i int) cut {
	s.noteSeam(i)
	after := inWord
	if !fold.IsLetter(c) || fold.StandsAlone(c) {
		after = wordEdge
	}
	before := max(s.parted, after)
	s.parted = after
	if s.flags[i]&sealed != 0 {
		return uncuttable
	}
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

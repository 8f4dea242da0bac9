package lemma

import (
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/teiconv/teiconv/internal/text/fold"
)

// form is a way of spelling a passage for comparison. All but asWritten are folded: they have
// letters and apostrophes only, in lower case and decomposed.
type form uint8

const (
	edited    form       = iota // the editor's side of each choice
	source                      // the source's side
	bothSides                   // all that is written
	bare                        // added to one of those: without Greek accents, Semitic points, apostrophes or numeral signs
	asWritten = 2 * bare        // with white space collapsed, and nothing else changed
	viewCount = asWritten + 1
)

// cut says what kind of place lies between two bytes of a view.
type cut uint8

const (
	uncuttable cut = iota
	beforeMark
	inWord
	wordEdge // at punctuation, or between ideographs
	spaced
)

// view is a passage in one form.
type view struct {
	key  string
	at   []int32 // for each byte of key and its end, the place in the passage
	cuts []cut   // likewise
	occurrences
}

func (p *Passage) view(f form) *view {
	if !p.sided && f != asWritten {
		f -= f % bare
	}
	if p.views[f] == nil {
		s := speller{Passage: p, key: make([]byte, 0, len(p.text)), parted: spaced}
		s.at, s.cuts = make([]int32, 0, len(p.text)+1), make([]cut, 0, len(p.text)+1)
		if f == asWritten {
			s.collapse()
		} else {
			s.fold(f)
		}
		p.views[f] = &view{key: string(s.key), at: append(s.at, int32(len(p.text))), cuts: append(s.cuts, spaced)}
	}
	return p.views[f]
}

// index returns how many bytes of the key stand before position i of the passage.
func (v *view) index(i int) int {
	k, _ := slices.BinarySearch(v.at, int32(i))
	return min(k, len(v.key))
}

// speller builds a view.
type speller struct {
	*Passage
	key     []byte
	at      []int32
	cuts    []cut
	letters map[string][]byte
	parted  cut // what lies between the last character of the key and the next
}

func (s *speller) collapse() {
	for i := 0; i < len(s.text); {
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
		i += size
	}
}

func (s *speller) fold(f form) {
	other := [...]flag{edited: sourceOnly, source: editedOnly, bothSides: 0}[f%bare]
	for i := 0; i < len(s.text); {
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

// appendLetter remembers how each letter is folded, since normalising is slow.
func (s *speller) appendLetter(cluster string, bare bool) {
	if len(cluster) == 1 {
		s.key = fold.Append(s.key, cluster, bare)
		return
	}
	folded, known := s.letters[cluster]
	if !known {
		if s.letters == nil {
			s.letters = map[string][]byte{}
		}
		folded = fold.Latin(fold.Append(nil, cluster, bare))
		s.letters[cluster] = folded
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

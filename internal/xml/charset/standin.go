package charset

import (
	"strings"
	"unicode/utf8"

	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// StandIns holds the characters of plane 16 that stand in for bytes which would not survive
// decoding and encoding again. The files of an edition share one; its zero value is ready to use.
type StandIns struct {
	// Shown gives the text of each stand-in. It is nil while there are none.
	Shown xmlscan.StandIns

	origins map[rune]origin
	known   map[origin]rune
	real    map[rune]bool // the characters of plane 16 that the files themselves use
	unread  []string      // texts not yet searched for those, since most editions need no stand-in
}

type origin struct {
	codec Codec
	bytes string
}

const (
	plane16     = 0x100000
	planeSize   = 0x10000
	plane16Lead = 0xF4 // the first byte of its characters
)

// reserve keeps the characters of text from becoming stand-ins, and reports whether any already is.
func (s *StandIns) reserve(text string) (clashes bool) {
	if s.Shown == nil {
		s.unread = append(s.unread, text)
		return false
	}
	for {
		i := strings.IndexByte(text, plane16Lead)
		if i < 0 {
			return clashes
		}
		r, size := utf8.DecodeRuneInString(text[i:])
		if _, taken := s.Shown[r]; taken {
			clashes = true
		} else {
			s.real[r] = true
		}
		text = text[i+size:]
	}
}

// standIn prefers a character derived from the bytes, so that a hint which quotes it
// means the same when the converted file is read.
func (s *StandIns) standIn(o origin, shown string) (r rune, ok bool) {
	if s.Shown == nil {
		s.Shown, s.origins, s.known, s.real = map[rune]string{}, map[rune]origin{}, map[origin]rune{}, map[rune]bool{}
		for _, text := range s.unread {
			s.reserve(text)
		}
	}
	if r, ok := s.known[o]; ok {
		return r, true
	}
	var slot uint16
	for i := range len(o.bytes) {
		slot = slot*257 + uint16(o.bytes[i])
	}
	for range planeSize {
		r = plane16 + rune(slot)
		if _, taken := s.Shown[r]; !taken && !s.real[r] {
			s.Shown[r], s.origins[r], s.known[o] = shown, o, r
			return r, true
		}
		slot++
	}
	return 0, false
}
